"""A table that is being changed: moving the ends of wires, and adding, splitting and deleting wires and their parts."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.parameters import Values
from dipolelab.inputs.wire_rows import Row, Rows, checked_scope, model_of, read_row, without_row
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import norm
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.junctions import WireArrays

End = tuple[int, int]  # a wire's index, and 0 for its start or 1 for its end
Position = tuple[Sum, ...]  # x, y and z

_GAP_WAVES = 0.01  # the width of a gap that is placed by pointing: 2 % of a half wave
_ONE_BUNDLE = 0.5  # the cosine of the angle within which wires leave a junction on the same side


def place_at(point: Floats | Sequence[float]) -> Position:
    return tuple(Sum((), float(metres)) for metres in point)


def shifted(place: Position, offset: Position) -> Position:
    return tuple(own + more for own, more in zip(place, offset, strict=True))


def _percent(share: float) -> str:
    return f"{100 * share:.6g}%"


class Table:
    """`original_rows`, `antenna` and `ends_m` are the model as it was before any change."""

    def __init__(self, rows: Rows, values: Values) -> None:
        self.original_rows, self.rows = rows, {table: list(listed) for table, listed in rows.items()}
        self.scope, self.antenna = checked_scope(rows, values), model_of(rows, values)
        self.ends_m, self._wavelength_m = self.antenna.ends_m, wavelength(values["freq"])

    def place(self, end: End) -> Position:
        wire, side = end
        cells = list(self.rows["w"][wire].texts.values())
        return tuple(Sum.of(text, self.scope) for text in cells[3 * side : 3 * side + 3])

    def point(self, place: Position) -> Floats:
        return np.array([self.scope.evaluate(str(coordinate)) for coordinate in place])

    def put(self, end: End, place: Position) -> None:
        """A coordinate that does not change keeps its spelling."""
        wire, side = end
        for axis, old, new in zip("xyz", self.place(end), place, strict=True):
            if str(old) != str(new):
                self.rows["w"][wire] = self.rows["w"][wire].with_cell(f"{axis}{side + 1}", str(new))

    def joined(self, ends: Iterable[End]) -> set[End]:
        """These ends, and all that are joined to them."""
        reach, found = WireArrays.of(self.antenna).reach, set(ends)
        for wire, side in list(found):
            touch = norm(self.ends_m - self.ends_m[wire, side]) <= np.minimum(reach, reach[wire])[:, None]
            found.update((int(other), int(its_side)) for other, its_side in np.argwhere(touch))
        return found

    def move(self, ends: Iterable[End], offset: Position) -> None:
        for end in ends:
            self.put(end, shifted(self.place(end), offset))

    def add_wire(self, start: Position, end: Position, like: int | None = None) -> int:
        """Add a wire as thick as the one that it is `like`, or as the last. Returns its index."""
        wires = self.rows["w"]
        radius = wires[-1 if like is None else like].texts["radius"] if wires else Row("w", "").texts["radius"]
        wires.append(Row("w", "", (*map(str, start), *map(str, end), radius)))
        return len(wires) - 1

    def delete(self, wires: Iterable[int]) -> None:
        for wire in sorted(wires, reverse=True):
            self.rows = without_row(self.rows, "w", wire, self.scope)

    def parts_on(self, wire: int, table: str) -> list[int]:
        rows = enumerate(self.rows[table])
        return [index for index, row in rows if read_row(row, self.scope).values.get("wire") == wire + 1]

    def split(self, wire: int, fraction: float) -> int:
        """Cut a wire in two.

        Its far part, whose index is returned, comes last, so that no other wire's number changes.
        """
        start, end = self.place((wire, 0)), self.place((wire, 1))
        middle = tuple(a * (1 - fraction) + b * fraction for a, b in zip(start, end, strict=True))
        added = self.add_wire(middle, end, wire)
        self.put((wire, 1), middle)
        joints = np.array(self.antenna.wires[wire].joints)
        for index, own in ((wire, joints / fraction), (added, (joints - fraction) / (1 - fraction))):
            if len(joints):
                kept = " ".join(f"{joint:.12g}" for joint in own if 1e-9 < joint < 1 - 1e-9)
                self.rows["w"][index] = self.rows["w"][index].with_cell("joints", kept)
        for table in ("s", "l", "n"):
            self.rows[table] = [new for row in self.rows[table] for new in self._shared(row, wire, added, fraction)]
        return added

    def _shared(self, row: Row, wire: int, added: int, fraction: float) -> list[Row]:
        """A part of a wire that was split, on the piece that now holds it. A metal or a sleeve may be on both."""
        values = read_row(row, self.scope).values

        def on(row: Row, suffix: str, is_far: bool, at: float, width: float) -> Row:
            low, size = (fraction, 1 - fraction) if is_far else (0, fraction)
            row = row.with_cell(f"wire{suffix}", str((added if is_far else wire) + 1))
            row = row.with_cell(f"at{suffix}", _percent((at - low) / size))
            return row.with_cell(f"width{suffix}", _percent(min(width / size, 1)))

        if row.is_spread and values["wire"] == wire + 1:
            low, high = max(values["at"] - values["width"] / 2, 0), min(values["at"] + values["width"] / 2, 1)
            pieces = (False, low, min(high, fraction)), (True, max(low, fraction), high)
            return [on(row, "", is_far, (a + b) / 2, b - a) for is_far, a, b in pieces if b > a]
        for suffix in ("", "2"):
            if values.get(f"wire{suffix}") == wire + 1:
                at = values[f"at{suffix}"]
                row = on(row, suffix, at > fraction, at, values[f"width{suffix}"])
        return [row]

    def add_part(self, table: str, wire: int, fraction: float) -> None:
        """Put a source, or a coil, into a wire."""
        width = min(_GAP_WAVES * self._wavelength_m, float(norm(np.ptp(self.ends_m, axis=(0, 1)))) / 50)
        share = float(f"{min(width / max(self.antenna.wires[wire].length_m, 1e-12), 1):.2g}")
        if table == "s" and fraction in (0, 1) and (hub := self._feed_wire((wire, int(fraction)), width)) is not None:
            wire, fraction, share = hub, 0.5, 1
        row = Row(table, "voltage" if table == "s" else "coil", (str(wire + 1), _percent(fraction), _percent(share)))
        self.rows[table].append(replace(row, cells=tuple(row.texts.values())))

    def move_part(self, table: str, index: int, wire: int, fraction: float) -> None:
        row = self.rows[table][index]
        values = read_row(row, self.scope).values
        width_m = values["width"] * self.antenna.wires[int(values["wire"]) - 1].length_m
        share = min(width_m / self.antenna.wires[wire].length_m, 1)
        row = row.with_cell("wire", str(wire + 1)).with_cell("at", _percent(fraction))
        self.rows[table][index] = row if values["wire"] == wire + 1 else row.with_cell("width", _percent(share))

    def is_free(self, end: End) -> bool:
        """Whether an end is joined to no other, and does not stand on z = 0 as the foot of a mast does."""
        wire, side = end
        return len(self.joined([end])) == 1 and not self.ends_m[wire, side, 2] == 0 < self.ends_m[wire, 1 - side, 2]

    def _feed_wire(self, end: End, width_m: float) -> int | None:
        """Part a junction of two bundles of wires, as in a fan dipole, by a short wire.

        A source there drives them all. A wire with a free tip moves aside whole, and so keeps its length.
        """
        ends = sorted(self.joined([end]))
        outward = np.array([self.ends_m[wire, 1 - side] - self.ends_m[wire, side] for wire, side in ends])
        outward /= np.maximum(norm(outward), 1e-300)[:, None]
        is_near = outward @ outward[ends.index(end)] > _ONE_BUNDLE
        along = outward[is_near].mean(axis=0) - outward[~is_near].sum(axis=0) / max((~is_near).sum(), 1)
        if min(is_near.sum(), (~is_near).sum()) < 2 or np.any(outward[~is_near] @ along > -_ONE_BUNDLE * norm(along)):
            return None
        half = np.array([float(f"{x:.2g}") for x in np.round(along / norm(along), 1) * width_m / 2])
        places = {side: shifted(self.place(end), place_at(half if side else -half)) for side in (False, True)}
        for (wire, side), bundle in zip(ends, is_near.tolist(), strict=True):
            if self.is_free(tip := (wire, 1 - side)):
                self.put(tip, shifted(self.place(tip), place_at(half if bundle else -half)))
            self.put((wire, side), places[bundle])
        return self.add_wire(places[False], places[True], end[0])
