"""The tabs of an antenna, and the views within each.

The view `name` of the tab `tab` is the function `draw(context, shown)` in the module `tabs/<tab>/<name>.py`, which is
imported when it is first shown. A link's `tab` names a view. The titles are `tab_<tab>` and `view_<name>` in page.toml.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from importlib import import_module
from typing import Any, cast

from dipolelab.design.setup import Setup
from dipolelab.inputs.parameters import ViewChoice
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page.antenna import comparing
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, help, panels
from dipolelab.page.place import Context
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.views.markup import Content, Html, el, join

REPORT, GALLERY = "report", "gallery"  # each of these stands in place of the tabs

# `tab=build` names its view by `step`.
_STEPS = {"power": "power", "coil": "coil", "feed": "feed", "design": "sweep", "sheet": "sheet"}


def _always(setup: Setup) -> bool:
    return True


def _has_one_source(setup: Setup) -> bool:
    return len(setup.antenna.sources) == 1


def _is_over_soil(setup: Setup) -> bool:
    return bool(getattr(setup.antenna.shape, "radials", None)) or isinstance(setup.antenna.ground, RealGround)


TABS: dict[str, dict[str, Callable[[Setup], bool]]] = {
    "overview": {"overview": _always, "model": lambda setup: not setup.antenna.shape},
    "impedance": {
        "feeder": _always,
        "resonances": _always,
        "bands": _always,
        "radiation": lambda setup: isinstance(setup.antenna.shape, Dipole),
    },
    "pattern": {"patterns": _always, "globe": _always, "ground_wave": _is_over_soil},
    "current": {"current": _always, "field": _always},
    "tune": {
        "optimise": _always,
        "sweep": _has_one_source,
        "tuning": _has_one_source,
        "matching": _has_one_source,
        "coil": _has_one_source,
        "earth": lambda setup: isinstance(setup.antenna.shape, Vertical),
    },
    "safety": {"exposure": _always},
    "build": {
        "sheet": _always,
        "power": _has_one_source,
        "feed": _has_one_source,
        "measured": _always,
    },
    "working": {"working": _always},
}
"""Each tab's views, with the test of whether a view suits an antenna."""

TAB_OF = {view: tab for tab, views in TABS.items() for view in views}

FOR_BUILDING = (*TABS["build"], "coil", "exposure")  # these always use the full-wave model

# These have room for one design, and are drawn a second time for a pinned one. The others show both together.
_OF_ONE_DESIGN = (
    "globe",
    "ground_wave",
    "field",
    "tuning",
    "matching",
    "coil",
    "earth",
    "exposure",
    "power",
    "feed",
    "working",
)

PARAMETERS = (
    ViewChoice(name="tab", default="overview", options=(*TAB_OF, "build", REPORT, GALLERY)),
    ViewChoice(name="step", default="power", options=tuple(_STEPS)),
)


def asked(context: Context) -> str:
    """The view that the link names."""
    values = context.reading.values
    return _STEPS[values["step"]] if values["tab"] == "build" else str(values["tab"])


def offered(setup: Setup) -> tuple[str, ...]:
    return tuple(view for views in TABS.values() for view, suits in views.items() if suits(setup))


def feature(view: str) -> Any:
    """The module of a view."""
    return import_module(f"{__name__}.{TAB_OF[view]}.{view}")


def _draw_one(view: str, context: Context, shown: Shown) -> Content:
    """A view's content. If only this view's own work is refused, the reason stands in its place."""
    if not TABS[TAB_OF[view]][view](shown.own.setup):
        return el("p", context.lang("designs.does_not_apply"))
    try:
        return cast(Content, feature(view).draw(context, shown))
    except InputError as error:
        if error.field and not context.owner:
            raise
        return el("div", panels.warnings(context.lang, [error.message]), class_="whole")


def draw(context: Context, view: str, shown: Shown) -> Content:
    is_unlike = shown.pinned not in shown.alike
    if view in _OF_ONE_DESIGN or (is_unlike and view in ("current", "radiation")):
        alone = replace(shown, subjects=[subject for subject in shown.subjects if subject.owner != "pin"])
        return comparing.drawn_again(context, alone, shown.pinned, partial(_draw_one, view))
    return _draw_one(view, context, shown)


def _leading_to(view: str) -> dict[str, str]:
    return {"tab": "" if view == "overview" else view, "step": "", "table": "", "working": ""}


@lru_cache(maxsize=32)
def strip(lang: Language, views: tuple[str, ...], current: str, preferred: str = "") -> Html:
    """A button for each tab that has any of these views. It opens the `preferred` view, or else the tab's first."""
    buttons = []
    for tab, own in TABS.items():
        if first := next((view for view in (current, preferred, *own) if view in own and view in views), None):
            is_open = first == current
            state = {"aria_selected": str(is_open).lower(), "aria_controls": "panel", "tabindex": 0 if is_open else -1}
            buttons.append(
                controls.setter(lang(f"page.tab_{tab}"), _leading_to(first), role="tab", id=f"tab-{tab}", **state)
            )
    return el("div", buttons, role="tablist", aria_label=lang("page.views"), class_="tabs")


@lru_cache(maxsize=32)
def choice(lang: Language, views: tuple[str, ...], current: str) -> Html | None:
    """A button for each view of the open tab, if it has several."""
    buttons = [
        controls.setter(
            lang(f"page.view_{view}"),
            _leading_to(view),
            id=f"view-{view}",
            aria_pressed=str(view == current).lower(),
            class_="chip",
        )
        for view in views
        if TAB_OF[view] == TAB_OF[current]
    ]
    label = lang(f"page.tab_{TAB_OF[current]}")
    return el("div", buttons, id="views", role="group", aria_label=label, class_="buttons") if buttons[1:] else None


def panel(context: Context, view: str, content: Content, **attributes: object) -> Html:
    tab = TAB_OF[view]
    own = el(
        "div", content, id="panel", role="tabpanel", aria_labelledby=f"tab-{tab}", class_=f"panel {view}", **attributes
    )
    return join(help.explanation(context, f"view_{view}"), own)
