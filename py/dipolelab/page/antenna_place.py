"""A place that solves an antenna. Dipole, Vertical and Wires differ only in their form and in which tabs come first."""

from collections.abc import Callable
from functools import partial

from dipolelab.formats.detect import MEASUREMENTS, kind_of
from dipolelab.formats.nec.symbol_cards import Formulas
from dipolelab.inputs import aims, building, declared
from dipolelab.inputs.link import read_link, write_link
from dipolelab.inputs.parameters import Parameter, Text, Values, read_all
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import builder, charts, controls, exports, measurement, panels, report, summary, tabs
from dipolelab.page.place import Place, View
from dipolelab.page.subject import Shown, Subject
from dipolelab.physics import models
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.analysis import Analysis
from dipolelab.studies.parametric import Parametric
from dipolelab.studies.resonances import chart_span
from dipolelab.studies.setup import Setup, model_warnings
from dipolelab.views.markup import Content, Html, join

PIN = Text(name="pin", limit=1_000_000)  # it may hold a whole file
SHARED = (
    PIN,
    *builder.PARAMETERS,
    *aims.IN_LINK.values(),
    Text(name="aim-undo", limit=20_000),
    *panels.view_parameters(tuple(tabs.TABS)),
)

_CONDITIONS = ("z0", "power", "distance", "field")  # a pinned design is compared under the form's
_NOT_PRINTED = ("globe", "field", "bands", "exposure", "optimise")
_BUILT = {"parts": "wound", "network": "t", "preferred": "e12", "cable": "rg-58", "goal": "gain", "undo": "radius=2mm"}


