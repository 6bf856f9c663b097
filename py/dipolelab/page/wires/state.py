"""What the Wires place's link holds, and changing it.

`template` names where the wires come from: a template, "table" for rows in the link, or "file" for a file's own text.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache

from dipolelab.design.design import Design
from dipolelab.design.opening import file_setting, origin_of
from dipolelab.design.origins import FILE, TEMPLATE, FileOrigin, TemplateOrigin
from dipolelab.formats.deck import Deck
from dipolelab.inputs import bands, building, ground, symbols
from dipolelab.inputs.editing.formulas import lost_formulas
from dipolelab.inputs.parameters import Parameter, Quantity, Text, Values, ViewChoice
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.wire_rows import ROW_NAME, Row, Rows, rows_in, rows_of, scope_in, sliders_in, texts_of
from dipolelab.messages import InputError, Message
from dipolelab.page.place import Context
from dipolelab.physics.wires.antenna import Antenna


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


def selected(context: Context, count: int) -> list[int]:
    """The indices of the selected wires, in a model that has so many."""
    numbers = {int(word) for word in re.findall("[0-9]{1,5}", context.texts.get("selected", ""))}
    return sorted(number - 1 for number in numbers if 1 <= number <= count)


def select(context: Context, wires: list[int], side: int | None = None) -> None:
    context.texts.pop("selected", None)
    context.texts.pop("end", None)
    if wires:
        context.texts |= {"selected": ",".join(str(wire + 1) for wire in sorted(wires)), "rows": f"w{wires[-1] + 1}"}
    if side is not None:
        context.texts["end"] = str(side + 1)
    context.reading.values["end"] = context.texts.get("end", "none")


def origin(texts: dict[str, str]) -> str:
    return texts.get("template", TEMPLATE.default).strip().lower()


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


def _rows_of_file(design: Design) -> tuple[Rows, bool]:
    from dipolelab.design.tabulating import rows_of_file  # the first answer does not wait for it

    return rows_of_file(design)


def rows(context: Context) -> Rows:
    """The model as a table. A template's has its dimensions as variables, and a file's its symbols."""
    if origin(context.texts) == "table":
        return rows_in(context.texts)
    if not (template := TEMPLATES.get(origin(context.texts))):
        return _rows_of_file(context.design)[0]
    found = template.rows(context.values)
    if metal := building.METALS.get(context.values["metal"]):
        found["l"].append(Row("l", "metal", ("", "50%", "100%", f"{metal.conductivity_s_per_m / 1e6:g}MS/m", "1")))
    return found


def table_values(context: Context) -> Values:
    """What the expressions in `rows` may use: the frequency, and the sliders of a table's own variables."""
    values = context.reading.values
    if origin(context.texts) == "table":
        return values if "freq" in values else context.values
    return {"freq": context.values["freq"]}


def file_deck(context: Context) -> Deck | None:
    """The open file, if there is one and it can be read."""
    with suppress(InputError):
        return context.design.deck if origin(context.texts) == "file" else None
    return None


def losses_on_editing(context: Context) -> list[Message]:
    """What a file has that a table cannot hold."""
    deck = file_deck(context)
    held = (
        {"wave": deck.wave, "symbols": not _rows_of_file(context.design)[1], "points": deck.field_points}
        if deck
        else {}
    )
    return [Message(f"wires.{name}_left_out") for name, value in held.items() if value]


def forget_sliders(texts: dict[str, str]) -> None:
    for name in [name for name in texts if name.startswith(symbols.PREFIX)]:
        del texts[name]


def clear(texts: dict[str, str], new_origin: str) -> None:
    """Take the model out of the state. The setting stays, spelt out, since its defaults were the template's."""
    if isinstance(old := origin_of(texts), TemplateOrigin):
        texts |= old.defaults | texts
    for name in [name for name in texts if is_model_name(name) or name == "aim-undo"]:
        del texts[name]
    texts["template"] = new_origin


def put_rows(context: Context, new_rows: Rows) -> None:
    """Make these rows the model. A table's sliders stay where they are, and a template's become its variables'."""
    texts = context.texts
    if origin(texts) in TEMPLATES:
        texts.setdefault("name", context.lang.say(origin_of(texts).title))
    known = {slider.name for slider in sliders_in(new_rows)}
    moved = {name: text for name, text in texts.items() if name in known and origin(texts) == "table"}
    for slot in building.VARIABLES if origin(texts) in TEMPLATES else ():
        if (renamed := symbols.PREFIX + texts.get(slot, "").replace("-", "_")) in known:
            texts[slot] = renamed
    clear(texts, "table")
    texts |= texts_of(new_rows) | moved


def put_mended(context: Context, new_model: Antenna) -> None:
    """Put a mended model in the state. The cells that the remedy did not change keep their expressions."""
    old, new, table = rows_of(context.design.deck.antenna), rows_of(new_model), rows(context)
    for name in "wsln":
        if len(table[name]) == len(old[name]):
            unchanged = dict(zip(old[name], table[name], strict=True))
            pairs = zip(new[name], old[name], table[name], strict=False)
            alike = [_with_changes(*each) for each in pairs] if len(new[name]) == len(old[name]) else None
            new[name] = alike or [unchanged.get(row, row) for row in new[name]]
    context.notices += lost_formulas(table, new, set(scope_in(table, table_values(context)).values))
    put_rows(context, new | {"v": table["v"]})
    put_setting(context.texts, ground.texts_of(new_model.ground))


def _with_changes(new: Row, old: Row, written: Row) -> Row:
    for name, text in new.texts.items():
        written = written if old.texts.get(name) == text else written.with_cell(name, text)
    return written


def put_setting(texts: dict[str, str], setting: Mapping[str, str]) -> None:
    """A new ground takes the place of all that described the old one."""
    for parameter in (ground.FEET, *ground.SOIL) if "ground" in setting else ():
        texts.pop(parameter.name, None)
    texts |= setting


def put_file(texts: dict[str, str], text: str) -> None:
    """Put a file's antenna in the state. Nothing of the earlier antenna stays, except a pinned design."""
    if len(text) > FILE.limit:
        raise InputError("wires.file_too_long", limit=FILE.limit)
    deck, pinned = FileOrigin(text).as_written({}), {"pin": texts["pin"]} if "pin" in texts else {}
    texts.clear()
    texts |= {"antenna": "wires", "template": "file"} | pinned | file_setting(deck) | {"file": text}
    if not deck.antenna.sources and not deck.wave:
        texts |= {"tab": "model", TOOL.name: "source"}
