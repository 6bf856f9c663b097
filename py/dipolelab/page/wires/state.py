"""What the Wires place's link holds, and the model that follows from it.

`template` names where the wires come from: a template, "table" for rows in the link, or "file" for a file's own text.
"""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from dipolelab.formats.deck import middle_frequency
from dipolelab.inputs import bands, building, declared, ground, spelling, symbols
from dipolelab.inputs.editing.formulas import lost_formulas
from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Text, Values, ViewChoice
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.wire_rows import ROW_NAME, Row, Rows, model_of, rows_in, rows_of, scope_in, sliders_in, texts_of
from dipolelab.messages import Message
from dipolelab.page.place import View
from dipolelab.page.wires import files
from dipolelab.physics.ground.soils import Ground
from dipolelab.physics.wires.antenna import Antenna, Load, Span
from dipolelab.studies.setup import Setup, setup_of

TEMPLATE = Choice(name="template", default="inverted-v", options=(*TEMPLATES, "table", "file"), label="wires.template")
FEET = Choice(
    name="feet",
    default="joined",
    options=("joined", "open"),
    group="ground",
    label="wires.feet",
    when=("ground", ground.GROUND.options[1:]),
)
_RANGE = tuple(
    replace(declared.FREQ, name=n, default="", slider=None, group="sweep", label=f"wires.{n}") for n in ("from", "to")
)
_SETTING: tuple[Parameter, ...] = (
    declared.FREQ,
    ground.GROUND,
    *ground.SOIL,
    FEET,
    *_RANGE,
    *declared.RADIO_LINK,
    *building.FEED,
)


def _looked_at(name: str, *options: str) -> ViewChoice:
    return ViewChoice(name=name, default=options[0], options=options, label=f"drawing.{name}")


TOOL = _looked_at("tool", "select", "wire", "split", "source", "load", "delete")
VIEW = _looked_at("view", "auto", "plan", "front", "side", "3d")
GRID = Quantity(name="grid", unit="m", low=1e-6, high=1e4, label="drawing.grid")
FOR_BAND = ViewChoice(name="for-band", default="own", options=("own", *bands.NAMES), label="bands.band")
DRAWING: tuple[Parameter, ...] = (
    TOOL,
    VIEW,
    GRID,
    _looked_at("end", "none", "1", "2"),
    _looked_at("snap", "on", "off"),
    _looked_at("joints", "kept", "loose"),
    Text(name="selected", limit=20_000),
    Text(name="rows"),
    FOR_BAND,
)


def selected(view: View, count: int) -> list[int]:
    """The indices of the selected wires, in a model that has so many."""
    numbers = {int(word) for word in re.findall("[0-9]{1,5}", view.texts.get("selected", ""))}
    return sorted(number - 1 for number in numbers if 1 <= number <= count)


def select(view: View, wires: list[int], side: int | None = None) -> None:
    view.texts.pop("selected", None)
    view.texts.pop("end", None)
    if wires:
        view.texts |= {"selected": ",".join(str(wire + 1) for wire in sorted(wires)), "rows": f"w{wires[-1] + 1}"}
    if side is not None:
        view.texts["end"] = str(side + 1)
    view.reading.values["end"] = view.texts.get("end", "none")


def origin(texts: dict[str, str]) -> str:
    return texts.get("template", TEMPLATE.default).strip().lower()


def _is_transformed(texts: dict[str, str]) -> bool:
    return texts.get("transformer", "none").strip().lower() not in ("", "none")


def _defaults(name: str, is_transformed: bool) -> dict[str, str]:
    """A template's own feeder suits its bare terminals. Behind a transformer the feeder is the usual one."""
    return {key: text for key, text in TEMPLATES[name].setting.items() if not (is_transformed and key == "z0")}


