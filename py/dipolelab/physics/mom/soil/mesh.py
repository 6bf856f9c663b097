"""The mesh of a model that reaches the soil: cut by the wavelength there, and with one radial standing for a star."""

import math
from dataclasses import dataclass, fields, replace
from itertools import pairwise

import numpy as np

from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.mom.grading import BAND_RATIO, PER_MODEL, PER_WAVELENGTH, longest_elements_m
from dipolelab.physics.mom.mesh import Mesh, Mesher, basis, build_mesh
from dipolelab.physics.mom.soil import harmonics
from dipolelab.physics.mom.soil.harmonics import Turns
from dipolelab.physics.mom.soil.stars import Star, find_star
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, norm
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.components import Insulation
from dipolelab.physics.wires.earthing import bare_feet, with_rods
from dipolelab.physics.wires.junctions import Layout, lay_out
from dipolelab.physics.wires.limits import check_unknowns, size_m

_RADIANS_PER_ELEMENT = math.tau / PER_WAVELENGTH
# A wave dies as it runs along a bare wire in soil. Up to so many nepers from either end, an element may be so many
# times the length that the wave itself allows. Beyond, the current follows the field in the air above.
_ZONES = ((3.0, 1.0), (7.0, 2.5))
_SPARE_SPOKES = 8


@dataclass(frozen=True)
class Radial:
    """The elements that stand for all the radials of a star, and the harmonics in which their current is expanded."""

    elements: Flags
    axis: Floats
    pieces: Indices  # (radials, its elements): the piece of the layout that each copy lies on
    wires: Indices  # likewise
    orders: Indices
    against_itself: Turns
    shape: Indices  # the basis of every harmonic but the zeroth, as in `Mesh`
    sign: Floats
    spokes: int  # how many radials can be told apart from afar


@dataclass(frozen=True)
class SoilMesh(Mesh):
    """A solution on it holds the unknowns of the basis, and then those of each higher harmonic in turn."""

    soil_k: complex  # the soil's wavenumber at the top of the band
    sleeve: Floats  # (elements,) the outer radius of insulation, or zero
    radial: Radial | None

    @property
    def copies(self) -> Floats:
        return np.where(self.radial.elements, len(self.radial.wires), 1.0) if self.radial else super().copies

    def harmonics(self, unknowns: Complexes) -> Complexes:
        if not self.radial:
            return super().harmonics(unknowns)
        own = replace(self, shape=self.radial.shape, sign=self.radial.sign)
        higher = unknowns[self.unknowns :].reshape(-1, own.unknowns)
        return np.stack([self.amplitudes(unknowns), *map(own.amplitudes, higher)])

    def unfolded(self, unknowns: Complexes, from_afar: bool = False) -> tuple[Mesh, Complexes]:
        radial = self.radial
        if not radial:
            return super().unfolded(unknowns)
        count = min(radial.spokes, len(radial.wires)) if from_afar else len(radial.wires)
        angles, parts = math.tau * np.arange(count) / count, self.harmonics(unknowns)
        own, others = np.flatnonzero(radial.elements), np.flatnonzero(~radial.elements)
        around = np.einsum("jm,mes->jes", np.exp(1j * angles[:, None] * radial.orders) / count, parts[:, own])
        index = np.concatenate([others, np.tile(own, count)])
        turn = np.concatenate([np.zeros(len(others)), np.repeat(angles, len(own))])
        piece = np.concatenate([self.piece[others], radial.pieces[:count].ravel()])
        wire = np.concatenate([self.wire[others], radial.wires[:count].ravel()])
        order = np.argsort(piece, kind="stable")
        elements = harmonics.turned(self.elements[index[order]], radial.axis, turn[order])
        no_basis = self.shape[:0], self.sign[:0]
        whole = Mesh(elements, piece[order], wire[order], self.fractions[index[order]], self.ground, *no_basis)
        return whole, np.concatenate([parts[0, others], around.reshape(-1, 3)])[order]


