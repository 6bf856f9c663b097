"""The Wires place: any antenna, from a template, a table or a file."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from dipolelab.design.design import Design
from dipolelab.design.opening import fields_of, moved_by_symbol, with_symbols_followed
from dipolelab.design.origins import FILE, TEMPLATE
from dipolelab.formats.detect import MEASUREMENTS, kind_of
from dipolelab.inputs import symbols
from dipolelab.inputs.parameters import Parameter
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page import tabs
from dipolelab.page.antenna import comparing, folds, measurement, report, summary
from dipolelab.page.antenna.place import ACTIONS, SHARED, AntennaPlace
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.keeping.history import LOOKED_AT
from dipolelab.page.later import NotYet
from dipolelab.page.parts import controls, form, panels
from dipolelab.page.parts.panels import Column
from dipolelab.page.place import Context
from dipolelab.page.wires import drawing, editor, faults, gallery, state
from dipolelab.physics.mom import grounds
from dipolelab.physics.wires.antenna import PlaneWave
from dipolelab.studies.analysis.reception import induced
from dipolelab.studies.analysis.warnings import reception_warnings
from dipolelab.views import svg
from dipolelab.views.chart import STYLES
from dipolelab.views.markup import Content, Html, el, join
from dipolelab.views.wire_drawings import wire_scene, wire_sketch

_FIRST_FIGURES = ("r_in_ohm", "x_in_ohm", "swr", "efficiency", "gain_dbi", "front_to_back_db")


def _received(context: Context, design: Design, wave: PlaneWave) -> Html:
    """All that there is to show of an antenna with no source."""
    lang, antenna = context.lang, design.deck.antenna
    found, marked = context.later.need(induced, antenna, design.values["freq"], wave), faults.marked(context, None)
    model = el("span", svg.swatch(STYLES["mom"]), lang("page.model_mom"))
    legend = el("p", model, el("span", lang.say(grounds.ground_note(antenna.ground))), class_="legend")
    figures = summary.headline(context, tuple(found.figures), [Column("", "", STYLES["mom"], found.figures)])
    scene = panels.frame(context, wire_scene(lang, antenna, found.currents, marked.points))
    sketch = wire_sketch(lang, marked.antenna, found.currents if marked.antenna == antenna else None, marked.points)
    notes = faults.listed(
        lang, replace(marked, solved_keys=[f.message.key for f in marked.faults]), reception_warnings(design)
    )
    top = [el("div", sketch, el("div", figures, legend), class_="summary"), notes]
    tables = editor.editor(context.current)
    if tabs.asked(context) == tabs.REPORT:
        return report.report(context, lang("page.place_wires"), top, [("model", [scene, tables])])
    return join(panels.steady("top", top), el("div", scene, tables, class_="panel model"))


class WiresPlace(AntennaPlace):
    printed = ("overview", "model", "patterns", "feeder", "power")
    actions = ACTIONS | {
        "template": gallery.start,
        "add": editor.add_row,
        "delete": editor.delete_row,
        "mend": faults.mend,
        **{name: partial(drawing.act, name) for name in drawing.ACTIONS},
    }

    def __init__(self) -> None:
        self.name, self.home = "wires", {"antenna": "wires"}
        self.parameters = self.parameters_for(self.home)

    def implied(self) -> dict[str, str]:
        return self.home | {"template": TEMPLATE.default}

    def start(self) -> dict[str, str]:
        return self.implied() | TEMPLATES[TEMPLATE.default].new_design | {"scale": "db", "tab": tabs.GALLERY}

    def opened(self, texts: dict[str, str]) -> dict[str, str]:
        return with_symbols_followed(super().opened(texts))

    def changed(self, texts: dict[str, str], name: str) -> None:
        if name.startswith(symbols.PREFIX):
            state.put_setting(texts, moved_by_symbol(texts, name))
        if texts.get("tab") == tabs.GALLERY and name not in LOOKED_AT:  # the user has turned to the antenna in the form
            del texts["tab"]

    def knows(self, name: str) -> bool:
        return super().knows(name) or state.is_model_name(name)

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return (TEMPLATE, FILE, *fields_of(texts | self.home), *state.DRAWING, *measurement.parameters(texts), *SHARED)

    def form(self, context: Context) -> Html:
        lang, main = context.lang, [parameter for parameter in folds.listed_fields(context) if not parameter.group]
        pictures = controls.setter(lang("page.view_gallery"), {"tab": tabs.GALLERY})
        key = f"wires.template_{state.origin(context.texts)}"
        buttons = [controls.undo_and_redo(context), comparing.pin_buttons(context)]
        return join(
            el("div", gallery.picker(lang), pictures, class_="start"),
            el("h2", lang(key)) if lang.has(key) else None,
            form.fields(context, main, form.echoes(lang, context.reading.values)),
            el("div", buttons, class_="buttons"),
            folds.draw(context),
        )

    def shown(self, context: Context, view: str) -> Shown:
        shown = super().shown(context, view)
        return replace(shown, faults=faults.marked(context, shown.own.solution.meshed).points)

    def top(self, context: Context, shown: Shown, view: str) -> Content:
        """The wires are drawn as they are in the form, even if those are not yet solved: large in the Overview."""
        lang, meshed = context.lang, shown.own.solution.meshed
        assert meshed
        marked = faults.marked(context, meshed)
        currents = meshed.currents if marked.antenna == shown.own.setup.antenna else None
        listed = faults.listed(lang, marked, shown.warnings)
        if tabs.TAB_OF.get(view) == "overview":
            # The faults stand under the drawing, since above it they would move it whenever one came or went.
            return [
                drawing.draw(context, marked, currents, summary.numbers(context, shown)),
                panels.steady("faults", listed),
            ]
        return [summary.top(context, shown, wire_sketch(lang, marked.antenna, currents, marked.points)), listed]

    def arranged(self, top: Content, strip: Html, view: str) -> Content:
        """The tabs come first here, so that they stay where they are when the large drawing comes and goes."""
        return [strip, top if tabs.TAB_OF[view] == "overview" else panels.steady("top", top)]

    def results(self, context: Context) -> Html:
        if tabs.asked(context) == tabs.GALLERY:
            return gallery.draw(context)
        design = context.design
        if design.deck.antenna.wires and design.deck.antenna.sources:
            return super().results(context)
        if design.deck.wave:
            return _received(context, design, design.deck.wave)
        step = "wires.needs_source" if design.deck.antenna.wires else "wires.needs_wires"
        return self.without_results(context, el("p", context.lang(step), class_="difference"))

    def without_results(self, context: Context, next_step: Html | None = None) -> Html:
        """The drawing and the tables alone. A model that still lacks its wires or its source has a `next_step`."""
        lang, drawn = context.lang, None
        blank = Column("", "", STYLES["mom"], dict.fromkeys(_FIRST_FIGURES, math.nan))
        with suppress(InputError, NotYet):
            marked = faults.marked(context, None)
            figures = [summary.headline(context, _FIRST_FIGURES, [blank], has_working=False), next_step]
            listed = faults.listed(lang, marked, context.design.notes)
            drawn = [drawing.draw(context, marked, None, figures), panels.steady("faults", listed)]
        is_held = context.canvas.is_dragging
        tables = tabs.panel(context, "model", None if is_held else editor.editor(context.current), data_held=is_held)
        return join(tabs.strip(lang, ("model",), "model"), drawn, tables)

    def point(self, context: Context, doing: dict[str, Any]) -> None:
        drawing.point(context, doing)

    def typed(self, context: Context, name: str, text: str) -> None:
        if name.startswith("edit."):
            context.canvas.drafts[name.removeprefix("edit.")] = text
        elif name.startswith("aim."):
            super().typed(context, name, text)
        else:
            editor.type_cell(context, name, text)

    def recognises(self, lines: list[str]) -> bool:
        return kind_of(lines) is not None

    def take_file(self, context: Context, name: str, lines: list[str]) -> None:
        if kind_of(lines) in MEASUREMENTS:
            super().take_file(context, name, lines)
        else:
            state.put_file(context.texts, "\n".join(lines))
            context.texts |= {"name": title[:60]} if (title := name.rpartition(".")[0].strip()) else {}
            context.canvas.start_afresh()

    def file_menu(self, lang: Language) -> Html:
        return join(super().file_menu(lang), controls.action(lang("wires.export_plain"), "export", "plain"))

    def rehearsals(self) -> list[dict[str, str]]:
        deck = "SY h=5\nGW 1 9 0 0 0 0 0 h 0.001\nGE 1\nGN 1\nEX 0 1 1 0 1\nFR 0 1 0 0 14"
        from_files = {"template": "file", "file": deck, "measured": "# MHz S RI\n14 0 0\n15 0.1 0.1", "tab": "measured"}
        table = {"template": "table", "tab": "model", "v1": "h;5m", "w1": "0;0;0;1;1;h", "selected": "1", "view": "3d"}
        views = (*self.printed, "globe", "bands", "optimise", "field", "gallery", "current", "ground_wave")
        exposed = self.start() | {"tab": "exposure", "ground": "sommerfeld", "spot-distance": "5m"}
        return [*(self.start() | {"tab": view} for view in views), exposed, self.home | from_files, self.home | table]
