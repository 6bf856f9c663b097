"""What the drawing shows and what is selected in it, and the one way in which its changes reach the model."""

from dataclasses import replace

import numpy as np

from dipolelab.inputs.editing.formulas import lost_formulas
from dipolelab.inputs.editing.table import End, Table
from dipolelab.inputs.ground import ground_of
from dipolelab.inputs.wire_rows import Rows, model_of
from dipolelab.messages import InputError
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.faults import Fault, find_faults
from dipolelab.views.projection import FLAT_VIEWS, Projection

_USUAL_ANGLES_DEG = (-55.0, 25.0)
_EMPTY_WAVES = 0.7  # the width of the drawing of an empty table
_LEAST_FILLED = 0.2  # of its best scale, below which the view is fitted again


def view_name(context: Context, antenna: Antenna) -> str:
    """The view that was chosen; or else the one in which a flat model is seen face on."""
    if (name := context.reading.values["view"]) != "auto":
        return str(name)
    extent = np.ptp(antenna.ends_m.reshape(-1, 3), axis=0) if antenna.wires else np.zeros(3)
    flat = extent <= 1e-3 * extent.max()
    return "front" if flat[0] else "side" if flat[1] else "plan" if flat[2] else "3d"


def _to_show(context: Context, antenna: Antenna, name: str) -> Floats:
    points = antenna.ends_m.reshape(-1, 3)
    if not len(points):
        half_m = _EMPTY_WAVES / 2 * wavelength(context.reading.values.get("freq") or 14e6)
        return half_m * np.array([[-1, -1, -0.1 if antenna.ground else -0.5], [1, 1, 1 if antenna.ground else 0.5]])
    # The ground is kept in view, unless the antenna would be lost above it.
    is_low = points[:, 2].min() < 2 * np.ptp(points, axis=0).max()
    return np.vstack([points, points * [1, 1, 0]]) if antenna.ground and is_low and name != "plan" else points


def projection(context: Context, antenna: Antenna) -> Projection:
    """The drawing's projection. It stands still while it holds the model, so that nothing moves under the pointer."""
    canvas, name = context.canvas, view_name(context, antenna)
    old, points = canvas.projection, _to_show(context, antenna, name)
    angles = FLAT_VIEWS.get(name) or (old.angles_deg if old and not old.is_flat else _USUAL_ANGLES_DEG)
    best = Projection(canvas.size, angles).fitted(points)
    if old and old.angles_deg == angles:
        kept = replace(old, size=canvas.size)
        is_drawing = context.reading.values["tool"] == "wire"
        suits = (
            old.size == canvas.size and kept.holds(points) and (is_drawing or kept.scale > _LEAST_FILLED * best.scale)
        )
        if canvas.drag or canvas.is_aimed or suits:
            best = kept
    else:
        canvas.is_aimed = False
    canvas.projection = best
    return best


def selected_end(context: Context, count: int) -> End | None:
    wires, side = state.selected(context, count), context.reading.values["end"]
    return (wires[0], int(side) - 1) if len(wires) == 1 and side != "none" else None


def table_of(context: Context) -> Table:
    """The model in the form, ready to be changed. A bad cell or field must be mended first."""
    return Table(state.rows(context), state.table_values(context))


def _errors(antenna: Antenna, frequency_hz: float) -> list[Fault]:
    return [fault for fault in find_faults(antenna, frequency_hz) if fault.severity == "error"] if antenna.wires else []


def commit(context: Context, table: Table) -> None:
    """Put a changed table in the state. A change that would make the model impossible is refused, with its reason."""
    values, ground = state.table_values(context), ground_of(context.values)
    changed = replace(model_of(table.rows, values), ground=ground)
    if errors := _errors(changed, values["freq"]):
        before = {fault.kind for fault in _errors(replace(table.antenna, ground=ground), values["freq"])}
        for fault in (fault for fault in errors if fault.kind not in before):
            raise InputError("drawing.impossible", cause=fault.message)
    put(context, table.rows)
    context.canvas.remarks = lost_formulas(table.original_rows, table.rows, set(table.scope.values))


def put(context: Context, rows: Rows) -> None:
    context.notices += state.losses_on_editing(context)
    state.put_rows(context, rows)
