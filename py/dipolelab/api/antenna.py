"""An antenna to build, change, solve, optimise and save."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dipolelab.api import arguments, changes, notebook, saving
from dipolelab.api.arguments import Bands, Bounds, Value, speaking
from dipolelab.api.changes import USUAL_GAP
from dipolelab.api.recipe import Recipe
from dipolelab.api.solution import SolvedAntenna
from dipolelab.api.sweep import SweptAntenna
from dipolelab.formats.deck import Deck
from dipolelab.inputs import aims, declared
from dipolelab.inputs.parameters import read_all
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.wires import antenna as physics
from dipolelab.physics.wires.antenna import Wire
from dipolelab.physics.wires.components import Component
from dipolelab.physics.wires.limits import MAX_FREQUENCIES, check_model
from dipolelab.studies.reports import plain


class Antenna:
    """Straight wires with their sources, loads, lines and ground.

    An antenna never changes: each `with_…` method returns a new one. Wires are joined where an end of one touches
    another. They are indexed from 0 here, while messages count them from 1, as the page does.
    """

    def __init__(self, wires: Iterable[Wire], *, lang: str = "en") -> None:
        """Lossless wires in free space, with no source yet. `lang` is the language of messages and charts."""
        with speaking(lang) as self._lang:
            model = physics.Antenna(tuple(map(_in_floats, wires)), ())
            self._take(Recipe.of(partial(_from_wires, model), {}))

    @classmethod
    def from_function(cls, function: Callable[..., "Antenna"], /, **values: float) -> "Antenna":
        """The antenna that `function(**values)` returns, with those arguments as its variables."""
        first = function(**values)
        if not isinstance(first, Antenna):
            raise TypeError(f"The function must return an Antenna, not {type(first).__name__}.")
        with speaking(first._lang.code) as lang:
            if len({name.lower() for name in values}) < len(values):
                raise InputError("library.same_names")
            return antenna_from(Recipe.of(partial(_from_function, function), values).with_values(values, lang), lang)

    def _take(self, recipe: Recipe) -> None:
        check_model(recipe.deck.antenna)
        self._recipe = recipe

    def _changed(self, change: Callable[..., physics.Antenna], *given: object) -> "Antenna":
        with speaking(self._lang.code):
            return antenna_from(self._recipe.changed(partial(change, *given)), self._lang)

    @property
    def wires(self) -> tuple[Wire, ...]:
        return self._recipe.deck.antenna.wires

    @property
    def variables(self) -> dict[str, float]:
        """A deck's symbols in the file's own unit, a template's dimensions in SI, or a function's arguments."""
        return dict(self._recipe.values)

    @property
    def frequency_hz(self) -> float | None:
        """The frequency of the file or the template; the middle one if the file has a sweep."""
        return self._recipe.frequency_hz

    @property
    def z0_ohm(self) -> float:
        """The feeder's impedance that the file or the template names, or else 50 Ω."""
        return self._recipe.z0_ohm

    def with_values(self, /, **values: Value) -> "Antenna":
        """The antenna with new values for some of its `variables`."""
        with speaking(self._lang.code):
            return antenna_from(self._recipe.with_values(values, self._lang), self._lang)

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
        unless one is named.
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
            setup = self._recipe.setup(self._frequency(frequency_hz), self.z0_ohm)
            return SolvedAntenna(self._recipe.deck, setup, watts, frequency_hz is not None, lang)

    def sweep(self, frequencies_hz: ArrayLike | None = None) -> SweptAntenna:
        """The impedance at each of these frequencies, or at those of the file. Only a few need a solve."""
        with speaking(self._lang.code) as lang:
            deck = self._recipe.deck
            if frequencies_hz is None and not deck.frequencies_hz:
                raise InputError("input.required", "frequencies_hz")
            given = np.ravel(deck.frequencies_hz if frequencies_hz is None else frequencies_hz).tolist()
            if len(given) > MAX_FREQUENCIES:
                raise InputError("mom.too_many_frequencies", count=len(given), limit=MAX_FREQUENCIES)
            checked = [arguments.quantity("frequencies_hz", declared.FREQ, each, lang) for each in given]
            return SweptAntenna(deck, np.array(checked), self.z0_ohm, frequencies_hz is not None, lang)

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
    ) -> "Optimum":
        """The values of some `variables` that serve a goal best, within limits that hold across every band.

        `vary` gives each variable's bounds, as `{"arm": (9, 11)}`. `band` is a pair of frequencies, an amateur band
        such as "20m", or a list of those. docs/optimising.md describes the goals and the limits.
        """
        # Solving does not wait for the optimiser to be imported.
        from dipolelab.studies.design.brief import read_bands
        from dipolelab.studies.design.report import optimum_report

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
        }
        texts = {p.name: arguments.as_text(p, x) for p in aims.PARAMETERS if (x := given.get(p.name)) is not None}
        with speaking(self._lang.code) as lang:
            if not self._recipe.values:
                raise InputError("library.no_variables")
            texts |= arguments.search_texts(self._in_numbers(vary), band)
            if not texts["band"] and len(self._recipe.deck.frequencies_hz) != 1:
                raise InputError("input.required", "band")
            feeder_ohm = arguments.feeder_ohm(z0_ohm, self.z0_ohm, lang)
            values = read_all(aims.PARAMETERS, texts, lang.decimal_mark).checked()
            first_hz = self.frequency_hz or read_bands(values["band"], "1", lang.decimal_mark)[0][0]
            report = plain(optimum_report(self._recipe.parametric(first_hz, feeder_ohm), values, lang))
        return Optimum(
            self.with_values(**report["values"]), report["values"], report["met"], tuple(report["warnings"]), report
        )

    def _in_numbers(self, vary: Bounds) -> Bounds:
        """A template's bounds may be typed with their units."""
        if not (
            isinstance(vary, Mapping) and self._recipe.quantities and all(np.shape(b) == (2,) for b in vary.values())
        ):
            return vary
        read = partial(self._recipe.read, lang=self._lang)
        return {name: (read(name, low), read(name, high)) for name, (low, high) in vary.items()}

    def save(self, file: str | PathLike[str], frequency_hz: Value | None = None) -> tuple[str, ...]:
        """Write a NEC deck (.nec) or an MMANA model (.maa), and return notes on what the format could not carry.

        A deck of which only the symbols have changed is written as it was, with their new values.
        """
        with speaking(self._lang.code) as lang:
            own = self._recipe.deck.frequencies_hz
            frequencies_hz = own if own and frequency_hz is None else (self._frequency(frequency_hz),)
            return tuple(map(lang.say, saving.save_model(file, self._recipe, frequencies_hz)))

    def _frequency(self, given: Value | None) -> float:
        if given is not None:
            return arguments.quantity("frequency_hz", declared.FREQ, given, self._lang)
        if self.frequency_hz is None:
            raise InputError("input.required", "frequency_hz")
        return self.frequency_hz

    def __repr__(self) -> str:
        return f"<Antenna: {notebook.contents(self._lang, self._recipe.deck.antenna)}>"

    def _repr_html_(self) -> str:
        return notebook.of_antenna(self._lang, self._recipe.deck, self.variables)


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


def antenna_from(recipe: Recipe, lang: Language) -> Antenna:
    antenna = Antenna.__new__(Antenna)
    antenna._lang = lang
    antenna._take(recipe)
    return antenna


def _in_floats(wire: Wire) -> Wire:
    """The wire with plain numbers, whether its ends came as lists, tuples or arrays."""
    if not isinstance(wire, Wire):
        raise TypeError(f"An antenna is made of Wire objects, not {type(wire).__name__}.")
    if np.shape(wire.start) != (3,) or np.shape(wire.end) != (3,):
        raise InputError("library.not_points", "wires")
    start, end = (tuple(arguments.numbers("wires", point).tolist()) for point in (wire.start, wire.end))
    return Wire(start, end, arguments.number("radius_m", wire.radius_m), tuple(map(float, wire.joints)))


def _from_wires(model: physics.Antenna, _: Mapping[str, float]) -> Deck:
    return Deck(model, (), (), ())


def _from_function(function: Callable[..., Antenna], values: Mapping[str, float]) -> Deck:
    return function(**values)._recipe.deck
