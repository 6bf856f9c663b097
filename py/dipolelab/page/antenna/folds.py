"""The folds of the form. They are the same on every tab, and one that is closed says what it holds."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from dipolelab.design.opening import fields_of
from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Choice, Parameter
from dipolelab.language import Language
from dipolelab.page.antenna import designs
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.views.markup import Content, Html, el, join

FOLDS = ("wire", "ground", "coils", "feed", "bands")  # and last, the designs

# The parameters that a closed fold names, unless they are off or zero. `held_<name>` in field.toml words an amount.
_HELD = (
    "metal", "insulation", "rho", "ground", "radials", "radial-count", "radial-length", "height", "soil", "loss",
    "loading", "load-inductance", "tuning", "parts", "cable", "cable-length", "transformer-ratio", "network", "z0",
    "bands", "power",
)  # fmt: skip


def listed_fields(context: Context) -> tuple[Parameter, ...]:
    """The design's parameters. A template's height is left out in free space, where it changes nothing."""
    is_free = context.reading.values.get("ground") == "none" and "height" not in context.reading.errors
    return tuple(p for p in fields_of(context.texts) if not (is_free and p.name == "height"))


def _in_words(lang: Language, parameter: Parameter, value: Any, steps_down: bool) -> str:
    key = f"field.held_{parameter.name}"
    if parameter.name == "bands":
        return ", ".join(lang.say(band.title) for band in value or ())
    if not value or value in ("none", "ideal"):
        return ""
    if isinstance(parameter, Choice):
        return lang(f"{key}_{value}" if lang.has(f"{key}_{value}") else f"{parameter.key}_{value}")
    return lang(f"{key}_down" if parameter.name == "transformer-ratio" and steps_down else key, value=value)


@lru_cache(maxsize=32)
def _held(lang: Language, group: str, values: tuple[tuple[Parameter, Any], ...], steps_down: bool) -> str:
    words = (_in_words(lang, parameter, value, steps_down) for parameter, value in values)
    held = " · ".join(filter(None, words)).replace("× ·", "×")
    return held or lang("field.held_free_space" if group == "ground" else "field.held_nothing")


@lru_cache(maxsize=8)
def _groups(fields: tuple[Parameter, ...]) -> list[tuple[str, list[Parameter], list[Parameter]]]:
    """Each fold that has any of the fields, with its members and with those of them that it names."""
    by_name = {parameter.name: parameter for parameter in fields}
    named = [by_name[name] for name in _HELD if name in by_name]
    groups = ((each, [p for p in fields if p.group == each], [p for p in named if p.group == each]) for each in FOLDS)
    return [group for group in groups if group[1]]


@lru_cache(maxsize=32)
def _details(lang: Language, group: str, holds: str, content: tuple[Html, ...], is_open: bool) -> Html:
    """Most folds stay as they are while a slider moves, so their markup is kept."""
    summary = el("summary", el("b", lang(f"field.group_{group}")), " ", el("span", holds, title=holds))
    return el("details", summary, content, id=f"fold-{group}", class_="fold", open=is_open)


def _fold(context: Context, group: str, members: Sequence[Parameter], holds: str, more: Content = None) -> Html:
    """One fold of the form. It is drawn open if one of its fields has an error."""
    errors, content = context.reading.errors, (*form.fields(context, members, {}), join(more))
    return _details(context.lang, group, holds, content, bool(errors) and any(p.name in errors for p in members))


def draw(context: Context) -> list[Html]:
    values, drawn = context.reading.values, []
    for group, members, named in _groups(listed_fields(context)):
        own_values = tuple((parameter, values.get(parameter.name)) for parameter in named)
        holds = _held(context.lang, group, own_values, values.get("transformer") == "down")
        drawn.append(_fold(context, group, members, holds))
    own = (declared.NAME, declared.NOTE)
    return [*drawn, _fold(context, "designs", own, designs.held(context), designs.listed(context))]


def bands_hint(context: Context) -> Html:
    """For a view that works on the design's bands: where those are set, with a button that leads there."""
    button = controls.command(context.lang("bands.choose"), "show-field", "bands", class_="chip")
    return el("div", button, class_="buttons")
