"""Drawings of feeders and baluns."""

import numpy as np

from dipolelab.language import Language
from dipolelab.learn.drawings.pen import arrow, line, sheet
from dipolelab.views import circuits, svg
from dipolelab.views.chart import STYLES
from dipolelab.views.markup import Content, Html
from dipolelab.views.svg import label

__all__ = ["baluns", "standing_wave"]


def standing_wave(lang: Language) -> Html:
    x = np.linspace(40, 350, 156)
    size = 45 * np.abs(1 + 0.4 * np.exp(-1j * np.pi * (350 - x) / 62))
    marks: list[Content] = [svg.stroke(svg.through([40, *x, 350], [90, *(90 - size), 90]), STYLES["line"], filled=True)]
    marks += [
        svg.path("M350 105H40V165H350"),
        svg.source(40, 135, 11),
        circuits.symbol(circuits.RESISTOR, 350, 105, upright=True),
    ]
    marks += [
        arrow(90, 124, 160, 124),
        label(168, 128, lang("drawings.incident"), "start"),
        label(362, 139, "Z", "start"),
    ]
    marks += [arrow(160, 147, 120, 147), label(168, 151, lang("drawings.reflected"), "start"), label(195, 182, "Z_0")]
    return sheet(
        lang,
        "standing_wave",
        190,
        marks,
        label(226, 20, lang("drawings.u_max")),
        label(288, 52, lang("drawings.u_min")),
    )


def baluns(lang: Language) -> Html:
    marks: list[Content] = []
    for x, name in ((65, "direct"), (200, "choke"), (332, "loop")):
        marks += [
            line(x - 58, 25, x - 10, 25, "wire"),
            line(x + 10, 25, x + 58, 25, "wire"),
            label(x, 176, lang(f"drawings.balun_{name}")),
        ]
        if name == "loop":
            marks += [
                svg.path(f"M{x - 10} 25V45M{x + 10} 25V45M{x - 10} 35H{x - 32}V45", "fine"),
                line(x - 32, 50, x + 10, 50, "fine"),
            ]
            marks += [
                svg.path(f"M{x - 58} 25a6 6 0 0 1 0 -12H{x + 58}a6 6 0 0 1 0 12", "wire"),
                svg.path(f"M{x - 32} 45V155M{x - 10} 45V110a10 10 0 0 0 20 0V45", "wire"),
                label(x + 18, 95, "λ/2", "start"),
            ]
            continue
        marks.append(svg.path(f"M{x - 10} 25L{x} 40V155M{x + 10} 25L{x + 5} 42V155M{x - 5} 42V155", "fine"))
        if name == "choke":
            marks += [svg.path(f"M{x - 11} {y}h22v9h-22z", "source") for y in (50, 62, 74)]
        else:
            marks += [arrow(x + 14, 60, x + 14, 120), label(x + 20, 95, "I", "start")]
    return sheet(lang, "baluns", 184, marks)
