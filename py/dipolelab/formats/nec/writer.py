"""Writes a model as a deck that needs nothing beyond NEC-2, unless it has wires in the soil."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from dipolelab.formats.export import coordinates, source_voltages
from dipolelab.formats.nec.load_cards import load_values
from dipolelab.formats.nec.meshing import Run, one_sided, segment_wires
from dipolelab.formats.nec.reader import MAX_FREQUENCY_CARDS
from dipolelab.formats.nec.symbol_cards import Formulas
from dipolelab.formats.nec.weak_spots import weak_spots
from dipolelab.formats.text import one_line
from dipolelab.language import language
from dipolelab.messages import InputError, Message, distinct
from dipolelab.physics.ground.soils import Ground, RealGround, takes_buried_wires
from dipolelab.physics.mom.grounds import ground_used
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.wires.antenna import Antenna, Connection, Span, TransmissionLine, TwoPort
from dipolelab.physics.wires.components import Insulation
from dipolelab.physics.wires.earthing import bare_feet, with_rods
from dipolelab.physics.wires.faults import sound_layout
from dipolelab.physics.wires.junctions import lay_out
from dipolelab.physics.wires.limits import check_frequencies, check_model

_COMMENT_BYTES = 76


def write_deck(
    antenna: Antenna, frequencies_hz: Iterable[float], title: str, formulas: Formulas | None = None
) -> tuple[str, tuple[Message, ...]]:
    """The deck, and what it could not carry. Whatever NEC-2 cannot vary with frequency is right at the first.

    With a table's `formulas`, it is a deck for 4nec2, whose SY cards keep the variables.
    """
    kept = formulas or Formulas()
    frequencies = np.array(list(frequencies_hz), dtype=float)
    check_model(antenna)
    check_frequencies(antenna, frequencies)
    layout, _ = sound_layout(antenna, float(frequencies.min()), float(frequencies.max()))
    first, notes = float(frequencies[0]), list[Message]()
    is_in_soil = takes_buried_wires(antenna.ground) and layout.touches_soil
    if is_in_soil:
        antenna = with_rods(antenna, bare_feet(layout))
        layout, title = lay_out(antenna), f"{title} (wires in soil: needs NEC-4 or NEC-5)"
        notes.append(Message("nec.buried_written"))
    voltages = source_voltages(antenna, first, notes)
    antenna = one_sided(antenna, notes)
    runs = segment_wires(antenna, layout, float(frequencies.max()))
    on_wire: dict[int, list[tuple[int, Run]]] = defaultdict(list)
    for tag, run in enumerate(runs, 1):
        on_wire[run.span.wire].append((tag, run))

    def tag_of(gap: Span) -> int:
        return max(on_wire[gap.wire], key=lambda item: item[1].overlap(gap))[0]

    radii = {tag: run.wire.radius_m for tag, run in enumerate(runs, 1)}
    for load in antenna.loads:
        if isinstance(load.part, Insulation):
            notes.append(Message("nec.insulation_written"))
            for tag, run in on_wire[load.span.wire]:
                if run.lies_in(load.span):
                    radii[tag] = load.part.equivalent_radius_m(run.wire.radius_m)

    weak = [] if is_in_soil else list(weak_spots(antenna, layout, first))
    notes += weak
    ground = ground_used(antenna, layout)
    cards = [
        *_comments(title),
        *(card for note in weak for card in _comments(_in_ascii(note))),
        "CE",
        *kept.cards,
    ]
    for tag, run in enumerate(runs, 1):
        drawn = antenna.wires[run.span.wire]
        fields = kept.wire_fields(
            run.span, (*drawn.start, *drawn.end, drawn.radius_m), [*coordinates(run.wire), radii[tag]]
        )
        cards.append(_card("GW", tag, run.segments, *fields))
    cards += [
        _card("GE", 0 if not ground else 1 if ground.joins_wires and not is_in_soil else -1),
        *_ground(ground, notes),
    ]
    if any(run.segment_m < 8 * radii[tag] for tag, run in enumerate(runs, 1)):
        cards.append("EK 0")
    fixed: list[Message] = []  # matters only in a sweep
    loads = []
    for number, load in enumerate(antenna.loads, 1):
        shares = [
            (tag, run, run.overlap(part) * antenna.wires[part.wire].length_m)
            for part in load.span.stretches
            for tag, run in on_wire[part.wire]
        ]
        whole = sum(metres for _, _, metres in shares)
        for tag, run, metres in shares:
            if metres if load.lumped else run.lies_in(load.span):
                share = metres / whole / run.segments if load.lumped else 1
                kind, values, exact = load_values(load.part, run, radii[tag], share, first)
                loads.append((kind, tag, tuple(kept.part_fields(values, share))))
                if not exact:
                    fixed.append(Message("files.load_fixed", load=number, frequency=first))
    if len(loads) == len({tag for _, tag, _ in loads}) == len(runs) and len({(k, v) for k, _, v in loads}) == 1:
        loads = [(loads[0][0], 0, loads[0][2])]
    cards += [_card("LD", kind, tag, 0, 0, *values) for kind, tag, values in loads]
    for network in antenna.networks:
        factor = network.velocity_factor if isinstance(network, TransmissionLine) else 1
        if isinstance(network, TransmissionLine) and network.loss_db_per_m and kept.has(network.length_m):
            network = replace(network, loss_db_per_m=0)
            notes.append(Message("nec.line_loss_left_out"))
        name, values = _network(network, first, fixed)
        cards.append(
            _card(name, tag_of(network.gaps[0]), 1, tag_of(network.gaps[1]), 1, *kept.part_fields(values, factor))
        )
    for source, volts in sorted(zip(antenna.sources, voltages, strict=True), key=lambda pair: not pair[0].drive):
        volts = volts or 1e-12  # NEC reads none as 1 V. Such a source goes last, so as not to become the main one
        cards.append(_card("EX", 0, tag_of(source.gap), 1, 0, volts.real, volts.imag))
    mode = 3 if isinstance(ground, RealGround) and ground.method == "mininec" else 0
    cards += [*_frequencies(frequencies / 1e6), _card("RP", mode, 19 if ground else 37, 37, 1000, 0, 0, 5, 10), "EN"]
    notes += formulas.notes() if formulas else []
    notes += fixed if len(frequencies) > 1 else []
    return "\n".join(cards) + "\n", tuple(distinct(notes))


def _card(name: str, *fields: float | str) -> str:
    return " ".join([name, *(field if isinstance(field, str) else f"{field:.8g}" for field in fields)])


def _comments(title: str) -> list[str]:
    title = one_line(title)
    widest = max((len(letter.encode()) for letter in title), default=1)
    return [f"CM {line}" for line in textwrap.wrap(title, _COMMENT_BYTES // widest)]


def _in_ascii(note: Message) -> str:
    """A note in English, in the only characters that every NEC reads."""
    return one_line(language("en").say(note)).replace("Ω", "ohm").replace("µ", "u").replace("μ", "u")


def _ground(ground: Ground | None, notes: list[Message]) -> list[str]:
    if not isinstance(ground, RealGround):
        return ["GN 1"] if ground else []
    soil = ground.soil.permittivity, ground.soil.conductivity_s_per_m
    if ground.method != "mininec":
        return [_card("GN", 2 if ground.method == "sommerfeld" else 0, 0, 0, 0, *soil)]
    notes.append(Message("nec.mininec_written"))
    return ["GN 1", _card("GD", 0, 0, 0, 0, *soil, 0, 0)]


def _network(network: Connection, frequency_hz: float, fixed: list[Message]) -> tuple[str, tuple[float, ...]]:
    def parts(*values: complex) -> tuple[float, ...]:
        return tuple(part for value in values for part in (value.real, value.imag))

    if isinstance(network, TwoPort):
        return "NT", parts(network.y11_s, network.y12_s, network.y22_s)
    sign, (near, far) = -1 if network.crossed else 1, network.end_admittances_s
    length = max(network.length_m / network.velocity_factor, 1e-9)  # NEC reads none as the distance between the ends
    if not network.loss_db_per_m * network.length_m:
        return "TL", (sign * network.impedance_ohm, length, *parts(near, far))
    fixed.append(Message("nec.lossy_line_written", frequency=frequency_hz))
    passed = network.passed(frequency_hz)
    scale = network.impedance_ohm * (1 - passed**2)
    own = (1 + passed**2) / scale
    return "NT", parts(own + near, -sign * 2 * passed / scale, own + far)


def _frequencies(megahertz: Floats) -> Iterator[str]:
    count, first, last = len(megahertz), megahertz[0], megahertz[-1]
    steps = max(count - 1, 1)
    if np.allclose(megahertz, np.linspace(first, last, count), rtol=1e-9, atol=0):
        yield f"FR 0 {count} 0 0 {first:.12g} {(last - first) / steps:.12g}"
    elif np.allclose(megahertz, np.geomspace(first, last, count), rtol=1e-9, atol=0):
        yield f"FR 1 {count} 0 0 {first:.12g} {(last / first) ** (1 / steps):.12g}"
    elif count > MAX_FREQUENCY_CARDS:
        raise InputError("nec.too_many_of_card", card="FR", count=count, limit=MAX_FREQUENCY_CARDS)
    else:
        yield "\nXQ\n".join(f"FR 0 1 0 0 {value:.12g} 0" for value in megahertz)
