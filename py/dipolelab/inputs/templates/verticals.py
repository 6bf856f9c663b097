"""Verticals, raised and on the ground."""

from dipolelab.inputs.templates.template import (
    ROD,
    TUBE,
    TUNER,
    VHF_HEIGHT,
    WIRE,
    amount,
    angle,
    count,
    length,
    let,
    part,
    radials,
    source,
    template,
    wires,
)
from dipolelab.inputs.wire_rows import Row


@template(
    "ground-plane",
    (
        length("length", 0.47, "rod"),
        VHF_HEIGHT,
        count("radial-count", 4, 1, 16),
        length("radial-length", 0.5),
        angle("droop", 45, 0, 75),
        ROD,
    ),
    (145, 120, 170),
)
def ground_plane(radial_count: int) -> list[Row]:
    """A rod whose foot is at the height, with radials that droop below the level."""
    return [
        *let(reach="radial_length*cos(droop)", tips="height-radial_length*sin(droop)"),
        *wires("0;0;height", "0;0;height+length"),
        *radials(radial_count, "height", "reach", "tips"),
        source(at="1%"),
    ]


@template(
    "five-eighths",
    (
        length("length", 1.25, "rod", 1.4),
        amount("coil", 0.28, "uH", label="base_coil"),
        VHF_HEIGHT,
        count("radial-count", 4, 1, 16),
        length("radial-length", 0.5),
        ROD,
    ),
    (145, 130, 160),
)
def five_eighths(radial_count: int) -> list[Row]:
    return [
        *wires("0;0;height", "0;0;height+length"),
        *radials(radial_count, "height", "radial_length", "height"),
        source(at="1%"),
        part("l", "coil;1;1%;2%;coil;200"),
    ]


def _matching_stub() -> list[Row]:
    """The short circuit at the foot of a J, and above it the wire that holds the source."""
    return [
        *wires("0;0;height+tap", "0;spacing;height+tap"),
        *wires("0;0;height+length", "0;0;height", "0;spacing;height", "0;spacing;height+stub"),
        source(width="50%"),
    ]


@template(
    "j-pole",
    (
        length("length", 1.46, "long_leg", 1.3),
        length("stub", 0.524, "short_leg", 1.3),
        length("spacing", 0.035),
        length("tap", 0.043, reach=3),
        VHF_HEIGHT,
        ROD,
    ),
    (145, 135, 155),
)
def j_pole() -> list[Row]:
    return _matching_stub()


@template(
    "slim-jim",
    (
        length("length", 1.46, "long_leg", 1.3),
        length("stub", 0.626, "short_leg", 1.3),
        length("gap", 0.03, "leg_gap"),
        length("spacing", 0.025),
        length("tap", 0.109, reach=3),
        VHF_HEIGHT,
        WIRE,
    ),
    (145, 135, 155),
)
def slim_jim() -> list[Row]:
    """A J-pole whose half wave is folded back down towards the short leg."""
    return [*_matching_stub(), *wires("0;0;height+length", "0;spacing;height+length", "0;spacing;height+stub+gap")]


@template(
    "inverted-l",
    (
        length("mast", 15),
        length("length", 25.7, "top_wire"),
        count("radial-count", 16, 1, 120),
        length("radial-length", 20),
        WIRE,
    ),
    (1.83, 1.6, 2.1),
    20,
    "sommerfeld",
    TUNER,
)
def inverted_l(radial_count: int) -> list[Row]:
    return [
        *let(depth="mast/300"),
        *wires("0;0;0", "0;0;mast", "length;0;mast"),
        *wires("0;0;-depth", "0;0;0"),
        *radials(radial_count, "-depth", "radial_length", "-depth"),
        source(at="1%"),
    ]


@template(
    "phased",
    (
        length("length", 10.1, "each_mast", 1.4),
        length("spacing", 10.55),
        length("line", 6.94, "rear_line"),
        length("front-line", 12.61, "front_line"),
        amount("earth", 5, "ohm", 5, "earth_loss"),
        TUBE,
    ),
    (7.1, 6.7, 7.5),
    25,
    "mininec",
    TUNER,
)
def phased_verticals() -> list[Row]:
    """Two lines of 50 Ω make the front mast's current lag by a quarter period.

    The third wire stands for their joint.
    """
    return [
        *wires("0;0;0", "0;0;length"),
        *wires("spacing;0;0", "spacing;0;length"),
        *wires("spacing/2;-length/50;length/10", "spacing/2;length/50;length/10"),
        source(3, width="50%"),
        *(part("l", f"series;{wire};1%;2%;earth") for wire in (1, 2)),
        *(
            part("n", f"line;3;50%;50%;{wire};1%;2%;50ohm;{name};0.66")
            for wire, name in ((1, "line"), (2, "front_line"))
        ),
    ]
