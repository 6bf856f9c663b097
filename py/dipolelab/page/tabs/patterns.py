"""Two cuts through the radiation pattern, and the figures of its main lobe."""

import math

from dipolelab.page import charts, panels
from dipolelab.page.panels import stack
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies import vertical
from dipolelab.views.chart import VARIANTS
from dipolelab.views.markup import Content
from dipolelab.views.pattern_charts import Solved

_KEYS = (
    "gain_dbi", "gain_vertical_dbi", "gain_horizontal_dbi", "directivity_dbi", "front_to_back_db", "elevation_rad",
    "azimuth_rad", "efficiency", "effective_length_beam_m",
)  # fmt: skip


def draw(view: View, shown: Shown) -> Content:
    own, shape, skies = shown.own, shown.shape, []
    extra = {"received_emf_v": emf_v} if (emf_v := (shown.induced or {}).get("received_emf_v")) is not None else {}
    if (
        isinstance(shape, Vertical)
        and shape.estimated
        and (sky := own.ask(vertical.sky_wave, shape, own.setup.frequency_hz))
    ):
        skies.append(Solved(view.lang("build.sky_wave"), VARIANTS[0], sky, own.fed.delivered_share))
        extra = vertical.sky_figures(own.fed, sky)
    cuts = [charts.pattern(view, shown, is_round=False, more=skies), charts.pattern(view, shown, is_round=True)]
    is_round = not own.setup.antenna.ends_m[..., :2].any()  # an antenna on the z axis has no front
    keys = [key for key in _KEYS if not (is_round and key in ("front_to_back_db", "azimuth_rad"))]
    columns = [
        each.column_with(each.analysis.beam._asdict() | (dict.fromkeys(extra, math.nan) if each.owner else extra))
        for each in shown.subjects
    ]
    return [cuts, stack(panels.figures_table(view, "page.tab_patterns", (*keys, *extra), columns))]
