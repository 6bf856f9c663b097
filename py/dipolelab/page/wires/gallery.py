"""The templates as pictures, each of which starts a design for the chosen band."""

from functools import cache

from dipolelab.design import saving
from dipolelab.design.opening import from_template
from dipolelab.inputs import bands, declared, spelling
from dipolelab.inputs.templates import FAMILIES, TEMPLATES
from dipolelab.language import Language
from dipolelab.page.parts import controls, form, help
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.physics.numerics.steps import Steps, finish
from dipolelab.views.markup import Html, el
from dipolelab.views.wire_drawings import thumbnail

_KEPT = ("tab", "scale", "pin", "region", "for-band", "axes", "distances")


def _card(lang: Language, name: str, picture: Html | None) -> Html:
    words = el("b", lang(f"wires.template_{name}")), el("span", lang(f"wires.about_{name}"))
    return el("button", picture, words, type="button", data_action="template", data_argument=name)


@cache
def _cards(lang: Language) -> list[Html]:
    opening = el(
        "button", el("b", lang("page.open")), el("span", lang("wires.about_open")), type="button", data_command="open"
    )
    sections = [el("div", _card(lang, "table", None), opening, class_="cards")]
    for family, names in FAMILIES.items():
        cards = [_card(lang, name, thumbnail(finish(from_template(name)).deck.antenna)) for name in names]
        sections += [el("h2", lang(f"wires.family_{family}")), el("div", cards, class_="cards")]
    return sections


@cache
def picker(lang: Language) -> Html:
    """The same templates as a list, for the form."""
    names = {
        lang(f"wires.family_{family}"): {name: lang(f"wires.template_{name}") for name in own}
        for family, own in ({"own": ["table"]} | FAMILIES).items()
    }
    return form.picker(lang("wires.templates"), "template", names)


def draw(context: Context) -> Html:
    """The gallery stands in place of the results."""
    lang = context.lang
    back = controls.setter(lang("wires.leave_gallery"), {"tab": ""})
    heading = el("div", el("h2", lang("wires.choose_antenna")), form.field(context, state.FOR_BAND), back)
    about = help.explanation(context, "view_gallery")
    return el("div", heading, about, _cards(lang), id="gallery", class_="panel gallery")


def start(context: Context, name: str) -> Steps[None]:
    """Begin a new design from a template or an empty table, on the band that is chosen."""
    chosen = context.reading.values
    band = bands.named(chosen["for-band"], chosen["region"])
    kept = {key: context.texts[key] for key in _KEPT if key in context.texts}
    texts = {"antenna": "wires", "template": name, "scale": "db"} | kept
    if texts.get("tab") == "gallery":
        del texts["tab"]
    if name == "table":
        texts |= {"tab": "model", "tool": "wire", "l1": "metal"}
        texts["freq"] = spelling.written(declared.FREQ, band.middle_hz if band else chosen.get("freq") or 14.2e6, 7)
    else:
        texts = saving.texts_of((yield from from_template(name, band, texts | TEMPLATES[name].new_design)), 5)
    context.texts.clear()
    context.texts |= texts
    context.canvas.start_afresh()
    context.effects.append({"kind": "reveal", "id": "results"})
