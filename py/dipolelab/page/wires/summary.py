"""The top of the Wires place's results: the sketch, the headline figures and the faults."""

from dipolelab.messages import Message
from dipolelab.page import panels, report
from dipolelab.page.panels import Column
from dipolelab.page.place import View
from dipolelab.page.wires import editor, faults, files
from dipolelab.page.wires.tabs import Shown
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.physics.solution import Solution
from dipolelab.physics.wires import PlaneWave, WireModel
from dipolelab.studies import wire_model
from dipolelab.studies.wire_model import Induced, WireDesign
from dipolelab.views import svg
from dipolelab.views.chart import STYLES
from dipolelab.views.markup import Content, Html, el, join
from dipolelab.views.wire_drawings import wire_scene, wire_sketch


def _top(
    view: View,
    model: WireModel,
    current: Solution | Induced,
    found: faults.Marked,
    figures: Content,
    notes: list[Message],
) -> Html:
    deck = files.deck(view.values)
    notes = [*notes, *(deck.notes if deck else ())]
    sketch = wire_sketch(view.lang, found.model, current if found.model == model else None, found.points)
    return join(el("div", sketch, el("div", figures), class_="summary"), faults.listed(view.lang, found, notes))


def _legend(view: View, *texts: str) -> Html:
    first = el("span", svg.swatch(STYLES["mom"]), view.lang("page.model_mom"), texts[0])
    return el("p", first, [el("span", text) for text in texts[1:]], class_="legend")


def solved(view: View, shown: Shown) -> Html:
    lang, meshed, is_bare = view.lang, shown.solution.meshed, shown.design.feed.is_bare
    assert meshed
    keys = (
        "r_in_ohm",
        "x_in_ohm",
        "swr",
        "gain_dbi",
        "elevation_rad" if shown.model.ground else "front_to_back_db",
        "efficiency",
    )
    planes = [] if is_bare else [lang("build.planes")]
    legend = _legend(view, panels.power_balance(lang, shown.solution), lang.say(meshed.ground_note), *planes)
    figures = [panels.headline(view, keys, [shown.column], with_working=False), legend]
    return _top(view, shown.model, shown.solution, shown.marked, figures, shown.warnings)


def received(view: View, design: WireDesign, wave: PlaneWave) -> Html:
    """All that there is to show of a model with no source."""
    lang, model = view.lang, design.model
    induced = view.later.need(wire_model.induced, model, design.frequency_hz, wave)
    column, found = Column("", "", STYLES["mom"], induced.figures), faults.marked(view, None)
    legend = _legend(view, "", lang.say(ground_note(model.ground)))
    figures = [panels.headline(view, tuple(induced.figures), [column], with_working=False), legend]
    scene = panels.frame(view, wire_scene(lang, model, induced, found.points))
    top = _top(view, model, induced, found, figures, [Message("wires.only_receives")])
    tables = editor.editor(view.current)
    if view.values["tab"] == panels.REPORT:
        return report.report(view, lang("page.place_wires"), top, [("model", [scene, tables])])
    return join(top, el("div", scene, tables, class_="panel model"))
