"""Solving a complex symmetric system in place, in steps short enough to interrupt."""

import numpy as np

from dipolelab.physics.mom.steps import Steps
from dipolelab.physics.waves import Complexes

MOST_WITHOUT_SCIPY = 420
_BLOCK = 48


def solve_symmetric(matrix: Complexes, right_sides: Complexes) -> Steps[Complexes]:
    """x in matrix · x = right_sides. The matrix is destroyed.

    A large one is reduced by block LDLᵀ, with pivoting inside each block only. That is safe here because a block,
    like every Schur complement, is the impedance matrix of a passive structure that radiates.
    """
    count = len(matrix)
    if count <= MOST_WITHOUT_SCIPY:
        return np.linalg.solve(matrix, right_sides)
    # In the browser only scipy has a tuned BLAS.
    from scipy.linalg import lu_factor, lu_solve
    from scipy.linalg.blas import zgemm

    x = right_sides.astype(complex)
    blocks = [(low, min(low + _BLOCK, count)) for low in range(0, count, _BLOCK)]
    for index, (low, high) in enumerate(blocks):
        pivot = lu_factor(matrix[low:high, low:high], check_finite=False)
        x[low:high] = lu_solve(pivot, x[low:high], check_finite=False)
        if high == count:
            break
        coupling = np.asfortranarray(matrix[low:high, high:])
        x[high:] -= coupling.T @ x[low:high]
        reduced = lu_solve(pivot, coupling, check_finite=False)
        matrix[low:high, high:] = reduced
        for first, last in blocks[index + 1 :]:
            update = zgemm(1, reduced[:, first - high :], coupling[:, first - high : last - high], trans_a=1)
            matrix[first:last, first:] -= update.T
            yield 1 - (1 - low / count) ** 3
    for low, high in reversed(blocks):
        x[low:high] -= matrix[low:high, high:] @ x[high:]
        yield 1.0
    return x
