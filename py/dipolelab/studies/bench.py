"""Any antenna as a function of its parameters, for sweeping, trimming and optimising."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Parameter, Quantity, Values
from dipolelab.messages import InputError
from dipolelab.physics import feeder, networks
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import Steps, stage
from dipolelab.physics.waves import Complexes, Floats
from dipolelab.studies.station import Station

SWEEP_POINTS = 21
TRIM_M = 0.01
FIGURES = ("r_in_ohm", "x_in_ohm", "swr", "efficiency", "system_gain_dbi")

_USUAL_REACH = 0.1
_NUDGE = 1e-6  # within which even a very sharp circuit is linear
_TRIM_STEP = 0.005  # long enough to swamp a change of mesh


class Buildable(Hashable, Protocol):
    """An antenna and its feed, not yet solved."""

    def station(self, refinement: int = 0) -> Steps[Station]:
        """With `refinement`, by the method of moments on a mesh halved that many times."""

    def sweep(self, low_hz: float, high_hz: float) -> Steps[Sweep]:
        """The antenna's own impedance."""


@dataclass(frozen=True)
class Variable:
    parameter: Quantity
    low: float
    high: float

    def at(self, fraction: float) -> float:
        value = self.low + fraction * (self.high - self.low)
        return round(value) if self.parameter.is_whole else value


@dataclass(frozen=True)
class Bench:
    """`read` makes the antenna from values, or raises `InputError`. `items` are the values as they stand."""

    read: Callable[[Values], Buildable]
    items: tuple[tuple[str, Any], ...]
    parameters: tuple[Parameter, ...] = field(compare=False)

    @classmethod
    def of(cls, read: Callable[[Values], Buildable], parameters: Iterable[Parameter], values: Values) -> "Bench":
        """From those of the antenna's parameters that apply."""
        own = tuple(parameter for parameter in parameters if parameter.name in values)
        return cls(read, tuple((parameter.name, values[parameter.name]) for parameter in own), own)

    @property
    def values(self) -> dict[str, Any]:
        return dict(self.items)

    @property
    def quantities(self) -> dict[str, Quantity]:
        """The parameters that can be varied."""
        values = self.values
        return {p.name: p for p in self.parameters if isinstance(p, Quantity) and values[p.name] is not None}

    def build(self, changes: Mapping[str, float] | None = None) -> Buildable:
        return self.read({**self.values, **(changes or {})})

    def variables(self, values: Values, decimal_mark: str = ".") -> tuple[Variable, ...]:
        """Those that the parameters in `DESIGN` name."""
        found: dict[str, Variable] = {}
        for slot in VARIABLES:
            if name := values[slot].strip():
                variable = self.variable(slot, name, values, decimal_mark)
                if found.setdefault(variable.parameter.name, variable) is not variable:
                    raise InputError("build.varied_twice", slot)
        return tuple(found.values())

    def variable(self, slot: str, name: str, values: Values, decimal_mark: str = ".") -> Variable:
        """A bound that is left empty is a tenth away from the present value, or else the end of the slider."""
        spelt = {own.replace("_", "-"): parameter for own, parameter in self.quantities.items()}
        parameter = self.quantities.get(name) or spelt.get(name.lower().replace("_", "-"))
        if parameter is None:
            raise InputError("input.unknown_option", slot, text=name[:40], options=", ".join(self.quantities))
        now = self.values[parameter.name]
        ends = [now - abs(now) * _USUAL_REACH, now + abs(now) * _USUAL_REACH]
        if not now or parameter.is_whole:
            ends = list(parameter.slider or (now - 1, now + 1))
        ends = [max(ends[0], parameter.low), min(ends[1], parameter.high)]
        for index, end in enumerate((f"{slot}-low", f"{slot}-high")):
            try:
                if values[end].strip():
                    ends[index] = parameter.read(values[end], self.values, decimal_mark)
            except InputError as error:
                raise InputError(error.message.key, end, **error.message.values) from error
        if ends[0] >= ends[1]:
            raise InputError("build.empty_range", f"{slot}-high" if values[f"{slot}-high"] else f"{slot}-low")
        return Variable(parameter, *ends)


