"""The Wires place's form, results and actions."""

from collections.abc import Callable

from dipolelab.formats.detect import kind_of
from dipolelab.inputs import building
from dipolelab.inputs.parameters import Choice, Parameter, Text
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import builder, controls, exports, form, measurement, panels, report
from dipolelab.page.place import Place, View
from dipolelab.page.wires import editor, faults, files, state, summary, tabs
from dipolelab.physics import mending
from dipolelab.physics.steps import Steps
from dipolelab.studies import wire_model
from dipolelab.views.markup import Content, Html, el, join

_TABS: dict[str, Callable[[View, tabs.Shown], Content]] = {
    "overview": tabs.overview,
    "model": lambda view, shown: editor.editor(view.current),
    "globe": tabs.in_space,
    "patterns": tabs.patterns,
    "feeder": tabs.feeder,
    "field": tabs.field,
    builder.TAB: tabs.build,
    measurement.TAB: tabs.measured,
}
_VIEW_PARAMETERS = (
    *builder.PARAMETERS,
    *panels.view_parameters(tuple(_TABS)),
    Text(name="rows"),
    Choice(name="plane", default="auto", options=("auto", *tabs.PLANES)),
    Choice(name="motion", default="on", options=("on", "off")),
)


def _wave_left_out(view: View) -> list[Message]:
    """Only a file can hold a plane wave; a table and an exported model cannot."""
    deck = None if view.reading.errors else files.deck(view.values)
    return [Message("wires.wave_left_out")] if deck and deck.wave else []


class WiresPlace(Place):
    def __init__(self) -> None:
        self.name = "wires"
        self.home = {"antenna": "wires"}
        self.parameters = self.parameters_for({})

    def start(self) -> dict[str, str]:
        return self.home | {"template": state.TEMPLATE.default}

    def knows(self, name: str) -> bool:
        return super().knows(name) or state.is_model_name(name) or measurement.is_own(name)

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return (state.TEMPLATE, files.FILE, *state.inputs(texts), *measurement.parameters(texts), *_VIEW_PARAMETERS)

    def form(self, view: View) -> Html:
        lang, inputs = view.lang, state.inputs(view.texts)
        names = {name: lang(f"wires.template_{name}") for name in TEMPLATES}
        key = f"wires.template_{state.origin(view.texts)}"
        notes = form.echoes(lang, view.reading.values)
        feed = tuple(parameter for parameter in inputs if parameter.group != "ground")
        return join(
            form.picker(lang("wires.templates"), "template", {lang("wires.template"): names}),
            el("h2", lang(key)) if lang.has(key) else None,
            form.fields(view, [parameter for parameter in inputs if not parameter.group], notes),
            el("div", controls.command(lang("page.open"), "open"), controls.undo_and_redo(view), class_="buttons"),
            measurement.fold(view),
            builder.folds(view, feed),
            form.folds(view, [parameter for parameter in inputs if parameter not in building.FEED], notes),
        )

    def results(self, view: View) -> Html:
        lang, design, deck = view.lang, state.design(view), files.deck(view.values)
        if deck and deck.wave and not design.model.sources:
            return summary.received(view, design, deck.wave)
        shown = tabs.solve(view, design)
        names = measurement.tabs_on_show(view, _TABS)
        tab = view.values["tab"] if view.values["tab"] in (*names, panels.REPORT) else names[0]
        if tab != panels.REPORT:
            panel = panels.tab_panel(tab, _TABS[tab](view, shown))
            return join(summary.solved(view, shown), panels.tab_strip(lang, names, tab), panel)
        left_out = {"globe", "field"} | ({builder.TAB} if design.feed.is_bare else set())
        sections = [(name, _TABS[name](view, shown)) for name in names if name not in left_out]
        inputs = [p for p in state.inputs(view.texts) if p not in building.FEED or not design.feed.is_bare]
        opening = [report.inputs_table(view, inputs), summary.solved(view, shown)]
        return report.report(view, lang("page.place_wires"), opening, sections)

    def file_menu(self, lang: Language) -> Html:
        return exports.menu(lang)

    def typed(self, view: View, name: str, text: str) -> None:
        view.notices += _wave_left_out(view)
        editor.type_cell(view, name, text)

    def recognises(self, lines: list[str]) -> bool:
        return kind_of(lines) is not None

    def take_file(self, view: View, name: str, lines: list[str]) -> None:
        if kind_of(lines) == "touchstone":
            measurement.take_file(view, lines)
        else:
            state.put_file(view.texts, "\n".join(lines))

    def act(self, view: View, action: str, argument: str) -> Steps[None]:
        if action in ("add", "delete", "mend"):
            view.notices += _wave_left_out(view)
        if action == "template":
            looked_at = {name: view.texts[name] for name in ("tab", "scale") if name in view.texts}
            view.texts.clear()
            view.texts |= self.home | {"template": argument} | looked_at
        elif action == "add":
            editor.add_row(view, argument)
        elif action == "delete":
            editor.delete_row(view, argument)
        elif action == "mend":
            model = state.model(view)
            for fault in (yield from faults.find(model, view.values["freq"]))[int(argument) :][:1]:
                state.put_model(view.texts, mending.mended(model, fault))
        elif action == "optimise":
            yield from builder.optimise(view, state.bench(view))
        elif action == "touchstone":
            sampled = yield from wire_model.sampled(state.model(view), *tabs.sweep_range(view))
            exports.impedance(view, "mom", sampled.frequencies_hz, sampled.z_ohm)
        elif action == "export":
            left_out = [] if state.design(view).feed.is_bare else [Message("wires.feed_left_out")]
            exports.wires(view, state.model(view), argument, left_out + _wave_left_out(view))
        else:
            yield from super().act(view, action, argument)

    def rehearsals(self) -> list[dict[str, str]]:
        deck = "SY h=5\nGW 1 9 0 0 0 0 0 h 0.001\nGE 1\nGN 1\nEX 0 1 1 0 1\nFR 0 1 0 0 14"
        from_files = {"template": "file", "file": deck, "measured": "# MHz S RI\n14 0 0\n15 0.1 0.1", "tab": "measured"}
        return [*(self.home | {"tab": tab} for tab in _TABS), self.home | from_files]
