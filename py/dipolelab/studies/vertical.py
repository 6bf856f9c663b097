"""Everything that the lecture asks of a vertical, and its tuning."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.inputs.declared import TOP_WIRES
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics import feeder, models, networks, radio_link, vertical
from dipolelab.physics.antennas import Vertical
from dipolelab.physics.networks import Tuning
from dipolelab.physics.search import first_zero
from dipolelab.physics.solution import NEAR_NODE, Solution, Sweep
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import Complexes, Floats, wavelength, wavenumber
from dipolelab.studies import design as shared
from dipolelab.studies.cutting import cut_length
from dipolelab.studies.design import Design, Figures, Result


def read_design(values: Values) -> Design[Vertical]:
    antenna = Vertical(
        height_m=values["height"],
        radius_m=values["radius"],
        top_wires=int(values.get("ribs") or TOP_WIRES[values["top"]]),
        top_length_m=values.get("top-length", 0.0),
        top_angle_rad=values.get("rib-angle", math.pi / 2),
        short_rho=values["rho-formula"] == "short",
    )
    shared.check_size("height", antenna.height_m, 2, values)
    shared.check_size("top-length", antenna.path_m, 2, values)
    shared.check_radius(antenna.height_m, 2, values)
    if antenna.top_drop_m > _lowest_drop_m(antenna):
        most_m = _lowest_drop_m(antenna) / math.cos(antenna.top_angle_rad)
        raise InputError("input.ribs_reach_ground", "top-length", most=most_m)
    if not covers(antenna, values["model"]):
        raise InputError("input.emf_rod_only", "model")
    return shared.design_of(antenna, values)


def _lowest_drop_m(antenna: Vertical) -> float:
    return 0.95 * antenna.height_m


def covers(antenna: Vertical, model: str) -> bool:
    return model != "emf" or not antenna.top_wires


def tuning(design: Design[Vertical], solution: Solution) -> Tuning | None:
    """None at a pole, where no finite part helps."""
    if not math.isfinite(abs(solution.impedance_ohm)):
        return None
    return networks.tune(solution.impedance_ohm, design.frequency_hz, design.coupling_h)


def analyse(design: Design[Vertical]) -> Steps[Result]:
    """The figures at the working frequency."""
    antenna, frequency_hz = design.antenna, design.frequency_hz
    solution = yield from models.solve(antenna, design.model, frequency_hz)
    figures = shared.common_figures(design, solution)
    tuned = tuning(design, solution)
    element = tuned and tuned.element
    element_ohm = element.reactance(frequency_hz) if element else 0.0 if tuned else math.nan
    figures |= {
        "rho_ohm": vertical.characteristic_impedance(antenna),
        "effective_height_m": solution.effective_length_m,
        "equivalent_length_m": float(vertical.equivalent_length(antenna, wavenumber(frequency_hz))),
        "static_capacitance_f": vertical.static_capacitance(antenna),
        "elevation_rad": math.pi / 2 - solution.beam.theta_rad,
        "gain_dbi": solution.beam.dbi + 10 * math.log10(figures["efficiency"]),
        "inductance_h": (element and element.inductance_h) or math.nan,
        "capacitance_f": (element and element.capacitance_f) or math.nan,
        "element_voltage_v": abs(element_ohm) * figures["feed_current_a"],
        "swr": float(feeder.swr(complex(solution.impedance_ohm.real + design.loss_ohm), design.z0_ohm)),
    }
    return Result(solution, figures, tuple(_warnings(design, solution, figures)))


def _warnings(design: Design[Vertical], solution: Solution, figures: Figures) -> list[Message]:
    antenna = design.antenna
    warnings = shared.common_warnings(design, solution, 2 * antenna.height_m)
    kle = wavenumber(design.frequency_hz) * figures["equivalent_length_m"]
    if kle > math.pi / 2 and abs(solution.feed_current) < NEAR_NODE:
        warnings.append(Message("warning.dipole_node_mom" if design.model == "mom" else "warning.vertical_pole"))
    if design.model == "line":
        if not antenna.top_wires and kle < 0.6 and not antenna.short_rho:
            warnings.append(Message("warning.short_rod"))
        if antenna.top_wires > 2 or antenna.top_drop_m > 1e-6 * antenna.height_m:
            warnings.append(Message("warning.umbrella"))
    if figures["elevation_rad"] > 0.1:
        warnings.append(Message("warning.high_angle", angle=figures["elevation_rad"]))
    if figures["capacitance_f"] > 0 > solution.impedance_ohm.imag:
        most_h = -solution.impedance_ohm.imag / (2 * math.pi * design.frequency_hz)
        warnings.append(Message("warning.coupling_too_large", most=most_h))
    if design.loss_ohm == 0 and solution.impedance_ohm.real < 10:
        warnings.append(Message("warning.no_loss"))
    return warnings


def natural_figures(antenna: Vertical, model: str) -> Steps[Figures]:
    """λ₀, the longest wavelength at which the model's X is zero, and its frequency."""
    wavelength_m = vertical.natural_wavelength(antenna)
    if model != "line":
        low_hz, high_hz = 0.6 * wavelength(wavelength_m), 2.2 * wavelength(wavelength_m)
        sweep = yield from models.sweep(antenna, model, low_hz, high_hz)
        wavelength_m = wavelength(first_zero(lambda f: sweep(f).imag, np.linspace(low_hz, high_hz, 46)) or math.nan)
    return {"natural_wavelength_m": wavelength_m, "natural_frequency_hz": wavelength(wavelength_m)}


