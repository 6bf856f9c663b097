"""Drawings of the dipole: its current, its field, its pattern and its impedance."""

import math
from functools import partial

import numpy as np

from dipolelab.language import Language
from dipolelab.learn.drawings.pen import angle, arrow, at, current, line, polar, sheet, standing, upright
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.quadrature import sine_integrals
from dipolelab.physics.textbook import dipole
from dipolelab.views import dipole_charts, impedance_charts, svg
from dipolelab.views.chart import STYLES, VARIANTS, Axis, Chart, Series
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.svg import label

__all__ = [
    "cage",
    "currents",
    "equal_areas",
    "family",
    "far_field",
    "lobes",
    "opening",
    "pieces",
    "si_and_ci",
    "sphere",
]


def _quarter_wave(swing: float, along: Floats) -> Floats:
    return np.asarray(swing * np.cos(math.pi / 2 * along))


def opening(lang: Language) -> Html:
    marks: list[Content] = []
    for x, degrees, name in ((15, 0, "line"), (150, 45, "opened"), (300, 90, "dipole")):
        for side in (1, -1):
            root, tip = (x + 25, 95 - 7 * side), at(x + 25, 95 - 7 * side, 75, side * degrees)
            marks.append(current(*root, *tip, partial(_quarter_wave, 20 * side)))
            marks.append(svg.path(f"M{x} 95V{root[1]}H{root[0]}L{tip[0]:.1f} {tip[1]:.1f}", "wire"))
        marks += [svg.source(x, 95, 8), label(x + 45, 196, lang(f"drawings.stage_{name}"))]
    marks += [arrow(60, 80, 85, 80), arrow(85, 110, 60, 110), arrow(340, 75, 340, 45), arrow(340, 145, 340, 115)]
    return sheet(lang, "opening", 204, marks, svg.dimension(365, 13, 365, 88), label(372, 55, "l", "start"))


def equal_areas(lang: Language) -> Html:
    effective = 80 * 2 / math.pi
    marks = [current(110, 175, 110, 15, standing(math.pi / 2, -55)), upright(110, 95, 80)]
    marks += [svg.dimension(80, 15, 80, 175), label(72, 99, "2l", "end"), label(172, 99, "I", "start")]
    marks += [current(280, 95 + effective, 280, 95 - effective, lambda u: -55 + 0 * u), upright(280, 95, effective)]
    marks += [svg.dimension(252, 95 - effective, 252, 95 + effective), label(246, 99, lang("live.l_eff"), "end")]
    return sheet(lang, "equal_areas", 190, marks, label(342, 99, "I", "start"), label(200, 99, "="))


def far_field(lang: Language) -> Html:
    x, y, way = 70, 135, 30
    far, foot = at(x, y, 260, way), at(x, y, 70 * math.sin(math.radians(way)), way)
    marks = [line(x, 8, x, 215, "uniform"), upright(x, y, 78), arrow(x, y, *far), label(x - 8, 16, "z", "end")]
    marks += [
        arrow(x, y - 70, *at(x, y - 70, 110, way), "fine"),
        line(x, y - 70, *foot, "uniform"),
        angle(x, y, 24, way, 90, "θ"),
    ]
    marks += [
        svg.stroke(svg.through([x, foot[0]], [y, foot[1]]), VARIANTS[0]),
        label(x + 22, y + 12, "z cos θ", "start"),
    ]
    marks += [
        label(x - 8, y - 66, "dz", "end"),
        label(210, 74, "r"),
        arrow(*at(x, y, 205, way), *at(*at(x, y, 205, way), 45, way - 90)),
    ]
    return sheet(
        lang, "far_field", 220, marks, label(278, 80, "E", "start"), label(390, 110, lang("drawings.far"), "end")
    )


def sphere(lang: Language) -> Html:
    x, y, radius = 200, 105, 95
    rings = [
        el(
            "ellipse",
            cx=x,
            cy=f"{at(x, y, radius, up)[1]:.1f}",
            rx=f"{at(0, 0, radius, up)[0]:.1f}",
            ry=9,
            class_="fine",
        )
        for up in (32, 42)
    ]
    marks = [el("circle", cx=x, cy=y, r=radius, class_="uniform"), rings, upright(x, y, 22), line(x, 4, x, 80, "rule")]
    marks += [arrow(x, y, *at(x, y, radius, 37)), angle(x, y, 30, 37, 90, "θ"), label(250, 88, "r")]
    marks += [arrow(*at(x, y, radius, way), *at(x, y, radius + 30, way)) for way in (0, 180, -30, 210)]
    return sheet(lang, "sphere", 210, marks, label(332, 109, "Π", "start"), label(286, 42, "dS", "start"))


