"""A short dipole or vertical, brought to resonance by a coil at its feed, its middle or near its top."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.antennas import Vertical
from dipolelab.physics.built import wire_model
from dipolelab.physics.search import first_zero
from dipolelab.physics.steps import Steps, stage
from dipolelab.physics.waves import Floats
from dipolelab.physics.wires import Coil
from dipolelab.studies.design import Antenna, Design, Figures
from dipolelab.studies.feed import Feed

PLACES = {"base": 0.0, "centre": 0.5, "top": 0.85}  # of a mast or an arm


@dataclass(frozen=True)
class Loading:
    """`load_at` is as the parameter has it; zero stands for the tuning element."""

    place: str
    load_at: float
    figures: Figures


def _with_coil(design: Design[Antenna], load_at: float, coil: Coil | None) -> Design[Antenna]:
    """By the model `mom`, fed directly. With no coil in the wire, it is tuned at the feed."""
    antenna = replace(design.antenna, fittings=replace(design.antenna.fittings, load=coil, load_at=load_at))
    feed = Feed(design.z0_ohm, design.power_w, design.feed.stock, is_tuned=coil is None)
    return replace(design, antenna=antenna, model="mom", feed=feed)


def _resonating_h(design: Design[Antenna], load_at: float, bare_ohm: complex) -> Steps[float | None]:
    """The least inductance that makes X zero. Z is a bilinear function of it, so two more solutions fix it."""
    omega = math.tau * design.frequency_hz
    tried_h, changes = [-bare_ohm.imag / omega * share for share in (0.5, 1)], []
    for index, inductance_h in enumerate(tried_h):
        model = wire_model(_with_coil(design, load_at, Coil(inductance_h)).antenna)
        solved = yield from stage(mom.solve(model, design.frequency_hz), index / 2, (index + 1) / 2)
        changes.append(solved.impedances_ohm[0] - bare_ohm)
    # L / (Z − Z_bare) is linear in L.
    first, second = (inductance_h / change for inductance_h, change in zip(tried_h, changes, strict=True))

    def reactance(inductance_h: Floats) -> Floats:
        line = first + (second - first) * (inductance_h - tried_h[0]) / (tried_h[1] - tried_h[0])
        # Times |line|², which keeps its sign and takes away the pole just above the zero.
        return np.asarray(bare_ohm.imag * np.abs(line) ** 2 - inductance_h * line.imag)

    return first_zero(reactance, tried_h[1] * np.geomspace(0.1, 1000, 2000))


def compare_loading(design: Design[Antenna]) -> Steps[list[Loading]]:
    """Nothing, unless the antenna without loads is shorter than a quarter wave from feed to tip and needs a coil."""
    antenna, frequency_hz = design.antenna, design.frequency_hz
    if antenna.path_m > design.wavelength_m / 4:
        return []
    yield 0.0
    try:
        station = yield from stage(_with_coil(design, 0.0, None).station(), 0, 0.2)
    except InputError:  # a textbook model takes wires that the solver does not
        return []
    bare_ohm, found = station.solution.impedance_ohm, []
    for index, (place, share) in enumerate(PLACES.items() if bare_ohm.imag < 0 else ()):
        load_at = share * (antenna.height_m / antenna.path_m if isinstance(antenna, Vertical) else 1)
        if share:
            start = 0.4 * index - 0.2
            inductance_h = yield from stage(_resonating_h(design, load_at, bare_ohm), start, start + 0.2)
            if inductance_h is None:
                continue
            coil = Coil(inductance_h, design.feed.stock.q_of_coil(inductance_h, frequency_hz))
            station = yield from stage(_with_coil(design, load_at, coil).station(), start + 0.2, start + 0.4)
        for duty in station.duties[:1]:
            figures = {
                "coil_inductance_h": duty.inductance_h,
                "r_radiation_ohm": station.efficiency * station.impedance_ohm.real,
                "r_total_ohm": station.impedance_ohm.real,
                "efficiency": station.efficiency,
                "coil_voltage_v": duty.voltage_v,
                "coil_heat_w": duty.heat_w,
            }
            found.append(Loading(place, load_at, figures))
    return found
