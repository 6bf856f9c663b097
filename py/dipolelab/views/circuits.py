"""Circuit diagrams with their values: the tuned vertical, a matching network, and a whole feed."""

import math
from collections.abc import Sequence

from dipolelab.language import Language
from dipolelab.physics.feed.networks import Network, Part, Tuning
from dipolelab.views import svg
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.system_views import Listed, designators, part_size

# Each symbol runs 60 units to the right from its first lead.
COIL = "h10" + "a5 6 0 0 1 10 0" * 4 + "h10"
CAPACITOR = "h26m0 -11v22m8 0v-22m0 11h26"
RESISTOR = "h14m0 -6h32v12h-32zm32 6h14"
WINDING = "v2" + "a6 5 0 0 0 0 10" * 4 + "v2"  # beside an upright coil
ADJUSTABLE = "M14 14L46 -16m-8 2l8 -2l-2 8"
AERIAL = "v-26l-11 -16m11 16v-16m0 16l11 -16"
EARTH = "v8m-13 0h26m-21 5h16m-11 5h6"


def part_value(lang: Language, part: Part) -> str:
    return lang.quantity(part.capacitance_f, "F") if part.capacitance_f else lang.quantity(part.inductance_h or 0, "H")


def network_words(lang: Language, network: Network) -> str:
    """The parts in words, from the antenna to the feeder."""
    parts = (
        lang(f"sketch.{p.place}_{'capacitor' if p.capacitance_f else 'coil'}", value=part_value(lang, p))
        for p in network
    )
    return "; ".join(parts) or lang("sketch.no_parts")


def _shape(part: Part) -> str:
    return CAPACITOR if part.capacitance_f else COIL


def symbol(shape: str, x: float, y: float, upright: bool = False) -> Html:
    return el("path", d=f"M0 0{shape}", class_="ink", transform=f"translate({x} {y})" + " rotate(90)" * upright)


def tuning_circuit(lang: Language, tuned: Tuning, z_ohm: complex, loss_ohm: float, is_direct: bool) -> Html:
    """The tuned circuit, from antenna to ground. With a coupling coil the transmitter drives a winding beside it."""
    x, y = 92, 54
    marks: list[Content] = [
        svg.path(f"M{x} {y}{AERIAL}"),
        svg.label(x + 24, 28, lang("sketch.antenna", z=lang.impedance(_rounded(z_ohm))), "start"),
    ]
    chain: list[tuple[str, str]] = []
    if element := tuned.element:
        name = "capacitor" if element.capacitance_f else "variometer" if tuned.coupling else "coil"
        chain.append((_shape(element) + ADJUSTABLE, lang(f"sketch.{name}", value=part_value(lang, element))))
    if loss_ohm:
        chain.append((RESISTOR, lang("sketch.loss", value=loss_ohm)))
    if tuned.coupling:
        chain.append((COIL, lang("sketch.coupling", value=part_value(lang, tuned.coupling))))
    for shape, text in chain:
        marks += [symbol(shape, x, y, upright=True), svg.label(x + 24, y + 34, text, "start")]
        y += 60
    if tuned.coupling:
        marks += [svg.path(f"M{x - 58} {y - 52}h44{WINDING}h-44z"), svg.source(x - 58, y - 30, 12)]
    else:
        marks += [svg.path(f"M{x} {y}v44"), svg.source(x, y + 22, 12)]
        marks.append(svg.label(x + 24, y + 26, lang("sketch.transmitter" if is_direct else "sketch.to_feed"), "start"))
        y += 44
    marks.append(svg.path(f"M{x} {y}{EARTH}"))
    return svg.picture(400, y + 24, lang(f"page.mode_{tuned.mode}"), marks, class_="drawing circuit")


