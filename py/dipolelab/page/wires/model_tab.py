"""The Model tab. The drawing's code is imported when it is first shown, so as not to delay the first answer."""

from collections.abc import Callable
from typing import Any

from dipolelab.messages import Message
from dipolelab.page import panels
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.page.wires import editor, faults, files
from dipolelab.studies.other_programs import off_tune_in_mmana, other_figures
from dipolelab.views.markup import Content, el

TAB = "model"
ACTIONS = ("key", "use", "aim", "operate")


def notes(view: View, shown: Shown | None) -> list[Message]:
    """All that is to be said of the model, besides its numbered faults."""
    deck = files.deck(view.values)
    if not shown:
        return list(deck.notes) if deck else []
    meshed = shown.own.solution.meshed
    of_faults = {fault.message.key for fault in meshed.warnings} if meshed else set()
    others = [warning for warning in shown.own.analysis.warnings if warning.key not in of_faults]
    if deck:
        setup = shown.own.setup
        others += [*deck.notes, *off_tune_in_mmana(deck, setup.frequency_hz, shown.own.solution.own_ohm)]
        # Another ground in the form makes it another antenna, whose figures are not comparable.
        has_figures = deck.other_readings and deck.antenna.ground == setup.antenna.ground
        with_figures = view.later.get(other_figures, deck.other_readings, setup) if has_figures else None
        others += with_figures or [reading.why for reading in deck.other_readings]
    return [*shown.warnings, *others]


def draw(view: View, shown: Shown | None) -> Content:
    """Without `shown`, the model is not yet one that can be solved. A report has the tables alone."""
    if view.values["tab"] != TAB:
        return editor.editor(view.current)
    from dipolelab.page.wires.workbench import panel

    meshed = shown.own.solution.meshed if shown else None
    marked = faults.marked(view, meshed)
    currents = meshed.currents if meshed and marked.antenna == meshed.antenna else None
    # The faults stand under the drawing here, since above it they would move it whenever one came or went.
    listed = faults.listed(view.lang, marked, notes(view, shown))
    figures = shown.own.analysis.figures if shown and currents else None
    is_held = view.canvas.is_dragging
    tables = el("div", None if is_held else editor.editor(view.current), id="tables", class_="stack", data_held=is_held)
    return [panel.draw(view.current, marked, currents, figures), panels.steady("faults", listed), tables]


def _attempt(view: View, change: Callable[[], None]) -> None:
    from dipolelab.page.wires.workbench import panel

    panel.attempt(view, change)


def point(view: View, doing: dict[str, Any]) -> None:
    from dipolelab.page.wires.workbench import keyboard, pointer

    is_key = doing["kind"] == "key"
    _attempt(
        view, lambda: keyboard.press(view, doing["key"], doing["shifted"]) if is_key else pointer.point(view, doing)
    )


def act(view: View, action: str, argument: str) -> None:
    from dipolelab.page.wires.workbench import panel

    view.canvas.trouble = None
    panel.attempt(view, lambda: panel.ACTIONS[action](view, argument))
