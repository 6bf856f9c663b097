"""The current on one element: a quadratic in u, which runs from 0 to 1 along it.

Its three shapes are 1 − u, u and 4u(1 − u). Their values at the three Gauss points fix any such quadratic.
"""

from functools import cache

import numpy as np

from dipolelab.physics.waves import Floats

BULGE = 2  # the index of the shape that vanishes at both ends


@cache
def gauss_rule(count: int = 3) -> tuple[Floats, Floats]:
    """Gauss-Legendre points and weights on [0, 1], from the eigenvectors of the Jacobi matrix."""
    order = np.arange(1, count)
    points, vectors = np.linalg.eigh(np.diag(order / np.sqrt(4.0 * order**2 - 1), -1))
    return (points + 1) / 2, vectors[0] ** 2


def shapes(u: Floats) -> Floats:
    """The three shapes at u, along a new last axis."""
    return np.stack([1 - u, u, 4 * u * (1 - u)], axis=-1)


def slopes(u: Floats) -> Floats:
    """The derivatives of the shapes by u, along a new last axis."""
    one = np.ones_like(u)
    return np.stack([-one, one, 4 - 8 * u], axis=-1)
