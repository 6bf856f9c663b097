"""The coils: how to wind them, and whether to put one at the base, the centre or the top."""

from dipolelab.design.setup import Setup
from dipolelab.inputs import building, spelling
from dipolelab.inputs.parameters import Quantity
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.build import system
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies.building.parts import parts_of
from dipolelab.studies.tuning.loading import CoilPlace, compare_loading
from dipolelab.studies.tuning.series import band_tuning
from dipolelab.views import system_views
from dipolelab.views.figures import figure, figure_table
from dipolelab.views.markup import Content, Html, el, rich, table

_QUANTITIES = {parameter.name: parameter for parameter in building.WIRE if isinstance(parameter, Quantity)}


def _use(context: Context, loading: CoilPlace) -> Html | None:
    changes = {"loading": "", "load-at": "", "load-inductance": "", "tuning": "series"}
    if loading.load_at:
        values = {"load-at": loading.load_at, "load-inductance": loading.figures["coil_inductance_h"]}
        changes = {name: spelling.written(_QUANTITIES[name], value, 6) for name, value in values.items()}
        changes |= {"loading": "coil", "tuning": "none", "model": "mom"}
    label = f"{context.lang('build.use')}: {context.lang(f'build.at_{loading.place}')}"
    return controls.changer(context, context.lang("build.use"), changes, class_="chip", aria_label=label)


def _loading_table(context: Context, setup: Setup) -> Content:
    lang = context.lang
    found = context.later.get(compare_loading, setup)
    if not found:
        return panels.waiting(lang) if found is None else hint(context, "build.no_loading")
    rows: list[list[Content]] = [
        [rich(lang(f"figure.{key}")), *(figure(lang, key, each.figures, each.place) for each in found)]
        for key in found[0].figures
    ]
    rows.append([lang("build.into_design"), *(_use(context, each) for each in found)])
    head = [lang("page.quantity"), *(lang(f"build.at_{each.place}") for each in found)]
    return [table(lang("build.loading"), head, rows), hint(context, "build.loading_note")]


def _variometer(context: Context, own: Subject) -> Html | None:
    """The range of inductance that tunes a vertical across its band."""
    lang, setup = context.lang, own.setup
    sweep = own.nearby() if own.fed.chain.tuning and isinstance(setup.antenna.shape, Vertical) else None
    spanned = band_tuning(setup, own.fed, sweep).variometer() if sweep else {}
    caption = lang("build.variometer", band=setup.band)
    return figure_table(lang, caption, spanned, [(lang("build.value"), "", spanned)]) if spanned else None


def draw(context: Context, shown: Shown) -> Content:
    own = shown.own
    lang, parts = context.lang, parts_of(own.fed)
    windings: Content = [system_views.windings_table(lang, parts), hint(context, "build.winding_note")]
    if not any("inductance_h" in part for part in parts):
        windings = hint(context, "build.no_coils")
    elif not own.fed.feed.stock.winding:
        wind = controls.changer(context, lang("build.wind"), {"parts": "wound"})
        windings = [hint(context, "build.not_wound"), el("div", wind, class_="buttons")]
    loadings = _loading_table(context, own.setup) if own.setup.antenna.shape else None
    return [stack(system.parts_table(context, own), loadings, _variometer(context, own)), stack(windings)]
