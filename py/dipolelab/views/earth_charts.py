"""Charts of an earth system: the current in its radials, the ways to lay its wire, and the ground wave."""

from collections.abc import Sequence

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.ground.norton import level_db
from dipolelab.studies.fields.ground_wave import GroundWave
from dipolelab.studies.tuning.earth_system import COUNTS, RadialCurrents, RadialPlan
from dipolelab.views.chart import STYLES, VARIANTS, Axis, Chart, Series


def radial_current_chart(lang: Language, found: RadialCurrents) -> Chart:
    x, means = found.distance_m, found.each_a.mean(axis=1)
    series = [Series(lang("earth.all_radials"), x, found.together_a, STYLES["mom"])]
    is_even = means.min() > 0.99 * means.max()
    singles = {"each": means.argmax()} if is_even else {"strongest": means.argmax(), "weakest": means.argmin()}
    for (name, radial), style in zip(singles.items(), VARIANTS, strict=False):
        series.append(Series(lang(f"earth.{name}"), x, found.each_a[radial], style, panel=1))
    y = Axis(lang("earth.in_all"), "A"), Axis(lang("earth.in_one"), "A")
    return Chart("radial-current", lang("earth.currents"), Axis(lang("earth.from_mast"), "m"), y, tuple(series))


def plans_chart(lang: Language, plans: Sequence[RadialPlan], count: int, gain_dbi: float) -> Chart:
    """Gain against the number of radials, with a curve for each length of wire.

    `count` and `gain_dbi` are the user's.
    """
    series, buried = [], [plan for plan in plans if not plan.radial_height_m]
    for wire_m, style in zip(sorted({plan.radial_wire_m for plan in buried}, reverse=True), VARIANTS, strict=False):
        x, y = np.array([(p.radial_count, p.sky_gain_dbi) for p in buried if p.radial_wire_m == wire_m]).T
        series.append(Series(lang("earth.buried_wire", wire=wire_m), x, y, style))
    across = np.array([COUNTS[0], max(COUNTS[-1], count)], dtype=float)
    for plan in (plan for plan in plans if plan.radial_height_m):
        name = lang("earth.elevated", count=plan.radial_count, length=plan.radial_length_m, height=plan.radial_height_m)
        series.append(Series(name, across, np.full(2, plan.sky_gain_dbi), STYLES["guide"]))
    if count:
        here = np.array([float(count)]), np.array([gain_dbi])
        series.append(Series(lang("earth.present"), *here, STYLES["mom"], kind="point"))
    x_axis, y_axis = Axis(lang("field.radial-count"), log=True, ticks=COUNTS), Axis(lang("earth.gain"), "dBi")
    return Chart("radial-plans", lang("earth.plans"), x_axis, (y_axis,), tuple(series))


def ground_wave_chart(lang: Language, wave: GroundWave, scale: float) -> Chart:
    """`scale` brings the solver's fields to the stated power."""
    x, name = wave.distance_m, lang("earth.over_soil")
    series = [
        Series(name, x, level_db(scale * wave.field_v_m), STYLES["mom"]),
        Series(lang("earth.no_loss"), x, level_db(scale * wave.lossless_v / x), STYLES["guide"]),
    ]
    if x[0] <= wave.asked_m <= x[-1]:
        here = np.array([wave.asked_m]), level_db(np.array([scale * wave.at_asked_v_m]))
        series.append(Series(name, *here, STYLES["mom"], kind="point"))
    x_axis = Axis(lang("earth.distance"), "m", log=True, ticks=tuple(m * 10.0**n for n in range(-2, 7) for m in (1, 3)))
    return Chart("ground-wave", lang("earth.wave"), x_axis, (Axis(lang("earth.level")),), tuple(series))
