"""What is particular to the vertical: its effective height and natural wavelength, and its sky wave."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.messages import InputError, Message
from dipolelab.physics import models
from dipolelab.physics.feed.networks import RESONANT
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.ground.soils import PerfectGround, RealGround
from dipolelab.physics.models.solution import NEAR_NODE, Solution
from dipolelab.physics.numerics.roots import zeros
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.textbook import vertical
from dipolelab.physics.waves import frequency, wavelength, wavenumber
from dipolelab.physics.wires.limits import TOO_LARGE
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies.tuning import series as tuning

_FEWEST_FOR_SCREEN = 8
_LEAST_PERMITTIVITY = 10  # |ε|, below which soil has no surface impedance to speak of
_LOW_MAST = 0.05  # wavelengths
_STATIC_WAVELENGTHS = 1e-4  # a mast this short is a plain capacitor, to one part in a million


class VerticalFigures(NamedTuple):
    """`effective_height_m` is referred to the feed.

    `rho_ohm` and `equivalent_length_m` are the line model's, whichever model gave the rest.
    """

    rho_ohm: float
    effective_height_m: float
    effective_height_loop_m: float
    equivalent_length_m: float


def figures(shape: Vertical, fed: FedAntenna) -> VerticalFigures:
    solution, k = fed.solution, wavenumber(fed.solution.frequency_hz)
    return VerticalFigures(
        rho_ohm=vertical.characteristic_impedance(shape),
        effective_height_m=solution.effective_length_m,
        effective_height_loop_m=solution.effective_length_loop_m,
        equivalent_length_m=float(vertical.equivalent_length(shape, k)),
    )


def height_key(setup: Setup) -> str:
    """Which effective height to headline.

    Past a quarter wave the feed current falls towards zero, so it is the loop's.
    """
    has_loop = vertical.reaches_loop(setup.vertical, wavenumber(setup.frequency_hz))
    return "effective_height_loop_m" if has_loop else "effective_height_m"


def _radial_warnings(shape: Vertical, frequency_hz: float, other_ohm: float) -> list[Message]:
    """Where the estimate of buried radials' loss is outside its range."""
    radials, waves = shape.estimated, shape.height_m / wavelength(frequency_hz)
    if radials is None:
        return []
    doubts = {
        "few_radials": radials.count < _FEWEST_FOR_SCREEN,
        "dry_soil": abs(radials.soil.complex_permittivity(wavenumber(frequency_hz))) < _LEAST_PERMITTIVITY,
        "low_mast": waves < _LOW_MAST and not other_ohm,
        "beyond_estimate": bool(radials.rod_m or radials.insulation),
    }
    return [Message(f"build.{name}") for name, holds in doubts.items() if holds]


def warnings(setup: Setup, fed: FedAntenna) -> list[Message]:
    shape, solution, k = setup.vertical, fed.solution, wavenumber(setup.frequency_hz)
    found = _radial_warnings(shape, setup.frequency_hz, setup.loss_ohm)
    if vertical.reaches_loop(shape, k) and abs(solution.feed_current) < NEAR_NODE:
        found.append(Message("warning.dipole_node_mom" if setup.model == "mom" else "warning.vertical_pole"))
    if setup.model == "line":
        if not shape.top_wires and k * shape.height_m < 0.6 and not shape.short_rho:
            found.append(Message("warning.short_rod"))
        if shape.top_wires > 2 or shape.top_drop_m > 1e-6 * shape.height_m:
            found.append(Message("warning.umbrella"))
    elevation_rad = math.pi / 2 - solution.beam.theta_rad
    if elevation_rad > (0.8 if shape.is_over_soil else 0.1):  # over soil the lobe is always lifted
        found.append(Message("warning.high_angle", angle=elevation_rad))
    is_short = solution.impedance_ohm.imag < -RESONANT * fed.terminal_ohm.real
    if is_short and tuning.element_figures(fed).capacitance_f > 0:
        most_h = -solution.impedance_ohm.imag / (2 * math.pi * setup.frequency_hz)
        found.append(Message("warning.coupling_too_large", most=most_h))
    if setup.loss_ohm == 0 and not shape.radials and solution.impedance_ohm.real < 10:
        found.append(Message("warning.no_loss"))
    return found


def _scale_hz(shape: Vertical) -> float:
    """The line model's natural frequency; or, if it is lower, that at which elevated radials are a quarter wave."""
    radial_m = shape.radials.length_m if shape.radials and shape.foot_m else 0.0
    return frequency(max(vertical.natural_wavelength(shape), 4 * radial_m))


