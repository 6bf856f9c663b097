"""The content of the Earth and Ground wave tabs. It is imported only when one of them is opened."""

import math
from collections.abc import Sequence

from dipolelab.messages import InputError, Message
from dipolelab.page import controls, panels
from dipolelab.page.panels import Column, hint, stack
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics import models
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies import earth_system
from dipolelab.studies.earth_system import Plan
from dipolelab.studies.ground_wave import ground_wave
from dipolelab.studies.power_flow import FedAntenna
from dipolelab.studies.setup import Setup
from dipolelab.views import earth_charts, system_views
from dipolelab.views.chart import STYLES
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, table

_COMPARED = ("r_terminal_ohm", "x_terminal_ohm", "ground_loss_ohm", "sky_gain_dbi", "take_off_rad")
_PLANNED = ("radial_length_m", "r_terminal_ohm", "sky_gain_dbi")


def _over_soil(view: View, shown: Shown) -> tuple[Setup, FedAntenna] | Html:
    """The design in the form with its real soil, solved; or what to show until then, or in its place."""
    setup = shown.own.setup
    if isinstance(shown.shape, Vertical):
        setup = earth_system.as_wires(setup)
    try:
        solution = view.later.get(models.solve, setup.antenna, setup.model, setup.frequency_hz)
    except InputError as error:
        return el("div", panels.warnings(view.lang, [error.message]), class_="whole")
    return (setup, setup.fed(solution)) if solution else panels.waiting(view.lang)


def _invitation(view: View) -> Html:
    quarter = {"model": "mom", "radial-length": "0.25wl"}
    buttons = [
        controls.setter(view.lang("earth.bury"), quarter | {"radials": "buried"}),
        controls.setter(view.lang("earth.elevate"), quarter | {"radials": "elevated", "radial-count": "4"}),
    ]
    return el("div", el("p", view.lang("earth.none")), el("div", buttons, class_="buttons"), class_="whole")


def _compared(view: View, setup: Setup) -> Html:
    """The solved figures, beside the quick estimate of buried radials."""
    ways, radials = {"solved": setup}, setup.vertical.buried
    if radials and radials.count:
        ways["estimate"] = earth_system.as_wires(setup, are_wires=False)
    columns = [
        Column(view.lang(f"earth.{name}"), name, STYLES["mom"], view.later.get(earth_system.earth_figures, way) or {})
        for name, way in ways.items()
    ]
    return panels.figures_table(view, "earth.compared", _COMPARED, columns)


def _plans_table(view: View, plans: Sequence[Plan], wire_m: float) -> Html | None:
    """The buried plans for this much wire, each with a button that lays it. The best one's gain is in bold."""
    lang, own = view.lang, [plan for plan in plans if plan.radial_wire_m == wire_m and not plan.radial_height_m]
    rows = []
    for plan in own:
        cells = [figure(lang, key, plan._asdict(), f"plan{plan.radial_count}") for key in _PLANNED]
        if plan.sky_gain_dbi == max(other.sky_gain_dbi for other in own):
            cells[-1] = el("b", cells[-1])
        laid = {"radial-count": str(plan.radial_count), "radial-length": f"{plan.radial_length_m:.6g}m"}
        use = controls.setter(lang("earth.use"), laid | {"radials": "buried"}, class_="chip")
        rows.append([str(plan.radial_count), *cells, use])
    head = [lang(f"figure.{key}") for key in ("radial_count", *_PLANNED[:-1])]
    return table(lang("earth.plans_table", wire=wire_m), [*head, "G", ""], rows) if rows else None


def radials(view: View, shown: Shown) -> Content:
    lang, shape = view.lang, shown.own.setup.vertical
    if not shape.radials:
        return _invitation(view)
    if not isinstance(solved := _over_soil(view, shown), tuple):
        return solved
    setup, fed = solved
    compared, currents = _compared(view, setup), None
    if shape.radials.count:
        chart = earth_charts.radial_current_chart(lang, earth_system.radial_currents(setup, fed))
        note = hint(view, "earth.currents_note", power=setup.feed.power_w, current=fed.current_a)
        currents = stack(panels.frame(view, chart), note)
    wire_m = view.values["radial-wire"] or earth_system.usual_wire_m(setup)
    choices: Content = panels.waiting(lang)
    if (plans := view.later.get(earth_system.plans, setup, wire_m)) is not None:
        chart = earth_charts.plans_chart(lang, plans, shape.radials.count, fed.figures["system_gain_dbi"])
        choices = [panels.frame(view, chart), hint(view, "earth.plans_note"), _plans_table(view, plans, wire_m)]
    power = system_views.power_chart(lang, fed.budget, setup.feed.power_w)
    source = hint(view, "earth.by_wires") if shape.estimated else None
    return [stack(choices), stack(compared, source, power, hint(view, "build.soil_note"), currents)]


def wave(view: View, shown: Shown) -> Content:
    if not isinstance(solved := _over_soil(view, shown), tuple):
        return solved
    lang, (setup, fed) = view.lang, solved
    found = view.later.get(ground_wave, fed.solution, setup.distance_m)
    if not found:
        return panels.waiting(lang)
    figures = found.figures(fed)
    limit_m, cautions = figures["flat_earth_m"], []
    if math.isnan(figures["ground_wave_v_m"]):
        key = "earth.beyond_flat" if setup.distance_m > limit_m else "earth.too_near"
        cautions.append(Message(key, distance=setup.distance_m, limit=limit_m))
    known = {key: value for key, value in figures.items() if not math.isnan(value)}
    rows = [[lang(f"figure.{key}"), figure(lang, key, known)] for key in known]
    listed = table(lang("earth.wave_table", distance=setup.distance_m, power=setup.feed.power_w), (), rows)
    chart = panels.frame(view, earth_charts.ground_wave_chart(lang, found, fed.current_scale))
    return [chart, stack(listed, panels.warnings(lang, cautions), hint(view, "earth.wave_note", limit=limit_m))]
