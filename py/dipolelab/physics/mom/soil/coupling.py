"""The impedance between the shapes of two elements, each of which may be in the air or in the soil.

It is the integral of `ground.sommerfeld`'s four kernels against the currents and charges of the two elements.
"""

from collections.abc import Sequence

import numpy as np

from dipolelab.physics.ground.sommerfeld import SommerfeldTable, spherical_weights
from dipolelab.physics.mom.close_pairs import are_close, equivalent_samples, from_moments, outer_rule
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes, slopes
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, dot, nearest_fraction, norm
from dipolelab.physics.numerics.quadrature import crowded_rule
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

_SMOOTH_RADIANS = 1.5  # three Gauss points follow a wave over this much of its phase
_SMOOTH_CLEARANCE = 0.4  # of the longer element: from here on they follow a kernel that falls as a power of R
_POINTS_PER_SIDE = 7


class _Points:
    """Pairs of points on pairs of elements, at which to sample a kernel that peaks where the elements are nearest.

    Each pair of elements has its 3 × 3 Gauss points. A pair that `feels_soil`, is close, and is long for the wave in
    the soil has a finer rule too. `integrated` turns that rule's values into equivalent ones at the Gauss points.
    """

    def __init__(self, tests: Elements, others: Elements, feels_soil: Flags, soil_k: float) -> None:
        lengths, count = (norm(tests.step), norm(others.step)), len(tests)
        between = norm(tests.start - others.start + (tests.step - others.step) / 2)
        self._longer_m = np.maximum(*lengths)
        self._close = np.flatnonzero(are_close(between, lengths, (tests.radius, others.radius)))
        is_near = between - (lengths[0] + lengths[1]) / 2 < _SMOOTH_CLEARANCE * self._longer_m
        self._fine = np.flatnonzero(feels_soil & is_near & (self._longer_m * soil_k > _SMOOTH_RADIANS))

        on_test, on_other = (part.points(ELEMENT_RULE[0]).swapaxes(0, 1) for part in (tests, others))
        here, there = np.repeat(on_test, 3, axis=0).reshape(-1, 3), np.tile(on_other, (3, 1, 1)).reshape(-1, 3)
        self.pair = np.tile(np.arange(count), 9)
        if len(self._fine):
            pair, u, v = self._fine_rule(tests[self._fine], others[self._fine], soil_k)
            pair = self._fine[pair]
            here = np.concatenate([here, tests.start[pair] + u[:, None] * tests.step[pair]])
            there = np.concatenate([there, others.start[pair] + v[:, None] * others.step[pair]])
            self.pair = np.concatenate([self.pair, pair])
        x, y, z = (here - there).T
        self.level_m = np.sqrt(x * x + y * y + (tests.radius**2 + others.radius**2)[self.pair])
        self.z_m = here[:, 2].copy(), there[:, 2].copy()
        self._distance = np.sqrt(self.level_m**2 + z * z)
        self._corrections = np.zeros((2, 9, 0))
        if len(self._close):
            sampled = self.integrated(np.stack([1 / self._distance, self._distance]))[..., self._close].real
            self._corrections = equivalent_samples(tests[self._close], others[self._close]).reshape(2, 9, -1) - sampled

    def _fine_rule(self, tests: Elements, others: Elements, soil_k: float) -> tuple[Indices, Floats, Floats]:
        """Each point's pair, and its places along the two elements."""
        swap = dot(tests.step, tests.step) > dot(others.step, others.step)
        outer, inner = others.where(swap, tests), tests.where(swap, others)
        panel, along_outer, outer_weights = outer_rule(outer, inner)
        pair = np.repeat(panel, along_outer.shape[1])
        places, inner = outer[panel].points(along_outer).reshape(-1, 3), inner[pair]
        nearest = nearest_fraction(places, inner.start, inner.step)
        clearance = norm(inner.start + nearest[:, None] * inner.step - places)
        width = np.hypot(clearance, np.maximum(inner.radius, 0.3 / soil_k)) / norm(inner.step)
        along_inner, inner_weights = crowded_rule(nearest, width, _POINTS_PER_SIDE)
        weights = (inner_weights * outer_weights.ravel()).T.ravel()
        pair, on_outer = np.repeat(pair, len(along_inner)), np.repeat(along_outer, len(along_inner))
        u, v = np.where(swap[pair], (along_inner.T.ravel(), on_outer), (on_outer, along_inner.T.ravel()))
        of_u, of_v = (np.einsum("ai,ip->ap", from_moments(), np.stack([np.ones_like(x), x, x * x])) for x in (u, v))
        self._fine_weights = (of_u[:, None] * of_v * weights).reshape(9, -1)
        self._fine_starts = np.flatnonzero(np.diff(pair, prepend=-1))
        return pair, u, v

    def integrated(self, values: Complexes | Floats) -> Complexes:
        """Kernels at all the points, (kernels, points), as equal ones at the Gauss points: (kernels, 9, pairs)."""
        plain = 9 * len(self._longer_m)
        samples = values[:, :plain].astype(complex).reshape(len(values), 9, -1)
        for kernel, own in zip(samples, values[:, plain:], strict=True) if len(self._fine) else ():
            kernel[:, self._fine] = np.add.reduceat(own * self._fine_weights, self._fine_starts, axis=1)
        return samples

    def spherical_wave(self, k: Complexes) -> Complexes:
        """e^{−jkR}/R with each pair's own k, as equivalent values at the Gauss points: (9, pairs)."""
        wave = self.integrated((np.exp((-1j * k)[self.pair] * self._distance) / self._distance)[None])[0]
        k = k[self._close]
        is_smooth = np.abs(k) * self._longer_m[self._close] < _SMOOTH_RADIANS
        wave[:, self._close] += self._corrections[0] - is_smooth * k * k / 2 * self._corrections[1]
        return np.asarray(wave)


