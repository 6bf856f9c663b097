"""Tuning to resonance with one series coil or capacitor."""

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, panels
from dipolelab.page.place import Context
from dipolelab.studies.impedance.bandwidth import q_figures
from dipolelab.studies.tuning.series import band_tuning, element_key
from dipolelab.views import circuits, tuning_charts
from dipolelab.views.markup import Content, el


def draw(context: Context, shown: Shown) -> Content:
    lang, own = context.lang, shown.own
    setup, fed, tuned = own.setup, own.fed, own.fed.chain.tuning
    if not setup.feed.is_tuned:
        return el("p", lang("build.untuned"), " ", controls.changer(context, lang("build.tune"), {"tuning": "series"}))
    if tuned is None:
        return el("p", lang("page.untunable"))
    nearby, wide = own.nearby(), own.sweep(*own.span_hz)
    in_band = (
        nearby if shown.shape else own.sweep(*(setup.frequency_hz * (1 + side * setup.band) for side in (-0.6, 0.6)))
    )
    if not (nearby and wide and in_band):
        return panels.waiting(lang)
    across = band_tuning(setup, fed, in_band)
    column = own.column_with(q_figures(fed, nearby) | across.ends())
    found = column.figures
    keys = (
        *["lengthening_h"] * ("lengthening_h" in found),
        element_key(found),
        *across.ends(),
        "element_voltage_v",
        "feed_current_a",
        *["effective_height_m"] * ("effective_height_m" in found),
        "efficiency",
        "q",
        "bandwidth_hz",
        "swr",
    )
    own_ohm = own.solution.impedance_ohm
    circuit = circuits.tuning_circuit(lang, tuned, own_ohm, fed.tuned_ohm - own_ohm.real, setup.feed.is_direct)
    return [
        el("figure", el("figcaption", lang(f"page.mode_{tuned.mode}")), circuit, class_="box"),
        panels.frame(context, tuning_charts.tuned_current_chart(lang, setup, fed, wide, own.span_hz, found)),
        panels.frame(context, tuning_charts.element_chart(lang, setup, across, found)),
        el("div", panels.figures_table(context, "page.tuned_circuit", keys, [column]), class_="whole"),
    ]
