"""Where a design's wires come from: a dipole or a vertical, a template, a table or a file."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from dipolelab.design.shapes import read_dipole, read_vertical
from dipolelab.formats.deck import Deck, middle_frequency
from dipolelab.formats.models import read_model
from dipolelab.inputs import bands, building, declared, ground, symbols
from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Text, Values
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.templates.template import variable_name
from dipolelab.inputs.wire_rows import Rows, model_of, rows_in, sliders_in
from dipolelab.messages import InputError, Message
from dipolelab.physics.wires.antenna import Antenna, Load, Span

# The text of a file goes into the link, and browsers take links of about 2 MB.
FILE = Text(name="file", limit=300_000, label="wires.file")
TEMPLATE = Choice(name="template", default="inverted-v", options=(*TEMPLATES, "table", "file"), label="wires.template")

_MOST_SLIDERS = 60
_RANGE = tuple(
    replace(declared.FREQ, name=n, default="", slider=None, group="bands", label=f"wires.{n}") for n in ("from", "to")
)
_BANDS = (bands.REGION, bands.BANDS)
_SETTING = (ground.GROUND, *ground.SOIL, ground.FEET, *_BANDS, *declared.RADIO_LINK, *_RANGE, *building.FEED)


class Origin:
    """What makes the wires from the values of a design's fields. Origins that are equal make the same wires."""

    @property
    def title(self) -> Message:
        """What the design is called until the user names it."""
        return Message("wires.template_table")

    @property
    def variables(self) -> dict[str, Quantity]:
        """The dimensions that can be changed smoothly, by the names that their user knows."""
        return {}

    @property
    def fields(self) -> tuple[Parameter, ...]:
        """Every parameter that a link can give this design, in the order of the form."""
        return (declared.FREQ, *tuple(self.variables.values())[:_MOST_SLIDERS], *_SETTING)

    def deck(self, values: Values) -> Deck:
        raise NotImplementedError


def _at_site(wires: Antenna, values: Values) -> Deck:
    """The wires over the ground that the fields describe, at their frequency."""
    return Deck(replace(wires, ground=ground.ground_of(values)), (values["freq"],), (), (), z0_ohm=values["z0"])


@dataclass(frozen=True)
class ShapeOrigin(Origin):
    """The lecture's "dipole" or "vertical"."""

    name: str

    @property
    def title(self) -> Message:
        return Message(f"page.place_{self.name}")

    @property
    def fields(self) -> tuple[Parameter, ...]:
        return (*_BANDS, *(declared.DIPOLE if self.name == "dipole" else declared.VERTICAL))

    @property
    def variables(self) -> dict[str, Quantity]:
        sizes = (p for p in self.fields if isinstance(p, Quantity) and p.dimension in ("m", "deg"))
        return {variable_name(p): p for p in sizes if p.name not in ("distance", "radial-wire")}

    def deck(self, values: Values) -> Deck:
        antenna, notes = (read_dipole if self.name == "dipole" else read_vertical)(values)
        return Deck(antenna, (values["freq"],), (), tuple(notes), z0_ohm=values["z0"])


@dataclass(frozen=True)
class TemplateOrigin(Origin):
    """A template's own feeder suits its bare terminals. If it `is_transformed`, the feeder is the usual one."""

    name: str
    is_transformed: bool = False

    @property
    def title(self) -> Message:
        return Message(f"wires.template_{self.name}")

    @property
    def defaults(self) -> dict[str, str]:
        """What a link to this template means by the fields that it leaves out."""
        return {
            key: text for key, text in TEMPLATES[self.name].setting.items() if key != "z0" or not self.is_transformed
        }

    @property
    def variables(self) -> dict[str, Quantity]:
        return {variable_name(p): p for p in TEMPLATES[self.name].parameters if not p.is_whole}

    @property
    def fields(self) -> tuple[Parameter, ...]:
        defaults = self.defaults
        frequency_hz = declared.FREQ.read(defaults["freq"], {}) or 0
        setting = (replace(declared.FREQ, slider=(frequency_hz / 2, frequency_hz * 4.5)), *_SETTING)
        own = (replace(p, default=defaults[p.name]) if p.name in defaults else p for p in setting)
        return (*TEMPLATES[self.name].parameters, building.METAL, *own)

    def deck(self, values: Values) -> Deck:
        wires = TEMPLATES[self.name].antenna(values)
        if metal := building.METALS.get(values["metal"]):
            wires = replace(wires, loads=(*wires.loads, *(Load(Span(n), metal) for n in range(len(wires.wires)))))
        return _at_site(wires, values)


@dataclass(frozen=True)
class TableOrigin(Origin):
    """`cells` are the table's rows as a link names and spells them."""

    cells: tuple[tuple[str, str], ...]

    @cached_property
    def rows(self) -> Rows:
        return rows_in(dict(self.cells))

    @property
    def variables(self) -> dict[str, Quantity]:
        return {slider.caption: slider for slider in sliders_in(self.rows)}

    @property
    def fields(self) -> tuple[Parameter, ...]:
        return (declared.FREQ, *self.variables.values(), *_SETTING)

    def deck(self, values: Values) -> Deck:
        return _at_site(model_of(self.rows, values), values)


@lru_cache(maxsize=4)
def _read_file(content: bytes | str, changes: tuple[tuple[str, float], ...]) -> Deck:
    return read_model(content, dict(changes))


@dataclass(frozen=True)
class FileOrigin(Origin):
    """A NEC deck or an MMANA model. Its ground is the file's own, unless the design has fields for the ground."""

    content: bytes | str

    @property
    def title(self) -> Message:
        return Message("wires.template_file")

    @property
    def variables(self) -> dict[str, Quantity]:
        try:
            return symbols.parameters(_read_file(self.content, ()).symbols)
        except InputError:  # which is raised again when the wires are wanted
            return {}

    def changed_symbols(self, values: Values) -> dict[str, float]:
        return symbols.changed(_read_file(self.content, ()).symbols, values)

    def as_written(self, values: Values) -> Deck:
        """The file with its symbols at these values, and nothing else changed."""
        return _read_file(self.content, tuple(self.changed_symbols(values).items()))

    def deck(self, values: Values) -> Deck:
        own, first = self.as_written(values), _read_file(self.content, ())
        if "ground" not in values:
            return own
        sited, notes = replace(own.antenna, ground=ground.ground_of(values)), own.notes
        is_off_frequency = not math.isclose(values["freq"], middle_frequency(own.frequencies_hz), rel_tol=1e-8)
        is_off_ground = ground.texts_of(sited.ground) != ground.texts_of(own.antenna.ground)
        if (is_off_frequency and own.frequencies_hz != first.frequencies_hz) or (
            is_off_ground and own.antenna.ground != first.antenna.ground
        ):
            notes += (Message("wires.symbol_overruled"),)
        # Over another ground it is another antenna, and what other programs give for the file does not apply to it.
        return replace(own, antenna=sited, notes=notes, other_readings=() if is_off_ground else own.other_readings)
