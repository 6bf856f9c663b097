"""Two cuts through the radiation pattern, which cross at a cursor, and the figures of its main lobe."""

import math

from dipolelab.inputs.declared import DIRECTION
from dipolelab.page import charts, form, panels
from dipolelab.page.panels import hint, stack
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies import vertical
from dipolelab.views.chart import VARIANTS
from dipolelab.views.markup import Content, el
from dipolelab.views.pattern_charts import Solved

_KEYS = (
    "gain_dbi", "gain_vertical_dbi", "gain_horizontal_dbi", "directivity_dbi", "directivity", "front_to_back_db",
    "elevation_rad", "azimuth_rad", "beamwidth_elevation_rad", "beamwidth_azimuth_rad", "efficiency",
    "effective_length_beam_m",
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
    cuts = charts.cuts(view, shown, has_cursor=True)
    drawn = [
        charts.pattern(view, charts.cuts(view, shown, True, skies), is_round=False),
        charts.pattern(view, cuts, is_round=True),
    ]
    is_round = not own.setup.antenna.ends_m[..., :2].any()  # an antenna on the z axis has no front
    keys = [key for key in _KEYS if not (is_round and key in ("front_to_back_db", "azimuth_rad"))]
    columns = [
        each.column_with(
            each.analysis.beam._asdict()
            | cuts.figures(index)
            | (dict.fromkeys(extra, math.nan) if each.owner else extra)
        )
        for index, each in enumerate(shown.subjects)
    ]
    notes = {
        p.name: view.lang("chart.cursor_at", angle=angle) for p, angle in zip(DIRECTION, cuts.cursor_rad, strict=True)
    }
    cursor = el("div", form.fields(view, DIRECTION, notes), class_="box settings")
    listed = panels.figures_table(view, "page.tab_patterns", ("gain_towards_dbi", *keys, *extra), columns)
    return [drawn, stack(cursor, listed, hint(view, "chart.cursor_note"))]
