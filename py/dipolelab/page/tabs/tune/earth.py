"""A vertical's earth system: what it costs, the current in its radials, and how best to lay the wire."""

from collections.abc import Sequence

from dipolelab.design.setup import Setup
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import Column, hint, stack
from dipolelab.page.place import Context
from dipolelab.studies.tuning import earth_system
from dipolelab.studies.tuning.earth_system import RadialPlan
from dipolelab.views import earth_charts, system_views
from dipolelab.views.chart import STYLES
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, table

_COMPARED = ("r_terminal_ohm", "x_terminal_ohm", "ground_loss_ohm", "sky_gain_dbi", "take_off_rad")
_PLANNED = ("radial_length_m", "r_terminal_ohm", "sky_gain_dbi")


def _invitation(context: Context) -> Html:
    quarter = {"model": "mom", "radial-length": "0.25wl"}
    buttons = [
        controls.changer(context, context.lang("earth.bury"), quarter | {"radials": "buried"}),
        controls.changer(
            context, context.lang("earth.elevate"), quarter | {"radials": "elevated", "radial-count": "4"}
        ),
    ]
    return el("div", el("p", context.lang("earth.none")), el("div", buttons, class_="buttons"), class_="whole")


def _compared(context: Context, setup: Setup) -> Html:
    """The solved figures, beside the quick estimate of buried radials."""
    ways, radials = {"solved": setup}, setup.vertical.buried
    if radials and radials.count:
        ways["estimate"] = setup.with_radials_as_wires(False)
    columns = [
        Column(
            context.lang(f"earth.{name}"), name, STYLES["mom"], context.later.get(earth_system.earth_figures, way) or {}
        )
        for name, way in ways.items()
    ]
    return panels.figures_table(context, "earth.compared", _COMPARED, columns)


def _plans_table(context: Context, plans: Sequence[RadialPlan], wire_m: float) -> Html | None:
    """The buried plans for this much wire, each with a button that lays it. The best one's gain is in bold."""
    lang, own = context.lang, [plan for plan in plans if plan.radial_wire_m == wire_m and not plan.radial_height_m]
    rows = []
    for plan in own:
        cells = [figure(lang, key, plan._asdict(), f"plan{plan.radial_count}") for key in _PLANNED]
        if plan.sky_gain_dbi == max(other.sky_gain_dbi for other in own):
            cells[-1] = el("b", cells[-1])
        laid = {"radial-count": str(plan.radial_count), "radial-length": f"{plan.radial_length_m:.6g}m"}
        use = controls.changer(context, lang("earth.use"), laid | {"radials": "buried"}, class_="chip")
        rows.append([str(plan.radial_count), *cells, use])
    head = [lang(f"figure.{key}") for key in ("radial_count", *_PLANNED[:-1])]
    return table(lang("earth.plans_table", wire=wire_m), [*head, "G", ""], rows) if rows else None


def draw(context: Context, shown: Shown) -> Content:
    lang, shape = context.lang, shown.own.setup.vertical
    if not shape.radials:
        return _invitation(context)
    if not (solved := shown.own.over_soil()):
        return panels.waiting(lang)
    setup, fed = solved.setup, solved.fed
    compared, currents = _compared(context, setup), None
    if shape.radials.count:
        chart = earth_charts.radial_current_chart(lang, earth_system.radial_currents(setup, fed))
        note = hint(context, "earth.currents_note", power=setup.feed.power_w, current=fed.current_a)
        currents = stack(panels.frame(context, chart), note)
    wire_m = shown.design.values["radial-wire"] or earth_system.usual_wire_m(setup)
    choices: Content = panels.waiting(lang)
    if (plans := context.later.get(earth_system.plans, setup, wire_m)) is not None:
        chart = earth_charts.plans_chart(lang, plans, shape.radials.count, fed.figures["system_gain_dbi"])
        choices = [
            panels.frame(context, chart),
            hint(context, "earth.plans_note"),
            _plans_table(context, plans, wire_m),
        ]
    power = system_views.power_chart(lang, fed.budget, setup.feed.power_w)
    source = hint(context, "earth.by_wires") if shape.estimated else None
    return [stack(choices), stack(compared, source, power, hint(context, "build.soil_note"), currents)]