def standing(station: Station) -> dict[str, float]:
    """A station's `FIGURES`."""
    z_ohm = station.solution.impedance_ohm
    known = {"r_in_ohm": z_ohm.real, "x_in_ohm": z_ohm.imag} | station.figures
    return {key: known[key] for key in FIGURES}


def trial(build: Buildable, band: float = 0.0, refinement: int = 0) -> Steps[dict[str, float]]:
    """`FIGURES`; and the worst SWR across a `band`, given as a fraction of the frequency, with the parts left alone."""
    station = yield from stage(build.station(refinement), 0, 0.5 if band else 1)
    z_ohm, frequency_hz = station.solution.impedance_ohm, station.solution.frequency_hz
    figures = standing(station)
    if band:
        across_hz = frequency_hz * (1 + band * np.linspace(-0.5, 0.5, 21))
        sweep = yield from stage(build.sweep(float(across_hz[0]), float(across_hz[-1])), 0.5, 1)
        # The sweep comes from the usual mesh, and is moved to pass through this solution.
        shift_ohm = z_ohm - sweep(np.array([frequency_hz])) if refinement else 0
        seen_ohm = station.seen(lambda f: sweep(f) + shift_ohm)(across_hz)
        figures["band_swr"] = float(feeder.swr(seen_ohm, station.feed.z0_ohm).max())
    return figures


def sweep_parameter(bench: Bench, variable: Variable) -> Steps[list[dict[str, float]]]:
    """Each value with its `FIGURES`, which are nan where the antenna cannot be made. The feed is designed anew."""
    values = list(dict.fromkeys(variable.at(fraction) for fraction in np.linspace(0, 1, SWEEP_POINTS).tolist()))
    rows, refusals = [], []
    for index, value in enumerate(values):
        yield index / len(values)
        try:
            work = trial(bench.build({variable.parameter.name: value}))
            figures = yield from stage(work, index / len(values), (index + 1) / len(values))
        except InputError as error:
            refusals.append(error.message)
            figures = dict.fromkeys(FIGURES, math.nan)
        rows.append({"value": value} | figures)
    if len(refusals) == len(rows):
        raise InputError("build.nothing_in_range", "vary", cause=refusals[0])
    return rows


def trim_shifts(bench: Bench, names: tuple[str, ...]) -> Steps[dict[str, float]]:
    """For each length, the hertz by which resonance rises when it is cut by `TRIM_M`, with every part left alone.

    That is Δl (∂X/∂l) / (∂X/∂f) of the tuned antenna. With a network it is the move of the dip in SWR: the real part
    of the same ratio for the whole impedance at the transmitter.
    """
    if not names:
        return {}
    build, parts = bench.build(), len(names) + 2
    station = yield from stage(build.station(), 0, 1 / parts)
    frequency_hz, chain = station.solution.frequency_hz, station.chain
    stages = [link.stage for link in chain.links if chain.networks or link.role == "tuning"]

    def slope(loads_ohm: Complexes, frequencies_hz: Floats) -> complex:
        """Half the change from the first to the second."""
        first, second = networks.input_impedance(stages, loads_ohm, frequencies_hz).tolist()
        return complex(second - first if chain.networks else (second - first).imag) / 2

    sweep = yield from stage(build.sweep(0.98 * frequency_hz, 1.02 * frequency_hz), 1 / parts, 2 / parts)
    either_side = _NUDGE * np.array([-1, 1])
    near_hz = frequency_hz * (1 + either_side)
    per_hz = slope(sweep(near_hz) + station.loss_ohm, near_hz) / (_NUDGE * frequency_hz)
    shifts = dict.fromkeys(names, math.nan)
    for index, name in enumerate(names if 0 < abs(per_hz) < math.inf else (), 2):
        length_m = bench.values[name]
        try:
            shorter = bench.build({name: length_m * (1 - _TRIM_STEP)})
            cut = yield from stage(shorter.station(), index / parts, (index + 1) / parts)
        except InputError:
            continue
        if not math.isfinite(abs(station.load_ohm - cut.load_ohm)):
            continue
        loads_ohm = station.load_ohm + either_side * (station.load_ohm - cut.load_ohm) / _TRIM_STEP
        per_m = slope(loads_ohm, np.full(2, frequency_hz)) / (_NUDGE * length_m)
        shifts[name] = TRIM_M * (per_m / per_hz).real
    return shifts
