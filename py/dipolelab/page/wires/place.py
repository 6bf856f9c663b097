"""The Wires place: any antenna, from a template, a table or a file."""

import math
from dataclasses import replace
from typing import Any

from dipolelab.formats.detect import MEASUREMENTS, kind_of
from dipolelab.formats.nec.symbol_cards import Formulas
from dipolelab.inputs import building, declared
from dipolelab.inputs.parameters import Parameter
from dipolelab.inputs.templates import FAMILIES, TEMPLATES
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import builder, controls, form, measurement, panels, report, summary
from dipolelab.page.antenna_place import SHARED, AntennaPlace
from dipolelab.page.panels import Column
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.page.wires import editor, faults, files, gallery, model_tab, state
from dipolelab.physics.mom import grounds
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires import repairs
from dipolelab.physics.wires.antenna import Antenna, PlaneWave
from dipolelab.studies.reception import induced
from dipolelab.studies.setup import Setup
from dipolelab.views import svg
from dipolelab.views.chart import STYLES
from dipolelab.views.markup import Content, Html, el, join
from dipolelab.views.wire_drawings import wire_scene, wire_sketch

_WITHOUT_SOLUTION = (model_tab.TAB, "gallery")
_FIRST_FIGURES = ("r_in_ohm", "x_in_ohm", "swr", "efficiency", "gain_dbi", "front_to_back_db")


def _wave(view: View) -> PlaneWave | None:
    """The plane wave of the open file, if it has one. A table or a template cannot hold one."""
    deck = None if view.reading.errors else files.deck(view.values)
    return deck.wave if deck else None


def _received(view: View, setup: Setup, wave: PlaneWave) -> Html:
    """All that there is to show of an antenna with no source."""
    lang, antenna = view.lang, setup.antenna
    found, marked = view.later.need(induced, antenna, setup.frequency_hz, wave), faults.marked(view, None)
    model = el("span", svg.swatch(STYLES["mom"]), lang("page.model_mom"))
    legend = el("p", model, el("span", lang.say(grounds.ground_note(antenna.ground))), class_="legend")
    figures = summary.headline(view, tuple(found.figures), [Column("", "", STYLES["mom"], found.figures)])
    scene = panels.frame(view, wire_scene(lang, antenna, found.currents, marked.points))
    sketch = wire_sketch(lang, marked.antenna, found.currents if marked.antenna == antenna else None, marked.points)
    notes = faults.listed(lang, marked, [Message("wires.only_receives"), *model_tab.notes(view, None)])
    top, tables = [el("div", sketch, el("div", figures, legend), class_="summary"), notes], editor.editor(view.current)
    if view.values["tab"] == panels.REPORT:
        return report.report(view, lang("page.place_wires"), top, [("model", [scene, tables])])
    return join(panels.steady("top", top), el("div", scene, tables, class_="panel model"))


def _unfinished(view: View, antenna: Antenna) -> Html:
    """A table or a file that still lacks its wires or its source. That is no error: the page says what to do next."""
    lang, tab = view.lang, view.values["tab"]
    blank = Column("", "", STYLES["mom"], dict.fromkeys(_FIRST_FIGURES, math.nan))
    next_step = el("p", lang("wires.needs_source" if antenna.wires else "wires.needs_wires"), class_="difference")
    figures = el("div", summary.headline(view, _FIRST_FIGURES, [blank], has_working=False), next_step)
    top = el("div", wire_sketch(lang, antenna, None, ()), figures, class_="summary")
    content = model_tab.draw(view, None) if tab == model_tab.TAB else gallery.draw(view)
    return join(
        panels.steady("top", top),
        panels.tab_strip(lang, _WITHOUT_SOLUTION, (), tab, first_is_default=False),
        panels.tab_panel(view, tab, content),
    )


