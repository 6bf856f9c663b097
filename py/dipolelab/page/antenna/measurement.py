"""A measurement as a place holds it in its link: reading the file, and the parameters that go with it."""

from functools import lru_cache

from dipolelab.design.design import Design
from dipolelab.formats.measured_files import read_measurement
from dipolelab.formats.measurement import Measurement
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.inputs.measured import MEASURED_THROUGH, feeder_of
from dipolelab.inputs.parameters import Parameter, Text, ViewChoice
from dipolelab.messages import InputError
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.feed.measured import Feeder
from dipolelab.views.markup import Html, el

TAB = "measured"
MOST_POINTS = 10_001  # what a link can carry

_DATA = Text(name="measured", limit=60 * MOST_POINTS, label="page.view_measured")

_AT = ViewChoice(name="measured-at", default="antenna", options=("antenna", "cable", "other"), label="measured.at")


def parameters(texts: dict[str, str]) -> tuple[Parameter, ...]:
    return (_DATA, _AT, *MEASURED_THROUGH) if _DATA.name in texts else ()


def is_own(name: str) -> bool:
    return any(parameter.name == name for parameter in (_DATA, _AT, *MEASURED_THROUGH))


def is_present(context: Context) -> bool:
    return _DATA.name in context.texts


def take_file(context: Context, lines: list[str]) -> None:
    """Put a measurement in the link, where it is kept as a Touchstone file with no comments."""
    found = read_measurement("\n".join(lines))
    if len(found.frequencies_hz) > MOST_POINTS:
        raise InputError("measured.too_many_points", limit=MOST_POINTS)
    rows = zip(found.frequencies_hz.tolist(), found.impedances_ohm.tolist(), strict=True)
    text = "\n".join(["# Hz Z RI R 1", *(f"{f:.12g} {z.real:.8g} {z.imag:.8g}" for f, z in rows)])
    for parameter in (_AT, *MEASURED_THROUGH):
        context.texts.pop(parameter.name, None)
    context.texts |= {_DATA.name: text, "tab": TAB}
    context.notices += found.notes


@lru_cache(maxsize=2)
def _read(text: str) -> Measurement:
    return read_touchstone(text)


def read(context: Context) -> Measurement:
    return _read(context.values[_DATA.name])


def _plane(context: Context) -> str:
    """Where the analyser was connected. A link that only describes a feeder of its own means that feeder."""
    has_own = any(parameter.name in context.texts for parameter in MEASURED_THROUGH)
    return "other" if has_own and _AT.name not in context.texts else str(context.reading.values[_AT.name])


def through(context: Context, design: Design) -> Feeder | CableRun | None:
    """What stood between the antenna and the analyser."""
    if _plane(context) == "other":
        return feeder_of(context.values, design.setup.frequency_hz)
    return design.setup.feed.cable if _plane(context) == "cable" else None


def settings(context: Context) -> Html:
    context, lang = context.current, context.lang
    plane, has_cable = _plane(context), context.reading.values.get("cable", "none") != "none"
    context.reading.values[_AT.name] = plane
    fields = [form.field(context, _AT, lang("measured.no_cable") if plane == "cable" and not has_cable else "")]
    fields += form.fields(context, MEASURED_THROUGH if plane == "other" else (), {})
    remove = controls.setter(lang("measured.remove"), {parameter.name: "" for parameter in parameters(context.texts)})
    return el("div", fields, el("div", remove, class_="buttons"), class_="box settings whole")