@cache
def _template_inputs(name: str, is_transformed: bool) -> tuple[Parameter, ...]:
    defaults = _defaults(name, is_transformed)
    setting = (replace(p, default=defaults[p.name]) if p.name in defaults else p for p in _SETTING)
    return (*TEMPLATES[name].parameters, building.METAL, *(_near(p) if p.name == "freq" else p for p in setting))


def _near(freq: Parameter) -> Parameter:
    """The frequency, with a slider that suits the template's band."""
    assert isinstance(freq, Quantity)
    frequency_hz = freq.read(freq.default, {}) or 0
    return replace(freq, slider=(frequency_hz / 2, frequency_hz * 4.5))


def inputs(texts: dict[str, str]) -> tuple[Parameter, ...]:
    """The fields of the form."""
    if origin(texts) == "file":
        return (_SETTING[0], *files.sliders(texts.get("file", "")), *_SETTING[1:])
    if origin(texts) in TEMPLATES:
        return _template_inputs(origin(texts), _is_transformed(texts))
    return _table_inputs(tuple((name, text) for name, text in texts.items() if name[:1] == "v" and name[1:].isdigit()))


@lru_cache(maxsize=4)
def _table_inputs(variables: tuple[tuple[str, str], ...]) -> tuple[Parameter, ...]:
    return (_SETTING[0], *sliders_in(rows_in(dict(variables))), *_SETTING[1:])


def is_model_name(name: str) -> bool:
    """Whether a name in the link belongs to a template, the table or a file, and not to the setting."""
    return (
        bool(ROW_NAME.fullmatch(name)) or name == "file" or name.startswith(symbols.PREFIX) or name in _template_names()
    )


@cache
def _template_names() -> frozenset[str]:
    return frozenset(
        parameter.name for template in TEMPLATES.values() for parameter in (*template.parameters, building.METAL)
    )


@dataclass(frozen=True)
class Reader:
    """Makes the design from the fields' values. It holds the rest of the state: a table's rows, or a file."""

    origin: str
    rest: tuple[tuple[str, str], ...]

    def antenna(self, values: Values) -> Antenna:
        if found := files.deck({**values, "template": self.origin, "file": dict(self.rest).get("file", "")}):
            wires = found.antenna
        elif self.origin == "table":
            wires = model_of(rows_in(dict(self.rest)), values)
        else:
            wires = TEMPLATES[self.origin].antenna(values)
            if metal := building.METALS.get(values["metal"]):
                wires = replace(
                    wires, loads=(*wires.loads, *(Load(Span(index), metal) for index in range(len(wires.wires))))
                )
        return replace(wires, ground=ground_of(values))

    def __call__(self, values: Values) -> Setup:
        return setup_of(self.antenna(values), values)


def ground_of(values: Values) -> Ground | None:
    below = ground.ground_of(values)
    return below and replace(below, joins_wires=values["feet"] == "joined")


def reader(texts: dict[str, str]) -> Reader:
    rest = tuple((name, text) for name, text in texts.items() if name == "file" or ROW_NAME.fullmatch(name))
    return Reader(TEMPLATE.read(texts.get("template", "").strip() or TEMPLATE.default, {}), rest)


def antenna(view: View) -> Antenna:
    return reader(view.texts).antenna(view.values)


def rows(view: View) -> Rows:
    """The model as a table. A template's has its dimensions as variables, and a file's has only numbers."""
    if origin(view.texts) == "table":
        return rows_in(view.texts)
    if not (template := TEMPLATES.get(origin(view.texts))):
        return rows_of(antenna(view))
    found = template.rows(view.values)
    if metal := building.METALS.get(view.values["metal"]):
        found["l"].append(Row("l", "metal", ("", "50%", "100%", f"{metal.conductivity_s_per_m / 1e6:g}MS/m", "1")))
    return found


def table_values(view: View) -> Values:
    """What the expressions in `rows` may use: the frequency, and the sliders of a table's own variables."""
    values = view.reading.values
    if origin(view.texts) == "table":
        return values if "freq" in values else view.values
    return {"freq": view.values["freq"]}


