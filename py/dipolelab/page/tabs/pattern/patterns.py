"""Two cuts through the radiation pattern, which cross at a cursor, and the figures of its main lobe."""

import math

from dipolelab.inputs.declared import DIRECTION
from dipolelab.page.antenna import charts
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import form, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.pattern import distances
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies.analysis import vertical
from dipolelab.studies.analysis.reception import induced
from dipolelab.views.chart import VARIANTS
from dipolelab.views.markup import Content, el
from dipolelab.views.pattern_charts import Solved

_KEYS = (
    "gain_dbi", "gain_vertical_dbi", "gain_horizontal_dbi", "directivity_dbi", "directivity", "front_to_back_db",
    "elevation_rad", "azimuth_rad", "beamwidth_elevation_rad", "beamwidth_azimuth_rad", "efficiency",
    "effective_length_beam_m",
)  # fmt: skip


def draw(context: Context, shown: Shown) -> Content:
    own, shape, skies = shown.own, shown.shape, []
    wave, extra = shown.design.deck.wave, {}
    if wave and (received := own.ask(induced, own.setup.antenna, own.setup.frequency_hz, wave)):
        extra = {"received_emf_v": received.figures["received_emf_v"]}
    if (
        isinstance(shape, Vertical)
        and shape.estimated
        and (sky := own.ask(vertical.sky_wave, shape, own.setup.frequency_hz))
    ):
        skies.append(Solved(context.lang("build.sky_wave"), VARIANTS[0], sky, own.fed.delivered_share))
        extra = vertical.sky_figures(own.fed, sky)
    cuts = charts.cuts(context, shown, has_cursor=True)
    drawn = [
        charts.pattern(context, charts.cuts(context, shown, True, skies), is_round=False),
        charts.pattern(context, cuts, is_round=True),
    ]
    is_round = not own.setup.antenna.ends_m[..., :2].any()  # an antenna on the z axis has no front
    keys = [key for key in _KEYS if not (is_round and key in ("front_to_back_db", "azimuth_rad"))]
    columns = [
        each.column_with(
            each.analysis.beam._asdict()
            | ({"azimuth_rad": math.nan} if math.sin(each.solution.beam.theta_rad) < 0.01 else {})
            | cuts.figures(index)
            | (dict.fromkeys(extra, math.nan) if each.owner else extra)
        )
        for index, each in enumerate(shown.subjects)
    ]
    notes = {
        p.name: context.lang("chart.cursor_at", angle=angle)
        for p, angle in zip(DIRECTION, cuts.cursor_rad, strict=True)
    }
    cursor = el("div", form.fields(context, DIRECTION, notes), class_="box settings")
    listed = panels.figures_table(context, "page.view_patterns", ("gain_towards_dbi", *keys, *extra), columns)
    return [drawn, stack(cursor, listed, hint(context, "chart.cursor_note")), distances.draw(context, shown)]
