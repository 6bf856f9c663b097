"""Pairs of elements that repeat, as they do all over a regular grid.

Two pairs have the same mutual impedance if one is the other moved without turning, and over a ground without
changing its height. A grid of N elements has about N²/2 pairs but only a few times N different ones, and each of
those is integrated once.
"""

import numpy as np

from dipolelab.physics.mom.close_pairs import are_close
from dipolelab.physics.mom.coupling import PairKernel, between_shapes
from dipolelab.physics.mom.mesh import Elements, Mesh
from dipolelab.physics.mom.soil_coupling import Reflector, SoilCoupling
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Indices, norm

_SAME_WITHIN = 1e-10  # of the shortest element's length
_LEAST_REPEATS = 5  # elements of each kind, on average, for the search to be worth its time
_MOST_KEPT = 100_000  # different pairs; they take 14 MB
# A pair's key is a sum of whole numbers times these, modulo 2⁶⁴. They are the fractions of √2, √3, √5, √7 and √11,
# made odd. Two different pairs share a key with a chance of about 2⁻⁶⁴.
_MULTIPLIERS = np.array(
    [0x6A09E667F3BCC909, 0xBB67AE8584CAA73B, 0x3C6EF372FE94F82B, 0xA54FF53A5F1D36F1, 0x510E527FADE682D1], np.uint64
).view(np.int64)


class LikePairs:
    """The mutual impedances of one mesh's elements at one wavenumber."""

    def __init__(self, mesh: Mesh, k: float, soil: Reflector | None) -> None:
        self._mesh, self._k, self._soil = mesh, k, soil
        elements = mesh.elements
        unit_m = _SAME_WITHIN * norm(elements.step).min()
        self._places: Floats = (elements.start - elements.start[0]).T / unit_m
        height_m = elements.start[:, 2] * bool(mesh.ground)
        features = np.rint(np.column_stack([elements.step, elements.radius, height_m]) / unit_m) + 0.0
        self._kind = np.unique(features, axis=0, return_inverse=True)[1].ravel().astype(np.int64)
        self._keys = np.zeros(0, dtype=np.int64)  # in rising order
        self._columns = np.zeros(0, dtype=np.intp)  # of `_impedances`, for each key
        self._impedances = np.empty((9, 0), dtype=complex)

    @property
    def are_common(self) -> bool:
        """Whether many elements have the same length, direction and radius, and over a ground the same height."""
        return bool(len(self._kind) >= _LEAST_REPEATS * (self._kind.max() + 1))

    def of_strip(self, start: int, stop: int) -> Complexes:
        """Ohms, (3 × 3 shapes, pairs), of each element from `start` to `stop` with itself and every later one."""
        test, source = (index + start for index in np.triu_indices(stop - start, m=len(self._kind) - start))
        keys, first, which = np.unique(self._pair_keys(test, source), return_index=True, return_inverse=True)
        slot = np.searchsorted(self._keys, keys)
        known = slot < len(self._keys)
        known[known] = self._keys[slot[known]] == keys[known]
        impedances = np.empty((9, len(keys)), dtype=complex)
        impedances[:, known] = self._impedances[:, self._columns[slot[known]]]
        if not known.all():
            impedances[:, ~known] = self._integrated(test[first[~known]], source[first[~known]])
            self._keep(keys[~known], slot[~known], impedances[:, ~known])
        return impedances.take(which, axis=1)

    def _pair_keys(self, test: Indices, source: Indices) -> Indices:
        keys = self._kind[test] * _MULTIPLIERS[3] + self._kind[source] * _MULTIPLIERS[4]
        for along, multiplier in zip(self._places, _MULTIPLIERS, strict=False):
            keys += np.rint(along[test] - along[source]).astype(np.int64) * multiplier
        return np.asarray(keys)

    def _keep(self, keys: Indices, slots: Indices, impedances: Complexes) -> None:
        used = len(self._keys)
        if used + len(keys) > _MOST_KEPT:
            return
        if not used:
            self._impedances = np.empty((9, _MOST_KEPT), dtype=complex)
        self._impedances[:, used : used + len(keys)] = impedances
        self._columns = np.insert(self._columns, slots, used + np.arange(len(keys)))
        self._keys = np.insert(self._keys, slots, keys)

    def _integrated(self, test: Indices, source: Indices) -> Complexes:
        tests = self._mesh.elements[test]
        couplings = [_kernel(tests, sources[source], factor) for sources, factor in self._mesh.with_images()]
        by_soil = (self._soil, SoilCoupling(tests, self._mesh.elements[source])) if self._soil else None
        return between_shapes(couplings, self._k, by_soil)


def _kernel(tests: Elements, sources: Elements, factor: float) -> PairKernel:
    between_centres = norm(tests.start - sources.start + (tests.step - sources.step) / 2)
    lengths, radii = (norm(tests.step), norm(sources.step)), (tests.radius, sources.radius)
    return PairKernel.of_pairs(tests, sources, factor, np.flatnonzero(are_close(between_centres, lengths, radii)))
