"""MMANA's loads and metals."""

from dipolelab.formats.maa.rows import MaaRow
from dipolelab.physics.feed.coils import COPPER
from dipolelab.physics.wires.components import Capacitor, Coil, Component, FixedImpedance, Metal, Rational, Trap
from dipolelab.physics.wires.limits import is_passive

# By the code for wire; the next code is the same metal as a pipe. The file holds only the code.
METALS = {1: COPPER, 3: Metal(3.5e7), 5: Metal(1e7, 150)}
MICRO, PICO = 1e-6, 1e-12


def read_part(row: MaaRow) -> Component:
    kind, values = row.whole(1, 0, 2), row.numbers(2)
    part: Component
    if kind == 0 and len(values) == 3:
        henries, farads, q = values[0] * MICRO, values[1] * PICO, values[2]
        part = Trap(henries, farads, q) if henries and farads else Capacitor(farads, q) if farads else Coil(henries, q)
    elif kind == 1 and not any(values[2:]):
        part = FixedImpedance(complex(*values[:2]))
    elif kind == 2 and len(values) % 2 == 0:
        part = Rational(tuple(values[::2]), tuple(values[1::2]))
    else:
        raise row.error("maa.bad_load")
    if not is_passive(part):
        raise row.error("maa.bad_load")
    return part
