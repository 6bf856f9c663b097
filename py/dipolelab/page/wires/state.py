"""What the Wires place's link holds, and the model that follows from it.

`template` names where the wires come from: a template, "table" for rows in the link, or "file" for a file's own text.
"""

from dataclasses import dataclass, replace
from functools import cache

from dipolelab.inputs import building, declared, ground, spelling, symbols
from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Values
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.wire_rows import ROW_NAME, Rows, model_of, rows_in, rows_of, texts_of
from dipolelab.page.place import View
from dipolelab.page.wires import files
from dipolelab.physics.wires import WireModel
from dipolelab.studies.bench import Bench
from dipolelab.studies.feed import read_feed
from dipolelab.studies.wire_model import WireDesign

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
    declared.Z0,
    declared.POWER,
    *building.FEED,
    declared.NOTE,
)


def origin(texts: dict[str, str]) -> str:
    return texts.get("template", TEMPLATE.default).strip().lower()


@cache
def _template_inputs(name: str) -> tuple[Parameter, ...]:
    template = TEMPLATES[name]
    setting = (replace(p, default=template.setting[p.name]) if p.name in template.setting else p for p in _SETTING)
    return (*template.parameters, *(_near(p) if p.name == "freq" else p for p in setting))


def _near(freq: Parameter) -> Parameter:
    """The frequency, with a slider that suits the template's band."""
    assert isinstance(freq, Quantity)
    frequency_hz = freq.read(freq.default, {}) or 0
    return replace(freq, slider=(frequency_hz / 2, frequency_hz * 4.5))


def inputs(texts: dict[str, str]) -> tuple[Parameter, ...]:
    """The fields of the form."""
    if origin(texts) == "file":
        return (_SETTING[0], *files.sliders(texts.get("file", "")), *_SETTING[1:])
    return _template_inputs(origin(texts)) if origin(texts) in TEMPLATES else _SETTING


def is_model_name(name: str) -> bool:
    """Whether a name in the link belongs to a template, the table or a file, and not to the setting."""
    return (
        bool(ROW_NAME.fullmatch(name)) or name == "file" or name.startswith(symbols.PREFIX) or name in _template_names()
    )


@cache
def _template_names() -> frozenset[str]:
    return frozenset(parameter.name for template in TEMPLATES.values() for parameter in template.parameters)


@dataclass(frozen=True)
class _Reader:
    """Makes the design from the fields' values. It holds the rest of the state: a table's rows, or a file."""

    origin: str
    rest: tuple[tuple[str, str], ...]

    def model(self, values: Values) -> WireModel:
        if found := files.deck({**values, "template": self.origin, "file": dict(self.rest).get("file", "")}):
            wires = found.model
        elif self.origin == "table":
            wires = model_of(rows_in(dict(self.rest)), values["freq"])
        else:
            wires = TEMPLATES[self.origin].model(values)
        below = ground.ground_of(values)
        return replace(wires, ground=below and replace(below, joins_wires=values["feet"] == "joined"))

    def __call__(self, values: Values) -> WireDesign:
        return WireDesign(self.model(values), values["freq"], read_feed(values))


def _reader(view: View) -> _Reader:
    rest = tuple((name, text) for name, text in view.texts.items() if name == "file" or ROW_NAME.fullmatch(name))
    return _Reader(view.values["template"], rest)


def model(view: View) -> WireModel:
    return _reader(view).model(view.values)


def design(view: View) -> WireDesign:
    return _reader(view)(view.values)


def bench(view: View) -> Bench:
    return Bench.of(_reader(view), [p for p in inputs(view.texts) if p.group != "sweep"], view.values)


def rows(view: View) -> Rows:
    return rows_in(view.texts) if origin(view.texts) == "table" else rows_of(model(view))


def clear(texts: dict[str, str], new_origin: str) -> None:
    """Take the model out of the state. The setting stays, spelt out, since its defaults were the template's."""
    for name, text in TEMPLATES[origin(texts)].setting.items() if origin(texts) in TEMPLATES else ():
        texts.setdefault(name, text)
    for name in [name for name in texts if is_model_name(name)]:
        del texts[name]
    texts["template"] = new_origin


def put_rows(texts: dict[str, str], new_rows: Rows) -> None:
    clear(texts, "table")
    texts |= texts_of(new_rows)


def put_model(texts: dict[str, str], new_model: WireModel) -> None:
    put_rows(texts, rows_of(new_model))
    put_ground(texts, new_model)


def put_ground(texts: dict[str, str], of: WireModel) -> None:
    for name in (FEET.name, *(parameter.name for parameter in ground.SOIL)):
        texts.pop(name, None)
    texts |= ground.texts_of(of.ground) | ({"feet": "open"} if of.ground and not of.ground.joins_wires else {})


def put_file(texts: dict[str, str], text: str) -> None:
    """Nothing of an earlier model or its setting stays."""
    found = files.as_written(text)
    frequencies_hz = sorted(found.frequencies_hz)
    chosen = {"freq": frequencies_hz[len(frequencies_hz) // 2]}
    if frequencies_hz[0] < frequencies_hz[-1]:
        chosen |= {"from": frequencies_hz[0], "to": frequencies_hz[-1]}
    texts.clear()
    texts |= {"antenna": "wires", "template": "file"}
    texts |= {name: spelling.written(declared.FREQ, value, 9) for name, value in chosen.items()}
    if found.z0_ohm and declared.Z0.low <= found.z0_ohm <= declared.Z0.high:
        texts["z0"] = spelling.written(declared.Z0, found.z0_ohm, 9)
    put_ground(texts, found.model)
    texts["file"] = text
