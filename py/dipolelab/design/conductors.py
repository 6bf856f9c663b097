"""What a builder cuts. A conductor is one piece of wire or tube, and may make several wires of the model."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import cast

from dipolelab.design.design import Design
from dipolelab.inputs.parameters import Quantity
from dipolelab.messages import InputError
from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.components import Metal
from dipolelab.physics.wires.shape_wires import radial_wires
from dipolelab.physics.wires.shapes import Vertical

_NUDGE = 1e-3
_MOST_NAMED = 20_000  # wires times variables, beyond which conductors go by their wires' numbers
_DECIDES = 0.2  # the least share of a change in a variable by which a conductor must follow it, to take its name


@dataclass(frozen=True)
class Conductor:
    """`wires` are indices. It is named by its `role`, or else by any `variable` that decides its length."""

    wires: tuple[int, ...]
    length_m: float
    diameter_m: float
    metal: Metal | None
    role: str = ""
    variable: Quantity | None = None


def _stretches(antenna: Antenna) -> Iterator[Span]:
    """The wires, each divided wherever a source, a load or a line sits within it."""
    breaks: dict[int, set[float]] = {}
    for gap in _gaps(antenna):
        if gap.start > 1e-9 and gap.stop < 1 - 1e-9:
            breaks.setdefault(gap.wire, set()).add(round((gap.start + gap.stop) / 2, 12))
    line_ends = {gap.wire for line in antenna.networks for gap in line.gaps}
    longest_m = max(wire.length_m for wire in antenna.wires)
    for index, wire in enumerate(antenna.wires):
        if index not in line_ends or wire.length_m >= longest_m / 20:  # a shorter one stands for a line's terminals
            yield from (Span(index, *ends) for ends in pairwise([0.0, *sorted(breaks.get(index, ())), 1.0]))


def _gaps(antenna: Antenna) -> list[Span]:
    gaps = [source.gap for source in antenna.sources] + [load.span for load in antenna.loads if load.lumped]
    return gaps + [gap for line in antenna.networks for gap in line.gaps]


def _runs(antenna: Antenna) -> list[list[Span]]:
    """The stretches that are one piece: they meet two at a time, are equally thick, and have no gap between them."""
    stretches = list(_stretches(antenna))
    if antenna.shape:  # a mast and its top are made of different things
        return [[stretch] for stretch in stretches]

    def point(wire: int, at: float) -> tuple[float, ...]:
        return tuple(round(metres, 5) for metres in antenna.wires[wire].point_at(at))

    broken = {
        point(gap.wire, at) for gap in _gaps(antenna) for at in (0, 1) if gap.start - 1e-9 <= at <= gap.stop + 1e-9
    }
    meeting: dict[tuple[float, ...], list[int]] = {}
    for index, stretch in enumerate(stretches):
        for at in {stretch.start, stretch.stop} & {0.0, 1.0}:
            meeting.setdefault(point(stretch.wire, at), []).append(index)
    run_of = [[index] for index in range(len(stretches))]
    for place, met in meeting.items():
        radii = {antenna.wires[stretches[index].wire].radius_m for index in met}
        if len(met) == 2 and len(radii) == 1 and place not in broken and run_of[met[0]] is not run_of[met[1]]:
            joined = run_of[met[0]] + run_of[met[1]]
            for index in joined:
                run_of[index] = joined
    return [[stretches[index] for index in sorted(run)] for first, run in enumerate(run_of) if first == min(run)]


def _length_m(antenna: Antenna, run: Sequence[Span]) -> float:
    return sum((stretch.stop - stretch.start) * antenna.wires[stretch.wire].length_m for stretch in run)


def _deciding(design: Design, runs: list[list[Span]]) -> list[Quantity | None]:
    """For each run, the variable that changes its length most."""
    antenna, best = design.deck.antenna, [(_DECIDES, cast("Quantity | None", None))] * len(runs)
    for variable in design.variables.values() if len(design.variables) * len(antenna.wires) <= _MOST_NAMED else ():
        with suppress(InputError):
            moved = design.moved_to({variable.name: design.values[variable.name] * (1 + _NUDGE)}).deck.antenna
            if variable.dimension in ("m", "num") and list(map(len, others := _runs(moved))) == list(map(len, runs)):
                for index, (run, other) in enumerate(zip(runs, others, strict=True)):
                    effect = (_length_m(moved, other) / _length_m(antenna, run) - 1) / _NUDGE
                    best[index] = max(best[index], (round(effect, 3), variable), key=lambda entry: entry[0])
    return [variable for _, variable in best]


def _role(antenna: Antenna, run: Sequence[Span]) -> str:
    shape, wire = antenna.shape, run[0].wire
    if isinstance(shape, Vertical):
        if wire <= shape.top_wires:
            return "top" if wire else "mast"
        return "radial" if wire in radial_wires(shape) else "rod"
    is_in_gap = any((gap.wire, gap.start, gap.stop) == (wire, 0, 1) for gap in _gaps(antenna))
    return "arm" if shape else "gap" if is_in_gap else ""


def conductors(design: Design) -> list[Conductor]:
    antenna = design.deck.antenna
    runs, shape = _runs(antenna), antenna.shape
    metals = {load.span.wire: load.part for load in antenna.loads if isinstance(load.part, Metal)}
    found = [
        Conductor(
            tuple(dict.fromkeys(stretch.wire for stretch in run)),
            _length_m(antenna, run),
            2 * antenna.wires[run[0].wire].radius_m,
            metals.get(run[0].wire),
            _role(antenna, run),
            variable,
        )
        for run, variable in zip(runs, [None] * len(runs) if shape else _deciding(design, runs), strict=True)
    ]
    if isinstance(shape, Vertical) and (radials := shape.estimated):
        found += [Conductor((), radials.length_m, 2 * radials.radius_m, metals.get(0), "radial")] * radials.count
    if isinstance(shape, Vertical) and shape.buried and not shape.buried.rod_m:
        return [each for each in found if each.role != "rod"]  # that wire only leads down to the radials
    return found


def conductor_length(antenna: Antenna) -> float | None:
    """The length of an antenna that is one unloaded conductor: a wire, or two end to end. Otherwise None."""
    wires = antenna.wires
    if len(wires) > 2 or antenna.networks or any(load.lumped for load in antenna.loads):
        return None
    gap_m = min(math.dist(one, other) for one in antenna.ends_m[0] for other in antenna.ends_m[-1])
    return sum(wire.length_m for wire in wires) if gap_m <= wires[0].radius_m else None