def si_and_ci(lang: Language) -> Chart:
    x = np.linspace(0.2, 14, 139)
    si, cin = sine_integrals(x)
    series = (Series("Si x", x, si, STYLES["line"]), Series("Ci x", x, np.euler_gamma + np.log(x) - cin, STYLES["emf"]))
    return Chart(
        "integrals", lang("drawings.si_and_ci"), Axis("x", span=(0, 14)), (Axis("Si, Ci", span=(-1, 2)),), series
    )


def currents(lang: Language) -> Html:
    marks: list[Content] = []
    for x, waves in ((45, 0.25), (140, 0.5), (240, 1.0), (345, 1.5)):
        arm = 60 * waves
        marks += [current(x, 100 + arm, x, 100 - arm, standing(math.pi * waves, -28)), upright(x, 100, arm)]
        marks.append(label(x + 5, 210, f"2l = {lang.number(waves)} λ"))
    return sheet(lang, "currents", 218, marks)


def family(lang: Language) -> Chart:
    waves = dipole_charts.lengths(1.4)
    curves = [
        Curve(f"ρ = {lang.quantity(rho_ohm, 'ohm')}", style, waves, dipole.line_impedance(np.pi * waves, rho_ohm))
        for rho_ohm, style in zip((800, 600, 400), VARIANTS, strict=False)
    ]
    return impedance_charts.impedance_chart(
        "family", lang, dipole_charts.length_axis(1.4), curves, (0, 4e3), (-2e3, 2e3)
    )


def cage(lang: Language) -> Html:
    marks: list[Content] = [svg.path("M194 60V125M206 60V125"), svg.source(200, 130, 9)]
    for side in (-1, 1):
        places = [200 + side * far for far in (6, 40, 150, 185)]
        marks += [svg.path(svg.through(places, [60, 60 + rise, 60 + rise, 60])) for rise in (-30, -12, 12, 30)]
        marks += [el("ellipse", cx=200 + side * far, cy=60, rx=6, ry=30, class_="rule") for far in (40, 95, 150)]
    return sheet(lang, "cage", 145, marks, label(295, 18, lang("drawings.hoops")))


def pieces(lang: Language) -> Html:
    x = np.linspace(30, 370, 9)
    heights = 85 * np.array([0, 0.76, 1, 0.72, 0.2, 0.72, 1, 0.76, 0])
    tents = [svg.path(svg.through(x[n - 1 : n + 2], [115, 115 - heights[n], 115]), "uniform") for n in range(1, 8)]
    marks = [svg.stroke(svg.through(x, 115 - heights), STYLES["mom"], filled=True, dashed=False), tents]
    marks += [line(30, 115, 370, 115, "wire"), svg.source(200, 115, 6)]
    return sheet(lang, "pieces", 145, marks, [label(x[n], 138, f"I_{n}") for n in range(1, 8)])


def lobes(lang: Language) -> Html:
    x, y, degrees = 110, 100, np.linspace(-180, 180, 721)
    field = np.abs(np.sinc(2.4 * np.sin(np.radians(degrees) / 2) * 1.45)) * (1 + 1.5 * np.abs(degrees / 180) ** 4)
    edge = float(degrees[field > 0.5**0.5].max())
    marks = [svg.stroke(svg.through(*polar(x, y, 270 * field, degrees)), STYLES["line"], filled=True)]
    marks += [line(x, y, *at(x, y, 275, side * edge), "uniform") for side in (1, -1)]
    marks += [
        svg.path(svg.through(*polar(x, y, 191, np.linspace(-edge, edge, 20))), "fine"),
        label(294, 104, lang.number(0.707), "end"),
    ]
    marks += [label(310, 104, lang("drawings.width"), "start"), label(290, 188, lang("drawings.main_lobe"))]
    return sheet(
        lang,
        "lobes",
        196,
        marks,
        label(120, 36, lang("drawings.side_lobes")),
        label(8, 140, lang("drawings.back_lobe"), "start"),
    )
