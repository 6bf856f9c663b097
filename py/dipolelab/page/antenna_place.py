"""What the Dipole and Vertical places share: the form, comparison of models and designs, and the tabs' frame."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Generic

import numpy as np

from dipolelab.formats.detect import kind_of
from dipolelab.inputs import building, declared, spelling
from dipolelab.inputs.link import read_link, write_link
from dipolelab.inputs.parameters import Parameter, Quantity, Text, Values, read_all
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import builder, controls, exports, form, measurement, panels, report
from dipolelab.page.loading_table import loading_table
from dipolelab.page.panels import Column
from dipolelab.page.place import Place, View
from dipolelab.physics import models
from dipolelab.physics.built import wire_model
from dipolelab.physics.feeder import BAND_REACH
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import wavelength
from dipolelab.studies.bandwidth import nearby_sweep
from dipolelab.studies.bench import Bench
from dipolelab.studies.comparison import difference
from dipolelab.studies.design import Antenna, Design, FedResult, model_warnings, trust_figures
from dipolelab.studies.fittings import ground_note, trimmed_lengths
from dipolelab.studies.presets import PRESETS
from dipolelab.studies.station import Station
from dipolelab.views import svg
from dipolelab.views.chart import STYLES
from dipolelab.views.derivations import Derivations
from dipolelab.views.markup import Content, Html, el, join, rich
from dipolelab.views.pattern_charts import Solved

_PIN = Text(name="pin", limit=4000)
_CONDITIONS = ("z0", "power", "distance", "field")  # a pinned design is compared under the form's
_BUILT = {"parts": "wound", "network": "t", "preferred": "e12", "cable": "rg-58", "goal": "gain", "undo": "radius=2mm"}


@dataclass(frozen=True)
class Subject(Generic[Antenna]):
    """A design on show: the one in the form, the same under another model, or the pinned one."""

    design: Design[Antenna]
    result: FedResult
    column: Column

    @property
    def station(self) -> Station:
        return self.result.station

    @property
    def solved(self) -> Solved:
        return Solved(self.column.name, self.column.style, self.result.solution)

    def nearby(self, view: View) -> Sweep | None:
        return view.later.get(nearby_sweep, self.design.antenna, self.design.model, self.design.frequency_hz)


Tab = Callable[[View, Sequence[Subject[Antenna]]], Content]


def in_db(view: View) -> bool:
    return bool(view.values["scale"] == "db")


class AntennaPlace(Place, Generic[Antenna]):
    """A subclass supplies the study's functions, the sketch, the headline figures and the tabs."""

    def __init__(
        self,
        name: str,
        inputs: tuple[Parameter, ...],
        tabs: Mapping[str, Tab[Antenna]],
        extras: tuple[Parameter, ...] = (),
    ) -> None:
        self.name = name
        self.home = {"antenna": name}
        self.inputs = inputs
        self._plain_inputs: tuple[Parameter, ...] = tuple(p for p in inputs if p.group not in building.GROUPS)
        shared = {"working": self._working_tab, builder.TAB: self._build_tab, measurement.TAB: self._measured_tab}
        self.tabs: dict[str, Tab[Antenna]] = {**tabs, **shared}
        self.parameters = (
            *inputs, declared.OVERLAY, declared.NOTE, _PIN, Text(name="working"), *extras, *builder.PARAMETERS,
            *panels.view_parameters(tuple(self.tabs)),
        )  # fmt: skip

    def start(self) -> dict[str, str]:
        """The main inputs are spelt out, so that a link says what it shows."""
        return self.home | {p.name: p.default for p in self.inputs if not p.group and not p.when}

    def knows(self, name: str) -> bool:
        return super().knows(name) or measurement.is_own(name)

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return self.parameters + measurement.parameters(texts)

    def read_design(self, values: Values) -> Design[Antenna]:
        raise NotImplementedError

    def analyse(self, design: Design[Antenna]) -> Steps[FedResult]:
        raise NotImplementedError

    def cut(self, design: Design[Antenna]) -> Steps[dict[str, float]]:
        raise NotImplementedError

    def summary(self, view: View, subjects: Sequence[Subject[Antenna]]) -> tuple[Html, tuple[str, ...]]:
        """The sketch and the keys of the headline figures."""
        raise NotImplementedError

    def more_figures(self, view: View, design: Design[Antenna]) -> dict[str, float]:
        """Those that may follow the first answer."""
        return {}

    def derivations(self, view: View, subject: Subject[Antenna]) -> Derivations:
        raise NotImplementedError

    def form(self, view: View) -> Html:
        lang, notes = view.lang, _notes(view.lang, view.reading.values)
        pinned = bool(view.texts.get("pin"))
        pin = controls.setter(lang("page.unpin"), {"pin": ""}) if pinned else controls.action(lang("page.pin"), "pin")
        return join(
            _presets(lang),
            form.fields(view, [*(p for p in self.inputs if not p.group), declared.OVERLAY], notes),
            el("div", controls.action(lang("page.cut"), "cut"), pin, class_="buttons"),
            measurement.fold(view),
            builder.folds(view, self.inputs),
            form.folds(view, [*self._plain_inputs, declared.NOTE], notes),
        )

    def results(self, view: View) -> Html:
        subjects, warnings = self._subjects(view)
        names: tuple[str, ...] = measurement.tabs_on_show(view, self.tabs)
        tab = view.values["tab"] if view.values["tab"] in (*names, panels.REPORT) else names[0]
        if tab != panels.REPORT:
            # The charts come first, so that the browser can draw them while the rest is written.
            panel = panels.tab_panel(tab, self.tabs[tab](view, subjects))
            return join(self._top(view, subjects, warnings), panels.tab_strip(view.lang, names, tab), panel)
        inputs: tuple[Parameter, ...] = self.inputs
        left_out = {"globe"}
        if not building.is_building(inputs, view.values):
            inputs, left_out = self._plain_inputs, {"globe", builder.TAB}
        sections = [(name, self.tabs[name](view, subjects)) for name in names if name not in left_out]
        opening = [report.inputs_table(view, (declared.NOTE, *inputs)), self._top(view, subjects, warnings)]
        return report.report(view, view.lang(f"page.place_{self.name}"), opening, sections)

    def _top(self, view: View, subjects: Sequence[Subject[Antenna]], warnings: list[Message]) -> Content:
        sketch, keys = self.summary(view, subjects)
        columns = [subject.column for subject in subjects]
        figures = el("div", panels.headline(view, keys, columns), self._legend(view, subjects))
        summary = el("div", sketch, figures, class_="summary")
        return [summary, self._difference(view, subjects), panels.warnings(view.lang, warnings)]

    def _subjects(self, view: View) -> tuple[list[Subject[Antenna]], list[Message]]:
        """The design in the form comes first. The others join it as they are solved."""
        lang, values = view.lang, view.values
        design = self.read_design(values)
        result = view.later.need(self.analyse, design)
        subjects = [_subject(design, result, lang(f"field.model_{design.model}"), "")]
        warnings = model_warnings(design, values) + list(result.warnings)
        others = [(model, {**values, "model": model}) for model in values["overlay"] if model != design.model]
        pinned = read_all(self.inputs, read_link(values["pin"])[0]) if values["pin"] else None
        if pinned and pinned.errors:
            warnings.append(Message("warning.pin_damaged"))
        elif pinned:
            others.append(("pin", pinned.values | {name: values[name] for name in _CONDITIONS}))
        for owner, other_values in others:
            name = lang("page.pinned") if owner == "pin" else lang(f"field.model_{owner}")
            try:
                other = self.read_design(other_values)
                if owner not in ("pin", other.model):
                    raise InputError("build.not_covered")
                if found := view.later.get(self.analyse, other):
                    subjects.append(_subject(other, found, name, owner))
            except InputError as error:
                warnings.append(Message("warning.not_compared", name=name, cause=error.message))
        for subject in subjects:
            subject.column.figures.update(self.more_figures(view, subject.design))
            if subject.design.model == "mom":
                subject.column.figures.update(view.later.get(trust_figures, subject.result.solution) or {})
        return subjects, warnings

    def _difference(self, view: View, subjects: Sequence[Subject[Antenna]]) -> Html | None:
        """With `mom` on show, a sentence on the textbook model beside it, or else on the lecture's."""
        design = subjects[0].design
        solutions = [subject.result.solution for subject in subjects if subject.column.owner != "pin"]
        full_wave = next((solution for solution in solutions if solution.model == "mom"), None)
        if full_wave is None or not design.antenna.is_ideal:
            return None
        textbook = next((solution for solution in solutions if solution is not full_wave), None)
        textbook = textbook or view.later.need(models.solve, design.antenna, "line", design.frequency_hz)
        return el("p", rich(view.lang.say(difference(design.antenna, textbook, full_wave))), class_="difference")

    def _legend(self, view: View, subjects: Sequence[Subject[Antenna]]) -> Html:
        """Which model gave which numbers."""
        entries = []
        for subject in subjects:
            design = subject.design
            text = view.lang(f"page.model_{design.model}") + panels.power_balance(view.lang, subject.result.solution)
            if subject.column.owner == "pin":
                size_m = float(np.ptp(subject.result.solution.position_m))
                model = view.lang(f"field.model_{design.model}")
                text = view.lang(
                    "page.pinned_design",
                    size=size_m,
                    radius=design.antenna.radius_m,
                    freq=design.frequency_hz,
                    model=model,
                )
            entries.append(el("span", svg.swatch(subject.column.style), rich(text)))
        own = subjects[0]
        if not own.design.antenna.is_ideal or own.station.ground_ohm or view.values["tab"] == builder.TAB:
            entries.append(el("span", view.lang.say(ground_note(own.design.antenna, own.station))))
        if not own.design.feed.is_direct:
            entries.append(el("span", view.lang("build.planes")))
        return el("p", entries, class_="legend")

    def coil_extras(self, view: View, subject: Subject[Antenna]) -> Content:
        return loading_table(view, subject.design)

    def _build_tab(self, view: View, subjects: Sequence[Subject[Antenna]]) -> Content:
        own, bench = subjects[0], Bench.of(self.read_design, self.inputs, view.values)
        piece = builder.Workpiece(
            bench,
            own.station,
            lambda: own.nearby(view),
            trimmed_lengths(view.values),
            lambda: self.coil_extras(view, own),
        )
        return builder.tab(view, piece)

    def _working_tab(self, view: View, subjects: Sequence[Subject[Antenna]]) -> Content:
        sections = []
        for key, lines in self.derivations(view, subjects[0]).items():
            title = view.lang("working.start" if key == "start" else f"figure.{key}")
            marked = key == view.values["working"]
            sections.append(el("section", el("h2", rich(title)), lines, id=f"working-{key}", data_reveal=marked))
        return sections

    def _measured_tab(self, view: View, subjects: Sequence[Subject[Antenna]]) -> Content:
        """The model is shown with its losses, as an analyser at the terminals would see it."""
        own = subjects[0]
        design, solution, loss_ohm = own.design, own.result.solution, own.station.loss_ohm
        sweep = measurement.model_sweep(view, solution, models.sweep, design.antenna, design.model)
        column = with_figures(own, {"r_in_ohm": own.station.load_ohm.real})
        is_plain = not design.antenna.fittings.load and getattr(design.antenna, "top_wires", 0) < 2
        wire_m = float(np.ptp(solution.position_m)) if is_plain else None
        return measurement.tab(view, column, sweep and (lambda frequency_hz: sweep(frequency_hz) + loss_ohm), wire_m)

    def file_menu(self, lang: Language) -> Html:
        return exports.menu(lang)

    def recognises(self, lines: list[str]) -> bool:
        return kind_of(lines) == "touchstone"

    def take_file(self, view: View, name: str, lines: list[str]) -> None:
        measurement.take_file(view, lines)

    def act(self, view: View, action: str, argument: str) -> Steps[None]:
        if action == "pin":
            self.read_design(view.values)
            view.texts["pin"] = write_link({p.name: view.texts[p.name] for p in self.inputs if p.name in view.texts})
        elif action == "cut":
            for name, length_m in (yield from self.cut(self.read_design(view.values))).items():
                parameter = next(p for p in self.inputs if p.name == name and isinstance(p, Quantity))
                view.texts[name] = spelling.written(parameter, length_m, 7, view.texts.get(name, ""), view.values)
        elif action == "optimise":
            yield from builder.optimise(view, Bench.of(self.read_design, self.inputs, view.values))
        elif action == "touchstone":
            design = self.read_design(view.values)
            sweep = yield from nearby_sweep(design.antenna, design.model, design.frequency_hz)
            frequencies_hz = design.frequency_hz * (1 + BAND_REACH * np.linspace(-1, 1, 401))
            exports.impedance(view, design.model, frequencies_hz, sweep(frequencies_hz))
        elif action == "export":
            design = self.read_design(view.values)
            station = (yield from self.analyse(design)).station
            left_out = [Message("wires.feed_left_out")] if station.loss_ohm or station.chain.links else []
            exports.wires(view, wire_model(design.antenna), argument, left_out)
        else:
            yield from super().act(view, action, argument)

    def rehearsals(self) -> list[dict[str, str]]:
        compared: dict[str, str] = {"overlay": ",".join(declared.MODELS), "table": "impedance"}
        return [
            *(self.home | compared | {"tab": tab} for tab in self.tabs),
            self.home | {"model": "mom", "tab": "working"},
            *(self.home | _BUILT | {"tab": builder.TAB, "step": step} for step in builder.STEPS),
        ]


def _subject(design: Design[Antenna], result: FedResult, name: str, owner: str) -> Subject[Antenna]:
    return Subject(design, result, Column(name, owner, STYLES[owner or design.model], dict(result.figures)))


def with_figures(subject: Subject[Antenna], figures: dict[str, float]) -> Column:
    return replace(subject.column, figures=subject.column.figures | figures)


@cache
def _presets(lang: Language) -> Html:
    groups: dict[str, dict[str, str]] = {}
    for name, link in PRESETS.items():
        place = lang(f"page.place_{read_link(link)[0]['antenna']}")
        groups.setdefault(place, {})[name] = lang(f"preset.{name}")
    return form.picker(lang("page.presets"), "preset", groups)


def _notes(lang: Language, values: Values) -> dict[str, str]:
    """What each main field was understood as, so that arm and length, or radius and diameter, cannot be confused."""
    notes = form.echoes(lang, values)
    if "freq" in values:
        wavelength_m = wavelength(values["freq"])
        for name in ("length", "height", "top-length"):
            if size_m := values.get(name):
                notes[name] = lang(f"field.{name}_echo", size=size_m, half=size_m / 2, waves=size_m / wavelength_m)
    return notes
