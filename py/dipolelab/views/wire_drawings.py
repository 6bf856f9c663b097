"""Any antenna as a picture: a sketch to scale, and a 3D scene. Both show the current, the parts and the faults."""

from collections.abc import Callable, Sequence

import numpy as np

from dipolelab.language import Language
from dipolelab.physics import mom
from dipolelab.physics.models.full_wave import current_places
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.wires.antenna import Antenna, Point, Span
from dipolelab.views import svg
from dipolelab.views.chart import STYLES, Scene
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.sketches import HEIGHT, WIDTH

OnPaper = Callable[[Floats], Floats]

_THUMBNAIL = (170, 90)
_MOST_LABELS = 12
_SWING = 26  # how far the largest current stands out from its wire
# Right and up on the paper, for x, y and z: a view from the front right, a little above.
_OBLIQUE = np.array([[-0.62, -0.30], [0.78, -0.24], [0.0, 0.92]])


def _middle(antenna: Antenna, span: Span) -> Point:
    fraction = (span.start + span.stop) / 2
    return antenna.wires[span.wire].point_at(round(fraction) if span.across else fraction)


def _parts(antenna: Antenna) -> tuple[list[Point], list[Point]]:
    """Where the sources are, and where the lumped loads are."""
    return [_middle(antenna, s.gap) for s in antenna.sources], [
        _middle(antenna, x.span) for x in antenna.loads if x.lumped
    ]


def _currents(antenna: Antenna, currents: mom.Currents) -> list[tuple[Floats, Floats]]:
    """For each wire, points along it and the size of the current there, over its largest."""
    fractions = current_places(antenna, currents.frequency_hz)
    sizes = [np.abs(currents.along(wire, run)) for wire, run in enumerate(fractions)]
    largest = max(float(size.max()) for size in sizes) or 1.0
    runs = zip(antenna.ends_m, fractions, sizes, strict=True)
    return [(a + run[:, None] * (b - a), size / largest) for (a, b), run, size in runs]


def _projection(points: Floats) -> Floats:
    """A flat model is seen face on, unless it is level and its height above ground is to be shown."""
    extent = np.ptp(points, axis=0)
    flat = extent <= 1e-3 * extent.max()
    return np.eye(3)[:, [1, 2]] if flat[0] else np.eye(3)[:, [0, 2]] if flat[1] else _OBLIQUE


def lines(pairs: Floats) -> str:
    """The outline of straight lines, given the places on paper of their two ends."""
    return "M%.1f %.1f %.1f %.1f" * len(pairs) % tuple(pairs.ravel().tolist())


def antenna_marks(
    antenna: Antenna,
    currents: mom.Currents | None,
    faults: Sequence[Point],
    on_paper: OnPaper,
    most_labels: int,
    class_: str = "",
) -> list[Content]:
    """The wires with their current, numbers, lines, loads, sources and faults."""

    def placed(points: Sequence[Point] | Sequence[Sequence[Point]]) -> list[list[float]]:
        return list(on_paper(np.array(points).reshape(-1, 3)).tolist())

    ends, marks = antenna.ends_m, list[Content]()
    if currents:
        outlines = [_current_outline(on_paper(run), size) for run, size in _currents(antenna, currents)]
        marks.append(svg.stroke("".join(outlines), STYLES["mom"], filled=True, dashed=False))
    marks.append(svg.path(lines(on_paper(ends)), class_ or ("wire" if len(ends) < 40 else "ink")))
    joined = placed([[_middle(antenna, gap) for gap in network.gaps] for network in antenna.networks])
    marks.append(svg.path(lines(np.array(joined).reshape(-1, 2, 2)), "uniform") if joined else None)
    if 1 < len(ends) <= most_labels:
        places = on_paper(0.25 * ends[:, 0] + 0.75 * ends[:, 1])
        marks += [svg.label(x + 7, y + 14, str(number), class_="quiet") for number, (x, y) in enumerate(places, 1)]
    sources, loads = _parts(antenna)
    marks += [svg.path(f"M{x:.1f} {y:.1f}m-4 -4h8v8h-8z", "source") for x, y in placed(loads[:200])]
    marks += [svg.source(x, y, 6) for x, y in placed(sources)]
    for number, (x, y) in enumerate(placed(faults), 1):
        marks += [
            el("circle", cx=f"{x:.1f}", cy=f"{y:.1f}", r=11, class_="fault"),
            svg.label(x + 14, y - 9, str(number), "start", "fault"),
        ]
    return marks


