"""An antenna to build, change, solve, optimise and save."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import starmap
from numbers import Integral
from os import PathLike
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from dipolelab.api import arguments, changes, notebook
from dipolelab.api.arguments import Bands, Bounds, Value, speaking
from dipolelab.api.changes import USUAL_GAP
from dipolelab.api.origins import ChangedOrigin, FunctionOrigin, WiresOrigin
from dipolelab.api.solution import SolvedAntenna
from dipolelab.api.sweep import SweptAntenna
from dipolelab.design import saving
from dipolelab.design.design import Design
from dipolelab.design.opening import from_origin
from dipolelab.formats.deck import Deck
from dipolelab.inputs import aims, declared, exposure
from dipolelab.inputs.parameters import Quantity, read_all
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.wires import antenna as physics
from dipolelab.physics.wires.antenna import Wire
from dipolelab.physics.wires.components import Component
from dipolelab.physics.wires.limits import MAX_FREQUENCIES, check_model
from dipolelab.reports.plain import plain


class Antenna:
    """Straight wires with their sources, loads, lines and ground.

    An antenna never changes: each `with_…` method returns a new one. Wires are joined where an end of one touches
    another. They are indexed from 0 here, while messages count them from 1, as the page does.
    """

    def __init__(self, wires: Iterable[Wire], *, lang: str = "en") -> None:
        """Lossless wires in free space, with no source yet. `lang` is the language of messages and charts."""
        with speaking(lang) as self._lang:
            model = physics.Antenna(tuple(map(_in_floats, wires)), ())
            self._take(from_origin(WiresOrigin(model)))

    @classmethod
    def from_function(cls, function: Callable[..., "Antenna"], /, **values: float) -> "Antenna":
        """The antenna that `function(**values)` returns, with those arguments as its variables."""
        first = function(**values)
        if not isinstance(first, Antenna):
            raise TypeError(f"The function must return an Antenna, not {type(first).__name__}.")
        with speaking(first._lang.code) as lang:
            if len({name.lower() for name in values}) < len(values):
                raise InputError("library.same_names")
            origin = FunctionOrigin(partial(_from_function, function), values)
            numbers = {p.name: _read(name, p, values[name], lang) for name, p in origin.variables.items()}
            return antenna_from(from_origin(origin, numbers), lang)

    def _take(self, design: Design) -> None:
        check_model(design.deck.antenna)
        self._design = design

    def _changed(self, change: Callable[..., physics.Antenna], *given: object) -> "Antenna":
        with speaking(self._lang.code):
            origin = ChangedOrigin.of(self._design, partial(change, *given))
            return antenna_from(replace(self._design, origin=origin, texts={}), self._lang)

    @property
    def wires(self) -> tuple[Wire, ...]:
        return self._design.deck.antenna.wires

    @property
    def variables(self) -> dict[str, float]:
        """A deck's symbols in the file's own unit, a template's dimensions in SI, or a function's arguments."""
        return {name: self._design.values[parameter.name] for name, parameter in self._design.variables.items()}

    @property
    def frequency_hz(self) -> float | None:
        """The frequency of the file or the template; the middle one if the file has a sweep."""
        return cast("float | None", self._design.values["freq"])

    @property
    def z0_ohm(self) -> float:
        """The feeder's impedance that the file or the template names, or else 50 Ω."""
        return float(self._design.values["z0"])

    def with_values(self, /, **values: Value) -> "Antenna":
        """The antenna with new values for some of its `variables`. Names ignore letter case, as a deck's do."""
        with speaking(self._lang.code):
            return antenna_from(self._design.moved_to(dict(starmap(self._read, values.items()))), self._lang)

    def _read(self, name: str, value: Value) -> tuple[str, float]:
        """A variable's name in the design, and its value as a number."""
        known = self._design.variables
        if not (parameter := {own.lower(): parameter for own, parameter in known.items()}.get(name.lower())):
            key = "library.no_such_variable" if known else "library.no_variables"
            raise InputError(key, name=name[:40], options=", ".join(known))
        return parameter.name, _read(name, parameter, value, self._lang, self.frequency_hz or 0.0)

    def with_source(
        self,
        wire: int = 0,
        at: float = 0.5,
        *,
        width: float = USUAL_GAP,
        voltage_v: complex = 1.0,
        current_a: complex | None = None,
    ) -> "Antenna":
        """The antenna with one more source. It holds a peak voltage or, if `current_a` is given, that current.

        `at` and `width` are the middle and the width of its gap, as fractions of the wire. At 0 or 1 the gap is
        centred on the junction there.
        """
        return self._changed(changes.add_source, wire, at, width, voltage_v, current_a)

    def with_load(
        self, part: Component, wire: int | None = None, at: float = 0.5, *, width: float | None = None
    ) -> "Antenna":
        """The antenna with a part in series with a wire, in a gap like a source's.

        `Metal`, `Insulation` and an `Rlc` per metre cover the whole wire unless given a `width`, and every wire
        unless one is named. A metal takes the place of any that was there.
        """
        return self._changed(changes.add_load, part, wire, at, width)

    def with_line(
        self,
        start: tuple[int, float],
        end: tuple[int, float],
        impedance_ohm: float,
        length_m: float,
        *,
        velocity_factor: float = 1.0,
        crossed: bool = False,
        width: float = USUAL_GAP,
    ) -> "Antenna":
        """The antenna with a lossless transmission line between two gaps, each given as `(wire, at)`.

        An end that has the place and the `width` of a source is in parallel with that source.
        """
        values = {"impedance_ohm": impedance_ohm, "length_m": length_m, "velocity_factor": velocity_factor}
        return self._changed(changes.add_line, {"start": start, "end": end}, width, values | {"crossed": crossed})

    def with_ground(self, ground: str | Soil | None, *, method: str = "sommerfeld") -> "Antenna":
        """The antenna over a ground that fills z < 0: "perfect", a soil's name such as "average", or a `Soil`.

        None is free space. `method` is "sommerfeld", "reflection" or "mininec".
        """
        return self._changed(changes.set_ground, ground, method)

    def solve(self, frequency_hz: Value | None = None, *, power_w: Value | None = None) -> SolvedAntenna:
        """The antenna at one frequency, by the method of moments. By default that is its own frequency.

        Currents and fields are for the sources as they stand, or scaled so that together they deliver `power_w`.
        """
        with speaking(self._lang.code) as lang:
            watts = None if power_w is None else arguments.quantity("power_w", declared.POWER, power_w, lang)
            return SolvedAntenna(self._at(frequency_hz), watts, lang)

    def sweep(self, frequencies_hz: ArrayLike | None = None) -> SweptAntenna:
        """The impedance at each of these frequencies, or at those of the file. Only a few need a solve."""
        with speaking(self._lang.code) as lang:
            own_hz = self._design.frequencies_hz
            if frequencies_hz is None and not own_hz:
                raise InputError("input.required", "frequencies_hz")
            given = np.ravel(own_hz if frequencies_hz is None else frequencies_hz).tolist()
            if len(given) > MAX_FREQUENCIES:
                raise InputError("mom.too_many_frequencies", count=len(given), limit=MAX_FREQUENCIES)
            checked = [arguments.quantity("frequencies_hz", declared.FREQ, each, lang) for each in given]
            design = self._design if frequencies_hz is None or not checked else self._at(max(checked))
            return SweptAntenna(design, self.frequency_hz, np.array(checked), lang)

    def optimise(
        self,
        vary: Bounds,
        band: Bands = (),
        *,
        goal: str = "gain",
        max_swr: float | None = None,
        min_front_to_back: float | None = None,
        min_gain: float | None = None,
        min_efficiency: float | None = None,
        max_reactance: float | None = None,
        azimuth: float | None = None,
        elevation: float | None = None,
        starts: int | None = None,
        z0_ohm: Value | None = None,
        weights: Sequence[float] = (),
    ) -> "Optimum":
        """The values of some `variables` that serve a goal best, within limits that hold across every band.

        `vary` gives each variable's bounds, as `{"arm": (9, 11)}`. `band` is a pair of frequencies, an amateur band
        such as "20m", or a list of those, for which `weights` may be given. docs/optimising.md describes the goals and
        the limits.
        """
        # Solving does not wait for the optimiser to be imported.
        from dipolelab.reports.optimum import optimise_design

        given: dict[str, Value | None] = {
            "goal": goal.replace("_", "-"),
            "max-swr": max_swr,
            "min-front-to-back": min_front_to_back,
            "min-gain": min_gain,
            "min-efficiency": min_efficiency,
            "max-reactance": max_reactance,
            "azimuth": azimuth,
            "elevation": elevation,
            "starts": starts,
            "weights": ";".join(map(str, weights)),
        }
        texts = {p.name: arguments.as_text(p, x) for p in aims.PARAMETERS if (x := given.get(p.name)) is not None}
        with speaking(self._lang.code) as lang:
            if not self._design.variables:
                raise InputError("library.no_variables")
            texts |= arguments.search_texts(self._in_numbers(vary), band)
            if not texts["band"] and not self._design.bands and len(self._design.frequencies_hz) != 1:
                raise InputError("input.required", "band")
            design = _in_si(self._design).moved_to({"z0": arguments.feeder_ohm(z0_ohm, self.z0_ohm, lang)})
            values = read_all(aims.PARAMETERS, texts, lang.decimal_mark).checked()
            report = plain(optimise_design(design, values, lang).report)
        return Optimum(
            self.with_values(**report["values"]), report["values"], report["met"], tuple(report["warnings"]), report
        )

    def exposure(
        self,
        power_w: Value | None = None,
        frequency_hz: Value | None = None,
        *,
        limit: str | None = None,
        mode: str | None = None,
        on_air: Value | None = None,
        spot_distance: Value | None = None,
        spot_azimuth: Value | None = None,
        spot_floor: Value | None = None,
    ) -> dict[str, Any]:
        """An estimate of RF exposure, as `dipolelab exposure --json` prints it. docs/fields.md describes it.

        What is not given is taken from the link or the project that the antenna came from, or else is the default.
        """
        from dipolelab.reports.exposure import exposure_report  # solving does not wait for it

        given = (limit, mode, on_air, spot_distance, spot_azimuth, spot_floor)
        own = {p: x for p, x in zip(exposure.FLAGS, given, strict=True) if x is not None}
        with speaking(self._lang.code) as lang:
            values = read_all(tuple(p for p in exposure.FLAGS if p not in own), self._design.texts).checked()
            texts = {p.name: arguments.as_text(p, x) for p, x in own.items()}
            values |= read_all(tuple(own), texts, lang.decimal_mark).checked()
            design = self._design
            if power_w is not None:
                design = design.moved_to({"power": arguments.quantity("power_w", declared.POWER, power_w, lang)})
            report = exposure_report(antenna_from(design, lang)._at(frequency_hz), values, lang).report
        return dict(plain(report))

    def _in_numbers(self, vary: Bounds) -> Bounds:
        """A template's bounds may be typed with their units."""
        has_units = any(parameter.unit for parameter in self._design.variables.values())
        if not (isinstance(vary, Mapping) and has_units and all(np.shape(b) == (2,) for b in vary.values())):
            return vary
        return {name: (self._read(name, low)[1], self._read(name, high)[1]) for name, (low, high) in vary.items()}

    def save(self, file: str | PathLike[str], frequency_hz: Value | None = None) -> tuple[str, ...]:
        """Write a NEC deck (.nec), an MMANA model (.maa) or a project (.json), and return notes on what was left out.

        A deck of which only the symbols have changed is written as it was, with their new values.
        """
        with speaking(self._lang.code) as lang:
            path = arguments.path_for(file, *saving.KINDS)
            content, notes = saving.save(self._at(frequency_hz), saving.KINDS[path.suffix.lower()])
            path.write_bytes(content)
            return tuple(map(lang.say, notes))

    def _at(self, frequency_hz: Value | None) -> Design:
        """The design at this frequency, or else at its own."""
        if frequency_hz is not None:
            return self._design.used_at(arguments.quantity("frequency_hz", declared.FREQ, frequency_hz, self._lang))
        if self.frequency_hz is None:
            raise InputError("input.required", "frequency_hz")
        return self._design

    def __repr__(self) -> str:
        return f"<Antenna: {notebook.contents(self._lang, self._design.deck.antenna)}>"

    def _repr_html_(self) -> str:
        return notebook.of_antenna(self._lang, self._design.deck, self.variables)


