"""The field along the surface of the soil, against distance."""

import math

from dipolelab.messages import Message
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.studies.fields.ground_wave import ground_wave
from dipolelab.views import earth_charts
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, table


def draw(context: Context, shown: Shown) -> Content:
    if not (solved := shown.own.over_soil()):
        return panels.waiting(context.lang)
    lang, setup, fed = context.lang, solved.setup, solved.fed
    found = context.later.get(ground_wave, fed.solution, setup.distance_m)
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
    chart = panels.frame(context, earth_charts.ground_wave_chart(lang, found, fed.current_scale))
    return [chart, stack(listed, panels.warnings(lang, cautions), hint(context, "earth.wave_note", limit=limit_m))]
