"""The folds of the form. They are the same on every tab, and one that is closed says what it holds."""

from collections.abc import Sequence

from dipolelab.design.opening import fields_of
from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Choice, Parameter, Values
from dipolelab.language import Language
from dipolelab.page.antenna import designs
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.views.markup import Content, Html, el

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


def _in_words(lang: Language, parameter: Parameter, values: Values) -> str:
    value, key = values.get(parameter.name), f"field.held_{parameter.name}"
    if parameter.name == "bands":
        return ", ".join(lang.say(band.title) for band in value or ())
    if not value or value in ("none", "ideal"):
        return ""
    if isinstance(parameter, Choice):
        return lang(f"{key}_{value}" if lang.has(f"{key}_{value}") else f"{parameter.key}_{value}")
    return lang(
        f"{key}_down" if parameter.name == "transformer-ratio" and values["transformer"] == "down" else key, value=value
    )


def _held(context: Context, group: str, members: Sequence[Parameter]) -> str:
    by_name = {parameter.name: parameter for parameter in members}
    words = (_in_words(context.lang, by_name[name], context.reading.values) for name in _HELD if name in by_name)
    held = " · ".join(filter(None, words)).replace("× ·", "×")
    return held or context.lang("field.held_free_space" if group == "ground" else "field.held_nothing")


def _fold(context: Context, group: str, members: Sequence[Parameter], holds: str, more: Content = None) -> Html:
    """One fold of the form. It is drawn open if one of its fields has an error."""
    summary = el("summary", el("b", context.lang(f"field.group_{group}")), " ", el("span", holds, title=holds))
    has_error = any(member.name in context.reading.errors for member in members)
    return el(
        "details", summary, form.fields(context, members, {}), more, id=f"fold-{group}", class_="fold", open=has_error
    )


def draw(context: Context) -> list[Html]:
    fields, drawn = listed_fields(context), []
    for group in FOLDS:
        if members := [parameter for parameter in fields if parameter.group == group]:
            drawn.append(_fold(context, group, members, _held(context, group, members)))
    own = (declared.NAME, declared.NOTE)
    return [*drawn, _fold(context, "designs", own, designs.held(context), designs.listed(context))]


def bands_hint(context: Context) -> Html:
    """For a view that works on the design's bands: where those are set, with a button that leads there."""
    button = controls.command(context.lang("bands.choose"), "show-field", "bands", class_="chip")
    return el("div", button, class_="buttons")
