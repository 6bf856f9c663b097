"""The way from the Wires place to its drawing, whose code is imported only when it is first shown."""

from typing import Any

from dipolelab.page.place import Context
from dipolelab.page.wires import faults
from dipolelab.physics import mom
from dipolelab.views.markup import Content, Html

ACTIONS = ("key", "use", "aim", "variable", "operate")


def draw(context: Context, marked: faults.Marked, currents: mom.Currents | None, figures: Content) -> Html:
    from dipolelab.page.wires.workbench import panel

    return panel.draw(context.current, marked, currents, figures)


def point(context: Context, doing: dict[str, Any]) -> None:
    from dipolelab.page.wires.workbench import keyboard, panel, pointer

    if doing["kind"] == "key":
        panel.attempt(context, lambda: keyboard.press(context, doing["key"], doing["shifted"]))
    else:
        panel.attempt(context, lambda: pointer.point(context, doing))


def act(action: str, context: Context, argument: str) -> None:
    from dipolelab.page.wires.workbench import panel

    context.canvas.trouble = None
    panel.attempt(context, lambda: panel.ACTIONS[action](context, argument))
