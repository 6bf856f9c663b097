"""A measurement as a place holds it in its link: reading the file, and its fold of the form."""

from functools import lru_cache

from dipolelab.formats.measured_files import read_measurement
from dipolelab.formats.measurement import Measurement
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.inputs.measured import MEASURED_THROUGH
from dipolelab.inputs.parameters import Parameter, Text
from dipolelab.messages import InputError
from dipolelab.page import controls, form
from dipolelab.page.place import View
from dipolelab.views.markup import Content, el

TAB = "measured"
MOST_POINTS = 10_001  # what a link can carry

_DATA = Text(name="measured", limit=60 * MOST_POINTS, label="page.tab_measured")


def parameters(texts: dict[str, str]) -> tuple[Parameter, ...]:
    return (_DATA, *MEASURED_THROUGH) if _DATA.name in texts else ()


def is_own(name: str) -> bool:
    return name == _DATA.name or any(parameter.name == name for parameter in MEASURED_THROUGH)


def is_present(view: View) -> bool:
    return _DATA.name in view.texts


def take_file(view: View, lines: list[str]) -> None:
    """The link holds it as a Touchstone file of the barest kind."""
    found = read_measurement("\n".join(lines))
    if len(found.frequencies_hz) > MOST_POINTS:
        raise InputError("measured.too_many_points", limit=MOST_POINTS)
    rows = zip(found.frequencies_hz.tolist(), found.impedances_ohm.tolist(), strict=True)
    text = "\n".join(["# Hz Z RI R 1", *(f"{f:.12g} {z.real:.8g} {z.imag:.8g}" for f, z in rows)])
    for parameter in MEASURED_THROUGH:
        view.texts.pop(parameter.name, None)
    view.texts |= {_DATA.name: text, "tab": TAB}
    view.notices += found.notes


@lru_cache(maxsize=2)
def _read(text: str) -> Measurement:
    return read_touchstone(text)


def read(view: View) -> Measurement:
    return _read(view.values[_DATA.name])


def fold(view: View) -> Content:
    if not is_present(view):
        return None
    removal = {parameter.name: "" for parameter in parameters(view.texts)} | {"tab": ""}
    remove = el("div", controls.setter(view.lang("measured.remove"), removal), class_="buttons")
    summary = el("summary", view.lang("measured.fold"))
    return el(
        "details",
        summary,
        form.fields(view, MEASURED_THROUGH, {}),
        remove,
        id="fold-measured",
        class_="fold",
        open=True,
    )
