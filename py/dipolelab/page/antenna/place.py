"""A place that solves an antenna. Dipole, Vertical and Wires differ in the top of their form and of their results."""

from dipolelab.formats.detect import MEASUREMENTS, kind_of
from dipolelab.inputs import aims, building, declared, exposure, paths
from dipolelab.inputs.parameters import Parameter, Text, ViewChoice
from dipolelab.language import Language
from dipolelab.page import tabs
from dipolelab.page.antenna import charts, comparing, designs, exports, folds, measurement, report, summary
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import panels
from dipolelab.page.place import Action, Context, Place
from dipolelab.views.markup import Content, Html, join

SHARED: tuple[Parameter, ...] = (
    declared.NAME,
    declared.NOTE,
    comparing.PIN,
    *building.DESIGN,
    Text(name="undo", limit=2000),
    *aims.IN_LINK.values(),
    Text(name="aim-undo", limit=20_000),
    *tabs.PARAMETERS,
    ViewChoice(name="scale", default="linear", options=("linear", "db")),
    ViewChoice(name="family", default="off", options=("off", "on")),
    ViewChoice(name="plane", default="auto", options=("auto", *panels.PLANES)),
    ViewChoice(name="motion", default="on", options=("on", "off")),
    ViewChoice(name="axes", default="polar", options=("polar", "cartesian")),
    ViewChoice(name="listed", default="off", options=("off", "on")),
    *declared.DIRECTION,
    *paths.PARAMETERS,
    ViewChoice(name="units", default="metric", options=("metric", "imperial")),
    *exposure.EXPOSURE,
    *exposure.SPOT,
    *exposure.MAP,
    exposure.MAPPED_BAND,
    Text(name="table"),
    Text(name="working"),
)
"""The parameters of the views, which are no part of the antenna."""

ACTIONS: dict[str, Action] = {
    "pin": comparing.pin,
    "keep": designs.keep,
    "compare": designs.compare,
    "cursor": charts.move_cursor,
    "currents": exports.currents,
    "touchstone": exports.impedance,
    "export": exports.wires,
    "optimise": lambda context, _: tabs.feature("sweep").optimise(context),
    "search": lambda context, _: tabs.feature("optimise").optimise(context),
}

_BUILT = {"parts": "wound", "network": "t", "preferred": "e12", "cable": "rg-58", "goal": "gain", "undo": "radius=2mm"}


class AntennaPlace(Place):
    """`printed` are the views in its report, and `preferred` is one that comes first in its tab here."""

    actions = ACTIONS
    printed: tuple[str, ...]
    preferred = ""

    def knows(self, name: str) -> bool:
        return super().knows(name) or measurement.is_own(name)

    def shown(self, context: Context, view: str) -> Shown:
        return comparing.solved(context, view in tabs.FOR_BUILDING)

    def top(self, context: Context, shown: Shown, view: str) -> Content:
        sketch = summary.sketch(context.lang, shown)
        return [summary.top(context, shown, sketch), panels.warnings(context.lang, shown.warnings)]

    def arranged(self, top: Content, strip: Html, view: str) -> Content:
        """What stands above the open view."""
        return [panels.steady("top", top), strip]

    def results(self, context: Context) -> Html:
        views, asked = tabs.offered(context.design.setup), tabs.asked(context)
        view = asked if asked in views else "overview"
        shown = self.shown(context, view)
        if asked == tabs.REPORT:
            return self._report(context, shown, views)
        # The charts come first, so that the browser can draw them while the rest is written.
        is_held = context.canvas.is_dragging
        panel = tabs.panel(context, view, None if is_held else tabs.draw(context, view, shown), data_held=is_held)
        strip = tabs.strip(context.lang, views, view, self.preferred)
        return join(
            self.arranged(self.top(context, shown, view), strip, view), tabs.choice(context.lang, views, view), panel
        )

    def _report(self, context: Context, shown: Shown, views: tuple[str, ...]) -> Html:
        inputs, left_out = folds.listed_fields(context), ["earth"] * (context.values.get("radials") == "none")
        if not building.is_building(inputs, context.values):
            inputs, left_out = tuple(p for p in inputs if not building.is_builders(p)), [*left_out, "power"]
        printed = (view for view in (*self.printed, "measured") if view in views and view not in left_out)
        sections = [
            (view, tabs.draw(context, view, shown))
            for view in printed
            if view != "measured" or measurement.is_present(context)
        ]
        opening = [
            report.inputs_table(context, (declared.NAME, declared.NOTE, *inputs)),
            self.top(context, shown, tabs.REPORT),
        ]
        return report.report(context, context.lang(f"page.place_{self.name}"), opening, sections)

    def file_menu(self, lang: Language) -> Html:
        return exports.menu(lang)

    def recognises(self, lines: list[str]) -> bool:
        return kind_of(lines) in MEASUREMENTS

    def take_file(self, context: Context, name: str, lines: list[str]) -> None:
        measurement.take_file(context, lines)

    def typed(self, context: Context, name: str, text: str) -> None:
        if name.startswith("aim."):
            tabs.feature("optimise").asking.typed(context, name, text)

    def rehearsals(self) -> list[dict[str, str]]:
        return [
            *(self.home | {"tab": view, "table": "impedance"} for view in tabs.TAB_OF),
            *(self.home | _BUILT | {"tab": view} for view in ("sheet", "power", "feed", "coil", "sweep")),
            self.home | {"tab": "optimise", "aim-vary": "radius", "aim-undo": "radius=2mm"},
        ]
