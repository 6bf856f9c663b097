"""The large drawing in which wires are edited: its grid, its ground and its scale, with the antenna on them."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from dipolelab.language import Language
from dipolelab.physics import mom
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.wires.antenna import Antenna, Point
from dipolelab.views import svg
from dipolelab.views.markup import Content, Html, el, join
from dipolelab.views.projection import Projection
from dipolelab.views.wire_drawings import antenna_marks, lines

_MOST_LABELS = 40
_MOST_HANDLES = 300
_FLOOR_CELLS = 8


def dots(pixels: Floats, class_: str) -> Html:
    return svg.path("".join(f"M{x:.1f} {y:.1f}h0" for x, y in pixels.reshape(-1, 2).tolist()), class_)


def _flat_grid(lang: Language, view: Projection, has_ground: bool) -> Content:
    (width, height), step_m = view.size, view.grid_m
    outline, labels = "", []
    origin = view.on_paper(np.zeros(3))
    for side, sign in ((0, 1), (1, -1)):
        cell = step_m * view.scale
        for index in range(math.ceil(-origin[side] / cell), math.floor((view.size[side] - origin[side]) / cell) + 1):
            at, text = origin[side] + index * cell, lang.number(sign * index * step_m + 0.0, 6)
            outline += f"M0 {at:.1f}H{width}" if side else f"M{at:.1f} 0V{height}"
            if side and 30 < at < height - 24:
                labels.append(svg.label(4, at - 3, text, "start", "tick"))
            elif not side and 30 < at < width - 50:
                labels.append(svg.label(at, height - 5, text, class_="tick"))
    right, up = ("xyz"[np.abs(axis).argmax()] for axis in view.axes[:2])
    unit = lang.unit("m")
    labels += [svg.label(width - 5, height - 5, f"{right}, {unit}", "end"), svg.label(4, 14, f"{up}, {unit}", "start")]
    marks = [svg.path(outline, "grid"), svg.path(f"M0 {origin[1]:.1f}H{width}M{origin[0]:.1f} 0V{height}", "axis")]
    if has_ground and up == "z" and origin[1] < height:
        top = max(float(origin[1]), -2)
        marks.append(el("rect", x=-2, y=f"{top:.1f}", width=width + 4, height=f"{height - top + 2:.1f}", class_="soil"))
    return [marks, labels]


def _floor(view: Projection, has_ground: bool) -> Content:
    """In three dimensions: a grid on the ground, or through the middle of the view, and the three axes."""
    step_m, across = view.grid_m, np.arange(-_FLOOR_CELLS, _FLOOR_CELLS + 1)
    x_m, y_m = (step_m * (round(centre / step_m) + across) for centre in view.centre_m[:2])
    z_m = 0.0 if has_ground else step_m * round(view.centre_m[2] / step_m)
    ends = [[(x, y_m[0], z_m), (x, y_m[-1], z_m)] for x in x_m] + [[(x_m[0], y, z_m), (x_m[-1], y, z_m)] for y in y_m]
    rim = view.on_paper(np.array([*ends[0], *ends[len(across) - 1][::-1]]))
    corner = np.array([34, view.size[1] - 30])
    tips = corner + 24 * view.axes[:2].T
    names = corner + 1.35 * (tips - corner) + [0, 4]
    return [
        svg.path(svg.through(*rim.T) + "z", "soil") if has_ground else None,
        svg.path(lines(view.on_paper(np.array(ends))), "grid"),
        svg.path("".join(svg.through(*np.array([corner, tip]).T) for tip in tips), "fine"),
        [svg.label(x, y, name) for (x, y), name in zip(names.tolist(), "xyz", strict=True)],
    ]


@lru_cache(maxsize=4)
def _backdrop(lang: Language, view: Projection, has_ground: bool) -> Html:
    right, bar = view.size[0] - 12, view.grid_m * view.scale
    scale = [svg.dimension(right - bar, 26, right, 26), svg.label(right - bar / 2, 18, lang.quantity(view.grid_m, "m"))]
    return join(_flat_grid(lang, view, has_ground) if view.is_flat else _floor(view, has_ground), scale)


def workbench(
    lang: Language,
    view: Projection,
    antenna: Antenna,
    currents: mom.Currents | None,
    faults: Sequence[Point],
    selected: Sequence[int],
    marked: Sequence[Floats],
) -> Html:
    """`selected` are the indices of wires, and `marked` the points that are being worked on."""
    ends = view.on_paper(antenna.ends_m)
    has_shadow = antenna.ground and not view.is_flat
    marks = [
        _backdrop(lang, view, bool(antenna.ground)),
        svg.path(lines(view.on_paper(antenna.ends_m * [1, 1, 0])), "shadow") if has_shadow else None,
        svg.path(lines(ends[list(selected)]), "chosen"),
        dots(ends, "handle") if len(ends) <= _MOST_HANDLES else None,
        antenna_marks(antenna, currents, faults, view.on_paper, _MOST_LABELS),
        dots(view.on_paper(np.array(marked).reshape(-1, 3)), "grip"),
    ]
    return svg.picture(round(view.size[0]), round(view.size[1]), lang("wires.sketch"), marks, class_="drawing live")