@dataclass(frozen=True)
class SoilMesher(Mesher):
    """A band is named by the longest element that the wave in the soil allows throughout it."""

    soil: Soil
    star: Star | None

    def bands(self, frequencies_hz: Floats) -> Floats:
        coarsest = size_m(self.antenna) / PER_MODEL
        wanted = _RADIANS_PER_ELEMENT / np.abs([self.soil.wavenumber(k) for k in wavenumber(frequencies_hz).tolist()])
        steps = np.ceil(np.log(coarsest / wanted) / math.log(BAND_RATIO) - 1e-9)
        return np.asarray(coarsest / BAND_RATIO ** np.maximum(steps, 0))

    def _top_of(self, band: float) -> float:
        """The wavenumber in air at the top of a band: the root of |k₁|⁴ = (ε k²)² + (σ η k)²."""
        fourth, loss = (_RADIANS_PER_ELEMENT / band) ** 4, (self.soil.conductivity_s_per_m * FREE_SPACE_IMPEDANCE) ** 2
        return math.sqrt(2 * fourth / (loss + math.sqrt(loss**2 + 4 * self.soil.permittivity**2 * fourth)))

    def second_opinion(self, band: float, refinement: int) -> Mesh:
        return self.mesh(band, refinement + 1)

    def mesh(self, band: float, refinement: int) -> Mesh:
        k, kept = self._top_of(band), np.ones(len(self.layout.wire), dtype=bool)
        if self.star:
            kept[self.star.pieces[1:]] = False
        layout, origin, longest_m = self._zoned(np.flatnonzero(kept), k)
        plain = build_mesh(self.antenna, layout, longest_m, refinement)
        plain = replace(plain, piece=origin[plain.piece])
        sleeve, middle = np.zeros(len(plain.elements)), plain.fractions.mean(axis=1)
        for load in self.antenna.loads:
            if isinstance(load.part, Insulation):
                covered = (plain.wire == load.span.wire) & (middle > load.span.start) & (middle < load.span.stop)
                sleeve[covered] = load.part.outer_radius_m
        radial = self._radial(plain, self.star, k) if self.star else None
        shared = {field.name: getattr(plain, field.name) for field in fields(plain)}
        return SoilMesh(**shared, soil_k=self.soil.wavenumber(k), sleeve=sleeve, radial=radial)

    def _guided_wavenumbers(self, pieces: Indices, k: float) -> Floats:
        """Roughly, that of the slow wave on a wire which only a sleeve or a little air keeps from the soil.

        Its capacitance is that of the gap alone, while its magnetic field reaches a skin depth into the soil.
        """
        layout, soil_k = self.layout, abs(self.soil.wavenumber(k))
        wire, gap_m = layout.wire[pieces], 2 * layout.position[layout.nodes[pieces], 2].max(axis=1)
        radius, in_soil = layout.wires.radius[wire], layout.in_soil[pieces]
        elastance = np.where(in_soil, np.inf, np.log(np.maximum(gap_m / radius, 2)))
        for load in self.antenna.loads:
            if isinstance(load.part, Insulation):
                covered = in_soil & (wire == load.span.wire)
                gap_m[covered] = load.part.outer_radius_m
                elastance[covered] = np.log(load.part.outer_radius_m / radius[covered]) / load.part.permittivity
        reach = np.log(np.maximum(1 / (soil_k * np.maximum(gap_m, radius)), 1)) + in_soil
        return np.asarray(np.minimum(k * np.sqrt(1 + reach / np.maximum(elastance, 1e-12)), soil_k))

    def _zoned(self, pieces: Indices, k: float) -> tuple[Layout, Indices, Floats]:
        """A layout of these pieces, cut where the element length changes; each part's piece; its longest element."""
        whole, soil_k = self.layout, self.soil.wavenumber(k)
        in_air_m = longest_elements_m(self.antenna, np.array([k / wavenumber(1.0)]))
        longest_m = np.minimum(in_air_m, _RADIANS_PER_ELEMENT / self._guided_wavenumbers(pieces, k))
        position, rows = list(whole.position), []
        for piece, most_m in zip(pieces.tolist(), longest_m.tolist(), strict=True):
            first, last = whole.nodes[piece].tolist()
            step = position[last] - position[first]
            length_m, finest_m = float(norm(step)), _RADIANS_PER_ELEMENT / abs(soil_k)
            finest_m = max(finest_m, whole.wires.radius[whole.wire[piece]])
            per_neper = finest_m * abs(soil_k) / _RADIANS_PER_ELEMENT / max(abs(soil_k.imag) * length_m, 1e-300)
            zones = [(nepers * per_neper, times * finest_m) for nepers, times in _ZONES] if whole.in_soil[piece] else []
            edges = [edge for edge, size_m in zones if edge < 0.4 and size_m < most_m]
            nodes, edges = [first], [0.0, *edges, *(1 - edge for edge in reversed(edges)), 1.0]
            for edge in edges[1:-1]:
                nodes.append(len(position))
                position.append(position[first] + edge * step)
            for (low, high), ends in zip(pairwise(edges), pairwise([*nodes, last]), strict=True):
                sizes = [size_m for edge, size_m in zones if edge > min(low, 1 - high) + 1e-12]
                rows.append((piece, low, high, *ends, min([most_m, *sizes])))
        table = np.array(rows)
        origin, added = table[:, 0].astype(int), np.zeros(len(position) - len(whole.position), dtype=bool)
        layout = Layout(
            whole.wires,
            whole.wire[origin],
            whole.fractions[origin, :1] + table[:, 1:3] * np.diff(whole.fractions[origin]),
            table[:, 3:5].astype(int),
            np.array(position),
            np.append(whole.on_ground, added),
            np.append(whole.grounded, added),
            whole.in_soil[origin],
        )
        return layout, origin, table[:, 5]

    def _radial(self, mesh: Mesh, star: Star, k: float) -> Radial:
        place = np.full(len(self.layout.wire), -1)
        place[star.pieces[0]] = np.arange(star.pieces.shape[1])
        is_own, axis, soil_k = place[mesh.piece] >= 0, self.layout.position[star.hub], self.soil.wavenumber(k)
        own, others = mesh.elements[is_own], mesh.elements[~is_own]
        beside = others[harmonics.beside_axis(others, axis)]
        orders = harmonics.orders(star.count, own, beside, axis, k, soil_k)
        reach_m = float(harmonics.off_axis_m(own, axis).max())
        turns = harmonics.turns_for_radials(star.count, orders, reach_m, k, soil_k)
        # The work is limited to that of the largest model without a star.
        pairs = len(others) ** 2 + 2 * len(beside) * len(own) * len(orders) + len(own) ** 2 * len(turns.angles_rad)
        check_unknowns(2 * math.isqrt(pairs))

        # In a higher harmonic the radials' currents sum to zero, so each may end at the hub as if that were earthed.
        index = np.flatnonzero(is_own)
        ends = own.ends.reshape(-1, 3)
        nodes = (norm(ends[:, None] - ends) < 1e-3 * norm(own.step).min()).argmax(axis=1)
        at_hub = np.arange(len(ends)) == nodes[norm(ends - axis).argmin()]
        shape, sign = basis(nodes.reshape(-1, 2), at_hub)
        pieces = star.pieces[:, place[mesh.piece[is_own]]]
        spokes = int(np.abs(orders).max()) + math.ceil(1.3 * k * reach_m) + _SPARE_SPOKES
        return Radial(
            is_own,
            axis,
            pieces,
            self.layout.wire[pieces],
            orders,
            turns,
            3 * index[shape // 3] + shape % 3,
            sign,
            spokes,
        )


def soil_mesher(antenna: Antenna, layout: Layout, soil: Soil, symmetric: bool) -> SoilMesher:
    """The mesher of an antenna, with a rod under each wire that merely ends on the soil."""
    if feet := bare_feet(layout):
        antenna = with_rods(antenna, feet)
        layout = lay_out(antenna)
    return SoilMesher(antenna, layout, soil, find_star(antenna, layout) if symmetric else None)
