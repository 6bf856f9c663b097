"""Any antenna as a function of its parameters, for sweeping, trimming and optimising."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Parameter, Quantity, Values
from dipolelab.messages import InputError
from dipolelab.physics.feed import feeder, networks
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.construction import trimmed_lengths
from dipolelab.studies.power_flow import FedAntenna
from dipolelab.studies.setup import Setup

TRIM_M = 0.01
FIGURES = ("r_in_ohm", "x_in_ohm", "r_terminal_ohm", "x_terminal_ohm", "swr", "efficiency", "system_gain_dbi")

_USUAL_REACH = 0.1
_NUDGE = 1e-6  # within which even a very sharp circuit is linear
_TRIM_STEP = 0.005  # long enough to swamp a change of mesh


@dataclass(frozen=True)
class Variable:
    parameter: Quantity
    low: float
    high: float

    def at(self, fraction: float) -> float:
        value = self.low + fraction * (self.high - self.low)
        return round(value) if self.parameter.is_whole else value


@dataclass(frozen=True)
class Parametric:
    """`read` makes the antenna from values, or raises `InputError`. `items` are the values as they stand."""

    read: Callable[[Values], Setup]
    items: tuple[tuple[str, Any], ...]
    parameters: tuple[Parameter, ...] = field(compare=False)

    @classmethod
    def of(cls, read: Callable[[Values], Setup], parameters: Iterable[Parameter], values: Values) -> "Parametric":
        """Keep the values of those `parameters` that apply to this antenna."""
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

    def moved_to(self, changes: Mapping[str, float]) -> "Parametric":
        return replace(self, items=tuple({**self.values, **changes}.items()))

    def build(self, changes: Mapping[str, float] | None = None) -> Setup:
        return self.read({**self.values, **(changes or {})})

    def variables(self, values: Values, decimal_mark: str = ".") -> tuple[Variable, ...]:
        """The parameters that the user has chosen to sweep or optimise, with their bounds."""
        found: dict[str, Variable] = {}
        for slot in VARIABLES:
            if name := values[slot].strip():
                variable = self.variable(slot, name, values, decimal_mark)
                if found.setdefault(variable.parameter.name, variable) is not variable:
                    raise InputError("build.varied_twice", slot)
        return tuple(found.values())

    def variable(self, slot: str, name: str, values: Values, decimal_mark: str = ".") -> Variable:
        spelt = {own.replace("_", "-"): parameter for own, parameter in self.quantities.items()}
        parameter = self.quantities.get(name) or spelt.get(name.lower().replace("_", "-"))
        if parameter is None:
            raise InputError("input.unknown_option", slot, text=name[:40], options=", ".join(self.quantities))
        try:
            return self.bounded(parameter, values[f"{slot}-low"], values[f"{slot}-high"], decimal_mark)
        except InputError as error:
            raise InputError(error.message.key, f"{slot}-{error.field}", **error.message.values) from error

    def usual_bounds(self, parameter: Quantity) -> list[float]:
        """A tenth away from the present value, or else the ends of the slider."""
        now = self.values[parameter.name]
        ends = [now - abs(now) * _USUAL_REACH, now + abs(now) * _USUAL_REACH]
        if not now or parameter.is_whole:
            ends = list(parameter.slider or (now - 1, now + 1))
        return [max(ends[0], parameter.low), min(ends[1], parameter.high)]

    def bounded(self, parameter: Quantity, low: str, high: str, decimal_mark: str) -> Variable:
        """A bound that is left empty is the usual one. An error's field is "low" or "high"."""
        ends = self.usual_bounds(parameter)
        for index, (end, text) in enumerate((("low", low), ("high", high))):
            try:
                if text.strip():
                    ends[index] = parameter.read(text, self.values, decimal_mark) or 0.0
            except InputError as error:
                raise InputError(error.message.key, end, **error.message.values) from error
        if ends[0] >= ends[1]:
            raise InputError("build.empty_range", "high" if high else "low")
        return Variable(parameter, *ends)


