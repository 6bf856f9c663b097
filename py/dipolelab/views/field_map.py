"""The near field on a plane, in bands of colour, with the wires and the scales."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.studies.exposure.maps import MAP_SHAPE, Plane
from dipolelab.views import svg
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.png import paletted
from dipolelab.views.wire_drawings import lines

_WIDTH, _LEFT, _BELOW = 540, 44, 24
_FINER = 5  # pixels of the picture to a cell of the grid
# From the weakest band to the strongest. The last three are warm, and lie beyond the limit.
_COLOURS = (
    (43, 123, 214, 0),
    (43, 123, 214, 50),
    (43, 123, 214, 105),
    (43, 123, 214, 165),
    (240, 150, 30, 235),
    (217, 72, 43, 235),
    (150, 20, 60, 235),
)
SHARES = (0.01, 0.03, 0.3, 1.0, 3.0, 10.0)  # of the limit, between the bands
_SIGNS = {
    "worst": "m-6 -6l12 12m0 -12l-12 12",
    "spot": "m-6 -6h12v12h-12z",
    "farthest": "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0",
}


class Mark(NamedTuple):
    """The "worst" place on foot or the stated "spot", each with its share; or the "farthest", with its distance."""

    kind: str
    place: Floats
    value: float


def _sign(kind: str, x: float, y: float) -> list[Html]:
    return [svg.path(f"M{x:.1f} {y:.1f}{_SIGNS[kind]}", look) for look in ("halo", f"ink {kind}")]


def round_levels(values: Floats) -> tuple[float, ...]:
    """Edges of bands at 1, 3, 10 and so on, of which the highest leaves a little of the map above it."""
    known = np.sort(values[values > 0])
    top = math.floor(2 * math.log10(known[len(known) * 98 // 100])) if len(known) else 0
    return tuple((3 if step % 2 else 1) * 10.0 ** (step // 2) for step in range(top + 1 - len(SHARES), top + 1))


def _finer(values: Floats) -> Floats:
    """Interpolated linearly along both axes."""
    for _ in range(2):
        places = (np.arange(_FINER * len(values)) + 0.5) / _FINER - 0.5
        values = np.array([np.interp(places, np.arange(len(values)), column) for column in values.T])
    return values


def _ticks(lang: Language, middle_m: float, size_m: float) -> list[tuple[float, str]]:
    """Round places along one side, as shares of it."""
    decade = 10.0 ** math.floor(math.log10(size_m / 8))
    step_m = next(step * decade for step in (1, 2, 5, 10) if step * decade >= size_m / 8)
    low_m = middle_m - size_m / 2
    places = (step_m * n for n in range(math.ceil(low_m / step_m - 1e-9), math.floor((low_m + size_m) / step_m) + 1))
    return [((place - low_m) / size_m, lang.number(place + 0.0, 5)) for place in places]


def field_map(
    lang: Language,
    title: str,
    plane: Plane,
    values: Floats,
    levels: tuple[float, ...],
    unit: str,
    wires_m: tuple[Floats, Floats],
    marked: Sequence[Mark],
) -> Content:
    """`values` have rows that run upwards, and `levels` are the edges between the bands. The ground stays clear.

    The first `wires_m` are those from which a distance is kept. The second lie underfoot, and are drawn thin.
    """
    height = round(_WIDTH * MAP_SHAPE[0] / MAP_SHAPE[1])
    bands = np.searchsorted(np.log(levels), _finer(np.log(np.maximum(np.nan_to_num(values), 1e-300))))[::-1]
    axes = np.array([plane.across, plane.up])

    def flat(points: Floats) -> Floats:
        return np.asarray(
            (points - plane.middle_m) @ axes.T * [1, -1] * _WIDTH / plane.width_m + [_WIDTH / 2, height / 2]
        )

    marked = [mark for mark in marked if (np.abs(flat(mark.place) / [_WIDTH, height] - 0.5) < 0.501).all()]
    signs = [_sign(mark.kind, *(flat(mark.place) + np.array([_LEFT, 8]))) for mark in marked]
    picture = el("image", href=paletted(bands, _COLOURS), width=_WIDTH, height=height, preserveAspectRatio="none")
    across_m, up_m = (axes @ plane.middle_m).tolist()
    marks = [
        el(
            "svg",
            picture,
            svg.path(lines(flat(wires_m[1])), "rule"),
            svg.path(lines(flat(wires_m[0])), "wire"),
            x=_LEFT,
            y=8,
            width=_WIDTH,
            height=height,
        ),
        svg.path(f"M{_LEFT} 8h{_WIDTH}v{height}h{-_WIDTH}z", "rule"),
        [
            svg.label(_LEFT + at * _WIDTH, height + 24, text)
            for at, text in _ticks(lang, across_m, plane.width_m)
            if at < 0.93
        ],
        [svg.label(_LEFT - 5, 12 + (1 - at) * height, text, "end") for at, text in _ticks(lang, up_m, plane.height_m)],
        svg.label(_LEFT + _WIDTH, height + 24, lang.unit("m"), "end"),
        signs,
    ]
    drawing = svg.picture(_LEFT + _WIDTH + 6, height + 8 + _BELOW, title, marks, class_="drawing map")
    return [
        drawing,
        el("p", [_key(lang, *entry, unit) for entry in zip(_COLOURS[1:], levels, strict=True)], class_="legend"),
        el("p", [_marked(lang, mark) for mark in marked], class_="legend") if marked else None,
    ]


def _marked(lang: Language, mark: Mark) -> Html:
    sign = el("svg", _sign(mark.kind, 9, 9), viewBox="0 0 18 18", class_="drawing sign", aria_hidden="true")
    value = lang.quantity(mark.value, "m" if mark.kind == "farthest" else "%", 3)
    return el("span", sign, lang(f"exposure.mark_{mark.kind}", value=value))


def _key(lang: Language, colour: tuple[int, ...], level: float, unit: str) -> Html:
    square = el("rect", width=26, height=12, fill="#" + bytes(colour).hex())
    swatch = el("svg", square, viewBox="0 0 26 12", class_="swatch", aria_hidden="true")
    return el("span", swatch, f">\u00a0{lang.quantity(level, unit, 2)}")
