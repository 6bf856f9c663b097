"""The marks that the lessons' drawings share. All are 400 units wide, so that their words can be read on a phone."""

import math
from collections.abc import Callable

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.views import svg
from dipolelab.views.chart import STYLES
from dipolelab.views.markup import Content, Html

WIDTH = 400


def sheet(lang: Language, name: str, height: int, *marks: Content) -> Html:
    return svg.picture(WIDTH, height, lang(f"drawings.{name}"), marks)


def line(x1: float, y1: float, x2: float, y2: float, class_: str = "ink") -> Html:
    return svg.path(f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}", class_)


def arrow(x1: float, y1: float, x2: float, y2: float, class_: str = "ink") -> Html:
    angle = math.atan2(y2 - y1, x2 - x1)
    barbs = "".join(
        f"M{x2:.1f} {y2:.1f}l{-8 * math.cos(angle + turn):.1f} {-8 * math.sin(angle + turn):.1f}"
        for turn in (-0.4, 0.4)
    )
    return svg.path(f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}{barbs}", class_)


def polar(x: float, y: float, radius: float | Floats, degrees: float | Floats) -> tuple[Floats, Floats]:
    """Angles run anticlockwise from the right."""
    return np.asarray(x + radius * np.cos(np.radians(degrees))), np.asarray(y - radius * np.sin(np.radians(degrees)))


def at(x: float, y: float, radius: float, degrees: float) -> tuple[float, float]:
    across, down = polar(x, y, radius, degrees)
    return float(across), float(down)


def angle(x: float, y: float, radius: float, start_deg: float, stop_deg: float, name: str) -> list[Html]:
    across, down = at(x, y, radius + 11, (start_deg + stop_deg) / 2)
    arc = svg.through(*polar(x, y, radius, np.linspace(start_deg, stop_deg, 20)))
    return [svg.path(arc, "fine"), svg.label(across, down + 4, name)]


def upright(x: float, y: float, arm: float, is_fed: bool = True) -> list[Html]:
    """A dipole with its middle at (x, y)."""
    return [line(x, y - arm, x, y + arm, "wire"), *[svg.source(x, y, 6)] * is_fed]


def current(x1: float, y1: float, x2: float, y2: float, size: Callable[[Floats], Floats]) -> Html:
    """A shaded outline beside a wire. `size` is its width at fractions of the wire, to the left of its direction."""
    along, length = np.linspace(0, 1, 61), math.hypot(x2 - x1, y2 - y1)
    width = size(along) / length
    x, y = x1 + along * (x2 - x1) + width * (y2 - y1), y1 + along * (y2 - y1) - width * (x2 - x1)
    return svg.stroke(svg.through([x1, *x, x2], [y1, *y, y2]), STYLES["line"], filled=True)


def standing(kl: float, swing: float) -> Callable[[Floats], Floats]:
    """A dipole's sinusoidal current, from tip to tip."""
    return lambda along: swing * np.sin(kl * (1 - np.abs(2 * along - 1)))