def losses_on_editing(view: View) -> list[Message]:
    """What a file has that a table cannot hold."""
    deck = None if view.reading.errors else files.deck(view.values)
    held = {"wave": deck.wave, "symbols": deck.symbols, "points": deck.field_points} if deck else {}
    return [Message(f"wires.{name}_left_out") for name, value in held.items() if value]


def forget_sliders(texts: dict[str, str]) -> None:
    for name in [name for name in texts if name.startswith(symbols.PREFIX)]:
        del texts[name]


def clear(texts: dict[str, str], new_origin: str) -> None:
    """Take the model out of the state. The setting stays, spelt out, since its defaults were the template's."""
    for name, text in _defaults(origin(texts), _is_transformed(texts)).items() if origin(texts) in TEMPLATES else ():
        texts.setdefault(name, text)
    for name in [name for name in texts if is_model_name(name) or name == "aim-undo"]:
        del texts[name]
    texts["template"] = new_origin


def put_rows(texts: dict[str, str], new_rows: Rows) -> None:
    """Make these rows the model. A table's sliders stay where they are, and a template's become its variables'."""
    known = {slider.name for slider in sliders_in(new_rows)}
    moved = {name: text for name, text in texts.items() if name in known and origin(texts) == "table"}
    for slot in building.VARIABLES if origin(texts) in TEMPLATES else ():
        if (renamed := symbols.PREFIX + texts.get(slot, "").replace("-", "_")) in known:
            texts[slot] = renamed
    clear(texts, "table")
    texts |= texts_of(new_rows) | moved


def put_mended(view: View, new_model: Antenna) -> None:
    """Put a mended model in the state. The cells that the remedy did not change keep their expressions."""
    old, new, table = rows_of(antenna(view)), rows_of(new_model), rows(view)
    for name in "wsln":
        if len(table[name]) == len(old[name]):
            unchanged = dict(zip(old[name], table[name], strict=True))
            pairs = zip(new[name], old[name], table[name], strict=False)
            alike = [_with_changes(*each) for each in pairs] if len(new[name]) == len(old[name]) else None
            new[name] = alike or [unchanged.get(row, row) for row in new[name]]
    view.notices += lost_formulas(table, new, set(scope_in(table, table_values(view)).values))
    put_rows(view.texts, new | {"v": table["v"]})
    put_ground(view.texts, new_model)


def _with_changes(new: Row, old: Row, written: Row) -> Row:
    for name, text in new.texts.items():
        written = written if old.texts.get(name) == text else written.with_cell(name, text)
    return written


def put_ground(texts: dict[str, str], of: Antenna) -> None:
    for name in (FEET.name, *(parameter.name for parameter in ground.SOIL)):
        texts.pop(name, None)
    texts |= ground.texts_of(of.ground) | ({"feet": "open"} if of.ground and not of.ground.joins_wires else {})


def put_file(texts: dict[str, str], text: str) -> None:
    """Put a file's antenna in the state.

    Nothing of the earlier antenna or its setting stays, except a pinned design.
    """
    found = files.as_written(text)
    frequencies_hz = sorted(found.frequencies_hz)
    chosen = {"freq": middle_frequency(frequencies_hz)}
    if frequencies_hz[0] < frequencies_hz[-1]:
        chosen |= {"from": frequencies_hz[0], "to": frequencies_hz[-1]}
    pinned = {"pin": texts["pin"]} if "pin" in texts else {}
    texts.clear()
    texts |= {"antenna": "wires", "template": "file"} | pinned
    texts |= {name: spelling.written(declared.FREQ, value, 9) for name, value in chosen.items()}
    if found.z0_ohm and declared.Z0.low <= found.z0_ohm <= declared.Z0.high:
        texts["z0"] = spelling.written(declared.Z0, found.z0_ohm, 9)
    put_ground(texts, found.antenna)
    texts["file"] = text
    if not found.antenna.sources and not found.wave:
        texts |= {"tab": "model", TOOL.name: "source"}
