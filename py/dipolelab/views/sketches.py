"""The dipole and the vertical, drawn to scale with their currents."""

import math
from collections.abc import Sequence

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.views import svg
from dipolelab.views.chart import Style
from dipolelab.views.current_charts import feed_share, loop_share, relative_current
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.pattern_charts import Solved

WIDTH, HEIGHT = 420, 196
_SWING = 44  # how far a vertical's largest current stands out from its wire


def dipole_sketch(lang: Language, shape: Dipole, solved: Sequence[Solved], effective_m: float) -> Html:
    """The dashed rectangle is the uniform current: as high as the largest current, as long as the effective length."""
    solution = solved[0].solution
    currents = [relative_current(item.solution) for item in solved]
    dips = max(-float(current.min()) for current in currents) > 0.2
    middle, reach = WIDTH / 2, WIDTH / 2 - 18
    wire_y, swing = (80, 54) if dips else (116, 88)
    scale = reach / shape.arm_m
    marks: list[Content] = [
        svg.stroke(svg.through(middle + item.solution.position_m * scale, wire_y - swing * current), item.style, not i)
        for i, (item, current) in enumerate(zip(solved, currents, strict=True))
    ]
    half = effective_m / 2 * scale
    marks += [
        svg.path(f"M{middle - half:.1f} {wire_y}v{-swing}h{2 * half:.1f}v{swing}", "uniform"),
        svg.label(middle, wire_y - swing - 9, lang("sketch.effective_length", length=effective_m)),
        svg.path(f"M{middle - reach} {wire_y}H{middle + reach}", "wire"),
        svg.source(middle, wire_y),
        svg.dimension(middle, 158, middle + reach, 158),
        svg.label(middle + reach / 2, 152, lang("sketch.arm", arm=shape.arm_m)),
        svg.label(middle - reach, 152, lang("sketch.diameter", diameter=2 * shape.radius_m), "start", "quiet"),
        svg.dimension(middle - reach, 184, middle + reach, 184),
        svg.label(
            middle, 178, lang("sketch.length", length=shape.length_m, waves=shape.length_m / solution.wavelength_m)
        ),
    ]
    if shape.construction.load:
        marks += [_load_mark(middle + side * shape.construction.load_at * reach, wire_y) for side in (-1, 1)]
    if shape.ground:
        marks.append(svg.label(middle - reach, 137, lang("sketch.above", height=shape.height_m), "start"))
    return svg.picture(WIDTH, HEIGHT, lang("sketch.dipole"), marks)


