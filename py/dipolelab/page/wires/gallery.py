"""The templates as pictures, each of which starts a design for the chosen band."""

from functools import cache

from dipolelab.inputs import bands, declared, spelling
from dipolelab.inputs.parameters import read_all
from dipolelab.inputs.templates import FAMILIES, TEMPLATES
from dipolelab.language import Language
from dipolelab.page import form
from dipolelab.page.place import View
from dipolelab.page.wires import state
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.wire_drawings import thumbnail

_KEPT = ("tab", "scale", "pin", "region", "for-band", "axes")


def _card(lang: Language, name: str, picture: Html | None) -> Html:
    words = el("b", lang(f"wires.template_{name}")), el("span", lang(f"wires.about_{name}"))
    return el("button", picture, words, type="button", data_action="template", data_argument=name)


@cache
def _cards(lang: Language) -> list[Html]:
    sections = [el("div", _card(lang, "table", None), class_="cards")]
    for family, names in FAMILIES.items():
        cards = []
        for name in names:
            texts = {"template": name}
            cards.append(
                _card(lang, name, thumbnail(state.reader(texts).antenna(read_all(state.inputs(texts), {}).values)))
            )
        sections += [el("h2", lang(f"wires.family_{family}")), el("div", cards, class_="cards")]
    return sections


def draw(view: View) -> Content:
    return [form.field(view, state.FOR_BAND), _cards(view.lang)]


def start(view: View, name: str) -> Steps[None]:
    """Begin a new design from a template or an empty table, on the band that is chosen."""
    chosen = view.reading.values
    band = bands.named(chosen["for-band"], chosen["region"])
    kept = {key: view.texts[key] for key in _KEPT if key in view.texts}
    texts = {"antenna": "wires", "template": name, "scale": "db"} | kept
    if texts.get("tab") == "gallery":
        del texts["tab"]
    if name == "table":
        texts |= {"tab": "model", "tool": "wire", "l1": "metal"}
        texts["freq"] = spelling.written(declared.FREQ, band.middle_hz if band else chosen.get("freq") or 14.2e6, 7)
    else:
        template = TEMPLATES[name]
        texts |= template.new_design
        values = read_all(state.inputs(texts), texts).values
        if band and not band.low_hz <= values["freq"] <= band.high_hz:
            from dipolelab.studies import rescaling  # the first answer does not wait for it

            sizes = yield from rescaling.for_band(template, values, state.reader(texts).antenna, band.middle_hz)
            texts |= rescaling.texts_of(template, sizes, 5)
            for key in ("freq", "from", "to"):
                texts[key] = spelling.written(declared.FREQ, values[key] * band.middle_hz / values["freq"], 6)
    view.texts.clear()
    view.texts |= texts
    view.canvas.start_afresh()
