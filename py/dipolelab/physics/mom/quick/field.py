"""The field of an antenna over any ground, prepared once for any number of points."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import Ground, takes_buried_wires
from dipolelab.physics.mom.quick import waves
from dipolelab.physics.mom.quick.near_soil import SoilTable, soil_tables
from dipolelab.physics.mom.quick.panels import Pairs, Panels
from dipolelab.physics.mom.solution import Currents
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber

# Sommerfeld's integrals are used within so many wavelengths of the wires' images, and Fresnel's and Norton's formulas
# beyond. Buried wires, which need several tables, begin with the second reach; the rest are for huge models.
_REACHES = (5.0, 2.0, 0.5, 0.1)
_PAIRS_PER_STEP = 3000


def _summed(pairs: Pairs, fields: Complexes, count: int) -> Complexes:
    """The sum over each point's panels: (count, 2, 3)."""
    total, first = np.zeros((count, 2, 3), dtype=complex), np.flatnonzero(np.diff(pairs.point, prepend=-1))
    total[pairs.point[first]] = np.add.reduceat(fields, first, axis=-1).transpose(2, 0, 1)
    return total


@dataclass(frozen=True, eq=False)
class QuickField:
    k: float
    ground: Ground | None
    panels: Panels
    tables: list[SoilTable]
    reach_m: float  # of the tables

    @classmethod
    def of(cls, currents: Currents, floor_m: float = 0.0) -> "Steps[QuickField]":
        """Over a ground, it serves the points that are at least `floor_m` high."""
        k, ground = wavenumber(currents.frequency_hz), currents.mesh.ground
        soil = ground.soil if takes_buried_wires(ground) else None
        panels = Panels.of(currents.mesh, currents.amplitudes, k, abs(soil.wavenumber(k)) if soil else k)
        lowest_m = float(panels.lines.ends[..., 2].min())
        for reach_m in (reach * math.tau / k for reach in _REACHES[lowest_m < 0 :]):
            if soil and lowest_m + floor_m < reach_m:
                try:
                    tables = yield from soil_tables(panels.lines, k, soil.complex_permittivity(k), floor_m, reach_m)
                except InputError:
                    continue
                return cls(k, ground, panels, tables, reach_m)
        return cls(k, ground, panels, [], 0.0)

    def parts(self, points: Floats) -> Steps[Complexes]:
        """Peak E and H at points, in parts: (parts, points, 2, 3).

        The first part is the wires' own field in free space, and the second is what the ground adds. If the model uses
        the reflection-coefficient approximation, a third part is that approximation's version of the second.
        """
        chunk, found = max(4, _PAIRS_PER_STEP // len(self.panels.lines)), []
        for low in range(0, max(len(points), 1), chunk):
            found.append(self._parts(points[low : low + chunk]))
            yield low / max(len(points), 1)
        return np.concatenate(found, axis=1) * (np.array([[FREE_SPACE_IMPEDANCE], [1]]) / (4 * np.pi))

    def _parts(self, points: Floats) -> Complexes:
        k, count, pairs = self.k, len(points), self.panels.seen_from(points)
        direct = _summed(pairs, waves.in_free_space(k, pairs), count)
        if not self.ground:
            return np.array([direct, 0 * direct])
        if not takes_buried_wires(self.ground):
            return np.array([direct, _summed(pairs, waves.in_free_space(k, waves.mirrored(pairs)), count)])

        permittivity, lines = self.ground.soil.complex_permittivity(k), self.panels.lines
        images = lines.where(lines.buried, lines.mirrored())
        is_near = (images.clearances(points) < self.reach_m)[pairs.point]
        is_buried, added = lines.buried[pairs.line], np.zeros_like(direct)
        for table in self.tables:
            if len((own := pairs.where(is_near & table.lines[pairs.line])).point):
                added += _summed(own, table.fields(k, own), count)
        if len((own := pairs.where(~is_near & ~is_buried)).point):
            added += _summed(own, waves.over_soil(k, permittivity, own), count)
        if len((own := pairs.where(~is_near & is_buried)).point):
            added += _summed(own, waves.out_of_soil(k, permittivity, own), count)
        if self.ground.method == "reflection":
            return np.array([direct, added, _summed(pairs, waves.by_plane_waves(k, permittivity, pairs), count)])
        return np.array([direct, added])