def _first_resonance(shape: Vertical, model: str, low_hz: float, high_hz: float, points: int) -> Steps[float]:
    try:
        sweep = yield from models.sweep(antenna_of(shape), model, low_hz, high_hz)
    except InputError as error:
        if error.message.key not in TOO_LARGE:
            raise
        return math.nan
    found = zeros(lambda f: sweep(f).imag, np.geomspace(low_hz, high_hz, points))
    return next((zero_hz for zero_hz, rising in found if rising), math.nan)


def natural_figures(shape: Vertical, model: str) -> Steps[Figures]:
    """λ₀, the longest wavelength at which the model's X is zero, and its frequency."""
    wavelength_m = vertical.natural_wavelength(shape)
    if model != "line":
        plain_hz, is_loaded = _scale_hz(shape), bool(shape.construction.load or shape.foot_m)
        low_hz, high_hz = (0.05 if is_loaded else 0.6) * plain_hz, 2.2 * plain_hz
        # Buried radials are slow to solve and move the resonance little, so it is first found without them.
        quick = replace(shape, radials=None) if shape.buried else shape
        found_hz = yield from _first_resonance(quick, model, low_hz, high_hz, 1000 if is_loaded else 66)
        if shape.buried and shape.is_over_soil and not math.isnan(found_hz):
            near_hz = yield from _first_resonance(shape, model, 0.9 * found_hz, 1.05 * found_hz, 66)
            if math.isnan(near_hz):
                near_hz = yield from _first_resonance(shape, model, 0.5 * found_hz, 1.6 * found_hz, 200)
            found_hz = near_hz
        wavelength_m = wavelength(found_hz)
    return {"natural_wavelength_m": wavelength_m, "natural_frequency_hz": frequency(wavelength_m)}


def static_figures(shape: Vertical, model: str) -> Steps[Figures]:
    """The model's own static capacitance: the limit of −1/(ωX) at low frequency."""
    if model == "line":
        return {"static_capacitance_f": vertical.static_capacitance(shape)}
    # A coil is a short circuit there, and soil as good as a conductor.
    unloaded = replace(shape.construction, load=None)
    bare = antenna_of(replace(shape, construction=unloaded, radials=None if shape.buried else shape.radials))
    low_hz = frequency(shape.height_m / _STATIC_WAVELENGTHS)
    solution = yield from models.solve(replace(bare, ground=PerfectGround()), model, low_hz)
    return {"static_capacitance_f": -1 / (math.tau * low_hz * solution.impedance_ohm.imag)}


def estimated_impedance(setup: Setup) -> Steps[Figures]:
    """What the terminals would show if the loss of the buried radials were estimated."""
    yield 0.0
    z_ohm = (yield from setup.with_radials_as_wires(False).solve()).terminal_ohm
    return {"r_terminal_ohm": z_ohm.real, "x_terminal_ohm": z_ohm.imag}


def sky_wave(shape: Vertical, frequency_hz: float) -> Steps[Solution]:
    """A vertical whose radials are only estimated, with the soil's reflection in its pattern."""
    assert shape.estimated
    yield 0.0
    over_soil = replace(antenna_of(shape), ground=RealGround(shape.estimated.soil, "mininec"), shape=None)
    return (yield from models.solve(over_soil, "mom", frequency_hz))


def sky_figures(fed: FedAntenna, sky: Solution) -> Figures:
    """The take-off angle of a solution over soil, and its gain with every loss from the transmitter on."""
    gain_dbi = sky.beam.dbi + 10 * math.log10(fed.delivered_share)
    return {"sky_gain_dbi": gain_dbi, "take_off_rad": math.pi / 2 - sky.beam.theta_rad}


def chart_span(setup: Setup) -> tuple[float, float]:
    """The frequencies that the charts cover: past the first antiresonance, and the working frequency.

    They grow in steps, so that the chart stands still while a slider is moved.
    """
    natural_hz = 2 ** (math.ceil(6 * math.log2(_scale_hz(setup.vertical))) / 6)
    ratio = setup.frequency_hz / natural_hz
    low = min(0.1, 2.0 ** math.floor(math.log2(0.8 * ratio)))
    return natural_hz * low, natural_hz * (max(2, math.ceil(ratio)) + 0.5)
