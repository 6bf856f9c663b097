"""Antennas that favour one direction, which is +x."""

from dipolelab.inputs.parameters import Quantity
from dipolelab.inputs.templates.template import (
    HF_HEIGHT,
    ROD,
    TUBE,
    VHF_HEIGHT,
    WIRE,
    amount,
    count,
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

_TAU = Quantity(name="tau", default="0.88", unit="", low=0.6, high=0.98, slider=(0.75, 0.96), label="wires.tau")


@template(
    "yagi",
    (
        length("length", 0.96, "driven", 1.3),
        length("reflector", 1.02, reach=1.3),
        length("director", 0.89, reach=1.3),
        count("directors", 3, 0, 20),
        length("spacing", 0.45),
        VHF_HEIGHT,
        ROD,
    ),
    (145, 130, 160),
)
def yagi(directors: int) -> list[Row]:
    """Equal directors, and equal spacing throughout."""
    ahead = [row for number in range(1, directors + 1) for row in level("director", f"{number}*spacing")]
    return [*level("length"), *level("reflector", "-spacing"), *ahead, source()]


@template(
    "moxon",
    (
        length("length", 7.746, "moxon_width", 1.3),
        length("tail", 1.122, "driven_tail", 1.5),
        length("gap", 0.146, "tail_gap", 3),
        length("reflector", 1.388, "reflector_tail", 1.5),
        HF_HEIGHT,
        WIRE,
    ),
    (14.2, 13.4, 15),
)
def moxon() -> list[Row]:
    """A rectangle of two elements, whose tips are bent towards each other."""
    rows = [*let(depth="tail+gap+reflector"), *level("length"), *level("length", "-depth")]
    for y in ("-length/2", "length/2"):
        rows += wires(f"0;{y};height", f"-tail;{y};height") + wires(f"-depth;{y};height", f"-tail-gap;{y};height")
    return [*rows, source()]


@template(
    "hex-beam",
    (
        length("spreader", 3.23, reach=1.3),
        length("tail", 2.31, "driven_tail", 1.3),
        length("gap", 0.51, "tail_gap"),
        HF_HEIGHT,
        WIRE,
    ),
    (14.2, 13.4, 15),
)
def hex_beam() -> list[Row]:
    """The broadband kind. The driven element is an M, and the reflector runs round the rest of the hexagon."""

    def on_side(sign: str, along: str) -> str:
        """A point of the side that runs back from a front corner."""
        return f"front-{along}*sin(60);{sign}(spreader+{along})/2;height"

    corners = ["0;-spreader;height", "-front;-spreader/2;height", "-front;spreader/2;height", "0;spreader;height"]
    return [
        *let(front="spreader*sin(60)", beyond="tail+gap"),
        *wires("0;0;height", "front;spreader/2;height", on_side("", "tail")),
        *wires("0;0;height", "front;-spreader/2;height", on_side("-", "tail")),
        *wires(on_side("-", "beyond"), *corners, on_side("", "beyond")),
        source(at="0%", width="6%"),
    ]


@template(
    "quad",
    (
        length("length", 5.298, "driven_side", 1.2),
        length("reflector", 5.582, "reflector_side", 1.2),
        length("spacing", 2.6),
        HF_HEIGHT,
        WIRE,
    ),
    (14.2, 13.4, 15),
    100,
    feed=transformer(2),
)
def quad() -> list[Row]:
    """Two square loops round a boom at the height."""
    rows = [source()]
    for x, side in (("0", "length"), ("-spacing", "reflector")):
        corners = [f"{x};{y}{side}/2;height{z}{side}/2" for y, z in (("-", "-"), ("", "-"), ("", "+"), ("-", "+"))]
        rows += wires(*corners, corners[0])
    return rows


@template(
    "log-periodic",
    (
        length("length", 11.2, "longest"),
        count("elements", 10, 3, 20),
        _TAU,
        length("spacing", 1.8, "first_spacing"),
        amount("boom-line", 300, "ohm", label="boom_line"),
        HF_HEIGHT,
        TUBE,
    ),
    (14.2, 12, 32),
    200,
    feed=transformer(4),
    is_resonant=False,
)
def log_periodic(elements: int) -> list[Row]:
    """Each element and each spacing is τ times the last. A crossed line joins them, and is fed at the shortest."""
    rows = [source(elements)]
    for n in range(elements):
        rows += level(f"length*tau^{n}", f"spacing*(1-tau^{n})/(1-tau)")
    lines = (f"line;{n};50%;2%;{n + 1};50%;2%;boom_line;spacing*tau^{n - 1};1;0dB;0MHz;yes" for n in range(1, elements))
    return [*rows, *(part("n", line) for line in lines)]


@template(
    "beverage",
    (
        length("length", 180),
        length("line-height", 2.5, "height"),
        amount("termination", 450, "ohm"),
        length("rods", 1.5, "earth_rods"),
        WIRE,
    ),
    (1.83, 1.6, 4),
    450,
    "sommerfeld",
    transformer(9),
    is_resonant=False,
)
def beverage() -> list[Row]:
    """A long, low wire for receiving. It hears from the direction of its resistor."""
    return [
        *wires("0;0;0", "0;0;line_height", "length;0;line_height", "length;0;0"),
        *wires("0;0;0", "0;0;-rods", radius="8mm"),
        *wires("length;0;0", "length;0;-rods", radius="8mm"),
        source(at="10%", width="10%"),
        part("l", "series;3;90%;10%;termination"),
    ]
