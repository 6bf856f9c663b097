"""Everything that the lecture asks of a vertical, and its tuning."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.inputs.declared import TOP_WIRES
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics import full_wave, models, networks, vertical
from dipolelab.physics.antennas import Vertical
from dipolelab.physics.built import wire_model
from dipolelab.physics.coils import variometer
from dipolelab.physics.search import zeros
from dipolelab.physics.solution import NEAR_NODE, Solution, Sweep
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import Floats, frequency, wavelength, wavenumber
from dipolelab.physics.wires import RealGround
from dipolelab.studies import design as shared
from dipolelab.studies.cutting import cut_length
from dipolelab.studies.design import Design, FedResult, Figures
from dipolelab.studies.fittings import radial_warnings, read_fittings, read_radials
from dipolelab.studies.station import Station, with_loss

_RIBS_REACH = 0.95  # how far down the mast an umbrella may come


def read_design(values: Values) -> Design[Vertical]:
    antenna = Vertical(
        height_m=values["height"],
        radius_m=values["radius"],
        top_wires=int(values.get("ribs") or TOP_WIRES[values["top"]]),
        top_length_m=values.get("top-length", 0.0),
        top_angle_rad=values.get("rib-angle", math.pi / 2),
        short_rho=values["rho-formula"] == "short",
        fittings=read_fittings(values),
        radials=read_radials(values),
    )
    shared.check_size("height", antenna.height_m, 2, values)
    shared.check_size("top-length", antenna.path_m, 2, values)
    shared.check_radius(antenna.height_m, 2, values)
    if antenna.top_drop_m > _lowest_drop_m(antenna):
        most_m = _lowest_drop_m(antenna) / math.cos(antenna.top_angle_rad)
        raise InputError("input.ribs_reach_ground", "top-length", most=most_m)
    if antenna.radials and antenna.foot_m:
        shared.check_size("radial-length", antenna.radials.length_m, 2, values)
    if antenna.is_ideal and not covers(antenna, values["model"]):
        raise InputError("input.emf_rod_only", "model")
    return shared.design_of(antenna, values)


def _lowest_drop_m(antenna: Vertical) -> float:
    return _RIBS_REACH * antenna.height_m


def covers(antenna: Vertical, model: str) -> bool:
    return model != "emf" or not antenna.top_wires


def analyse(design: Design[Vertical]) -> Steps[FedResult]:
    """The figures at the working frequency."""
    antenna, frequency_hz = design.antenna, design.frequency_hz
    station = yield from design.station()
    solution, tuned = station.solution, station.chain.tuning
    figures = shared.common_figures(design, station)
    element = tuned and tuned.element
    element_ohm = element.reactance(frequency_hz) if element else 0.0 if tuned else math.nan
    figures |= {
        "rho_ohm": vertical.characteristic_impedance(antenna),
        "effective_height_m": solution.effective_length_m,
        "equivalent_length_m": float(vertical.equivalent_length(antenna, wavenumber(frequency_hz))),
        "static_capacitance_f": vertical.static_capacitance(antenna),
        "inductance_h": (element and element.inductance_h) or math.nan,
        "capacitance_f": (element and element.capacitance_f) or math.nan,
        "element_voltage_v": abs(element_ohm) * figures["feed_current_a"],
    }
    return FedResult(solution, figures, tuple(_warnings(design, station, figures)), station)


def _warnings(design: Design[Vertical], station: Station, figures: Figures) -> list[Message]:
    antenna, solution = design.antenna, station.solution
    warnings = shared.common_warnings(design, station, 2 * antenna.height_m)
    warnings += radial_warnings(antenna, design.frequency_hz, design.loss_ohm)
    kle = wavenumber(design.frequency_hz) * figures["equivalent_length_m"]
    if kle > math.pi / 2 and abs(solution.feed_current) < NEAR_NODE:
        warnings.append(Message("warning.dipole_node_mom" if design.model == "mom" else "warning.vertical_pole"))
    if design.model == "line":
        if not antenna.top_wires and kle < 0.6 and not antenna.short_rho:
            warnings.append(Message("warning.short_rod"))
        if antenna.top_wires > 2 or antenna.top_drop_m > 1e-6 * antenna.height_m:
            warnings.append(Message("warning.umbrella"))
    if figures["elevation_rad"] > (0.8 if antenna.foot_m else 0.1):  # over soil the lobe is always lifted
        warnings.append(Message("warning.high_angle", angle=figures["elevation_rad"]))
    if figures["capacitance_f"] > 0 > solution.impedance_ohm.imag:
        most_h = -solution.impedance_ohm.imag / (2 * math.pi * design.frequency_hz)
        warnings.append(Message("warning.coupling_too_large", most=most_h))
    if design.loss_ohm == 0 and not antenna.radials and solution.impedance_ohm.real < 10:
        warnings.append(Message("warning.no_loss"))
    return warnings


def _scale_hz(antenna: Vertical) -> float:
    """The line model's natural frequency; or, if it is lower, that at which elevated radials are a quarter wave."""
    radial_m = antenna.radials.length_m if antenna.radials and antenna.foot_m else 0.0
    return frequency(max(vertical.natural_wavelength(antenna), 4 * radial_m))


