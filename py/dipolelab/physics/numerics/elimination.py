"""Solving a complex symmetric system in place, in steps short enough to interrupt."""

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.steps import Steps

MOST_WITHOUT_SCIPY = 420
_MOST_IN_ONE_STEP = 560
_BLOCK = 48


def solve_symmetric(matrix: Complexes, right_sides: Complexes) -> Steps[Complexes]:
    """x in matrix · x = right_sides. The matrix is destroyed.

    A large one is first reduced by block LDLᵀ, with pivoting inside each block only. That is safe here because a
    block, like every Schur complement, is the impedance matrix of a passive structure that radiates.
    """
    count = len(matrix)
    if count <= MOST_WITHOUT_SCIPY:
        return np.linalg.solve(matrix, right_sides)
    # In the browser only scipy has a tuned BLAS.
    from scipy.linalg import lu_factor, lu_solve
    from scipy.linalg.blas import zgemm
    from scipy.linalg.lapack import zsysv

    x = right_sides.astype(complex)
    starts = range(0, count - _MOST_IN_ONE_STEP, _BLOCK)
    for low in starts:
        block, high = slice(low, low + _BLOCK), low + _BLOCK
        pivot = lu_factor(matrix[block, block], check_finite=False)
        coupling = np.asfortranarray(matrix[block, high:])
        x[block] = lu_solve(pivot, x[block], check_finite=False)
        x[high:] -= zgemm(1, coupling, x[block], trans_a=1)  # numpy's own threads would compete with scipy's
        reduced = lu_solve(pivot, coupling, check_finite=False)
        matrix[block, high:] = reduced
        for first in range(0, count - high, _BLOCK):
            yield 1 - (1 - low / count) ** 3
            update = zgemm(1, reduced[:, first:], coupling[:, first : first + _BLOCK], trans_a=1)
            matrix[high + first : high + first + _BLOCK, high + first :] -= update.T
    rest = len(starts) * _BLOCK
    *_, x[rest:], singular = zsysv(matrix[rest:, rest:].T, x[rest:], lwork=32 * count, lower=1, overwrite_a=1)
    if singular:
        raise np.linalg.LinAlgError
    for low in reversed(starts):
        yield 1.0
        x[low : low + _BLOCK] -= matrix[low : low + _BLOCK, low + _BLOCK :] @ x[low + _BLOCK :]
    return x