def standing(fed: FedAntenna) -> dict[str, float]:
    """The figures named in `FIGURES`, for an antenna with its feed."""
    own_ohm, terminal_ohm = fed.solution.own_ohm, fed.terminal_ohm
    known = dict(zip(FIGURES, (own_ohm.real, own_ohm.imag, terminal_ohm.real, terminal_ohm.imag), strict=False))
    known |= fed.figures
    return {key: known[key] for key in FIGURES}


def trial(setup: Setup, band: float = 0.0, refinement: int = 0) -> Steps[dict[str, float]]:
    """`FIGURES`; and the worst SWR across a `band`, given as a fraction of the frequency, with the parts left alone."""
    fed = yield from stage(setup.solve(refinement), 0, 0.5 if band else 1)
    z_ohm, frequency_hz = fed.solution.impedance_ohm, fed.solution.frequency_hz
    figures = standing(fed)
    if band:
        across_hz = frequency_hz * (1 + band * np.linspace(-0.5, 0.5, 21))
        sweep = yield from stage(setup.sweep(float(across_hz[0]), float(across_hz[-1])), 0.5, 1)
        # The sweep comes from the usual mesh, and is moved to pass through this solution.
        shift_ohm = z_ohm - sweep(np.array([frequency_hz])) if refinement else 0
        seen_ohm = fed.seen(lambda f: sweep(f) + shift_ohm)(across_hz)
        figures["band_swr"] = float(feeder.swr(seen_ohm, fed.feed.z0_ohm).max())
    return figures


def trim_shifts(
    parametric: Parametric,
) -> Steps[dict[str, float]]:
    """The hertz by which resonance rises when each of the lengths is cut by `TRIM_M`, with every part left alone.

    That is Δl (∂X/∂l) / (∂X/∂f) of the tuned antenna. With a network it is the move of the dip in SWR: the real part
    of the same ratio for the whole impedance at the transmitter.
    """
    setup = parametric.build()
    names = trimmed_lengths(setup.antenna.shape, parametric.quantities)
    if not names:
        return {}
    parts = len(names) + 2
    fed = yield from stage(setup.solve(), 0, 1 / parts)
    frequency_hz, chain = fed.solution.frequency_hz, fed.chain
    stages = [link.stage for link in chain.links if chain.networks or link.role == "tuning"]

    def slope(loads_ohm: Complexes, frequencies_hz: Floats) -> complex:
        """Half the change in the transmitter's load between two cases. Without a network only X counts."""
        first, second = networks.input_impedance(stages, loads_ohm, frequencies_hz).tolist()
        return complex(second - first if chain.networks else (second - first).imag) / 2

    sweep = yield from stage(setup.sweep(0.98 * frequency_hz, 1.02 * frequency_hz), 1 / parts, 2 / parts)
    either_side = _NUDGE * np.array([-1, 1])
    near_hz = frequency_hz * (1 + either_side)
    per_hz = slope(sweep(near_hz) + fed.loss_ohm, near_hz) / (_NUDGE * frequency_hz)
    shifts = dict.fromkeys(names, math.nan)
    for index, name in enumerate(names if 0 < abs(per_hz) < math.inf else (), 2):
        length_m = parametric.values[name]
        try:
            shorter = parametric.build({name: length_m * (1 - _TRIM_STEP)})
            cut = yield from stage(shorter.solve(), index / parts, (index + 1) / parts)
        except InputError:
            continue
        if not math.isfinite(abs(fed.terminal_ohm - cut.terminal_ohm)):
            continue
        loads_ohm = fed.terminal_ohm + either_side * (fed.terminal_ohm - cut.terminal_ohm) / _TRIM_STEP
        per_m = slope(loads_ohm, np.full(2, frequency_hz)) / (_NUDGE * length_m)
        shifts[name] = TRIM_M * (per_m / per_hz).real
    return shifts
