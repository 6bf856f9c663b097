"""Checks of wires in soil that owe nothing to another program: closed forms, limits, identities and measurements."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import erfcx

import dipolelab
from dipolelab.physics import mom
from dipolelab.physics.ground.soils import SOILS, PerfectGround, RealGround, Soil
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, VACUUM_PERMEABILITY, wavelength, wavenumber
from dipolelab.physics.wires.antenna import Antenna, Load, PlaneWave, Source, Span, Wire
from dipolelab.physics.wires.components import Insulation
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Radials, Vertical

_HZ = 7.1e6
# Brown, Lewis and Epstein: the number of radials, and the decibels by which the field fell short of the ideal.
MEASURED_LOSS_DB = {15: 2.0, 30: 1.3, 60: 0.7, 113: 0.2}


@dataclass(frozen=True)
class Check:
    """`tolerance` is the greatest difference allowed, as a share of the expected value."""

    what: str
    found: complex
    expected: complex
    tolerance: float
    unit: str = "Ω"

    @property
    def difference(self) -> float:
        return abs(self.found / self.expected - 1)


def _solved(antenna: Antenna, frequency_hz: float = _HZ) -> mom.MeshSolution:
    return finish(mom.solve(antenna, frequency_hz))


def _on_radials(soil: Soil, count: int = 8, top_m: float = 0.0) -> Antenna:
    radials = Radials(soil, count, 8.0, 0.001, depth_m=0.3, as_wires=True)
    return replace(antenna_of(Vertical(9.0, 0.001, int(bool(top_m)), top_m, radials=radials)), shape=None)


def direct_current() -> Iterator[Check]:
    """Two like electrodes far apart, joined by a wire in the air. At 100 Hz the soil's skin depth is 5 km."""
    soil, apart_m, frequency_hz, radius_m = Soil(10, 1e-4), 100.0, 100.0, 0.008
    resistivity = 1 / soil.conductivity_s_per_m

    def of_one(electrode: Callable[[float], list[Wire]]) -> float:
        corners = [(0.0, 0.0, 0.0), (0.0, 0.0, 1.0), (apart_m, 0.0, 1.0), (apart_m, 0.0, 0.0)]
        wires = (*map(Wire, corners, corners[1:], [radius_m] * 3), *electrode(0.0), *electrode(apart_m))
        loop = Antenna(wires, (Source(Span(1, 0.49, 0.51)),), ground=RealGround(soil))
        # Each electrode lowers the other's potential by that of a point.
        return _solved(loop, frequency_hz).impedances_ohm[0].real / 2 + resistivity / (math.tau * apart_m)

    rod_m, wire_m, depth_m = 3.0, 20.0, 0.2
    dwight_ohm = resistivity / (math.tau * rod_m) * (math.log(4 * rod_m / radius_m) - 1)
    found_ohm = of_one(lambda x: [Wire((x, 0, 0), (x, 0, -rod_m), radius_m)])
    yield Check("Resistance of a rod of 3 m, against Dwight's formula", found_ohm, dwight_ohm, 0.02)
    sunde_ohm = resistivity / (math.pi * wire_m) * (math.log(2 * wire_m / math.sqrt(2 * radius_m * depth_m)) - 1)
    found_ohm = of_one(
        lambda x: [
            Wire((x, -wire_m / 2, -depth_m), (x, wire_m / 2, -depth_m), radius_m),
            Wire((x, 0, 0), (x, 0, -depth_m), radius_m),
        ]
    )
    yield Check("Resistance of a buried wire of 20 m, against Sunde's formula", found_ohm, sunde_ohm, 0.02)


def insulated_wire() -> Iterator[Check]:
    """A sleeved dipole deep in sea water is two open coaxial lines, with the water as their outer conductor."""
    soil, arm_m, radius_m, sleeve = SOILS["sea_water"], 2.0, 0.001, Insulation(2.3, 0.003)
    wire = Wire((-arm_m, 0, -2), (arm_m, 0, -2), radius_m)
    dipole = Antenna((wire,), (Source(Span(0, 0.499, 0.501)),), (Load(Span(0), sleeve),), RealGround(soil))
    omega, k, ring = math.tau * _HZ, wavenumber(_HZ), math.log(sleeve.outer_radius_m / radius_m)
    outside = cmath.log(2 / (1j * soil.wavenumber(k) * sleeve.outer_radius_m)) - np.euler_gamma  # K₀, for a thin wire
    series = 1j * omega * VACUUM_PERMEABILITY / math.tau * (ring + outside)
    shunt = 1j * k / FREE_SPACE_IMPEDANCE * math.tau * sleeve.permittivity / ring
    line_ohm = 2 * cmath.sqrt(series / shunt) / cmath.tanh(cmath.sqrt(series * shunt) * arm_m)
    yield Check(
        "Insulated dipole in sea water, against a coaxial line", _solved(dipole).impedances_ohm[0], line_ohm, 0.03
    )


def air_and_metal() -> Iterator[Check]:
    in_air, in_metal = _on_radials(Soil(1, 0), top_m=4.0), _on_radials(Soil(1, 1e7), top_m=4.0)
    for what, antenna, limit in (
        ("Soil that is air, against free space", in_air, replace(in_air, ground=None)),
        (
            "Soil that is metal, against perfect ground",
            in_metal,
            replace(in_metal, wires=in_metal.wires[:2], ground=PerfectGround()),
        ),
    ):
        yield Check(what, _solved(antenna).impedances_ohm[0], _solved(limit).impedances_ohm[0], 0.003)


