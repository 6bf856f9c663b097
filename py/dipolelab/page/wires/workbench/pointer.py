"""What pressing, dragging and releasing the pointer do in the drawing, with each tool."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from dipolelab.inputs.editing.table import End, Position, Table, place_at
from dipolelab.inputs.editing.transforms import ends_of
from dipolelab.inputs.ground import ground_of
from dipolelab.messages import InputError
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.page.wires.workbench import sight
from dipolelab.page.wires.workbench.snapping import SnappedPoint
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import wavelength

_REACH, _FINGER_REACH = 10, 20  # pixels
_TREMBLE = 0.4  # of the reach: a pointer that has moved less has not been dragged
_DEGREES_PER_PIXEL = 0.4


@dataclass
class Drag:
    """`follow` makes the change for the pointer's place, from the model as it was. `tap` is for a press that stays put.

    The page draws lines from the `anchors` to the pointer, so that something follows it while the model is solved.
    """

    aim: SnappedPoint
    pixel: Floats
    texts: dict[str, str]
    follow: Callable[[Context, Floats], None] | None = None
    tap: Callable[[Context], None] | None = None
    anchors: list[Floats] = field(default_factory=list)
    has_moved: bool = False


def aim_of(context: Context, is_finger: bool = False) -> SnappedPoint:
    table, values = sight.table_of(context), context.values
    antenna = replace(table.antenna, ground=ground_of(values))
    context.texts["view"] = sight.view_name(context, antenna)  # or the view might change as the model does
    projection = sight.projection(context, antenna)
    step_m = (values["grid"] or projection.snap_m) if values["snap"] == "on" else 0.0
    return SnappedPoint(table, projection, _FINGER_REACH if is_finger else _REACH, step_m, bool(antenna.ground))


def carried(context: Context, table: Table, ends: list[End]) -> set[End]:
    """These ends, and those that are joined to them if joints are being kept."""
    return table.joined(ends) if context.values["joints"] == "kept" else set(ends)


def _fresh(table: Table) -> Table:
    own = copy.copy(table)
    own.rows = {name: list(rows) for name, rows in table.rows.items()}
    return own


def point(context: Context, event: dict[str, Any]) -> None:
    canvas, pixel, phase = context.canvas, np.array([float(event["x"]), float(event["y"])]), event["phase"]
    if phase == "zoom" and canvas.projection:
        canvas.projection, canvas.is_aimed = canvas.projection.zoomed(float(event["factor"]), pixel), True
    elif phase == "down":
        canvas.trouble = canvas.drag = None
        canvas.drag = _begin(context, aim_of(context, event.get("finger", False)), pixel, event.get("adds", False))
    elif drag := canvas.drag:
        canvas.drag = drag if phase == "move" else None
        drag.has_moved |= bool(np.hypot(*(pixel - drag.pixel)) > _TREMBLE * drag.aim.reach)
        if phase == "cancel":
            restore(context, drag)
        elif drag.has_moved and drag.follow:
            drag.follow(context, pixel)
            canvas.trouble = None
        elif phase == "up" and drag.tap:
            drag.tap(context)


def restore(context: Context, drag: Drag) -> None:
    context.texts.clear()
    context.texts |= drag.texts


def _begin(context: Context, aim: SnappedPoint, pixel: Floats, adds: bool) -> Drag:
    tool, drag = context.values["tool"], Drag(aim, pixel, {})
    if tool == "wire":
        _begin_wire(context, drag)
    elif not (tool == "select" and _begin_moving(context, drag, adds)):
        _begin_looking(drag)
        drag.tap = lambda context: _use_tool(context, aim, pixel, tool)
    drag.texts = dict(context.texts)
    return drag


def _begin_looking(drag: Drag) -> None:
    """A drag on the background pans a flat view, and turns the one in three dimensions."""
    start = drag.aim.context

    def follow(context: Context, pixel: Floats) -> None:
        (across, down), (azimuth, elevation) = _DEGREES_PER_PIXEL * (pixel - drag.pixel), start.angles_deg
        turned = replace(start, angles_deg=(azimuth - float(across), min(max(elevation + float(down), 2.0), 85.0)))
        context.canvas.projection = start.panned(pixel - drag.pixel) if start.is_flat else turned
        context.canvas.is_aimed |= start.is_flat

    drag.follow = follow


def _begin_moving(context: Context, drag: Drag, adds: bool) -> bool:
    """Take hold of a source or a load, an end, or wires. False if there is nothing under the pointer."""
    aim, table = drag.aim, drag.aim.table
    chosen = state.selected(context, len(table.ends_m))
    part, end, on_wire = aim.part_at(drag.pixel), aim.end_at(drag.pixel, prefer=chosen), aim.wire_at(drag.pixel)
    if adds and on_wire:
        state.select(context, [w for w in chosen if w != on_wire[0]] + [on_wire[0]] * (on_wire[0] not in chosen))
    elif part and not end:
        drag.follow = lambda context, pixel: _slide_part(context, aim, part, pixel)
        drag.tap = lambda context: state.select(context, [on_wire[0]] if on_wire else [])
    elif end:
        state.select(context, [end[0]], end[1])
        moving, origin = carried(context, table, [end]), table.place(end)
        drag.anchors = [table.ends_m[wire, 1 - side] for wire, side in sorted(moving)[:20]]

        def follow(context: Context, pixel: Floats) -> None:
            changed, place = _fresh(table), aim.resting_place(pixel, origin, moving)
            for each in moving:
                changed.put(each, place)
            sight.commit(context, changed)

        drag.follow = follow
    elif on_wire:
        wires = chosen if on_wire[0] in chosen else [on_wire[0]]
        state.select(context, wires)
        moving = carried(context, table, ends_of(wires))

        def follow_wires(context: Context, pixel: Floats) -> None:
            changed = _fresh(table)
            changed.move(moving, aim.offset(drag.pixel, pixel, ends_of(wires), moving))
            sight.commit(context, changed)

        drag.follow, drag.tap = follow_wires, lambda context: state.select(context, [on_wire[0]])
    return bool(part or end or on_wire)


def _slide_part(context: Context, aim: SnappedPoint, part: tuple[str, int], pixel: Floats) -> None:
    if on_wire := replace(aim, reach=3 * aim.reach).wire_at(pixel):
        changed = _fresh(aim.table)
        changed.move_part(*part, *(aim.wire_at(pixel) or on_wire))
        sight.commit(context, changed)


def _first_place(context: Context, aim: SnappedPoint, pixel: Floats) -> Position:
    """Where a new wire starts. In the direction of view it lies as the last wire does, or a quarter wave up."""
    table = aim.table
    height_m = float(f"{wavelength(context.values['freq']) / 4:.1g}") if aim.has_ground else 0.0
    origin = table.place((len(table.ends_m) - 1, 1)) if len(table.ends_m) else place_at((0, 0, height_m))
    if aim.step_m and not aim.end_at(pixel) and (on_wire := aim.wire_at(pixel)):
        start, end = (table.place((on_wire[0], side)) for side in (0, 1))
        return tuple(a * (1 - on_wire[1]) + b * on_wire[1] for a, b in zip(start, end, strict=True))
    plain = place_at(table.point(origin))
    return aim.resting_place(pixel, tuple(origin[i] if i == aim.context.held_axis else plain[i] for i in range(3)))


def _begin_wire(context: Context, drag: Drag) -> None:
    """A drag draws one wire. Taps draw one wire after another, until the last point is tapped again."""
    aim, canvas = drag.aim, context.canvas
    start, anchor = _first_place(context, aim, drag.pixel), canvas.anchor
    drag.anchors = [aim.table.point(start)]

    def draw(context: Context, from_place: Position, pixel: Floats) -> Position:
        # A wire shorter than a finger's reach must not snap back to its own start.
        drawn = float(np.hypot(*(pixel - aim.context.on_paper(aim.table.point(from_place)))))
        near = replace(aim, reach=min(aim.reach, drawn / 2))
        changed, place = _fresh(aim.table), near.resting_place(pixel, from_place)
        if np.allclose(changed.point(place), changed.point(from_place), rtol=0, atol=1e-9):
            raise InputError("drawing.too_short")
        added = changed.add_wire(from_place, place)
        sight.commit(context, changed)
        state.select(context, [added])
        return place

    def follow(context: Context, pixel: Floats) -> None:
        canvas.anchor = None
        draw(context, start, pixel)

    def tap(context: Context) -> None:
        if anchor is None:
            canvas.anchor = start
        elif np.hypot(*(aim.context.on_paper(aim.table.point(anchor)) - drag.pixel)) <= aim.reach:
            canvas.anchor = None
        else:
            canvas.anchor = draw(context, anchor, drag.pixel)

    drag.follow, drag.tap = follow, tap


def _use_tool(context: Context, aim: SnappedPoint, pixel: Floats, tool: str) -> None:
    table, on_wire = aim.table, aim.wire_at(pixel)
    if tool == "select":
        state.select(context, [])
    elif tool == "delete" and (part := aim.part_at(pixel)):
        del table.rows[part[0]][part[1]]
        sight.commit(context, table)
    elif on_wire:
        use_on_wire(context, table, tool, *on_wire)
    else:
        raise InputError("drawing.no_wire_there")


def use_on_wire(context: Context, table: Table, tool: str, wire: int, fraction: float) -> None:
    """Split or delete a wire, or put a source or a load into it."""
    chosen = [wire]
    if tool == "split":
        if fraction in (0, 1):
            raise InputError("drawing.split_at_end")
        chosen.append(table.split(wire, fraction))
    elif tool == "delete":
        table.delete(chosen)
    else:
        table.add_part("s" if tool == "source" else "l", wire, fraction)
    sight.commit(context, table)
    state.select(context, [] if tool == "delete" else chosen)
    if tool in ("source", "load"):
        context.texts.pop("tool", None)
