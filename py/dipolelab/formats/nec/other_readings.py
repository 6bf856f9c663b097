"""Where NEC-2 or 4nec2 would make another antenna of the same deck."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, takewhile

from dipolelab.formats.deck import OtherReading
from dipolelab.formats.nec.cards import RUN_CARDS, DeckLine
from dipolelab.messages import Message
from dipolelab.physics.ground.soils import PerfectGround
from dipolelab.physics.waves import VACUUM_PERMEABILITY
from dipolelab.physics.wires.antenna import Antenna, Load
from dipolelab.physics.wires.components import Insulation, Rlc

_GROUPS = {"LD": "LD", "EX": "EX", "TL": "NT", "NT": "NT"}
_WITHIN_A_GROUP = ("SY", "PT", "PQ", "PL", "Z0", "ZO")


def discarded_by_nec2(lines: list[DeckLine]) -> list[DeckLine]:
    """NEC-2 forgets its loads, sources or networks when a new group of such cards begins."""
    fed_from = min((line.number for line in lines if line.name == "EX"), default=0)
    before_run = takewhile(lambda line: line.name not in RUN_CARDS or line.number < fed_from, lines)
    cards = (line for line in before_run if line.name not in _WITHIN_A_GROUP)
    latest: dict[str, list[DeckLine]] = {}
    discarded = []
    for kind, group in groupby(cards, lambda line: _GROUPS.get(line.name, "")):
        if kind:
            discarded += latest.get(kind, [])
            latest[kind] = list(group)
    return discarded


def of_ground(antenna: Antenna, line: int) -> Iterator[OtherReading]:
    """NEC-2 leaves the soil of a GD card out of an ordinary pattern."""
    if antenna.ground:
        perfect = PerfectGround(joins_wires=antenna.ground.joins_wires)
        yield OtherReading(Message("nec.soil_unused_by_nec2", line=line), replace(antenna, ground=perfect))


def of_insulation(antenna: Antenna) -> Iterator[OtherReading]:
    """4nec2 turns LD 7 into an inductance along the bare wire, by an empirical formula."""

    def as_inductance(load: Load) -> Load:
        if not isinstance(load.part, Insulation):
            return load
        ratio, permittivity = load.part.outer_radius_m / antenna.wires[load.span.wire].radius_m, load.part.permittivity
        factor = (permittivity * ratio) ** (1 / 12) * (1 - 1 / permittivity) * math.log(ratio)
        return Load(load.span, Rlc(inductance_h=VACUUM_PERMEABILITY / math.tau * factor, per_metre=True))

    if (loads := tuple(map(as_inductance, antenna.loads))) != antenna.loads:
        yield OtherReading(Message("nec.insulation_in_4nec2"), replace(antenna, loads=loads))
