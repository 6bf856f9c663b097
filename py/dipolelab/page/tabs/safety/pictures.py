"""The plan of where not to stand, and the map of the field on any plane."""

import math
from collections.abc import Callable

import numpy as np

from dipolelab.page.parts import panels
from dipolelab.page.place import Context
from dipolelab.physics.exposure.surroundings import is_underfoot
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import norm
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.exposure import maps
from dipolelab.studies.exposure.assessment import BandExposure, Transmission
from dipolelab.studies.exposure.maps import Plane
from dipolelab.studies.exposure.search import HEAD_M
from dipolelab.views import field_map
from dipolelab.views.field_map import Mark
from dipolelab.views.markup import Content, Html, el

_EYE_M = 1.8  # the height of the level map over a ground, unless another is given
_ROUGH = 4  # cells to a step of the first picture
_WAYS = np.concatenate([np.eye(3), -np.eye(3)])


def _sharpening(
    context: Context, work: Callable[..., Steps[Floats]], sent: Transmission, plane: Plane
) -> Floats | None:
    """A rough picture until the sharp one is ready."""
    rough = context.later.get(work, sent.solution, plane, _ROUGH)
    sharp = None if rough is None else context.later.get(work, sent.solution, plane)
    return rough if sharp is None else sharp


def _shares(sent: Transmission, strengths: Floats) -> Floats:
    return np.asarray((strengths * sent.weights).max(axis=-1) ** 2)


def _wires_m(sent: Transmission, found: BandExposure | None) -> tuple[Floats, Floats]:
    """The ends of the wires from which the distance is kept, and of those that a person may walk over."""
    ends, may_walk = sent.meshed.antenna.ends_m, found and found.reach.has_radials and not found.reach.counts_radials
    is_low = is_underfoot(ends, sent.meshed.frequency_hz) & bool(may_walk)
    return ends[~is_low], ends[is_low]


def _marks(found: BandExposure | None) -> list[Mark]:
    peaks = {"worst": found.on_foot, "spot": found.at_spot} if found else {}
    return [Mark(kind, peak.place, peak.ratio**2) for kind, peak in peaks.items() if peak and peak.ratio]


def _round_wires(sent: Transmission, found: BandExposure | None) -> Floats:
    """Points that a picture takes in, so as to show all that is over the limit."""
    ends = _wires_m(sent, found)[0].reshape(-1, 3)
    margin_m = max(1.25 * found.keep_distance_m if found else 0, 0.3 * float(np.ptp(ends, axis=0).max()))
    return np.asarray((ends[:, None] + margin_m * _WAYS).reshape(-1, 3))


def _framed(caption: str, drawn: Content) -> Html:
    return el("figure", el("figcaption", caption), drawn, class_="box")


def plan(context: Context, found: BandExposure) -> Html:
    """From above: the greatest share up to head height; or with no ground, that at the height of the farthest place."""
    lang, sent, marks = context.lang, found.sent, _marks(found)
    wires_m, shown_m = _wires_m(sent, found), _round_wires(sent, found)
    middle = shown_m.mean(axis=0)
    shown_m = np.vstack([shown_m, *(middle + 1.15 * (mark.place - middle) for mark in marks)])
    height_m = HEAD_M if found.on_foot else float(found.reach.place[2])
    plane = maps.plane_round(wires_m[0], shown_m, bool(found.on_foot), None, height_m)
    strengths = _sharpening(context, maps.on_foot if found.on_foot else maps.on_plane, sent, plane)
    if strengths is None:
        return panels.waiting(lang)
    shares = _shares(sent, strengths)
    if found.on_foot:  # the worst place may be smaller than a cell
        cell = np.unravel_index(norm(plane.cells - found.on_foot.place).argmin(), shares.shape)
        shares[cell] = max(shares[cell], found.on_foot.ratio**2)
    title = lang("exposure.plan" if found.on_foot else "exposure.plan_in_free_space", band=found.band.title)
    return _framed(title, field_map.field_map(lang, title, plane, shares, field_map.SHARES, "%", wires_m, marks))


def _plane(context: Context, sent: Transmission, found: BandExposure | None) -> tuple[Plane, str]:
    """The plane that is asked for, and where it lies in words. By default it runs through the farthest place."""
    lang, values, wires_m, has_ground = context.lang, context.values, _wires_m(sent, found)[0], bool(sent.meshed.ground)
    ends = wires_m.reshape(-1, 3)
    if values["map"] == "level":
        usual_m = _EYE_M if has_ground else float(ends[:, 2].mean())
        offset_m = usual_m if values["map-height"] is None else values["map-height"]
        azimuth_rad, where = None, lang("exposure.level_at", height=offset_m)
    else:
        x_m, y_m, _ = (
            np.ptp(ends, axis=0) if not found else found.reach.place - (ends.min(axis=0) + ends.max(axis=0)) / 2
        )
        usual_rad = math.radians(round(math.degrees(math.atan2(y_m, x_m)) / 15) * 15 % 180)
        azimuth_rad = usual_rad if values["map-azimuth"] is None else values["map-azimuth"]
        offset_m = values["map-offset"] or 0.0
        where = lang("exposure.upright_at", azimuth=azimuth_rad, offset=offset_m)
    return maps.plane_round(wires_m, _round_wires(sent, found), has_ground, azimuth_rad, offset_m), where


def section(context: Context, sent: Transmission, found: BandExposure | None) -> Html:
    """The share of the limit, or E or H, on a plane. Where the standard has no limit, there is nothing `found`."""
    lang, (plane, where) = context.lang, _plane(context, sent, found)
    strengths = _sharpening(context, maps.on_plane, sent, plane)
    if strengths is None:
        return panels.waiting(lang)
    mapped = context.values["mapped"] if found or context.values["mapped"] != "share" else "e"
    sizes = _shares(sent, strengths) if mapped == "share" else sent.scale * strengths[..., "eh".index(mapped)]
    levels = field_map.SHARES if mapped == "share" else field_map.round_levels(sizes)
    marks = [Mark("farthest", found.reach.place, found.keep_distance_m), *_marks(found)] if found else []
    title, unit = f"{lang(f'exposure.mapped_{mapped}')}: {where}", {"share": "%", "e": "V/m", "h": "A/m"}[mapped]
    return _framed(title, field_map.field_map(lang, title, plane, sizes, levels, unit, _wires_m(sent, found), marks))
