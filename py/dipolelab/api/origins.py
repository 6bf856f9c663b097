"""The origins that only the library has: bare wires, a function, and another origin with a change made to it.

None of them holds a closure, so that an antenna can be sent to another process.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import reduce

from dipolelab.design.design import Design
from dipolelab.design.origins import Origin
from dipolelab.formats.deck import Deck
from dipolelab.inputs import symbols
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.physics.wires.antenna import Antenna


@dataclass(frozen=True)
class WiresOrigin(Origin):
    antenna: Antenna

    def deck(self, values: Values) -> Deck:
        return Deck(self.antenna, (), (), ())


@dataclass(frozen=True, eq=False)
class FunctionOrigin(Origin):
    """`make` gives the deck for the arguments whose first values are `first`."""

    make: Callable[..., Deck]
    first: Mapping[str, float]

    @property
    def variables(self) -> dict[str, Quantity]:
        return symbols.parameters(self.first)

    def deck(self, values: Values) -> Deck:
        return self.make(**{name: values[parameter.name] for name, parameter in self.variables.items()})


@dataclass(frozen=True, eq=False)
class ChangedOrigin(Origin):
    """Another origin with some `changes` made in turn. `known` is the outcome for the values in `known_for`."""

    first: Origin
    changes: tuple[Callable[[Antenna], Antenna], ...]
    known_for: Values
    known: Deck

    @classmethod
    def of(cls, design: Design, change: Callable[[Antenna], Antenna]) -> "ChangedOrigin":
        origin = design.origin
        first, changes = (origin.first, origin.changes) if isinstance(origin, ChangedOrigin) else (origin, ())
        values = {p.name: design.values[p.name] for p in design.variables.values()}
        return cls(first, (*changes, change), values, _changed(design.deck, change))

    @property
    def variables(self) -> dict[str, Quantity]:
        return self.first.variables

    def deck(self, values: Values) -> Deck:
        if self.known_for.items() <= values.items():
            return self.known
        return reduce(_changed, self.changes, self.first.deck(values))


def _changed(deck: Deck, change: Callable[[Antenna], Antenna]) -> Deck:
    """What a file says of how other programs would solve it no longer holds, and is dropped."""
    antenna = change(replace(deck.antenna, shape=None))
    return replace(deck, antenna=antenna, segments=(), other_readings=(), is_mmana=False)
