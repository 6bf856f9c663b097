"""What soil adds to the field of panels close by, from tables of Sommerfeld's integrals that are made once."""

from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.slope_table import SlopeTable
from dipolelab.physics.ground.sommerfeld import tabulate
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.mom.quick import waves
from dipolelab.physics.mom.quick.panels import Pairs, places
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.geometry import Flags
from dipolelab.physics.numerics.steps import Steps, stage

_PITCH = 0.4  # between the table's nodes, at which its slopes are good to half a per cent
_MOST_NODES = 200_000  # each takes nearly a kilobyte once it has its slopes


@dataclass(frozen=True, eq=False)
class SoilTable:
    """The table that serves some of the lines, all of which are in the air or all in the soil."""

    lines: Flags
    is_buried: bool
    image_weights: tuple[complex, complex]
    table: SlopeTable

    def fields(self, k: float, pairs: Pairs) -> Complexes:
        """All but the panels' own field in free space, in the form that `waves` gives."""
        of_current, of_charge = self.image_weights
        if self.is_buried:
            return waves.in_free_space(k, pairs, 0, -of_charge) + self._tabulated(k, pairs)
        return waves.in_free_space(k, waves.mirrored(pairs), of_current, of_charge) + self._tabulated(k, pairs)

    def _tabulated(self, k: float, pairs: Pairs) -> Complexes:
        """E and H from the potentials A and Φ, as in `mom.soil.fields`."""
        x, y = pairs.offset[:2, None] - places() * pairs.step[:2, None]
        level, own_z = np.sqrt(x * x + y * y + 1e-12), pairs.start[2] + places() * pairs.step[2]
        z = pairs.start[2] + pairs.offset[2] + np.maximum(own_z, 0)
        of_level, upright, charge, mixed = self.table.at(level, z, np.maximum(-own_z, 0))
        rising, x, y = pairs.currents * pairs.step[2], x / level, y / level
        a_level, a_z = of_level * pairs.currents, upright[:2] * rising + mixed[:2] * pairs.charges
        phi_outward, phi_upward = charge[1:] * pairs.charges + mixed[1:] * rising
        a, by_x, by_y, by_z = (each.sum(axis=0) for each in (a_level[0], a_level[1] * x, a_level[1] * y, a_level[2]))
        along_x, along_y, _ = pairs.step
        e = [
            along_x * a - (phi_outward * x).sum(axis=0),
            along_y * a - (phi_outward * y).sum(axis=0),
            (a_z[0] - phi_upward).sum(axis=0),
        ]
        h = [
            (a_z[1] * y).sum(axis=0) - along_y * by_z,
            along_x * by_z - (a_z[1] * x).sum(axis=0),
            along_y * by_x - along_x * by_y,
        ]
        return np.array([-1j * k * np.array(e), h])


def soil_tables(
    lines: Elements, k: float, permittivity: complex, floor_m: float, reach_m: float
) -> Steps[list[SoilTable]]:
    """Tables for every point above `floor_m` that is within `reach_m` of the image of a line.

    Level wires at one depth, such as radials, have a table of their own, since it needs no axis for the depth.
    """
    ends = lines.ends
    z_m, widest_m = ends[..., 2], float(np.hypot(*np.ptp(ends[..., :2], axis=(0, 1)))) + reach_m
    is_level = lines.buried & (np.ptp(z_m, axis=1) < 1e-9)
    if is_level.any():
        is_level &= np.abs(z_m[:, 0] - np.sort(z_m[is_level, 0])[is_level.sum() // 2]) < 1e-9
    groups, tables = [each for each in (~lines.buried, is_level, lines.buried & ~is_level) if each.any()], []
    top_m = floor_m + reach_m - max(float(z_m.min()), 0)
    for number, own in enumerate(groups):
        low_m, high_m, is_buried = float(z_m[own].min()), float(z_m[own].max()), bool(lines.buried[own][0])
        height = (floor_m, top_m) if is_buried else (floor_m + max(low_m, 0), top_m + high_m)
        depth = (max(-high_m, 0), -low_m) if is_buried else (0.0, 0.0)
        work = tabulate(k, permittivity, (float(lines.radius.min()), widest_m), height, depth, _PITCH)
        table = yield from stage(work, number / len(groups), (number + 1) / len(groups))
        if len(table.values) > _MOST_NODES:
            raise InputError("mom.table_too_large", count=len(table.values), limit=_MOST_NODES)
        tables.append(SoilTable(own, is_buried, table.image_weights, SlopeTable.of(table)))
    return tables
