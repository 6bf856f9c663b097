"""The form, made from the parameters' declarations."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from dipolelab.inputs import spelling
from dipolelab.inputs.bands import BandList
from dipolelab.inputs.parameters import Choice, Choices, Parameter, Quantity, Text, Values
from dipolelab.language import Language
from dipolelab.page.parts import help
from dipolelab.page.place import Context
from dipolelab.physics.waves import wavelength
from dipolelab.views.markup import Content, Html, el, rich

_MOST_RADIO_BUTTONS = 4


def field(context: Context, parameter: Parameter, note: str = "", label: str = "") -> Html:
    """One parameter's control, with its error or else `note` beneath it. It shows what was typed, right or wrong."""
    context = context.current
    error = context.reading.errors.get(parameter.name)
    text = context.texts.get(parameter.name, parameter.default)
    value = context.reading.values.get(parameter.name)
    about = help.explanation(context, parameter.key.replace(".", "_"))
    return _field(context.lang, parameter, text, value, context.lang.say(error) if error else "", note, label, about)


def fields(context: Context, parameters: Iterable[Parameter], notes: Mapping[str, str]) -> list[Html]:
    """The parameters that apply just now."""
    return [field(context, p, notes.get(p.name, "")) for p in parameters if p.applies(context.current.reading.values)]


@lru_cache(maxsize=256)
def _field(
    lang: Language,
    parameter: Parameter,
    text: str,
    value: object,
    error: str,
    note: str,
    label: str,
    about: Html | None,
) -> Html:
    name = parameter.name
    caption = parameter.title(lang) if parameter.caption else rich(label or parameter.title(lang))
    if not note and lang.has(f"{parameter.key}_note"):
        note = lang(f"{parameter.key}_note")
    remark = [note_for(name, error, note), about]
    state = {"name": name, "aria_describedby": f"note-{name}", "aria_invalid": "true" if error else None}
    is_typed = isinstance(parameter, Text | BandList)
    if (
        isinstance(parameter, Choice)
        and not is_typed
        and (isinstance(parameter, Choices) or len(parameter.options) <= _MOST_RADIO_BUTTONS)
    ):
        buttons = _options(lang, parameter, value)
        return el("fieldset", el("legend", caption), buttons, remark, id=f"field-{name}", class_="field options")
    control: Content
    if is_typed:
        control = el("input", type="text", id=f"input-{name}", value=text, autocomplete="off", class_="wide", **state)
    elif isinstance(parameter, Choice):
        control = select(lang, parameter, value, id=f"input-{name}", **state)
    else:
        assert isinstance(parameter, Quantity)
        number = value if isinstance(value, float | int) else None
        control = [entry(lang, parameter, text, id=f"input-{name}", **state), _slider(lang, parameter, number, label)]
    return el("div", el("label", caption, for_=f"input-{name}"), control, remark, id=f"field-{name}", class_="field")


def note_for(name: str, error: str, note: str, **attributes: object) -> Html:
    """What stands beneath the field of this name."""
    words, kind = el("span", error or rich(note)), "error" if error else "hint"
    return el("p", words, id=f"note-{name}", class_=kind, data_steady=True, **attributes)


def entry(lang: Language, parameter: Quantity, text: str, **attributes: object) -> Html:
    """A text field. The unit of a bare number stands in it whenever the text has none of its own."""
    unit = parameter.bare_unit
    box = el(
        "input", type="text", value=spelling.for_field(text, lang), autocomplete="off", spellcheck="false", **attributes
    )
    return el(
        "span",
        box,
        el("span", lang.unit(unit.base, unit.power), class_="unit", hidden=not spelling.is_bare(text)),
        class_="entry",
    )


def select(lang: Language, parameter: Choice, value: object, **attributes: object) -> Html:
    options = [el("option", lang(f"{parameter.key}_{o}"), value=o, selected=o == value) for o in parameter.options]
    return el("select", options, **attributes)


def _slider(lang: Language, parameter: Quantity, value: float | None, label: str) -> Html | None:
    travel = spelling.slider(parameter, value)
    if travel is None:
        return None
    return el(
        "input",
        type="range",
        min=travel.low,
        max=travel.high + travel.step / 1000,  # or rounding may put the last step out of reach
        step=travel.step,
        value=travel.position,
        data_slides=parameter.name,
        aria_label=(label or parameter.title(lang)).replace("_", " "),
        aria_valuetext=None if value is None else lang.quantity(value, parameter.dimension),
    )


def _options(lang: Language, parameter: Choice, value: object) -> Html:
    kind, chosen = ("checkbox", value) if isinstance(parameter, Choices) else ("radio", (value,))
    return el(
        "div",
        [
            el(
                "label",
                el("input", type=kind, name=parameter.name, value=o, checked=isinstance(chosen, tuple) and o in chosen),
                el("span", rich(lang(f"{parameter.key}_{o}"))),
            )
            for o in parameter.options
        ],
    )


def picker(label: str, action: str, groups: Mapping[str, Mapping[str, str]]) -> Html:
    """A list that calls `action` with the option picked, and then shows its label again."""
    listed = [
        el("optgroup", [el("option", text, value=value) for value, text in options.items()], label=heading)
        for heading, options in groups.items()
    ]
    first = el("option", label, value="", selected=True)
    return el("select", first, listed, data_action=action, aria_label=label, class_="picker")


def echoes(lang: Language, values: Values) -> dict[str, str]:
    """Notes that say what the radius and the frequency were understood as."""
    notes = {}
    if "radius" in values:
        notes["radius"] = lang("field.radius_echo", radius=values["radius"], diameter=2 * values["radius"])
    if "freq" in values:
        notes["freq"] = lang("field.freq_echo", freq=values["freq"], wavelength=wavelength(values["freq"]))
    return notes