class WiresPlace(AntennaPlace):
    def __init__(self) -> None:
        self.name, self.home = "wires", {"antenna": "wires"}
        self.first_tabs = ("overview", "model", "globe", "patterns", "feeder", "bands", "optimise", "exposure", "build")
        self.parameters = self.parameters_for({})

    def implied(self) -> dict[str, str]:
        return self.home | {"template": state.TEMPLATE.default}

    def start(self) -> dict[str, str]:
        return self.implied() | TEMPLATES[state.TEMPLATE.default].new_design | {"scale": "db"}

    def knows(self, name: str) -> bool:
        return super().knows(name) or state.is_model_name(name)

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        own = (state.TEMPLATE, files.FILE, *state.inputs(texts), declared.NOTE, *state.DRAWING)
        return (*own, *measurement.parameters(texts), *SHARED)

    def inputs(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return state.inputs(texts)

    def reader(self, texts: dict[str, str]) -> state.Reader:
        return state.reader(texts)

    def design(self, texts: dict[str, str]) -> dict[str, str]:
        return {
            name: text for name, text in texts.items() if name == "template" or state.is_model_name(name)
        } | super().design(texts)

    def listed_inputs(self, view: View) -> list[Parameter]:
        """The inputs to list. The height is left out in free space, where it changes nothing."""
        is_free = view.reading.values.get("ground") == "none" and "height" not in view.reading.errors
        return [parameter for parameter in state.inputs(view.texts) if not (is_free and parameter.name == "height")]

    def form(self, view: View) -> Html:
        lang, inputs = view.lang, self.listed_inputs(view)
        names = {
            lang(f"wires.family_{family}"): {name: lang(f"wires.template_{name}") for name in own}
            for family, own in ({"own": ["table"]} | FAMILIES).items()
        }
        pictures = controls.setter(lang("page.tab_gallery"), {"tab": "gallery"})
        key = f"wires.template_{state.origin(view.texts)}"
        notes = form.echoes(lang, view.reading.values)
        buttons = [controls.command(lang("page.open"), "open"), controls.undo_and_redo(view), self.pin_buttons(view)]
        return join(
            el("div", form.picker(lang("wires.templates"), "template", names), pictures, class_="start"),
            el("h2", lang(key)) if lang.has(key) else None,
            form.fields(view, [parameter for parameter in inputs if not parameter.group], notes),
            el("div", buttons, class_="buttons"),
            measurement.fold(view),
            builder.folds(view, tuple(parameter for parameter in inputs if parameter.group not in ("ground", "wire"))),
            form.folds(
                view, [*(parameter for parameter in inputs if parameter not in building.FEED), declared.NOTE], notes
            ),
        )

    def shown(self, view: View) -> Shown:
        shown, wave = super().shown(view), _wave(view)
        setup, marked = shown.own.setup, faults.marked(view, shown.own.solution.meshed)
        found = wave and view.later.get(induced, setup.antenna, setup.frequency_hz, wave)
        deck = files.deck(view.values)
        asked: dict[str, Any] = (
            {"field_points": deck.field_points, "frequencies_hz": deck.frequencies_hz} if deck else {}
        )
        return replace(shown, faults=marked.points, induced=found.figures if found else None, **asked)

    def top(self, view: View, shown: Shown) -> Content:
        """The faults are numbered and can be mended.

        The sketch is of the wires in the form, even if they are unsolved.
        """
        lang, meshed = view.lang, shown.own.solution.meshed
        assert meshed
        marked = faults.marked(view, meshed)
        is_solved = marked.antenna == shown.own.setup.antenna
        if view.canvas.is_dragging:
            sketch = el("svg", data_held=True)
        elif is_solved:
            sketch = summary.sketch(lang, shown)
        else:
            sketch = wire_sketch(lang, marked.antenna, None, marked.points)
        return [
            summary.top(view, shown, sketch),
            None if view.values["tab"] == model_tab.TAB else faults.listed(lang, marked, model_tab.notes(view, shown)),
        ]

    def results(self, view: View) -> Html:
        if (wave := _wave(view)) and not (setup := self.setup(view)).antenna.sources:
            return _received(view, setup, wave)
        if view.values["tab"] in _WITHOUT_SOLUTION and state.origin(view.texts) in ("table", "file"):
            antenna = state.antenna(view)
            if not (antenna.wires and antenna.sources):
                return _unfinished(view, antenna)
        return super().results(view)

    def point(self, view: View, doing: dict[str, Any]) -> None:
        model_tab.point(view, doing)

    def typed(self, view: View, name: str, text: str) -> None:
        if name.startswith("edit."):
            view.canvas.drafts[name.removeprefix("edit.")] = text
        elif name.startswith("aim."):
            super().typed(view, name, text)
        else:
            view.notices += state.losses_on_editing(view)
            editor.type_cell(view, name, text)

    def recognises(self, lines: list[str]) -> bool:
        return kind_of(lines) is not None

    def take_file(self, view: View, name: str, lines: list[str]) -> None:
        if kind_of(lines) in MEASUREMENTS:
            super().take_file(view, name, lines)
        else:
            state.put_file(view.texts, "\n".join(lines))
            view.canvas.start_afresh()

    def formulas(self, view: View) -> Formulas | None:
        rows = state.rows(view) if state.origin(view.texts) == "table" else None
        return Formulas.of(rows, view.values) if rows and rows["v"] else None

    def file_menu(self, lang: Language) -> Html:
        return join(super().file_menu(lang), controls.action(lang("wires.export_plain"), "export", "plain"))

    def act(self, view: View, action: str, argument: str) -> Steps[None]:
        if action in ("add", "delete", "mend"):
            view.notices += state.losses_on_editing(view)
        if action == "template":
            yield from gallery.start(view, argument)
        elif action in model_tab.ACTIONS:
            model_tab.act(view, action, argument)
        elif action == "add":
            editor.add_row(view, argument)
        elif action == "delete":
            editor.delete_row(view, argument)
        elif action == "mend":
            antenna = state.antenna(view)
            for fault in (yield from faults.find(antenna, view.values["freq"]))[int(argument) :][:1]:
                state.put_mended(view, repairs.mended(antenna, fault))
        else:
            view.notices += [Message("wires.wave_left_out")] if action == "export" and _wave(view) else []
            yield from super().act(view, action, argument)

    def rehearsals(self) -> list[dict[str, str]]:
        deck = "SY h=5\nGW 1 9 0 0 0 0 0 h 0.001\nGE 1\nGN 1\nEX 0 1 1 0 1\nFR 0 1 0 0 14"
        from_files = {"template": "file", "file": deck, "measured": "# MHz S RI\n14 0 0\n15 0.1 0.1", "tab": "measured"}
        table = {"template": "table", "tab": "model", "v1": "h;5m", "w1": "0;0;0;1;1;h", "selected": "1", "view": "3d"}
        tabs = (*self.first_tabs, "field", "gallery", "current", "ground_wave")
        return [*(self.start() | {"tab": tab} for tab in tabs), self.home | from_files, self.home | table]