def _laid_out(antenna: Antenna, size: tuple[int, int], margin: int) -> tuple[list[Content], OnPaper]:
    """The ground of a sketch of this size, and where its points go."""
    ends = antenna.ends_m
    points = ends.reshape(-1, 3)
    on_ground = np.vstack([points, points * [1, 1, 0]]) if antenna.ground else points
    projection = _projection(on_ground) * [1, -1]
    flat = on_ground @ projection
    low, extent = flat.min(axis=0), np.ptp(flat, axis=0)
    scale = float(np.min((np.array(size) - 2 * margin - [12, 0]) / np.maximum(extent, 1e-12)))

    def on_paper(xyz: Floats) -> Floats:
        return np.asarray((xyz @ projection - low - extent / 2) * scale + np.array(size) / 2)

    marks: list[Content] = []
    if antenna.ground and projection[0, 1]:
        marks.append(svg.path(lines(on_paper(ends * [1, 1, 0])), "shadow"))
    elif antenna.ground:
        marks.append(svg.ground(size[0], round(float(on_paper(np.zeros(3))[1]))))
    return marks, on_paper


def thumbnail(antenna: Antenna) -> Html:
    """A small picture, with no words."""
    below, on_paper = _laid_out(antenna, _THUMBNAIL, 10)
    marks = [below, antenna_marks(antenna, None, (), on_paper, 0, "ink")]
    return el("svg", marks, viewBox="0 0 {} {}".format(*_THUMBNAIL), aria_hidden="true", class_="drawing live")


def wire_sketch(lang: Language, antenna: Antenna, currents: mom.Currents | None, faults: Sequence[Point]) -> Html:
    """Faults are numbered as in their list."""
    if not antenna.wires:
        return svg.picture(WIDTH, HEIGHT, lang("wires.sketch"), class_="drawing live")
    marks, on_paper = _laid_out(antenna, (WIDTH, HEIGHT), _SWING + 4)
    marks.append(antenna_marks(antenna, currents, faults, on_paper, _MOST_LABELS))
    points = antenna.ends_m.reshape(-1, 3)
    x_m, y_m, z_m = np.ptp(points, axis=0).round(9).tolist()
    marks.append(svg.label(8, 15, lang("wires.extent", x=x_m, y=y_m, z=z_m), "start", "quiet"))
    return svg.picture(WIDTH, HEIGHT, lang("wires.sketch"), marks, class_="drawing live")


def _current_outline(run: Floats, size: Floats) -> str:
    """The current stands off from a wire: upwards, or to the left of an upright one."""
    along = run[-1] - run[0]
    normal = np.array([along[1], -along[0]]) / max(float(np.hypot(*along)), 1e-9)
    normal *= -1 if normal[1] + 0.01 * normal[0] > 0 else 1
    return svg.through(*np.vstack([run[:1], run + _SWING * size[:, None] * normal, run[-1:]]).T)


def wire_scene(lang: Language, antenna: Antenna, currents: mom.Currents, faults: Sequence[Point]) -> Scene:
    runs = _currents(antenna, currents)
    gap = np.full((1, 3), np.nan)
    sources, loads = _parts(antenna)
    named = {lang("wires.table_s"): sources, lang("wires.table_l"): loads, lang("page.warnings"): list(faults)}
    return Scene(
        "wires",
        lang("wires.scene"),
        np.concatenate([np.vstack([points, gap]) for points, _ in runs]),
        np.concatenate([np.append(size, 0) for _, size in runs]),
        {name: np.array(points).reshape(-1, 3) for name, points in named.items()},
        antenna.ground is not None,
    )
