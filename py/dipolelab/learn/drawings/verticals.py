"""Drawings of antennas over the ground, and of their tuning."""

import math
from functools import partial

import numpy as np

from dipolelab.language import Language
from dipolelab.learn.drawings.pen import WIDTH, angle, arrow, at, current, line, sheet
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.views import circuits, svg
from dipolelab.views.markup import Content, Html
from dipolelab.views.svg import label

__all__ = ["image", "rays", "tops", "tuning_circuits"]


def image(lang: Language) -> Html:
    marks: list[Content] = [svg.ground(WIDTH, 110), current(90, 110, 90, 20, lambda u: -30 * np.cos(math.pi / 2 * u))]
    marks += [line(90, 110, 90, 20, "wire"), svg.source(90, 104, 6), line(90, 110, 90, 200, "uniform")]
    marks += [arrow(76, 80, 76, 50), arrow(76, 170, 76, 140), svg.dimension(50, 20, 50, 110), label(44, 70, "h", "end")]
    marks += [
        line(240, 55, 360, 55, "wire"),
        line(240, 165, 360, 165, "uniform"),
        arrow(280, 43, 320, 43),
        arrow(320, 177, 280, 177),
    ]
    return sheet(lang, "image", 208, marks, label(175, 170, lang("drawings.images"), class_="quiet"))


def _on_mast(beyond: float, along: Floats) -> Floats:
    """The current of a short mast that would have to be higher by the share `beyond` for it to fall to zero."""
    return -24 * (1 - along / (1 + beyond))


def tops(lang: Language) -> Html:
    marks: list[Content] = [svg.ground(WIDTH, 150)]
    for x, outline, beyond, name in (
        (35, "", 0.0, "rod"), (115, "h45", 0.5, "l"), (235, "m-45 0h90", 0.9, "t"), (335, "", 0.9, "equivalent"),
    ):  # fmt: skip
        marks.append(current(x, 150, x, 80, partial(_on_mast, beyond)))
        marks += [svg.path(f"M{x} 150V80{outline}", "wire"), svg.source(x, 144, 6)]
        marks.append(label(x + 8, 176, lang(f"drawings.top_{name}")))
    marks += [
        line(335, 80, 335, 17, "uniform"),
        svg.dimension(370, 17, 370, 150),
        label(375, 88, lang("drawings.l_e"), "start"),
    ]
    marks += [svg.dimension(322, 17, 322, 80), label(316, 52, lang("drawings.b_e"), "end"), label(257, 66, "b")]
    return sheet(lang, "tops", 184, marks, svg.dimension(235, 71, 280, 71), label(24, 118, "h", "end"))


def tuning_circuits(lang: Language) -> Html:
    marks: list[Content] = []
    for x, shape, part, mode in (
        (85, circuits.COIL, "variometer", "λ > λ_0"),
        (290, circuits.CAPACITOR, "capacitor", "λ < λ_0"),
    ):
        marks += [
            svg.path(f"M{x} 50{circuits.AERIAL}"),
            circuits.symbol(shape + circuits.ADJUSTABLE, x, 50, upright=True),
        ]
        marks += [circuits.symbol(circuits.COIL, x, 110, upright=True), svg.path(f"M{x} 170{circuits.EARTH}")]
        marks += [
            svg.path(f"M{x - 58} 118h44{circuits.WINDING}h-44z"),
            svg.source(x - 58, 140, 12),
            label(x + 24, 28, mode, "start"),
        ]
        marks += [
            label(x + 24, 84, lang(f"drawings.{part}"), "start"),
            label(x + 24, 144, lang("drawings.coupling"), "start"),
        ]
    return sheet(lang, "tuning_circuits", 196, marks)


def rays(lang: Language) -> Html:
    x, ground, height, way = 60, 125, 70, 22
    bounce = x + height / math.tan(math.radians(way))
    foot = at(x, ground + height, 2 * height * math.sin(math.radians(way)), way)
    marks: list[Content] = [svg.ground(WIDTH, ground), arrow(x, ground - height, *at(x, ground - height, 130, way))]
    marks += [line(x, ground - height, bounce, ground, "fine"), arrow(bounce, ground, *at(bounce, ground, 160, way))]
    marks += [line(x, ground + height, bounce, ground, "uniform"), line(x, ground - height, *foot, "uniform")]
    marks += [svg.source(x, ground + side * height, 6) for side in (-1, 1)]
    marks += [
        svg.dimension(35, ground - height, 35, ground),
        label(29, 94, "h", "end"),
        angle(bounce, ground, 60, 0, way, "Δ"),
    ]
    marks += [label(90, 208, "2h sin Δ", "start"), label(x - 12, 199, "−I", "end"), label(x - 12, 46, "I", "end")]
    return sheet(lang, "rays", 216, marks)