def vertical_sketch(lang: Language, shape: Vertical, solved: Sequence[Solved], at_loop: bool = False) -> Html:
    """A vertical as it is seen from the side, so that an umbrella's ribs are foreshortened.

    The effective height is the feed's or the loop's.
    """
    solution = solved[0].solution
    sideways = [math.cos(2 * math.pi * wire / shape.top_wires) for wire in range(shape.top_wires)]
    left_m, right_m = -min([0.0, *sideways]) * shape.top_reach_m, shape.top_reach_m
    ground = HEIGHT - (36 if shape.foot_m else 28 if shape.radials else 22)
    scale = min((ground - (42 if sideways else 14)) / shape.height_m, (WIDTH - 150) / (left_m + right_m + 1e-30))
    room_left = max(left_m * scale, 70)
    mast = (WIDTH + room_left - max(right_m * scale, 70)) / 2 + (0 if left_m else 30)
    top, drop = ground - shape.height_m * scale, shape.top_drop_m * scale
    marks: list[Content] = [
        _ground(shape, lang, mast, ground),
        [
            _vertical_current(shape, item.solution, item.style, not i, (mast, ground), scale)
            for i, item in enumerate(solved)
        ],
    ]
    height_m = solution.effective_length_loop_m if at_loop else solution.effective_length_m
    share = loop_share(solution) if at_loop else feed_share(solution)
    if 0 < height_m <= shape.height_m:
        outline = f"M{mast:.1f} {ground - height_m * scale:.1f}h{-_SWING * share:.1f}V{ground}"
        text = lang("sketch.effective_height", height=height_m)
        marks += [svg.path(outline, "uniform"), svg.label(mast - _SWING - 6, ground - 9, text, "end")]
    ribs = "".join(f"M{mast:.1f} {top:.1f}l{side * right_m * scale:.1f} {drop:.1f}" for side in sideways)
    marks += [
        svg.path(f"M{mast:.1f} {ground}V{top:.1f}{ribs}", "wire"),
        svg.source(mast, ground - 8),
        svg.dimension(mast + 18, top + 4, mast + 18, ground),
        svg.label(
            mast + 25,
            ground - 9,
            lang("sketch.height", height=shape.height_m, waves=shape.height_m / solution.wavelength_m),
            "start",
        ),
    ]
    if shape.construction.load:
        along_m = shape.construction.load_at * shape.path_m
        out = max(along_m - shape.height_m, 0) / (shape.top_length_m or 1)
        y = ground - min(along_m, shape.height_m) * scale + out * drop
        marks += [_load_mark(mast + side * out * right_m * scale, y) for side in (sideways if out else [0.0])]
    if sideways:
        marks.append(
            svg.label(WIDTH - 10, 14, lang("sketch.top", count=shape.top_wires, length=shape.top_length_m), "end")
        )
    return svg.picture(WIDTH, HEIGHT, lang("sketch.vertical"), marks)


def _vertical_current(
    shape: Vertical, solution: Solution, style: Style, filled: bool, foot: tuple[float, float], scale: float
) -> list[Html]:
    """The current to the left of the mast, and above the first top wire."""
    current, along_m = relative_current(solution), solution.position_m
    count = int(np.searchsorted(along_m, shape.height_m * (1 - 1e-9))) + 1
    top = foot[1] - shape.height_m * scale
    mast = svg.through(foot[0] - _SWING * current[:count], foot[1] - along_m[:count] * scale)
    marks = [svg.stroke(f"M{foot[0]:.1f} {foot[1]}L{mast[1:]}H{foot[0]:.1f}", style, filled)]
    if shape.top_wires:
        out, down = math.sin(shape.top_angle_rad), math.cos(shape.top_angle_rad)
        run, swing = (along_m[count:] - shape.height_m) * scale, _SWING * current[count:]
        wire = svg.through(foot[0] + run * out + swing * down, top + run * down - swing * out)
        marks.append(svg.stroke(f"M{foot[0]:.1f} {top:.1f}L{wire[1:]}", style, filled))
    return marks


def _load_mark(x: float, y: float) -> Html:
    return el("rect", x=f"{x - 5:.1f}", y=f"{y - 5:.1f}", width=10, height=10, rx=2, class_="source")


def _ground(shape: Vertical, lang: Language, mast: float, level: int) -> list[Html]:
    """Hatched ground, with any radials as a line that is not to scale."""
    radials = shape.radials
    soil = level + 12 if shape.foot_m else level
    marks = svg.ground(WIDTH, soil)
    if radials:
        key = "elevated" if shape.foot_m else "buried" if shape.is_over_soil and radials.depth_m else "radials"
        sizes = {"count": radials.count, "length": radials.length_m, "height": radials.height_m or radials.depth_m}
        words = [lang(f"sketch.{key}", **sizes)] * bool(radials.count)
        hub = level + (5 if key == "buried" else 0)
        lines = f"M{mast:.1f} {level}V{hub}m-90 0h180" * bool(radials.count)
        if radials.rod_m and shape.is_over_soil:
            words.append(lang("sketch.earth_rod", length=radials.rod_m))
            lines += f"M{mast:.1f} {level}v13"
        marks += [svg.path(lines, "wire"), svg.label(WIDTH / 2, HEIGHT - 3, "; ".join(words))]
    return marks
