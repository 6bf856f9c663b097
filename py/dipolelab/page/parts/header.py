"""The bar at the top: places, the File menu, help, language and theme."""

from functools import lru_cache

from dipolelab.language import LANGUAGES, Language, language
from dipolelab.page.parts import controls, help
from dipolelab.page.place import Place
from dipolelab.views.markup import Content, Html, el, join


def _place_name(lang: Language, name: str) -> Content:
    """A narrow screen has room only for the short form of a long name."""
    full = lang(f"page.place_{name}")
    short = lang(f"page.short_{name}") if name in ("dipole", "vertical") else full
    return full if short == full else [el("span", full, class_="long"), el("span", short, class_="short")]


@lru_cache(maxsize=8)
def header(lang: Language, current: Place, links: tuple[tuple[str, str], ...], is_helping: bool) -> Html:
    """`links` gives each place's name and its link as it was left."""
    places = [
        el(
            "a",
            _place_name(lang, name),
            **{"aria_current": "page"} if name == current.name else {"href": f"#{link}"},
        )
        for name, link in links
    ]
    files = controls.menu(
        lang("page.file"),
        controls.command(lang("page.open"), "open"),
        controls.action(lang("page.save"), "save"),
        controls.command(lang("page.copy_link"), "copy-link"),
        controls.action(lang("lms.embed"), "embed"),
        current.file_menu(lang),
        controls.command(lang("page.licences"), "licences"),
        el("a", lang("page.offline"), href="dipolelab.html", download=True, class_="hosted-only"),
        el("span", help.NAME_AND_VERSION, class_="version"),
    )
    languages = [
        controls.setter(language(code)("units.language"), {"lang": code}, lang=code)
        for code in LANGUAGES
        if code != lang.code
    ]
    theme = controls.command("◐", "theme", aria_label=lang("page.theme"), title=lang("page.theme"))
    tools = el("div", files, help.button(lang, is_helping), languages, theme, class_="tools")
    return join(el("nav", places, aria_label=lang("page.places")), tools)
