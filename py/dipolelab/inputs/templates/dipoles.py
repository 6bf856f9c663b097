"""Dipoles, for one band or several."""

from dipolelab.inputs.parameters import Quantity
from dipolelab.inputs.templates.template import (
    HF_HEIGHT,
    ROD,
    TUNER,
    VHF_HEIGHT,
    WIRE,
    amount,
    angle,
    length,
    let,
    level,
    part,
    source,
    template,
    transformer,
    wires,
)
from dipolelab.inputs.wire_rows import Row

_FEED = Quantity(name="feed", default="33%", unit="%", low=0.01, high=0.99, slider=(0.01, 0.5), label="wires.feed")


@template("dipole", (length("length", 20.41), HF_HEIGHT, WIRE), (7.1, 6, 8.5), ground="sommerfeld")
def dipole() -> list[Row]:
    return [*level("length"), source()]


@template(
    "inverted-v",
    (length("length", 20.5), length("height", 12, "apex_height", 3), angle("apex", 120, 30, 180), WIRE),
    (7.1, 6, 8.5),
    ground="sommerfeld",
)
def inverted_v() -> list[Row]:
    return [
        *let(reach="length/2*sin(apex/2)", tips="height-length/2*cos(apex/2)"),
        *wires("0;-reach;tips", "0;0;height", "0;reach;tips"),
        source(at="100%", width="4%"),
    ]


@template(
    "off-centre", (length("length", 20.6), HF_HEIGHT, _FEED, WIRE), (7.1, 6, 15.5), 200, "sommerfeld", transformer(4)
)
def off_centre() -> list[Row]:
    """`feed` is the share of the length on one side of the source."""
    return [*level("length"), source(at="feed")]


@template(
    "end-fed",
    (length("length", 19.2, "radiator"), HF_HEIGHT, length("counterpoise", 2.1, reach=5), WIRE),
    (7.1, 6, 15.5),
    2450,
    "sommerfeld",
    transformer(49),
)
def end_fed() -> list[Row]:
    """The counterpoise goes on in line beyond the source."""
    return [
        *let(whole="length+counterpoise"),
        *level("whole"),
        source(at="counterpoise/whole", width="min(2%, 2*counterpoise/whole, 2*length/whole)"),
    ]


@template(
    "folded",
    (length("length", 0.93), VHF_HEIGHT, length("spacing", 0.04, reach=4), ROD),
    (145, 120, 170),
    300,
    feed=transformer(4),
)
def folded_dipole() -> list[Row]:
    corners = ("0;-length/2;height", "0;length/2;height", "0;length/2;height+spacing", "0;-length/2;height+spacing")
    return [*wires(*corners, corners[0]), source()]


@template(
    "fan",
    (
        length("length", 20.37, "long_dipole"),
        length("short", 10.69, "short_dipole"),
        angle("droop", 15, 3, 60, "fan_droop"),
        HF_HEIGHT,
        WIRE,
    ),
    (7.1, 6.5, 15),
    ground="sommerfeld",
)
def fan_dipole() -> list[Row]:
    """Two dipoles meet at a short wire that holds the source. The shorter one droops."""
    return [
        *let(hub="length/200", reach="hub+(short/2-hub)*cos(droop)", tips="height-(short/2-hub)*sin(droop)"),
        *wires("0;-hub;height", "0;hub;height", "0;length/2;height"),
        *wires("0;-hub;height", "0;-length/2;height"),
        *wires("0;hub;height", "0;reach;tips"),
        *wires("0;-hub;height", "0;-reach;tips"),
        source(width="100%"),
    ]


@template(
    "trap-dipole",
    (
        length("length", 10.305, "between_traps"),
        length("tail", 4.06, "beyond_trap"),
        amount("coil", 3, "uH", label="trap_coil"),
        amount("capacitor", 42.2, "pF", label="trap_capacitor"),
        HF_HEIGHT,
        WIRE,
    ),
    (7.1, 6.5, 15),
    ground="sommerfeld",
)
def trap_dipole() -> list[Row]:
    return [
        *level("length"),
        *wires("0;length/2;height", "0;length/2+tail;height"),
        *wires("0;-length/2;height", "0;-length/2-tail;height"),
        source(),
        *(part("l", f"trap;{wire};0%;4%;coil;capacitor;200") for wire in (2, 3)),
    ]


@template(
    "g5rv",
    (length("length", 31.1), length("line", 9.89, "window_line"), HF_HEIGHT, WIRE),
    (14.2, 3, 30),
    ground="sommerfeld",
    feed=TUNER,
    is_resonant=False,
)
def g5rv() -> list[Row]:
    """The second wire stands for the terminals at the foot of the line."""
    return [
        *level("length"),
        *wires("0;-length/400;height/5", "0;length/400;height/5"),
        source(2, width="50%"),
        part("n", "line;1;50%;1%;2;50%;50%;450ohm;line;0.91;0.004dB;14MHz"),
    ]