class Coupling:
    """Pairs of elements, with all that frequency does not change. `table` is the number of each pair's table."""

    def __init__(self, tests: Elements, sources: Elements, table: Indices, soil_k: float) -> None:
        self._table, self._in_soil = table, tests.buried & sources.buried
        self._one_side = tests.buried == sources.buried
        self._level = dot(tests.step * [1, 1, 0], sources.step)
        self._rises = tests.step[:, 2], sources.step[:, 2]
        direct = self._one_side
        self._direct = _Points(tests[direct], sources[direct], self._in_soil[direct], soil_k)
        # The surface's kernels peak at the source as it is seen through the surface, or else reflected in it.
        seen = sources.mirrored().where(self._one_side, sources)
        self._reflected = points = _Points(tests, seen, np.ones(len(tests), dtype=bool), soil_k)
        z_m = np.stack([points.z_m[0], np.where(self._one_side[points.pair], -1, 1) * points.z_m[1]])
        place = np.stack([points.level_m, np.maximum(z_m, 0).sum(axis=0), np.maximum(-z_m, 0).sum(axis=0)])
        own = {number: np.flatnonzero(table[points.pair] == number) for number in set(table.tolist())}
        self._places = [(number, index, place[:, index]) for number, index in own.items()]

    def between_shapes(self, k: float, soil_k: complex, tables: Sequence[SommerfeldTable]) -> Complexes:
        """Ohms: (pairs, 3 shapes of the test, 3 shapes of the source)."""
        rest = np.empty((4, len(self._reflected.pair)), dtype=complex)
        for number, index, place in self._places:
            rest[:, index] = tables[number].kernels(*place)
        kernels = self._reflected.integrated(rest)
        in_air = self._reflected.spherical_wave(np.full(len(self._table), complex(k)))
        kernels += (
            np.array([spherical_weights(k, table.image_weights) for table in tables]).T[:, None, self._table] * in_air
        )

        own_k = np.where(self._in_soil, soil_k, k)
        image = self._reflected.spherical_wave(own_k) if self._in_soil.any() else in_air
        own = -image * self._one_side
        if self._one_side.any():
            own[:, self._one_side] += self._direct.spherical_wave(own_k[self._one_side])
        level, upright, charge, mixed = kernels
        current = self._level * (level + own) + self._rises[0] * self._rises[1] * (upright + own)
        parts = np.concatenate([current, charge - own / own_k**2, self._rises[0] * mixed, self._rises[1] * mixed])
        u, weights = ELEMENT_RULE
        f, slope = shapes(u).T * weights, slopes(u).T * weights
        rule = np.concatenate([np.kron(*pair) for pair in ((f, f), (slope, slope), (f, slope), (slope, f))], axis=1)
        total = np.einsum("ia,ap->ip", rule, np.ascontiguousarray(parts).view(float), order="C").view(complex)
        return np.asarray(1j * k * FREE_SPACE_IMPEDANCE / (4 * np.pi) * total.T.reshape(-1, 3, 3))