@dataclass(frozen=True, eq=False)
class Optimum:
    """The best antenna that was found, the `values` that were varied, and whether the limits are `met`.

    `warnings` also say if the goal was not reached. `report` is what `dipolelab optimise --json` prints.
    """

    antenna: Antenna
    values: dict[str, float]
    met: bool
    warnings: tuple[str, ...]
    report: dict[str, Any] = field(repr=False)

    def _repr_html_(self) -> str:
        return notebook.of_optimum(self.antenna._lang, self.report)


def antenna_from(design: Design, lang: Language) -> Antenna:
    antenna = Antenna.__new__(Antenna)
    antenna._lang = lang
    antenna._take(design)
    return antenna


def _in_floats(wire: Wire) -> Wire:
    """The wire with plain numbers, whether its ends came as lists, tuples or arrays."""
    if not isinstance(wire, Wire):
        raise TypeError(f"An antenna is made of Wire objects, not {type(wire).__name__}.")
    if np.shape(wire.start) != (3,) or np.shape(wire.end) != (3,):
        raise InputError("library.not_points", "wires")
    start, end = (tuple(arguments.numbers("wires", point).tolist()) for point in (wire.start, wire.end))
    return Wire(start, end, arguments.number("radius_m", wire.radius_m), tuple(map(float, wire.joints)))


def _from_function(function: Callable[..., Antenna], /, **values: float) -> Deck:
    return function(**values)._design.deck


def _read(name: str, parameter: Quantity, value: Value, lang: Language, frequency_hz: float = 0.0) -> float:
    """A variable's value as a number. A count stays a whole number, since a function may loop over it."""
    if parameter.unit:
        return arguments.quantity(name, parameter, value, lang, frequency_hz)
    return int(value) if isinstance(value, Integral) else arguments.number(name, value)


def _in_si(design: Design) -> Design:
    """The design with only its variables to vary, under their own names, and with bare numbers for them in SI."""
    bare = (replace(p, unit="", caption=name, label="", is_radius=False) for name, p in design.variables.items())
    return replace(design, parameters=tuple(bare))