def with_loss(design: Design[Vertical], sweep: Sweep, network: networks.Network = ()) -> Sweep:
    """The impedance of the antenna and its loss, seen through a network."""

    def seen(frequency_hz: Floats) -> Complexes:
        return networks.input_impedance(network, sweep(frequency_hz) + design.loss_ohm, frequency_hz)

    return seen


def band_figures(design: Design[Vertical], sweep: Sweep, tuned: Tuning | None) -> Figures:
    """Q and bandwidth of the tuned circuit, from the `nearby_sweep`."""
    return shared.q_figures(with_loss(design, sweep, tuned.network if tuned else ()), design.frequency_hz)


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


def band_tuning(design: Design[Vertical], sweep: Sweep) -> BandTuning:
    """Retune across the band, from the `nearby_sweep`, with the same power at every frequency."""
    frequencies_hz = design.frequency_hz * (1 + design.band * np.linspace(-0.5, 0.5, 61))
    rows = np.full((len(frequencies_hz), 3), np.nan)
    loads_ohm = with_loss(design, sweep)(frequencies_hz).tolist()
    for row, frequency_hz, z_ohm in zip(rows, frequencies_hz.tolist(), loads_ohm, strict=True):
        if math.isfinite(abs(z_ohm)) and (part := networks.tune(z_ohm, frequency_hz, design.coupling_h).element):
            voltage_v = abs(part.reactance(frequency_hz)) * radio_link.drive_current(design.power_w, z_ohm.real)
            row[:] = part.inductance_h or np.nan, part.capacitance_f or np.nan, voltage_v
    return BandTuning(frequencies_hz, *rows.T)


def matches(design: Design[Vertical], solution: Solution) -> list[networks.Network]:
    """Every L network from the untuned antenna, with its loss, to the feeder."""
    load_ohm = solution.impedance_ohm + design.loss_ohm
    return networks.l_networks(load_ohm, design.frequency_hz, design.z0_ohm) if math.isfinite(abs(load_ohm)) else []


def chart_span(design: Design[Vertical]) -> tuple[float, float]:
    """The frequencies that the charts cover: past the first antiresonance, and the working frequency.

    They grow in steps, so that the chart stands still while the frequency is moved.
    """
    natural_hz = wavelength(vertical.natural_wavelength(design.antenna))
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
    lowest_m = max(0.1 * quarter_m, shared.FATTEST * antenna.radius_m, 1.06 * antenna.top_drop_m)
    mast = cut_length(design, lambda size: replace(antenna, height_m=size), lowest_m, 1.02 * quarter_m)
    return {"height": (yield from mast)}
