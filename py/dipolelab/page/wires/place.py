"""The Wires place's form, results and actions."""

from dipolelab.formats.touchstone import write_touchstone
from dipolelab.inputs.parameters import Choice, Parameter, Text
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import controls, form, panels, report
from dipolelab.page.panels import Column
from dipolelab.page.place import Place, View
from dipolelab.page.wires import editor, state, tabs
from dipolelab.physics import mending, mom
from dipolelab.physics.steps import Steps
from dipolelab.physics.wires import WireModel
from dipolelab.studies import wire_model
from dipolelab.studies.design import trust_figures
from dipolelab.views import svg
from dipolelab.views.chart import STYLES
from dipolelab.views.markup import Content, Html, el, join, rich
from dipolelab.views.wire_drawings import wire_sketch

_MOST_FAULTS = 8
_TABS = {
    "overview": tabs.overview,
    "model": lambda view, shown: editor.editor(view.current),
    "globe": tabs.in_space,
    "patterns": tabs.patterns,
    "feeder": tabs.feeder,
    "field": tabs.field,
}
_VIEW_PARAMETERS = (
    *panels.view_parameters(tuple(_TABS)),
    Text(name="rows"),
    Choice(name="plane", default="auto", options=("auto", *tabs.PLANES)),
    Choice(name="motion", default="on", options=("on", "off")),
)


def _faults(model: WireModel, frequency_hz: float) -> Steps[tuple[mom.Fault, ...]]:
    yield from ()
    try:
        return mending.causes(mom.find_faults(model, frequency_hz))
    except InputError:  # which solving it has reported already
        return ()


def _drawn(view: View) -> tuple[WireModel, tuple[mom.Fault, ...]] | None:
    """The model with its faults, solved or not; None if it cannot even be drawn."""
    try:
        model = state.model(view)
        return model, view.later.need(_faults, model, view.values["freq"])
    except InputError:
        return None


class WiresPlace(Place):
    def __init__(self) -> None:
        self.name = "wires"
        self.home = {"antenna": "wires"}
        self.parameters = self.parameters_for({})

    def start(self) -> dict[str, str]:
        return self.home | {"template": state.TEMPLATE.default}

    def knows(self, name: str) -> bool:
        return super().knows(name) or state.is_model_name(name)

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return (state.TEMPLATE, state.FILE, *state.inputs(texts), *_VIEW_PARAMETERS)

    def form(self, view: View) -> Html:
        lang, inputs, origin = view.lang, state.inputs(view.texts), state.origin(view.texts)
        names = {name: lang(f"wires.template_{name}") for name in TEMPLATES}
        key = f"wires.template_{origin}"
        notes = form.echoes(lang, view.reading.values)
        return join(
            form.picker(lang("wires.templates"), "template", {lang("wires.template"): names}),
            el("h2", lang(key)) if lang.has(key) else None,
            form.fields(view, [parameter for parameter in inputs if not parameter.group], notes),
            el("div", controls.command(lang("page.open"), "open"), controls.undo_and_redo(view), class_="buttons"),
            form.folds(view, inputs, notes),
        )

    def results(self, view: View) -> Html:
        """When these are out of date, the sketch, its faults and the tables are still those of the current state."""
        lang, values = view.lang, view.values
        model = state.model(view)
        result = view.later.need(wire_model.analyse, model, values["freq"], values["z0"])
        solution = result.solution
        assert solution.meshed
        trust = view.later.get(trust_figures, solution) or {}
        column = Column(lang("field.model_mom"), "", STYLES["mom"], result.figures | trust)
        is_current = view.current is view
        drawn, faults = (not is_current and _drawn(view.current)) or (model, mending.causes(solution.meshed.warnings))
        marks = [fault.point for fault in faults[:_MOST_FAULTS]]
        keys = (
            "r_in_ohm",
            "x_in_ohm",
            "swr",
            "gain_dbi",
            "elevation_rad" if model.ground else "front_to_back_db",
            "efficiency",
        )
        legend = [
            el("span", svg.swatch(column.style), lang("page.model_mom"), panels.power_balance(lang, solution)),
            el("span", lang.say(solution.meshed.ground_note)),
        ]
        figures = el("div", panels.headline(view, keys, [column], with_working=False), el("p", legend, class_="legend"))
        sketch = wire_sketch(lang, drawn, solution if drawn is model else None, marks)
        of_faults = {fault.message.key for fault in solution.meshed.warnings}
        deck = state.deck(values)
        notes = [*(w for w in result.warnings if w.key not in of_faults), *(deck.notes if deck else ())]
        top = [el("div", sketch, figures, class_="summary"), _fault_list(lang, faults), panels.warnings(lang, notes)]
        shown, tab = tabs.Shown(model, solution, column, marks), values["tab"]
        if tab != panels.REPORT:
            return join(top, panels.tab_strip(lang, tuple(_TABS), tab), panels.tab_panel(tab, _TABS[tab](view, shown)))
        sections = [(name, _TABS[name](view, shown)) for name in ("model", "overview", "patterns", "feeder")]
        return report.report(
            view, lang("page.place_wires"), [report.inputs_table(view, state.inputs(view.texts)), top], sections
        )

    def file_menu(self, lang: Language) -> Html:
        return join(
            controls.setter(lang("page.report"), {"tab": panels.REPORT}),
            controls.action(lang("page.touchstone"), "touchstone"),
        )

    def typed(self, view: View, name: str, text: str) -> None:
        editor.type_cell(view, name, text)

    def act(self, view: View, action: str, argument: str) -> Steps[None]:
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
            faults = yield from _faults(model, view.values["freq"])
            for fault in faults[int(argument) :][:1]:
                state.put_model(view.texts, mending.mended(model, fault))
        elif action == "touchstone":
            sampled = yield from wire_model.sampled(state.model(view), *tabs.sweep_range(view))
            comments = ["Dipole Lab, wires, model mom", view.values["note"]]
            view.download(
                "wires.s1p",
                "text/plain",
                write_touchstone(sampled.frequencies_hz, sampled.z_ohm, view.values["z0"], comments),
            )
        else:
            yield from super().act(view, action, argument)

    def rehearsals(self) -> list[dict[str, str]]:
        return [self.home | {"tab": tab} for tab in _TABS]


def _fault_list(lang: Language, faults: tuple[mom.Fault, ...]) -> Html | None:
    """Numbered as in the sketch, each with a button that applies its remedy."""
    items: list[Content] = []
    for index, fault in enumerate(faults[:_MOST_FAULTS]):
        remedy = mending.REMEDIES.get(fault.kind)
        button = remedy and controls.action(
            lang(f"wires.mend_{remedy}", wire=fault.wires[-1] + 1), "mend", str(index), class_="chip"
        )
        items.append(el("li", el("b", f"{index + 1}. "), rich(lang.say(fault.message)), " ", button))
    if len(faults) > _MOST_FAULTS:
        items.append(el("li", lang.say(Message("wires.more_faults", count=len(faults) - _MOST_FAULTS))))
    return el("ul", items, class_="warnings", aria_label=lang("page.warnings")) if items else None