def natural_figures(antenna: Vertical, model: str) -> Steps[Figures]:
    """λ₀, the longest wavelength at which the model's X is zero, and its frequency."""
    wavelength_m = vertical.natural_wavelength(antenna)
    if model != "line":
        plain_hz, is_loaded = _scale_hz(antenna), bool(antenna.fittings.load or antenna.foot_m)
        low_hz, high_hz = (0.05 if is_loaded else 0.6) * plain_hz, 2.2 * plain_hz
        sweep = yield from models.sweep(antenna, model, low_hz, high_hz)
        found = zeros(lambda f: sweep(f).imag, np.geomspace(low_hz, high_hz, 1000 if is_loaded else 66))
        wavelength_m = wavelength(next((zero_hz for zero_hz, rising in found if rising), math.nan))
    return {"natural_wavelength_m": wavelength_m, "natural_frequency_hz": frequency(wavelength_m)}


def sky_wave(antenna: Vertical, frequency_hz: float) -> Steps[Solution]:
    """A vertical on buried radials, with the soil's reflection in its pattern."""
    assert antenna.radials
    yield 0.0
    model = replace(wire_model(antenna), ground=RealGround(antenna.radials.soil, "mininec"))
    return (yield from full_wave.solve_wires(model, frequency_hz))


def sky_figures(station: Station, sky: Solution) -> Figures:
    """The take-off angle of the `sky_wave`, and its gain with every loss from the transmitter on."""
    watts = station.budget
    reaching = (watts["radiated"] + watts["wire"] + watts["loading"]) / station.feed.power_w
    return {"sky_gain_dbi": sky.beam.dbi + 10 * math.log10(reaching), "take_off_rad": math.pi / 2 - sky.beam.theta_rad}


@dataclass(frozen=True, eq=False)
class BandTuning:
    """The tuning element at each frequency of the band; nan where it is of the other kind."""

    frequency_hz: Floats
    inductance_h: Floats
    capacitance_f: Floats
    voltage_v: Floats

    def ends(self) -> Figures:
        """The least and the most of each kind of element that the band calls for."""
        figures: Figures = {}
        for key, values in (("inductance_{}_h", self.inductance_h), ("capacitance_{}_f", self.capacitance_f)):
            if np.isfinite(values).any():
                figures |= {key.format("low"): float(np.nanmin(values)), key.format("high"): float(np.nanmax(values))}
        return figures

    def variometer(self) -> Figures:
        """The range of inductance and the pair of coils that spans it; nothing unless a coil serves the whole band."""
        if not np.isfinite(self.inductance_h).all():
            return {}
        ends = self.ends()
        return ends | dict(zip(("variometer_sum_h", "variometer_mutual_h"), variometer(*ends.values()), strict=True))


def band_tuning(design: Design[Vertical], station: Station, sweep: Sweep) -> BandTuning:
    """Retune across the band, from the `nearby_sweep`, with the same power in the tuned circuit throughout."""
    frequencies_hz = design.frequency_hz * (1 + design.band * np.linspace(-0.5, 0.5, 61))
    rows = np.full((len(frequencies_hz), 3), np.nan)
    loads_ohm = with_loss(station.loss_ohm, sweep)(frequencies_hz).tolist()
    parts_ohm = station.tuned_ohm - station.load_ohm.real
    for row, frequency_hz, z_ohm in zip(rows, frequencies_hz.tolist(), loads_ohm, strict=True):
        if math.isfinite(abs(z_ohm)) and (part := networks.tune(z_ohm, frequency_hz, design.feed.coupling_h).element):
            x_ohm = abs(part.reactance(frequency_hz))
            voltage_v = x_ohm * station.current_a * math.sqrt(station.tuned_ohm / (z_ohm.real + parts_ohm))
            row[:] = part.inductance_h or np.nan, part.capacitance_f or np.nan, voltage_v
    return BandTuning(frequencies_hz, *rows.T)


def matches(station: Station) -> list[networks.Network]:
    """Every lossless L network from the untuned antenna, with its loss, to the feeder."""
    load_ohm, frequency_hz = station.load_ohm, station.solution.frequency_hz
    return networks.l_networks(load_ohm, frequency_hz, station.feed.z0_ohm) if math.isfinite(abs(load_ohm)) else []


def chart_span(design: Design[Vertical]) -> tuple[float, float]:
    """The frequencies that the charts cover: past the first antiresonance, and the working frequency.

    They grow in steps, so that the chart stands still while the frequency is moved.
    """
    natural_hz = _scale_hz(design.antenna)
    ratio = design.frequency_hz / natural_hz
    low = min(0.1, 2.0 ** math.floor(math.log2(0.8 * ratio)))
    return natural_hz * low, natural_hz * (max(2, math.ceil(ratio)) + 0.5)


def cut(design: Design[Vertical]) -> Steps[dict[str, float]]:
    """The length of the top wires that brings λ₀ to the working wavelength; for a rod or a tall mast, the height."""
    antenna, quarter_m = design.antenna, design.wavelength_m / 4
    if antenna.top_wires and antenna.height_m < 0.9 * quarter_m:
        longest_m = min(1.1 * quarter_m, _lowest_drop_m(antenna) / math.cos(antenna.top_angle_rad))
        top = cut_length(design, lambda size: replace(antenna, top_length_m=size), 0.01 * quarter_m, longest_m)
        return {"top-length": (yield from top)}
    lowest_m = max(0.1 * quarter_m, shared.FATTEST * antenna.radius_m, 1.01 * antenna.top_drop_m / _RIBS_REACH)
    mast = cut_length(design, lambda size: replace(antenna, height_m=size), lowest_m, 1.02 * quarter_m)
    return {"height": (yield from mast)}
