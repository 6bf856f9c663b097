"""The factors by which several like radiators, or one and its image, multiply the pattern of one."""

import numpy as np

from dipolelab.physics.numerics.arrays import Floats


def array_factor(count: int, kd: float, lag_rad: float, from_normal_rad: Floats | float) -> Floats:
    """|sin(Nu/2) / (N sin(u/2))| with u = kd sin α − ψ, for equal currents in a row, each ψ behind the one before."""
    u = kd * np.sin(from_normal_rad) - lag_rad
    return np.asarray(np.abs(np.exp(1j * np.multiply.outer(u, np.arange(count))).mean(axis=-1)))


def pair_factor(current_ratio: complex, kd: float, from_line_rad: Floats | float) -> Floats:
    """|1 + (I₂/I₁) exp(j kd cos φ)|, where φ is measured from the direction in which the second radiator lies."""
    return np.asarray(np.abs(1 + current_ratio * np.exp(1j * kd * np.cos(from_line_rad))))


def ground_factor(kh: float, elevation_rad: Floats | float, is_horizontal: bool = True) -> Floats:
    """Over perfect ground: 2 |sin(kh sin Δ)| for a horizontal dipole, and 2 |cos(kh sin Δ)| for a vertical one."""
    return np.asarray(2 * np.abs((np.sin if is_horizontal else np.cos)(kh * np.sin(elevation_rad))))
