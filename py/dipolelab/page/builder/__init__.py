"""The Build tab, for any antenna: its steps, its folds of the form and its action."""

from collections.abc import Callable

from dipolelab.inputs import building
from dipolelab.inputs.parameters import Parameter, Text, ViewChoice
from dipolelab.page import controls, form
from dipolelab.page.builder import design_step, sheet, steps
from dipolelab.page.builder.design_step import optimise
from dipolelab.page.builder.steps import Workpiece
from dipolelab.page.place import View
from dipolelab.views.markup import Content, Html, el

__all__ = ["EARTH_TAB", "PARAMETERS", "STEPS", "TAB", "Workpiece", "folds", "optimise", "tab"]

TAB, EARTH_TAB = "build", "earth"
# Each step's drawing, and the folds of the form that it opens.
STEPS: dict[str, tuple[Callable[[View, Workpiece], Content], tuple[str, ...]]] = {
    "power": (steps.power_step, ("ground", "wire")),
    "coil": (steps.coil_step, ("parts",)),
    "feed": (steps.feed_step, ("feed",)),
    "design": (design_step.draw, ("design",)),
    "sheet": (sheet.draw, ()),
}
PARAMETERS: tuple[Parameter, ...] = (
    ViewChoice(name="step", default="power", options=tuple(STEPS)),
    *building.DESIGN,
    Text(name="undo", limit=2000),
)


def tab(view: View, piece: Workpiece) -> Content:
    """The tab's content; in a report, the first step alone."""
    if view.values["tab"] != TAB:
        return steps.power_step(view, piece)
    lang, current = view.lang, view.values["step"]
    buttons = [
        controls.setter(
            f"{number}. {lang(f'build.step_{step}')}",
            {"step": step if number > 1 else "", "table": ""},
            aria_pressed=str(step == current).lower(),
            class_="chip",
        )
        for number, step in enumerate(STEPS, 1)
    ]
    strip = el("div", buttons, role="group", aria_label=lang("build.steps"), class_="steps buttons whole")
    return [strip, STEPS[current][0](view, piece)]


def folds(view: View, inputs: tuple[Parameter, ...]) -> list[Html]:
    """The folds for those of `inputs` that are the builder's, with the present step's first and open.

    There are none until the tab is open or one of them has been given a value.
    """
    values = view.reading.values
    opened = STEPS[values.get("step", "power")][1] if values.get("tab") == TAB else None
    if values.get("tab") == EARTH_TAB and "radials" in values:
        opened = ("ground",)
    if opened is None and not any(
        p.name in view.texts for p in (*inputs, *building.DESIGN) if p.group in building.GROUPS
    ):
        return []
    drawn = []
    for group in sorted(building.GROUPS, key=lambda group: group not in (opened or ())):
        members = [p for p in (*inputs, *building.DESIGN) if p.group == group]
        is_open = group in (opened or ()) or any(p.name in view.reading.errors for p in members)
        if members:
            fields = design_step.fields(view, inputs) if group == "design" else form.fields(view, members, {})
            summary = el("summary", view.lang(f"field.group_{group}"))
            # The page keeps an open fold open; under another id, one that a step opened closes with that step.
            id_ = f"fold-{group}" + "-step" * (group in (opened or ()))
            drawn.append(el("details", summary, fields, id=id_, class_="fold", open=is_open))
    return drawn