def network_circuit(lang: Language, network: Network, description: str) -> Html:
    """The antenna on the left, the feeder on the right."""
    x, rail, floor = 24, 48, 108
    marks: list[Content] = [svg.path(f"M{x} {rail}{AERIAL}")]
    for part in network:
        if part.place == "series":
            marks += [svg.path(f"M{x} {rail}h25m60 0h25"), symbol(_shape(part), x + 25, rail)]
            marks.append(svg.label(x + 55, rail - 17, part_value(lang, part)))
        else:
            marks += [svg.path(f"M{x} {rail}h110"), symbol(_shape(part), x + 28, rail, upright=True)]
            marks.append(svg.label(x + 44, rail + 35, part_value(lang, part), "start"))
        x += 110
    end = max(x, 244) + 54
    marks += [
        svg.path(f"M{x} {rail}H{end}M24 {floor}H{end}M24 {floor}{EARTH}"),
        [el("circle", cx=end, cy=y, r=3.5, class_="source") for y in (rail, floor)],
        svg.label(end, rail + 35, lang("sketch.feeder")),
    ]
    return svg.picture(end + 36, floor + 22, description, marks, class_="drawing circuit")


def system_circuit(lang: Language, parts: Sequence[Listed], antenna_ohm: complex, transmitter_ohm: complex) -> Html:
    """The feed's circuit, from antenna to transmitter, in cells that wrap. Loads in the wire are left out."""
    width, rail, floor = 96, 46, 106
    rails = f"M0 {rail}H{width}M0 {floor}H{width}"

    def cell(name: str, text: str, *marks: Content) -> Html:
        picture = svg.picture(width, floor + 20, f"{name} {text}", marks)
        return el("div", picture, el("p", el("b", name), el("br"), text, aria_hidden="true"))

    def marks(part: Listed) -> Content:
        if part["kind"] == "cable":
            sheath = f"M20 {rail - 9}h56a5 9 0 0 1 0 18h-56a5 9 0 0 1 0 -18a5 9 0 0 1 0 18"
            return svg.path(
                f"M0 {rail}H20M81 {rail}H{width}{sheath}M0 {floor}H20V{rail + 9}M76 {rail + 9}V{floor}H{width}"
            )
        if part["kind"] == "transformer":
            leads = f"M0 {rail}H34M0 {floor}H34M62 {rail}H{width}M62 {floor}H{width}M46 {rail + 10}v40m4 0v-40"
            mirrored = el("g", symbol(COIL, 0, rail, upright=True), transform="translate(62) scale(-1 1)")
            return [svg.path(leads), symbol(COIL, 34, rail, upright=True), mirrored]
        shape = CAPACITOR if part["kind"] == "capacitor" else COIL
        if part["place"] == "shunt":
            return [svg.path(rails), symbol(shape, width / 2, rail, upright=True)]
        shape += ADJUSTABLE if part["role"] == "tuning" else ""
        return [svg.path(f"M0 {rail}h18m60 0h18M0 {floor}H{width}"), symbol(shape, 18, rail)]

    aerial = f"M{width} {rail}H48{AERIAL}M{width} {floor}H48{EARTH}"
    named = zip(designators(parts), parts, strict=True)
    source = [svg.path(f"M0 {rail}H48V{floor}H0"), svg.source(48, (rail + floor) / 2, 13)]
    cells = [
        cell(lang("build.antenna"), lang.impedance(_rounded(antenna_ohm)), svg.path(aerial)),
        *(cell(name, part_size(lang, part), marks(part)) for name, part in named if part["role"] != "loading"),
        cell(lang("sketch.transmitter"), lang.impedance(_rounded(transmitter_ohm)), source),
    ]
    row = el("div", cells, class_="chain", style=f"--cells:{len(cells)}")
    return el("figure", el("figcaption", lang("build.circuit")), row, class_="box")


def _rounded(z_ohm: complex) -> complex:
    """An impedance to about three digits of its size, which is all that any model is good for."""
    if not 0 < abs(z_ohm) < math.inf:
        return z_ohm
    return complex(float(f"{z_ohm.real:.3g}"), round(z_ohm.imag, max(2 - math.floor(math.log10(abs(z_ohm))), 0)))
