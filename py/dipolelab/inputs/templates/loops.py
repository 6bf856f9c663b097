"""Loops: a wavelength round, and small."""

from dipolelab.inputs.templates.template import (
    HF_HEIGHT,
    TUBE,
    WIRE,
    amount,
    count,
    length,
    let,
    part,
    source,
    template,
    transformer,
    wires,
)
from dipolelab.inputs.wire_rows import Row

_SMALL_LOOP_SIDES = 8


def _polygon(sides: int, reach: str, middle_z: str, radius: str = "radius") -> list[Row]:
    """An upright regular polygon whose first side is the lowest. `reach` runs from its middle to a corner."""
    angles = [f"{(2 * index - 1) * 180 / sides:.12g}" for index in range(sides)]
    corners = [f"0;{reach}*sin({angle});{middle_z}-{reach}*cos({angle})" for angle in angles]
    return wires(*corners, corners[0], radius=radius)


@template(
    "loop",
    (length("length", 22.4, "perimeter", 4), HF_HEIGHT, count("sides", 4, 3, 16), WIRE),
    (14.2, 12, 16.5),
    112,
    feed=transformer(2),
)
def loop(sides: int) -> list[Row]:
    """It is fed in the middle of its lowest side, which is at the height."""
    return [
        *let(reach=f"length/{2 * sides}/sin(180/{sides})", middle=f"height+reach*cos(180/{sides})"),
        *_polygon(sides, "reach", "middle"),
        source(),
    ]


@template(
    "delta-loop",
    (length("length", 44.7, "perimeter"), length("height", 3, "base_height", 3), WIRE),
    (7.1, 6.3, 8),
    150,
    "sommerfeld",
    transformer(4),
)
def delta_loop() -> list[Row]:
    """Its apex is up. Fed a quarter wave down one side from there, it is vertically polarised and fires low."""
    return [
        *let(side="length/3", top="height+side*sin(60)"),
        *wires("0;0;top", "0;side/2;height", "0;-side/2;height", "0;0;top"),
        source(at="75%"),
    ]


@template(
    "magnetic-loop",
    (
        length("diameter", 1, "loop_diameter"),
        amount("capacitor", 43.359, "pF", 1.5, "tuning_capacitor"),
        length("coupling-loop", 0.1404, "coupling_diameter"),
        length("height", 2, "base_height", 3),
        TUBE,
    ),
    (14.2, 14.1, 14.3),
)
def magnetic_loop() -> list[Row]:
    """An octagon with its capacitor at the top, fed by a small loop inside its foot. Diameters are across the flats."""
    sides = _SMALL_LOOP_SIDES
    return [
        *let(reach="diameter/2/cos(22.5)", middle="height+diameter/2", small="coupling_loop/2/cos(22.5)"),
        *let(small_middle="height+diameter/20+coupling_loop/2"),
        *_polygon(sides, "small", "small_middle", "radius/5"),
        *_polygon(sides, "reach", "middle"),
        source(width="20%"),
        part("l", f"capacitor;{sides + sides // 2 + 1};50%;10%;capacitor;5000"),
    ]
