"""Buttons. `data-set` changes the state, `data-action` calls Python, and `data-command` is the browser's own job."""

from collections.abc import Mapping
from typing import Any

from dipolelab.inputs.link import write_link
from dipolelab.page.place import Context
from dipolelab.views.markup import Html, el, rich


def _button(text: str, **attributes: Any) -> Html:
    return el("button", rich(text), type="button", **attributes)


def setter(text: str, changes: Mapping[str, str], **attributes: Any) -> Html:
    """A button that makes these changes to the state. An empty text returns a parameter to its default."""
    return _button(text, data_set=write_link(changes), **attributes)


def changer(context: Context, text: str, changes: Mapping[str, str], **attributes: Any) -> Html | None:
    """A button that changes the design in the form, and so is left out beside a pinned design's results."""
    return None if context.owner else setter(text, changes, **attributes)


def toggle(text: str, name: str, on_text: str, is_on: bool) -> Html:
    return setter(text, {name: "" if is_on else on_text}, aria_pressed=str(is_on).lower(), class_="chip")


def action(text: str, name: str, argument: str = "", **attributes: Any) -> Html:
    return _button(text, data_action=name, data_argument=argument or None, **attributes)


def command(text: str, name: str, argument: str = "", **attributes: Any) -> Html:
    return _button(text, data_command=name, data_argument=argument or None, **attributes)


def menu(text: str, *entries: Html, label: str | None = None) -> Html:
    return el("details", el("summary", text, aria_label=label), el("div", entries), class_="menu")


def undo_and_redo(context: Context, **attributes: Any) -> list[Html]:
    steps = {"undo": -1, "redo": 1}
    return [
        action(context.lang(f"wires.{name}"), name, disabled=not context.history.can_go(step), **attributes)
        for name, step in steps.items()
    ]
