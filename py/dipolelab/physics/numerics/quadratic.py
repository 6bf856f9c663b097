"""Small convex quadratic programmes, by Mehrotra's interior-point method."""

import numpy as np

from dipolelab.physics.numerics.arrays import Floats

_MOST_STEPS = 40
_GAP = 1e-9
_INSIDE = 0.995  # of the way to the boundary


def least_quadratic(hessian: Floats, slope: Floats, rows: Floats, limits: Floats) -> tuple[Floats, Floats]:
    """The z that minimises ½ zᵀ hessian z + slope·z where rows·z ≤ limits, and the multiplier of each row."""
    z, slack, prices = np.zeros(len(slope)), np.maximum(limits, 1.0), np.ones(len(limits))
    for _ in range(_MOST_STEPS):
        dual, primal = hessian @ z + slope + prices @ rows, rows @ z + slack - limits
        gap = float(slack @ prices) / len(limits)
        if gap < _GAP and np.abs(primal).max() < 100 * _GAP:
            break
        reduced, wanted = hessian + (rows.T * (prices / slack)) @ rows, -slack * prices
        for is_predictor in (True, False):
            try:
                step = np.linalg.solve(reduced, -dual - ((wanted + prices * primal) / slack) @ rows)
            except np.linalg.LinAlgError:  # it has come as near the boundary as rounding allows
                return z, prices
            of_slack = -primal - rows @ step
            of_prices = (wanted - prices * of_slack) / slack
            share = 1 / max(1.0, -min((of_slack / slack).min(), (of_prices / prices).min()) / _INSIDE)
            if is_predictor:
                reached = float((slack + share * of_slack) @ (prices + share * of_prices)) / len(limits)
                wanted = wanted + gap * (reached / gap) ** 3 - of_slack * of_prices
        z, slack, prices = z + share * step, slack + share * of_slack, prices + share * of_prices
    return z, prices
