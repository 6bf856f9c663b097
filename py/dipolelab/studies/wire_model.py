"""Any wire antenna, by the model `mom`."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError, Message
from dipolelab.physics import feeder, full_wave, mom
from dipolelab.physics.solution import Solution, Sweep
from dipolelab.physics.steps import Steps, finish, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, Complexes, Floats
from dipolelab.physics.wires import PlaneWave, WireModel
from dipolelab.studies.design import Figures, Result, solver_warnings
from dipolelab.studies.feed import Feed
from dipolelab.studies.station import Station


@dataclass(frozen=True)
class WireDesign:
    """A model with its feed. A feed goes to one source, so a model with several has none."""

    model: WireModel
    frequency_hz: float
    feed: Feed

    def __post_init__(self) -> None:
        if len(self.model.sources) > 1 and not self.feed.is_bare:
            raise InputError("wires.feed_needs_one_source")

    def station(self, refinement: int = 0) -> Steps[Station]:
        return Station((yield from full_wave.solve_wires(self.model, self.frequency_hz, refinement)), self.feed)

    def sweep(self, low_hz: float, high_hz: float) -> Steps[Sweep]:
        return sampled(self.model, low_hz, high_hz)


def analyse(model: WireModel, frequency_hz: float, z0_ohm: float) -> Steps[Result]:
    """The figures at one frequency. Impedance and effective length are those of the main source."""
    solution = yield from full_wave.solve_wires(model, frequency_hz)
    meshed, radiation, beam = solution.meshed, solution.radiation, solution.beam
    assert meshed and radiation
    both_ways = finish(mom.pattern(meshed, beam.theta_rad, np.array([beam.phi_rad, beam.phi_rad + math.pi])))
    floor = 1e-10 * beam.gain

    def dbi(gain: float) -> float:
        return 10 * math.log10(gain) if gain > floor else -math.inf

    figures = {
        "r_in_ohm": solution.impedance_ohm.real,
        "x_in_ohm": solution.impedance_ohm.imag,
        "swr": float(feeder.swr(solution.impedance_ohm, z0_ohm)),
        "gain_dbi": beam.dbi,
        "gain_vertical_dbi": dbi(both_ways.gain_theta[0]),
        "gain_horizontal_dbi": dbi(both_ways.gain_phi[0]),
        "directivity_dbi": dbi(radiation.directivity),
        "front_to_back_db": round(dbi(both_ways.gain[0]) - dbi(both_ways.gain[1]), 6),
        "elevation_rad": round(radiation.take_off_rad, 9),
        "azimuth_rad": round(beam.phi_rad, 9),
        "efficiency": radiation.efficiency,
        "effective_length_beam_m": solution.effective_length_m if len(model.sources) == 1 else math.nan,
    }
    return Result(solution, figures, tuple(solver_warnings(solution)))


def through_feed(figures: Figures, station: Station) -> Figures:
    """The figures of `analyse`, with SWR, efficiency and the gains taken from the transmitter."""
    system = station.figures
    loss_db = figures["gain_dbi"] - system["system_gain_dbi"]
    gains = {key: value - loss_db for key, value in figures.items() if key.startswith("gain_")}
    return figures | gains | {key: system[key] for key in ("swr", "efficiency")}


def conductor_length(model: WireModel) -> float | None:
    """The length of a model that is one unloaded conductor: a wire, or two end to end. Otherwise None."""
    wires = model.wires
    if len(wires) > 2 or model.networks or any(load.lumped for load in model.loads):
        return None
    gap_m = min(math.dist(one, other) for one in model.ends_m[0] for other in model.ends_m[-1])
    return sum(wire.length_m for wire in wires) if gap_m <= wires[0].radius_m else None


@dataclass(frozen=True, eq=False)
class Sampled:
    """An impedance at a series of frequencies. Called, it gives the values between them, and nan beyond them."""

    frequencies_hz: Floats
    z_ohm: Complexes

    def __call__(self, frequency_hz: Floats) -> Complexes:
        outside = complex(math.nan, math.nan)
        return np.asarray(np.interp(frequency_hz, self.frequencies_hz, self.z_ohm, outside, outside))

    def within(self, wider: "Sampled") -> "Sampled":
        """These points, and those of a coarser series beyond them."""
        below, above = wider.frequencies_hz < self.frequencies_hz[0], wider.frequencies_hz > self.frequencies_hz[-1]
        pairs = ((wider.frequencies_hz, self.frequencies_hz), (wider.z_ohm, self.z_ohm))
        return Sampled(*(np.concatenate([outer[below], inner, outer[above]]) for outer, inner in pairs))


def sampled(model: WireModel, low_hz: float, high_hz: float) -> Steps[Sampled]:
    yield 0.0
    frequencies_hz = np.linspace(low_hz, high_hz, 401)
    return Sampled(frequencies_hz, (yield from mom.sweep(model, frequencies_hz)).impedances_ohm[:, model.main_source])


def _near_resonance(model: WireModel, frequency_hz: float) -> Steps[Sampled]:
    """The impedance over a few times the antenna's own bandwidth, however narrow that is."""
    yield 0.0
    close_hz = frequency_hz * (1 + 2e-5 * np.arange(-1, 2))
    close = yield from stage(mom.sweep(model, close_hz), 0, 0.25)
    q = feeder.quality_factor(Sampled(close_hz, close.impedances_ohm[:, model.main_source]), frequency_hz)
    reach = min(3 / q, 0.25) if q > 0 else 0.25
    return (yield from stage(sampled(model, frequency_hz * (1 - reach), frequency_hz * (1 + reach)), 0.25, 1))