class AntennaPlace(Place):
    first_tabs: tuple[str, ...]
    """Those in the strip and in the report. The rest are in a menu."""

    def inputs(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        """The parameters that describe the antenna and its feed."""
        raise NotImplementedError

    def reader(self, texts: dict[str, str]) -> Callable[[Values], Setup]:
        """What makes the antenna from the values of `inputs`."""
        raise NotImplementedError

    def design(self, texts: dict[str, str]) -> dict[str, str]:
        """The part of the state that Pin keeps."""
        return {p.name: texts[p.name] for p in self.inputs(texts) if p.name in texts}

    def listed_inputs(self, view: View) -> list[Parameter]:
        """The inputs that the form and the report list."""
        return list(self.inputs(view.texts))

    def knows(self, name: str) -> bool:
        return super().knows(name) or measurement.is_own(name)

    def parametric(self, view: View) -> Parametric:
        inputs = [parameter for parameter in self.inputs(view.texts) if parameter.group != "sweep"]
        return Parametric.of(self.reader(view.texts), inputs, view.values)

    def setup(self, view: View) -> Setup:
        return self.reader(view.texts)(view.values)

    def formulas(self, view: View) -> Formulas | None:
        """The variables that an exported deck should keep."""
        return None

    def pin_buttons(self, view: View) -> Content:
        """Pin or Unpin; and a button for each other place that has a pinned design, to compare with that."""
        lang = view.lang
        if view.texts.get("pin"):
            return controls.setter(lang("page.unpin"), {"pin": ""})
        pinned = (name for name, texts in view.states.items() if texts.get("pin") and name in view.places)
        others = (controls.action(lang("page.pin_from", place=Message(f"page.place_{n}")), "pin", n) for n in pinned)
        return [controls.action(lang("page.pin"), "pin"), others]

    def _pinned_in(self, view: View, texts: dict[str, str]) -> "AntennaPlace":
        """The place that a pinned design belongs to. One that does not say is this place's own."""
        place = view.places.get(texts.get("antenna", ""))
        return place if isinstance(place, AntennaPlace) else self

    def shown(self, view: View) -> Shown:
        """The design in the form, solved. Other models and the pinned design join it as they are solved."""
        lang, values, later, setup = view.lang, view.values, view.later, self.setup(view)

        def subject(setup: Setup, solution: Solution, name: str, owner: str, values: Values) -> Subject:
            span_hz = chart_span(setup, values.get("from"), values.get("to"))
            return Subject(Analysis(setup, solution), name, owner, span_hz, later)

        solution = later.need(models.solve, setup.antenna, setup.model, setup.frequency_hz)
        subjects = [subject(setup, solution, lang(f"field.model_{setup.model}"), "", values)]
        warnings = model_warnings(setup, values)
        others = [
            (model, partial(self.reader, view.texts), values | {"model": model})
            for model in values.get("overlay", ())
            if model != setup.model
        ]
        if values["pin"]:
            texts = read_link(values["pin"])[0]
            place = self._pinned_in(view, texts)
            pinned = read_all(place.parameters_for(texts), texts)
            if pinned.errors:
                warnings.append(Message("warning.pin_damaged"))
            else:
                others.append(
                    ("pin", partial(place.reader, texts), pinned.values | {name: values[name] for name in _CONDITIONS})
                )
        for owner, reader, its_values in others:
            name = lang("page.pinned") if owner == "pin" else lang(f"field.model_{owner}")
            try:
                other = reader()(its_values)
                if owner not in ("pin", other.model):
                    raise InputError("build.not_covered")
                if found := later.get(models.solve, other.antenna, other.model, other.frequency_hz):
                    compared = subject(other, found, name, owner, its_values)
                    _ = compared.fed.chain  # designed now, since its feed may be refused
                    subjects.append(compared)
            except InputError as error:
                warnings.append(Message("warning.not_compared", name=name, cause=error.message))
        return Shown(subjects, warnings, partial(self.parametric, view))

    def top(self, view: View, shown: Shown) -> Content:
        warnings = panels.warnings(view.lang, [*shown.warnings, *shown.own.analysis.warnings])
        return [summary.top(view, shown, summary.sketch(view.lang, shown)), warnings]

    def results(self, view: View) -> Html:
        shown = self.shown(view)
        offered, tab = tabs.that_apply(view, shown), view.values["tab"]
        first = tuple(name for name in (*self.first_tabs, measurement.TAB) if name in offered)
        if tab == panels.REPORT:
            return self._report(view, shown, first)
        tab = tab if tab in offered else first[0]
        # The charts come first, so that the browser can draw them while the rest is written.
        panel = panels.tab_panel(view, tab, tabs.TABS[tab].draw(view, shown))
        strip = panels.tab_strip(view.lang, first, tuple(name for name in offered if name not in first), tab)
        return join(panels.steady("top", self.top(view, shown)), strip, panel)

    def _report(self, view: View, shown: Shown, names: tuple[str, ...]) -> Html:
        inputs, left_out = self.listed_inputs(view), [*_NOT_PRINTED]
        if not building.is_building(tuple(inputs), view.values):
            inputs = [parameter for parameter in inputs if parameter.group not in building.GROUPS]
            left_out.append(builder.TAB)
        if view.values.get("radials") == "none":
            left_out.append(builder.EARTH_TAB)
        sections = [(name, tabs.TABS[name].draw(view, shown)) for name in names if name not in left_out]
        opening = [report.inputs_table(view, (declared.NOTE, *inputs)), self.top(view, shown)]
        return report.report(view, view.lang(f"page.place_{self.name}"), opening, sections)

    def file_menu(self, lang: Language) -> Html:
        return exports.menu(lang)

    def recognises(self, lines: list[str]) -> bool:
        return kind_of(lines) in MEASUREMENTS

    def take_file(self, view: View, name: str, lines: list[str]) -> None:
        measurement.take_file(view, lines)

    def typed(self, view: View, name: str, text: str) -> None:
        if name.startswith("aim."):
            from dipolelab.page import optimiser

            optimiser.typed(view, self.parametric(view), name, text)

    def act(self, view: View, action: str, argument: str) -> Steps[None]:
        if action == "pin" and argument:
            view.texts["pin"] = write_link({"antenna": argument} | read_link(view.states[argument].get("pin", ""))[0])
        elif action == "cursor":
            view.texts |= charts.cursor_moved(view, argument)
        elif action == "currents":
            yield from exports.currents(view, self.setup(view), argument == "comma")
        elif action == "pin":
            self.setup(view)  # which refuses a design that cannot be made
            view.texts["pin"] = write_link(self.design(view.texts))
        elif action == "optimise":
            yield from builder.optimise(view, self.parametric(view))
        elif action == "search":
            from dipolelab.page import optimiser

            yield from optimiser.search(view, self.parametric(view))
        elif action == "touchstone":
            yield from exports.impedance(view, self.setup(view))
        elif action == "export":
            exports.wires(view, self.setup(view), argument, self.formulas(view) if argument == "nec" else None)
        else:
            yield from super().act(view, action, argument)

    def rehearsals(self) -> list[dict[str, str]]:
        return [
            *(self.home | {"tab": tab, "table": "impedance"} for tab in tabs.TABS),
            *(self.home | _BUILT | {"tab": builder.TAB, "step": step} for step in builder.STEPS),
            self.home | {"tab": "optimise", "aim-vary": "radius", "aim-undo": "radius=2mm"},
        ]
