"""Positions such as w2c-1. Each names a pulse: a node of MMANA's mesh, with half a segment on either side."""

import re
from bisect import bisect_left

from dipolelab.formats.maa.conductors import Grading, MaaConductor
from dipolelab.formats.maa.rows import MaaRow
from dipolelab.formats.text import LONGEST_QUOTE
from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.junctions import Layout
from dipolelab.physics.wires.node_gaps import node_gap

_POSITION = re.compile(r"w([0-9]{1,6})([bce])([+-]?[0-9]{1,6})?")
_CYRILLIC_TWINS = str.maketrans("сев", "ceb")


class Positions:
    """Finds gaps in a model that is made of whole copies of the conductors' sections."""

    def __init__(
        self, conductors: list[MaaConductor | None], grading: Grading, antenna: Antenna, layout: Layout
    ) -> None:
        self._conductors, self._grading, self._model = conductors, grading, antenna
        self._firsts = [0]
        for conductor in conductors:
            self._firsts.append(self._firsts[-1] + (len(conductor.steps) if conductor else 0))
        free = layout.free[layout.nodes]
        self._free_ends = {
            (int(layout.wire[p]), float(layout.fractions[p, e])) for p, e in zip(*free.nonzero(), strict=True)
        }
        self.notes: list[Message] = []

    def gap(self, row: MaaRow, copy: int) -> Span | None:
        """None if the wire is switched off."""
        text = row.fields[0][:LONGEST_QUOTE]
        found = _POSITION.fullmatch(row.fields[0].lower().translate(_CYRILLIC_TWINS))
        if not found:
            raise row.error("maa.pulse_number" if text.isdigit() else "maa.bad_position", text=text)
        number, anchor, offset = int(found[1]), found[2], int(found[3] or 0)
        if not 1 <= number <= len(self._conductors):
            raise row.error("maa.unknown_wire", text=text, count=len(self._conductors))
        conductor = self._conductors[number - 1]
        if not conductor:
            self.notes += [] if copy else [Message("maa.on_absent_wire", line=row.line, text=text)]
            return None
        first = copy * self._firsts[-1] + self._firsts[number - 1]
        last = first + len(conductor.steps) - 1
        nodes, length = conductor.nodes(self._grading), conductor.axis.length_m
        # No current flows at a free end, so it has no pulse.
        low, high = int((first, 0) in self._free_ends), len(nodes) - 1 - ((last, 1) in self._free_ends)
        centre = min(range(1, len(nodes) - 1), key=lambda node: abs(nodes[node] - 0.5))
        node = {"b": low + offset, "c": centre + offset, "e": high - abs(offset)}[anchor]
        if not low <= node <= high:
            raise row.error("maa.off_the_wire", text=text, count=high - low + 1)
        if offset and not copy:
            self.notes.append(Message("maa.offset_placed", line=row.line, text=text, distance=nodes[node] * length))
        if node in (0, len(nodes) - 1):
            wire, segment = (last, 1 - nodes[-2]) if node else (first, nodes[1])
            gap = node_gap(self._model, wire, node > 0, segment * length)
            return gap if gap.across else node_gap(self._model, wire, node > 0, segment * length / 2)
        ends = [0.0, *(end for end, _ in conductor.steps)]
        section = bisect_left(ends, nodes[node]) - 1
        start, stop = (
            ((nodes[node] + nodes[other]) / 2 - ends[section]) / (ends[section + 1] - ends[section])
            for other in (node - 1, node + 1)
        )
        return Span(first + section, max(start, 0.0), min(stop, 1.0))
