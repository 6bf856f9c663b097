"""The plan of where not to stand, and the map of the field on any plane."""

import cmath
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


def _slack_m(found: BandExposure) -> float:
    """How far from a plane a place may be, and still be marked on it."""
    return max(0.6, 0.1 * found.keep_distance_m)


def _telling_plane(ends_m: Floats, found: BandExposure | None) -> tuple[float, float]:
    """The azimuth and the offset of the plainest upright plane that holds the farthest place and the worst."""
    middle = complex(*(ends_m.min(axis=0) + ends_m.max(axis=0))[:2] / 2)
    x_m, y_m, _ = np.ptp(ends_m, axis=0)
    along_wires = math.pi / 2 * (y_m > x_m)
    if not found:
        return along_wires, 0.0
    farthest, worst = (complex(*each.place[:2]) - middle for each in (found.reach, found.on_foot or found.reach))
    for azimuth_rad in (along_wires, math.radians(5 * round(math.degrees(cmath.phase(farthest)) / 5) % 180)):
        if all(abs((place / cmath.rect(1, azimuth_rad)).imag) < _slack_m(found) for place in (farthest, worst)):
            return azimuth_rad, 0.0
    azimuth_rad = math.radians(round(math.degrees(cmath.phase(farthest - worst))) % 180)
    return azimuth_rad, round((worst / cmath.rect(1, azimuth_rad)).imag, 1)


def _plane(context: Context, sent: Transmission, found: BandExposure | None) -> tuple[Plane, str]:
    """The plane that is asked for, and where it lies in words."""
    lang, values, wires_m, has_ground = context.lang, context.values, _wires_m(sent, found)[0], bool(sent.meshed.ground)
    if values["map"] == "level":
        usual_m = _EYE_M if has_ground else float(wires_m[..., 2].mean())
        offset_m = usual_m if values["map-height"] is None else values["map-height"]
        azimuth_rad, where = None, lang("exposure.level_at", height=offset_m)
    else:
        is_chosen = values["map-azimuth"] is not None
        azimuth_rad, usual_m = (
            (values["map-azimuth"], 0) if is_chosen else _telling_plane(wires_m.reshape(-1, 3), found)
        )
        offset_m = usual_m if values["map-offset"] is None else values["map-offset"]
        where = lang("exposure.upright_at", azimuth=azimuth_rad, offset=offset_m)
    return maps.plane_round(wires_m, _round_wires(sent, found), has_ground, azimuth_rad, offset_m), where


def _marks_on(plane: Plane, found: BandExposure) -> list[Mark]:
    normal = np.cross(plane.across, plane.up)
    marks = (Mark("farthest", found.reach.place, found.keep_distance_m), *_marks(found))
    return [
        mark
        for mark in marks
        if abs((mark.place - plane.middle_m) @ normal) < _slack_m(found) + HEAD_M * abs(normal[2])
    ]


def section(context: Context, sent: Transmission, found: BandExposure | None) -> Html:
    """The share of the limit, or E or H, on a plane. Where the standard has no limit, there is nothing `found`."""
    lang, (plane, where) = context.lang, _plane(context, sent, found)
    strengths = _sharpening(context, maps.on_plane, sent, plane)
    if strengths is None:
        return panels.waiting(lang)
    mapped = context.values["mapped"] if found or context.values["mapped"] != "share" else "e"
    sizes = _shares(sent, strengths) if mapped == "share" else sent.scale * strengths[..., "eh".index(mapped)]
    levels = field_map.SHARES if mapped == "share" else field_map.round_levels(sizes)
    marks = _marks_on(plane, found) if found else []
    title, unit = f"{lang(f'exposure.mapped_{mapped}')}: {where}", {"share": "%", "e": "V/m", "h": "A/m"}[mapped]
    return _framed(title, field_map.field_map(lang, title, plane, sizes, levels, unit, _wires_m(sent, found), marks))
