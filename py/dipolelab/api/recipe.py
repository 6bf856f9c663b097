"""How an antenna of the library is made from the values of its variables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from numbers import Integral

from dipolelab.api import arguments
from dipolelab.api.arguments import Value
from dipolelab.formats.deck import Deck, middle_frequency
from dipolelab.inputs import building, declared, symbols
from dipolelab.inputs.parameters import Quantity, Values, read_all
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.studies.parametric import Parametric
from dipolelab.studies.setup import Setup, setup_of

_WITHOUT_FEED = read_all((declared.POWER, *building.FEED), {}).values


Make = Callable[[Mapping[str, float]], Deck]
Change = Callable[[Antenna], Antenna]


@dataclass(frozen=True, eq=False)
class Recipe:
    """`make` gives a model for any values of the variables, and `changes` are then made to it in turn.

    `deck` is the outcome for the `values` that stand now. `quantities` give a template's variables their units and
    limits. `deck_text` is the user's own NEC file, for as long as only its symbols have been changed. No function here
    is a closure, so that an antenna can be sent to another process.
    """

    make: Make
    values: Mapping[str, float]
    deck: Deck
    quantities: Mapping[str, Quantity]
    deck_text: bytes | None
    changes: tuple[Change, ...] = ()

    @classmethod
    def of(
        cls, make: Make, values: Mapping[str, float], quantities: Mapping[str, Quantity] = {}, text: bytes | None = None
    ) -> "Recipe":
        return cls(make, values, make(values), quantities, text)

    @property
    def frequency_hz(self) -> float | None:
        """The frequency that the model came with. Of several it is the middle one, as in the page."""
        return middle_frequency(self.deck.frequencies_hz) if self.deck.frequencies_hz else None

    @property
    def z0_ohm(self) -> float:
        return self.deck.z0_ohm or declared.USUAL_Z0_OHM

    def read(self, name: str, value: Value, lang: Language) -> float:
        """A variable's value as a number. A count stays a whole number, since a function may loop over it."""
        if parameter := self.quantities.get(name.lower()):
            return arguments.quantity(name, parameter, value, lang, self.frequency_hz or 0.0)
        return int(value) if isinstance(value, Integral) else arguments.number(name, value)

    def with_values(self, given: Mapping[str, Value], lang: Language) -> "Recipe":
        """Names ignore letter case, as a deck's do."""
        spelt = {name.lower(): name for name in self.values}
        for name in given:
            if name.lower() not in spelt:
                key = "library.no_such_variable" if spelt else "library.no_variables"
                raise InputError(key, name=name[:40], options=", ".join(self.values))
        new = {spelt[name.lower()]: self.read(name, value, lang) for name, value in given.items()}
        return self._remade({**self.values, **new})

    def _remade(self, values: Mapping[str, float]) -> "Recipe":
        return replace(self, values=values, deck=reduce(_changed, self.changes, self.make(values)))

    def changed(self, change: Change) -> "Recipe":
        return replace(self, deck=_changed(self.deck, change), deck_text=None, changes=(*self.changes, change))

    def setup(self, frequency_hz: float, z0_ohm: float) -> Setup:
        """The question for the solver, with the transmitter straight on the terminals."""
        return setup_of(self.deck.antenna, {**_WITHOUT_FEED, "freq": frequency_hz, "z0": z0_ohm})

    def parametric(self, frequency_hz: float, z0_ohm: float) -> Parametric:
        """The model as the optimiser takes it, with each variable as a symbol."""
        own = symbols.parameters(self.values)

        def read(now: Values) -> Setup:
            moved = self._remade({name: now[parameter.name] for name, parameter in own.items()})
            return moved.setup(now["freq"], z0_ohm)

        start = {parameter.name: self.values[name] for name, parameter in own.items()}
        parameters = (*own.values(), declared.FREQ, declared.Z0)
        return Parametric.of(read, parameters, start | {"freq": frequency_hz, "z0": z0_ohm})


def _changed(deck: Deck, change: Change) -> Deck:
    """What the file says of how other programs would solve it no longer holds, and is dropped."""
    return replace(deck, antenna=change(deck.antenna), segments=(), other_readings=(), is_mmana=False)