def _holds_band(station: Station, found: Sampled, reach: float) -> bool:
    """With a margin, since the search for an edge steps past it."""
    sides = (station.solution.frequency_hz * (1 + np.linspace(0, 0.7 * end, 100)) for end in (-reach, reach))
    return all(feeder.swr(station.seen(found)(side), station.feed.z0_ohm).max() > feeder.BAND_SWR for side in sides)


def band_sweep(station: Station, run: Callable[..., Sampled | None]) -> Sampled | None:
    """The antenna's impedance round its resonance, widened until it holds the band that the feed gives.

    `run(function, *arguments)` gives a sweep, or None while it is not ready. No sweep depends on the feed, so a
    caller that keeps them solves nothing again when only the feed changes.
    """
    assert station.solution.meshed
    model, frequency_hz = station.solution.meshed.model, station.solution.frequency_hz
    if not (found := run(_near_resonance, model, frequency_hz)):
        return None
    reach = float(found.frequencies_hz[-1]) / frequency_hz - 1
    while reach < feeder.BAND_REACH and not _holds_band(station, found, reach):
        reach = min(4 * reach, feeder.BAND_REACH)
        if not (wider := run(sampled, model, frequency_hz * (1 - reach), frequency_hz * (1 + reach))):
            return None
        found = found.within(wider)
    return found


@dataclass(frozen=True, eq=False)
class FieldMap:
    """The field that crosses a plane, E or H, on a grid whose rows run upwards. `axes` index x, y and z."""

    axes: tuple[int, int]
    across_m: tuple[float, float]
    up_m: tuple[float, float]
    wavelength_m: float
    phasors: Complexes
    field: str
    note: Message | None


def field_map(solution: Solution, plane: str) -> Steps[FieldMap]:
    """Round the middle of the model, in the plane named by two of x, y and z."""
    assert solution.meshed
    model, axes = solution.meshed.model, ("xyz".index(plane[0]), "xyz".index(plane[1]))
    ends = model.ends_m.reshape(-1, 3)
    middle, wavelength_m = (ends.min(axis=0) + ends.max(axis=0)) / 2, solution.wavelength_m
    half_m = min(max(1.25 * wavelength_m, 0.75 * float(np.ptp(ends, axis=0).max())), 2.5 * wavelength_m)
    across_m = (middle[axes[0]] - 2 * half_m, middle[axes[0]] + 2 * half_m)
    bottom_m = middle[axes[1]] - half_m
    bottom_m = max(bottom_m, 0.0) if model.ground and axes[1] == 2 else bottom_m
    points = np.tile(middle, (56, 112, 1))
    points[..., axes[0]] = across_m[0] + (np.arange(112) + 0.5) * half_m / 28
    points[..., axes[1]] = bottom_m + (np.arange(56)[:, None] + 0.5) * half_m / 28
    found = yield from mom.near_field(solution.meshed.currents, points)
    normal = 3 - sum(axes)
    fields = {"E": found.e_v_per_m[..., normal], "H": FREE_SPACE_IMPEDANCE * found.h_a_per_m[..., normal]}
    name = max(fields, key=lambda key: float(np.median(np.abs(fields[key]))))
    return FieldMap(axes, across_m, (bottom_m, bottom_m + 2 * half_m), wavelength_m, fields[name], name, found.note)


@dataclass(frozen=True, eq=False)
class Induced:
    """What a plane wave drives in a model. `current` is laid out as that of a `Solution`."""

    frequency_hz: float
    current: Complexes
    figures: Figures


def induced(model: WireModel, frequency_hz: float, wave: PlaneWave) -> Steps[Induced]:
    """With every source's gap shorted; the EMF is the first source's, with all of them open."""
    found = yield from mom.receive(model, frequency_hz, wave)
    places = (full_wave.current_places(model, index, frequency_hz) for index in range(len(model.wires)))
    current = np.concatenate([found.currents.along(index, fractions) for index, fractions in enumerate(places)])
    peak_a = float(np.abs(current).max())
    figures = {"induced_current_a": peak_a}
    if found.open_circuit_v:
        figures["received_emf_v"] = abs(found.open_circuit_v[0])
    return Induced(frequency_hz, np.asarray(current / (peak_a or 1), dtype=complex), figures)
