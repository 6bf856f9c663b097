"""The fold for the design's name, and for the designs that are kept in the project."""

from dipolelab.design.opening import origin_of
from dipolelab.formats.project import MOST_DESIGNS, free_name
from dipolelab.inputs.link import write_link
from dipolelab.messages import InputError, Message
from dipolelab.page.antenna import comparing
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.views.markup import Content, Html, el


def own_name(context: Context) -> str:
    return context.texts.get("name", "").strip() or context.lang.say(origin_of(context.texts).title)


def keep(context: Context, _: str) -> None:
    """Keep the design in the form. It replaces a kept one only if the user has given it that name."""
    name = context.values["name"].strip() or free_name(own_name(context), context.kept)
    if name not in context.kept and len(context.kept) >= MOST_DESIGNS:
        raise InputError("input.too_many_designs", limit=MOST_DESIGNS)
    context.kept[name] = {key: text for key, text in comparing.own_texts(context).items() if key != "name"}
    context.notices.append(Message("designs.kept", name=name))


def compare(context: Context, name: str) -> None:
    if name not in context.kept:
        raise InputError("input.unknown_action")
    context.texts["pin"] = write_link(context.kept[name] | {"name": name})


def _row(context: Context, name: str) -> Html:
    lang, is_compared = context.lang, context.texts.get("pin") == write_link(context.kept[name] | {"name": name})

    def looks(word: str) -> dict[str, str]:
        return {"aria_label": f"{lang(f'designs.{word}')}: {name}", "class_": "chip"}

    if is_compared:
        compared = controls.setter(lang("designs.compare"), {"pin": ""}, aria_pressed="true", **looks("compare"))
    else:
        compared = controls.action(lang("designs.compare"), "compare", name, aria_pressed="false", **looks("compare"))
    opening = controls.action(lang("designs.open"), "open-design", name, **looks("open"))
    return el("li", el("span", name), opening, compared, controls.action("✕", "drop-design", name, **looks("drop")))


def held(context: Context) -> str:
    """The summary that the closed Designs fold shows."""
    kept = context.lang("designs.count", count=len(context.kept)) if context.kept else ""
    return " · ".join(filter(None, (own_name(context), kept)))


def listed(context: Context) -> Content:
    """The list of kept designs and its buttons, which follow the fold's fields."""
    lang, is_known = context.lang, context.texts.get("name", "").strip() in context.kept
    button = controls.action(lang("designs.replace" if is_known else "designs.keep"), "keep")
    rows = el("ul", [_row(context, name) for name in context.kept], class_="kept") if context.kept else None
    return [el("div", button, class_="buttons"), rows]