def reciprocity() -> Iterator[Check]:
    """The receiving solution uses no symmetry, so this checks the radials' harmonics too."""
    antenna = _on_radials(SOILS["poor"], 12, top_m=4.0)
    waves = PlaneWave(1.0, 0.7, 1, 0), PlaneWave(1.0, 0.7, 0, 1)
    received_m = math.hypot(*(abs(finish(mom.receive(antenna, _HZ, wave)).open_circuit_v[0]) for wave in waves))
    sent_m = float(finish(mom.pattern(_solved(antenna), 1.0, 0.7)).effective_length_m)
    yield Check("Effective length, receiving against sending", received_m, sent_m, 0.001, "m")


def _flow(solution: mom.MeshSolution, points: Floats) -> Floats:
    """Poynting's vector, in watts per square metre."""
    near = finish(mom.near_field(solution.currents, points))
    return np.asarray(np.cross(near.e_v_per_m, near.h_a_per_m.conj()).real / 2)


def power_balance() -> Iterator[Check]:
    """The power that leaves a dome round the source, and that which goes down through its floor, from E × H."""
    for name in ("very_poor", "average"):
        antenna = replace(_on_radials(SOILS[name], 4), sources=(Source(Span(0, 0.3, 0.32)),))
        solution, floor, reach_m = _solved(antenna), np.array([0, 0, 0.5]), 30.0

        (u, weights), phi = gauss_rule(48), (np.arange(12) + 0.5) * math.pi / 48  # an eighth of a turn repeats
        level = np.stack([np.cos(phi), np.sin(phi), 0 * phi], axis=-1)
        span = math.log(reach_m / 0.001)
        rho, theta = 0.001 * np.exp(span * u), math.pi / 2 * u
        down_w = (
            -math.tau
            * span
            * (_flow(solution, floor + rho[:, None, None] * level)[..., 2].mean(axis=1) * rho**2)
            @ weights
        )
        outward = np.sin(theta)[:, None, None] * level + np.cos(theta)[:, None, None] * np.array([0, 0, 1])
        through_dome = (_flow(solution, floor + reach_m * outward) * outward).sum(axis=-1).mean(axis=1)
        out_w = (math.pi * reach_m) ** 2 * (through_dome * np.sin(theta)) @ weights
        what = f"Power through a dome and its floor, over the input: {name.replace('_', ' ')} soil"
        yield Check(what, (down_w + out_w) / solution.input_power_w, 1, 0.01, "")


def surface_wave() -> Iterator[Check]:
    """Sommerfeld's integrals for a short upright dipole, against Norton's attenuation function."""
    for name, frequency_hz, waves in (
        ("average", 1.83e6, 10),
        ("average", 1.83e6, 30),
        ("average", 1.83e6, 300),
        ("very poor", 475e3, 20),
        ("sea water", 14.2e6, 20),
    ):
        wave_m, k, soil = wavelength(frequency_hz), wavenumber(frequency_hz), SOILS[name.replace(" ", "_")]
        wire = Wire((0, 0, 0.002 * wave_m), (0, 0, 0.006 * wave_m), 0.001)
        solution = _solved(Antenna((wire,), (Source(Span(0, 0.49, 0.51)),), ground=RealGround(soil)), frequency_hz)
        moment = abs(solution.currents.along(0, (np.arange(400) + 0.5) / 400).mean()) * wire.length_m
        distance_m, permittivity = waves * wave_m, soil.complex_permittivity(k)
        field = abs(finish(mom.near_field(solution.currents, np.array([distance_m, 0, 0]))).e_v_per_m[2])
        root = cmath.sqrt(-0.5j * k * distance_m * (permittivity - 1)) / permittivity
        attenuation = abs(1 - 1j * math.sqrt(math.pi) * root * erfcx(1j * root))
        lossless = k * FREE_SPACE_IMPEDANCE * moment / (math.tau * distance_m)
        what = f"Ground wave's attenuation at {waves} λ, against Norton: {frequency_hz / 1e6:g} MHz, {name}"
        yield Check(what, field / lossless, attenuation, 0.03, "")


CHECKS = (direct_current, insulated_wire, air_and_metal, reciprocity, power_balance, surface_wave)


def brown_lewis_epstein_db(count: int, soil: str, model: str) -> float:
    """How far the ground wave of their quarter-wave mast is below that over perfect ground, for the same power."""
    mast: dict[str, Any] = {"height": "0.25wl", "radius": 0.03, "freq": 3e6, "model": model, "power": 1}
    found = dipolelab.vertical(
        radials="buried", soil=soil, radial_count=count, radial_length="0.412wl", radial_radius=0.0016, **mast
    )
    ideal_w = 10 ** (dipolelab.vertical(loss=0, **mast)["gain_dbi"] / 10)
    eirp_w = found["ground_wave"]["ground_wave_eirp_w"] if model == "mom" else found["system"]["eirp_w"]
    return 10 * math.log10(ideal_w / eirp_w)
