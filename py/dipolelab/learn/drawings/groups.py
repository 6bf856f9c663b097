"""Drawings of several dipoles: a link, a pair, a Yagi and a row."""

import math

from dipolelab.language import Language
from dipolelab.learn.drawings.pen import angle, arrow, at, line, sheet, upright
from dipolelab.views import circuits, svg
from dipolelab.views.chart import VARIANTS
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.svg import label

__all__ = ["aperture", "link", "pair", "row", "yagi"]


def link(lang: Language) -> Html:
    marks: list[Content] = [upright(35, 75, 55), label(22, 79, "I", "end"), upright(225, 75, 55, is_fed=False)]
    marks += [svg.path(f"M{x} 30q14 45 0 90", "rule") for x in (70, 105, 140)]
    marks += [
        arrow(185, 105, 185, 45),
        label(178, 79, "E", "end"),
        svg.dimension(35, 145, 225, 145),
        label(130, 140, "r"),
    ]
    marks += [label(252, 80, "="), svg.path("M290 35V115H380V105M380 45V35H360M300 35H290"), svg.source(290, 75, 11)]
    marks += [circuits.symbol(circuits.RESISTOR, 300, 35), circuits.symbol(circuits.RESISTOR, 380, 45, upright=True)]
    marks += [label(330, 22, lang("drawings.z_antenna")), label(306, 70, lang("drawings.emf"), "start")]
    return sheet(lang, "link", 155, marks, label(370, 96, lang("drawings.z_load"), "end"))


def pair(lang: Language) -> Html:
    marks: list[Content] = [svg.dimension(120, 165, 280, 165), label(200, 160, "d")]
    for x, number, side in ((120, 1, -1), (280, 2, 1)):
        marks += [
            upright(x, 80, 70),
            arrow(x + 14 * side, 60, x + 14 * side, 25),
            label(x + 30 * side, 46, f"I_{number}"),
        ]
        marks.append(label(x + 26 * side, 85, f"U_{number}"))
    return sheet(
        lang,
        "pair",
        175,
        marks,
        arrow(140, 70, 260, 70, "fine"),
        arrow(260, 95, 140, 95, "fine"),
        label(200, 62, "Z_12"),
    )


def yagi(lang: Language) -> Html:
    marks: list[Content] = [line(50, 95, 310, 95, "rule"), arrow(325, 95, 390, 95)]
    marks += [upright(x, 95, arm, x == 120) for x, arm in ((50, 76), (120, 66), (180, 58), (245, 56), (310, 54))]
    names = ((50, 12, "reflector"), (130, 182, "driven"), (245, 26, "directors"))
    return sheet(lang, "yagi", 190, marks, [label(x, y, lang(f"drawings.{name}")) for x, y, name in names])


def row(lang: Language) -> Html:
    marks: list[Content] = [line(50, 130, 50, 15, "uniform"), angle(50, 130, 70, 60, 90, "α")]
    for number, x in enumerate((50, 135, 220, 305)):
        lag = "0" if not number else f"−{number if number > 1 else ''}δ"
        marks += [arrow(x, 130, *at(x, 130, 125, 60), "fine"), svg.source(x, 130, 7), label(x, 156, lag)]
    foot = at(50, 130, 85 * math.sin(math.radians(30)), 60)
    marks += [svg.stroke(svg.through([50, foot[0]], [130, foot[1]]), VARIANTS[0]), line(135, 130, *foot, "uniform")]
    return sheet(
        lang,
        "row",
        190,
        marks,
        label(78, 88, "d sin α", "start"),
        svg.dimension(135, 170, 220, 170),
        label(178, 185, "d"),
    )


def _receiving(x: int, y: int) -> list[Html]:
    """A dipole with a load, and no generator, at its terminals."""
    return [*upright(x, y, 60, is_fed=False), svg.path(f"M{x - 5} {y - 11}h10v22h-10z", "source")]


def aperture(lang: Language) -> Html:
    marks: list[Content] = [el("ellipse", cx=150, cy=85, rx=32, ry=72, class_="uniform"), _receiving(150, 85)]
    marks += [arrow(15, y, 105, y, "fine") for y in (35, 68, 102, 135)]
    marks += [
        label(55, 26, "Π"),
        label(188, 30, "A", "start"),
        _receiving(310, 95),
        arrow(310, 95, *at(310, 95, 85, 50)),
    ]
    marks += [line(*at(310, 95, 85, 50), 310, at(310, 95, 85, 50)[1], "uniform"), angle(310, 95, 30, 50, 90, "χ")]
    return sheet(lang, "aperture", 170, marks, label(374, 30, "E"), label(302, 34, "E cos χ", "end"))
