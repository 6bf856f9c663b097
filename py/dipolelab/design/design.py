"""The design itself: its origin, and the values of its fields."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from dipolelab.design.origins import Origin
from dipolelab.design.setup import Setup, setup_of
from dipolelab.formats.deck import Deck, middle_frequency
from dipolelab.formats.nec import find_cautions
from dipolelab.formats.nec.cautions import Caution
from dipolelab.inputs import declared
from dipolelab.inputs.bands import Band
from dipolelab.inputs.parameters import Parameter, Quantity, Values
from dipolelab.messages import Message
from dipolelab.physics import models


@dataclass(frozen=True)
class Design:
    """An antenna with its site, its feed, and the frequency and the power that it is meant for.

    `given` has the value of each of the `parameters`, in SI. A frequency or a feeder's impedance of None is the
    file's own. Designs with the same origin and values are equal, whatever they are called, and so share their results.
    `texts` is the link that the design was made from, if there was one.
    """

    origin: Origin
    given: tuple[tuple[str, Any], ...]
    parameters: tuple[Parameter, ...] = field(compare=False)
    texts: Mapping[str, str] = field(default_factory=dict, compare=False)

    @classmethod
    def of(
        cls, origin: Origin, parameters: Iterable[Parameter], values: Values, texts: Mapping[str, str] | None = None
    ) -> "Design":
        """A design with those of the `parameters` that have values. The others do not apply to this antenna."""
        own = tuple(parameter for parameter in parameters if parameter.name in values)
        return cls(origin, tuple((parameter.name, values[parameter.name]) for parameter in own), own, dict(texts or {}))

    def moved_to(self, changes: Values) -> "Design":
        """The same design with other values for some of its parameters."""
        return replace(self, given=tuple({**dict(self.given), **changes}.items()))

    def used_at(self, frequency_hz: float) -> "Design":
        """The very same wires at another frequency. In `moved_to`, a table's cells in wavelengths would follow it."""
        used = self.moved_to({"freq": frequency_hz})
        vars(used)["deck"] = self.deck
        return used

    @property
    def name(self) -> str | Message:
        return self.texts.get("name", "").strip() or self.origin.title

    @cached_property
    def deck(self) -> Deck:
        """The wires, and all else that their origin says. It raises `InputError` if no antenna has these values."""
        return self.origin.deck(dict(self.given))

    @cached_property
    def values(self) -> dict[str, Any]:
        """The given values, with the file's own frequency and feeder where none was given."""
        values = dict(self.given)
        if not values["freq"] and self.deck.frequencies_hz:
            values["freq"] = middle_frequency(self.deck.frequencies_hz)
        return values | {"z0": values["z0"] or self.deck.z0_ohm or declared.USUAL_Z0_OHM}

    @property
    def frequencies_hz(self) -> tuple[float, ...]:
        """The frequency that was given, or else all those of the file."""
        return (frequency_hz,) if (frequency_hz := dict(self.given)["freq"]) else self.deck.frequencies_hz

    @property
    def bands(self) -> tuple[Band, ...]:
        """The bands that it is meant for, if the user has named any."""
        return tuple(self.values.get("bands", ()))

    @property
    def quantities(self) -> dict[str, Quantity]:
        """Every parameter that has a number, and so can be swept, by its name in a link."""
        numbers = (p for p in self.parameters if isinstance(p, Quantity) and p.name not in ("from", "to"))
        return {p.name: p for p in numbers if self.values[p.name] is not None}

    @property
    def variables(self) -> dict[str, Quantity]:
        """Those of the origin's variables that apply to this antenna."""
        return {name: p for name, p in self.origin.variables.items() if p.name in dict(self.given)}

    @cached_property
    def setup(self) -> Setup:
        """The question that is put to the model."""
        return setup_of(self.deck.antenna, self.values)

    @property
    def notes(self) -> list[Message]:
        """What was assumed or left out in making the antenna, and where it cannot be solved as was asked."""
        notes = self.deck.notes_at(has_frequency=bool(dict(self.given)["freq"]))
        is_as_asked = models.takes(self.values.get("model", "mom"), self.deck.antenna)
        return notes if is_as_asked else [Message("build.needs_mom"), *notes]

    @cached_property
    def cautions(self) -> Sequence[Caution]:
        """The places where a deck's own segments would make NEC-2 give another figure."""
        return find_cautions(self.deck, max(self.frequencies_hz, default=0))
