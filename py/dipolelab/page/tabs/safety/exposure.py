"""The near field on any plane, and where a limit on RF exposure is exceeded. It comes from the full-wave solution."""

import math
from collections.abc import Sequence

import numpy as np

from dipolelab.inputs.exposure import DUTIES, EXPOSURE, MAP
from dipolelab.messages import InputError
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import form, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.physics.exposure_limits import Limit, limit_of
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires.antenna import Point
from dipolelab.studies.exposure import maps, search
from dipolelab.studies.exposure.search import Exposure
from dipolelab.views import field_map
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, table

_EYE_M = 1.8  # the height of the level map over a ground, unless another is given
_MOST_POINTS_LISTED = 200


def _rounded_up(metres: float) -> float:
    step = 10.0 ** (math.floor(math.log10(metres)) - 1)
    return round(math.ceil(metres / step) * step, 9)


def _map(context: Context, exposed: Exposure, keep_m: float, has_limit: bool) -> Html:
    lang, values, meshed = context.lang, context.values, exposed.solution.meshed
    assert meshed
    ends = exposed.wires_m.reshape(-1, 3)
    margin_m = max(1.3 * keep_m, 0.3 * float(np.ptp(ends, axis=0).max()))
    if values["map"] == "level":
        usual_m = _EYE_M if meshed.ground else float(ends[:, 2].mean())
        offset_m = usual_m if values["map-height"] is None else values["map-height"]
        azimuth_rad, where = None, lang("exposure.level_at", height=offset_m)
    else:
        x_m, y_m, _ = np.ptp(ends, axis=0)
        is_beam = exposed.in_beam_m > max(x_m, y_m) and exposed.solution.beam.theta_rad > math.pi / 4
        usual_rad = exposed.solution.beam.phi_rad % math.pi if is_beam else math.pi / 2 * (y_m > x_m)
        azimuth_rad = usual_rad if values["map-azimuth"] is None else values["map-azimuth"]
        offset_m = values["map-offset"] or 0.0
        where = lang("exposure.upright_at", azimuth=azimuth_rad, offset=offset_m)
    plane = maps.plane_round(exposed, margin_m, azimuth_rad, offset_m)
    if not (found := context.later.get(maps.on_plane, exposed.solution, exposed.scale, plane)):
        return panels.waiting(lang)
    mapped = values["mapped"] if has_limit or values["mapped"] != "share" else "e"
    sizes = exposed.share(*found) if mapped == "share" else found["eh".index(mapped)]
    levels = field_map.SHARES if mapped == "share" else field_map.round_levels(sizes)
    drawn = field_map.field_map(
        lang, plane, sizes, levels, {"share": "%", "e": "V/m", "h": "A/m"}[mapped], exposed.wires_m
    )
    return el("figure", el("figcaption", f"{lang(f'exposure.mapped_{mapped}')}: {where}"), drawn, class_="box")


def _findings(context: Context, exposed: Exposure, keep_m: float, power_w: float) -> Html:
    lang, limit, meshed = context.lang, exposed.limit, exposed.solution.meshed
    found = {"keep_distance_m": _rounded_up(keep_m), "average_power_w": exposed.duty * power_w}
    keys = [*found, "limit_v_m", "limit_a_m"]
    found |= {"limit_v_m": limit.e_v_m, "limit_a_m": limit.h_a_m}
    if meshed and meshed.ground:
        keys.insert(1, "on_foot_share")
        if (share := context.later.get(search.share_on_foot, exposed, keep_m)) is not None:
            found["on_foot_share"] = share
    rows = [[lang(f"figure.{key}"), figure(lang, key, found)] for key in keys]
    return table(lang("exposure.findings", power=power_w, minutes=limit.minutes), (), rows)


def _at_points(solution: Solution, scale: float, points: tuple[Point, ...]) -> Steps[tuple[Floats, Floats]]:
    yield 0.0
    return (yield from search.strengths(solution, scale, np.array(points)))


def _asked_points(context: Context, exposed: Exposure, points: Sequence[Point]) -> Content:
    """The field at the points of a deck's NE and NH cards."""
    lang, listed = context.lang, tuple(points[:_MOST_POINTS_LISTED])
    if not (found := context.later.get(_at_points, exposed.solution, exposed.scale, listed)):
        return None
    keys = ("x_m", "y_m", "z_m", "e_v_m", "h_a_m")
    named = (dict(zip(keys, (*point, e, h), strict=True)) for point, e, h in zip(listed, *found, strict=True))
    rows = [[figure(lang, key, each, f"point{number}") for key in keys] for number, each in enumerate(named, 1)]
    more = hint(context, "exposure.more_points", count=len(points)) if len(points) > len(listed) else None
    return [table(lang("exposure.points"), [lang(f"figure.{key}") for key in keys], rows), more]


def draw(context: Context, shown: Shown) -> Content:
    lang, values, setup = context.lang, context.values, shown.own.setup
    settings = None if context.owner else el("div", form.fields(context, (*EXPOSURE, *MAP), {}), class_="box settings")
    if not (solution := shown.own.full_wave()):
        return [panels.waiting(lang), stack(settings)]
    cautions, limit = [], Limit(math.inf, math.inf, 0)
    try:
        limit = limit_of(values["limit"], setup.frequency_hz)
    except InputError as error:
        cautions.append(error.message)
    exposed = Exposure(solution, setup.fed(solution).current_scale, limit, DUTIES[values["mode"]] * values["on-air"])
    keep_m = 0.0 if cautions else context.later.get(search.distance_to_keep, exposed)
    if keep_m is None:
        return [panels.waiting(lang), stack(settings)]
    picture = _map(context, exposed, keep_m, not cautions)
    found = panels.warnings(lang, cautions) or _findings(context, exposed, keep_m, setup.feed.power_w)
    instant = (
        hint(context, "exposure.instant", e=limit.instant_e_v_m, h=limit.instant_h_a_m)
        if limit.instant_e_v_m < math.inf
        else None
    )
    points = _asked_points(context, exposed, asked) if (asked := shown.design.deck.field_points) else None
    return [stack(picture, found, instant, hint(context, "exposure.caveat"), points), stack(settings)]
