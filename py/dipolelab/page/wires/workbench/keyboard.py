"""The keys that work in the drawing, which its buttons send too."""

import numpy as np

from dipolelab.inputs.editing.table import place_at
from dipolelab.inputs.editing.transforms import ends_of
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.page.wires.workbench import pointer, sight

_ARROWS = {"ArrowLeft": (-1, 0), "ArrowRight": (1, 0), "ArrowUp": (0, -1), "ArrowDown": (0, 1)}
_ZOOMS = {"+": 1.5, "=": 1.5, "-": 1 / 1.5}
_WITH_SHIFT = 5  # steps


def press(context: Context, key: str, is_shifted: bool = False) -> None:
    canvas = context.canvas
    canvas.trouble = None
    if key == "Escape":
        if canvas.drag:
            pointer.restore(context, canvas.drag)
        elif canvas.anchor is None:
            context.texts.pop("tool", None)
            state.select(context, [])
        canvas.drag = canvas.anchor = None
    elif key in _ZOOMS and canvas.projection:
        canvas.projection, canvas.is_aimed = canvas.projection.zoomed(_ZOOMS[key], np.array(canvas.size) / 2), True
    elif key == "Home":
        canvas.start_afresh()
    elif not canvas.drag:
        _edit(context, key, is_shifted)


def _edit(context: Context, key: str, is_shifted: bool) -> None:
    aim = pointer.aim_of(context)
    table, count = aim.table, len(aim.table.ends_m)
    wires, end = state.selected(context, count), sight.selected_end(context, count)
    if key in ("PageDown", "PageUp") and count:
        following = (wires[-1] + 1 if wires else 0) if key == "PageDown" else (wires[0] - 1 if wires else -1)
        state.select(context, list({*wires, following % count}) if is_shifted else [following % count])
    elif key == "Enter" and len(wires) == 1:
        state.select(context, wires, {None: 0, 0: 1, 1: None}[end and end[1]])
    elif key in ("Delete", "Backspace") and wires:
        table.delete(wires)
        sight.commit(context, table)
        state.select(context, [])
    elif key in _ARROWS:
        way = np.array(_ARROWS[key], dtype=float) * (_WITH_SHIFT if is_shifted else 1)
        if not wires:
            context.canvas.projection, context.canvas.is_aimed = aim.context.panned(-30 * way), True
            return
        # It goes along whichever axis is drawn nearest to the arrow's direction.
        along = way @ aim.context.axes[:2] * (np.arange(3) != aim.context.held_axis)
        axis, step_m = int(np.abs(along).argmax()), context.values["grid"] or aim.context.snap_m
        offset = np.eye(3)[axis] * np.sign(along[axis]) * np.abs(way).max() * step_m
        table.move(pointer.carried(context, table, [end] if end else ends_of(wires)), place_at(offset))
        sight.commit(context, table)
