"""The wires as straight panels, which are long where they are far from a point and short where they are near it.

A panel's current and charge are gathered onto five points that have the same moments. So a point sees a few dozen
panels, however many elements the solver needed.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes, slopes
from dipolelab.physics.mom.mesh import Elements, Mesh
from dipolelab.physics.mom.radiators import opens_line
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, norm
from dipolelab.physics.numerics.quadrature import gauss_rule

POINTS = 5
_LONGEST_RAD = 0.55 * math.tau  # so that a resonant element is one panel
_MOST_HALVINGS = 24


def places() -> Floats:
    """Where a panel's points lie, as fractions of it, in a column."""
    return gauss_rule(POINTS)[0][:, None]


@cache
def _from_moments() -> Floats:
    return np.asarray(np.linalg.inv((2 * places().T - 1) ** np.arange(POINTS)[:, None]))


def counted_out(counts: Indices) -> tuple[Indices, Indices]:
    """For so many copies of each item, the item of each copy and its number among them."""
    item = np.repeat(np.arange(len(counts)), counts)
    return item, np.arange(len(item)) - (np.cumsum(counts) - counts)[item]


class Pairs(NamedTuple):
    """Points, each with a panel, in the order of the points. The pairs run along the last axis of every array."""

    point: Indices
    line: Indices
    start: Floats  # (3, pairs)
    step: Floats  # (3, pairs)
    offset: Floats  # (3, pairs), from the panel's start to the point
    currents: Complexes  # (POINTS, pairs), each weighted by its share of the panel
    charges: Complexes  # (POINTS, pairs), as the current's change

    def where(self, is_wanted: Flags) -> "Pairs":
        return self if is_wanted.all() else Pairs(*(each.compress(is_wanted, axis=-1) for each in self))


@dataclass(frozen=True, eq=False)
class Panels:
    """The longest panels, called lines here, and the solver's elements laid end to end along them."""

    lines: Elements
    begins_m: Floats  # where each line begins, along all the elements
    edges_m: Floats  # the same for each element, and where the last one ends
    amplitudes: Complexes

    @classmethod
    def of(cls, mesh: Mesh, amplitudes: Complexes, k: float, soil_k: float) -> "Panels":
        edges_m, first = np.append(0, np.cumsum(norm(mesh.elements.step))), np.flatnonzero(opens_line(mesh))
        starts, steps = mesh.elements[first], np.add.reduceat(mesh.elements.step, first)
        phases = np.maximum(k * norm(steps), soil_k * np.abs(steps[:, 2]) * starts.buried)
        counts = np.ceil(phases / _LONGEST_RAD).astype(int)
        run, number = counted_out(counts)
        step = steps[run] / counts[run, None]
        lines = Elements(starts.start[run] + number[:, None] * step, step, starts.radius[run])
        return cls(lines, edges_m[first][run] + number * norm(step), edges_m, amplitudes)

    def seen_from(self, points: Floats) -> Pairs:
        """Halve each line until every panel is no longer than its middle is far from the point."""
        lengths_m = norm(self.lines.step)
        offsets, steps = points[:, None] - self.lines.start, self.lines.step
        along = (np.einsum("plx,lx->pl", offsets, steps) / lengths_m**2).ravel()
        aside = np.maximum(np.einsum("plx,plx->pl", offsets, offsets), 0) / lengths_m**2
        aside = (np.maximum(aside - along.reshape(aside.shape) ** 2, 0) + (self.lines.radius / lengths_m) ** 2).ravel()
        pair, middle, found = np.arange(len(along)), np.full(len(along), 0.5), []
        for halvings in range(_MOST_HALVINGS + 1):
            share = 0.5**halvings
            is_near = ((along[pair] - middle) ** 2 + aside[pair] < share**2) & (halvings < _MOST_HALVINGS)
            found.append((pair[~is_near], middle[~is_near]))
            pair, middle = np.repeat(pair[is_near], 2), (middle[is_near, None] + [-share / 4, share / 4]).ravel()
            if not len(pair):
                break
        pair, middle = map(np.concatenate, zip(*found, strict=True))
        order = np.argsort(pair, kind="stable")
        point, line = np.divmod(pair[order], len(lengths_m))
        middles, panel = np.unique(line + middle[order], return_inverse=True)  # a panel is known by its middle
        starts, steps, currents, charges = self._gathered(middles)
        starts, steps = starts.take(panel, axis=-1), steps.take(panel, axis=-1)
        offsets = points.T.take(point, axis=-1) - starts
        return Pairs(point, line, starts, steps, offsets, currents.take(panel, axis=-1), charges.take(panel, axis=-1))

    def _gathered(self, middles: Floats) -> tuple[Floats, Floats, Complexes, Complexes]:
        """The start, the step, the currents and the charges of panels. A middle's whole part is the line's index."""
        line = middles.astype(int)
        ticks = ((middles - line) * 2 ** (_MOST_HALVINGS + 1)).astype(int)
        share = (ticks & -ticks) / 2**_MOST_HALVINGS  # the middle's last binary digit is half of the panel
        begin, whole = middles - line - share / 2, self.lines.step[line]
        low_m, length_m = self.begins_m[line] + begin * norm(whole), share * norm(whole)
        first, last = (np.searchsorted(self.edges_m[1:-1], low_m + at * length_m) for at in (1e-7, 1 - 1e-7))

        panel, number = counted_out(last - first + 1)
        element, (u, weights) = first[panel] + number, ELEMENT_RULE
        opens_m, closes_m = self.edges_m[element, None], self.edges_m[element + 1, None]
        own_low_m, own_m = low_m[panel, None], length_m[panel, None]
        from_m = np.maximum(opens_m, own_low_m)
        overlap_m = np.minimum(closes_m, own_low_m + own_m) - from_m
        at_m = from_m + u * overlap_m
        within, amplitudes = (at_m - opens_m) / (closes_m - opens_m), self.amplitudes[element, None]
        currents = (shapes(within) * amplitudes).sum(axis=-1) * (weights * overlap_m / own_m)
        charges = (slopes(within) * amplitudes).sum(axis=-1) * (weights * overlap_m / (closes_m - opens_m))
        powers, bounds = np.ones((POINTS, *at_m.shape)), np.flatnonzero(number == 0)
        for order in range(1, POINTS):
            powers[order] = powers[order - 1] * (2 * (at_m - own_low_m) / own_m - 1)
        moments = (np.add.reduceat((powers * each).sum(axis=-1), bounds, axis=1) for each in (currents, charges))
        currents, charges = (np.asarray(_from_moments() @ each, dtype=complex) for each in moments)
        return (self.lines.start[line] + begin[:, None] * whole).T, share * whole.T, currents, charges
