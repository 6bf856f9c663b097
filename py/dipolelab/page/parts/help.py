"""Help in the page. While it is switched on, each field, figure and tab has its explanation beside it.

The texts are in help.toml, under `place_<name>`, `field_<name>`, `figure_<key>` and `tab_<name>`.
"""

from dipolelab.language import Language
from dipolelab.page.parts import controls
from dipolelab.page.place import Context, Place
from dipolelab.version import VERSION
from dipolelab.views.markup import Html, el, rich

NAME_AND_VERSION = f"Dipole Lab {VERSION}"


def explanation(context: Context, name: str) -> Html | None:
    """The help of this name, if there is such and help is on."""
    if not (context.is_helping and context.lang.has(f"help.{name}")):
        return None
    return el("p", rich(context.lang(f"help.{name}")), class_="help")


def button(lang: Language, is_on: bool) -> Html:
    label = lang("page.help")
    words = [el("span", label, class_="long"), el("span", "?", class_="short")]
    pressed = str(is_on).lower()
    return el("button", words, type="button", data_action="help", aria_label=label, aria_pressed=pressed)


def introduction(lang: Language, place: Place) -> Html:
    """What the place is for and how to begin, with what holds everywhere folded away beneath."""
    common = ("answers", "progress") if place.name == "learn" else ("typing", "trust", "keeping")
    folds = [
        el("details", el("summary", lang(f"help.{name}_title")), el("p", rich(lang(f"help.{name}"))), id=f"help-{name}")
        for name in common
    ]
    steps = [el("li", rich(step)) for step in lang(f"help.steps_{place.name}").split("\n")]
    title = el("h2", lang("page.help"), ": ", lang(f"page.place_{place.name}"))
    closing = el("div", controls.action(lang("help.close"), "help"), el("span", NAME_AND_VERSION), class_="buttons")
    return el(
        "section",
        el("div", title, el("p", rich(lang(f"help.place_{place.name}"))), el("ol", steps)),
        el("div", folds, closing),
        class_="introduction",
    )
