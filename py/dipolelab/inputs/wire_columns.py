"""The columns of the tables of variables, wires, sources, loads and lines.

A column that belongs to a part has the name of that part's field in physics/wires/.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, cast

from dipolelab.inputs.declared import RADIUS
from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Text, Values
from dipolelab.messages import InputError
from dipolelab.physics.wires.antenna import TransmissionLine, TwoPort
from dipolelab.physics.wires.components import Capacitor, Coil, FixedImpedance, Insulation, Metal, Rational, Rlc, Trap
from dipolelab.physics.wires.limits import MAX_LENGTH_M, MAX_WIRES

_IMAGINARY = re.compile(r"([+-]?)\s*(?:j([^j]*)|([^j]+)j)")


@dataclass(frozen=True, eq=False, kw_only=True)
class Complex(Text):
    """`12 − j300`, or `12-300j`."""

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> Any:
        clean = super().read(text, values).strip().lower().replace("−", "-").removeprefix("+")
        terms = re.split(r"(?<=[\d.,j])\s*(?=[+-])", clean)
        imaginary = [found for term in terms if (found := _IMAGINARY.fullmatch(term))]
        real = [term for term in terms if "j" not in term]
        if len(real) > 1 or len(imaginary) > 1 or len(real) + len(imaginary) < len(terms):
            raise InputError("wires.not_complex", text=text[:40])
        parts = (real[0] if real else "0", *(found[1] + (found[2] or found[3] or "1") for found in imaginary))
        try:
            return complex(*(cast(float, _ANY.read(part, values, decimal_mark)) for part in parts))
        except InputError as error:
            if error.message.key in ("input.ambiguous_comma", "input.not_finite"):
                raise
            raise InputError("wires.not_complex", text=text[:40]) from None


@dataclass(frozen=True, eq=False, kw_only=True)
class Numbers(Text):
    """Numbers with spaces between them."""

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> Any:
        return tuple(_ANY.read(word, values, ",") for word in super().read(text, values).split())


_ANY = Quantity(name="", default="0", unit="", low=-1e300, high=1e300)


def _number(name: str, unit: str, default: str, low: float = 0, high: float = 1e15, label: str = "") -> Quantity:
    return Quantity(name=name, default=default, unit=unit, low=low, high=high, label=f"wires.{label or name}")


def _complex(name: str, default: str = "0") -> Complex:
    return Complex(name=name, default=default, label=f"wires.{name}")


def _gap(suffix: str = "", wire: str = "1", width: str = "2%") -> tuple[Quantity, ...]:
    """Which wire, where the middle of the gap is along it, and how much of it the gap takes."""
    return (
        Quantity(
            name=f"wire{suffix}",
            default=wire,
            unit="",
            low=1,
            high=MAX_WIRES,
            is_whole=True,
            label=f"wires.wire{suffix}",
        ),
        _number(f"at{suffix}", "%", "50%", high=1, label="at"),
        _number(f"width{suffix}", "%", width, low=1e-6, high=2, label="width"),
    )


@dataclass(frozen=True, eq=False)
class RowKind:
    """One kind of row: its columns, and for a load or a line, the part that they make with the `fixed` fields."""

    columns: tuple[Parameter, ...]
    part: Any = None
    fixed: Mapping[str, Any] = field(default_factory=dict)


_ENDS = tuple(_number(f"{axis}{end}", "m", "0m", -MAX_LENGTH_M, MAX_LENGTH_M) for end in "12" for axis in "xyz")
COORDINATE = _ENDS[0]
_L, _C, _Q = _number("inductance_h", "uH", "0uH"), _number("capacitance_f", "pF", "0pF"), _number("q", "", "0")
_COIL, _CAPACITOR = replace(_L, default="1uH"), replace(_C, default="100pF")
_RLC = (_number("resistance_ohm", "ohm", "0ohm"), _L, _C)
_SPREAD = _gap(wire="", width="100%")  # with no wire named, it is on every wire
_PHASE = _number("phase", "deg", "0deg", -7, 7)

# Each table's rows are `<letter><number>` in the link.
# All but a variable's and a wire's begin with the name of their kind.
TABLES: dict[str, dict[str, RowKind]] = {
    "v": {"": RowKind(tuple(Text(name=name, limit=400, label=f"wires.{name}") for name in ("name", "value", "label")))},
    "w": {"": RowKind((*_ENDS, RADIUS, Numbers(name="joints", limit=20_000, label="wires.joints")))},
    "s": {
        "voltage": RowKind((*_gap(), _number("size", "V", "1V", label="voltage"), _PHASE)),
        "current": RowKind((*_gap(), _number("size", "A", "1A", label="current"), _PHASE)),
    },
    "l": {
        "coil": RowKind((*_gap(), _COIL, _Q), Coil),
        "capacitor": RowKind((*_gap(), _CAPACITOR, _Q), Capacitor),
        "trap": RowKind((*_gap(), _COIL, _CAPACITOR, _Q, _number("q_at_hz", "MHz", "0MHz")), Trap),
        "impedance": RowKind((*_gap(), _complex("impedance_ohm", "50")), FixedImpedance),
        "series": RowKind((*_gap(), *_RLC), Rlc, {"parallel": False, "per_metre": False}),
        "parallel": RowKind((*_gap(), *_RLC), Rlc, {"parallel": True, "per_metre": False}),
        "metal": RowKind(
            (*_SPREAD, _number("conductivity_s_per_m", "S/m", "58MS/m"), _number("permeability", "", "1")), Metal
        ),
        "insulation": RowKind(
            (*_SPREAD, _number("permittivity", "", "3", low=1), _number("outer_radius_m", "mm", "1.5mm")),
            Insulation,
        ),
        "series-spread": RowKind((*_SPREAD, *_RLC), Rlc, {"parallel": False, "per_metre": True}),
        "parallel-spread": RowKind((*_SPREAD, *_RLC), Rlc, {"parallel": True, "per_metre": True}),
        "rational": RowKind(
            (
                *_gap(),
                *(Numbers(name=n, default="1", limit=2000, label=f"wires.{n}") for n in ("numerator", "denominator")),
            ),
            Rational,
        ),
    },
    "n": {
        "line": RowKind(
            (
                *_gap(),
                *_gap("2"),
                _number("impedance_ohm", "ohm", "50ohm", label="line_impedance"),
                _number("length_m", "m", "1m"),
                _number("velocity_factor", "", "1", high=1),
                _number("loss_db_per_m", "dB", "0dB"),
                _number("loss_at_hz", "MHz", "0MHz"),
                Choice(name="crossed", default="no", options=("no", "yes"), label="wires.crossed"),
                _complex("shunt1"),
                _complex("shunt2"),
            ),
            TransmissionLine,
        ),
        "two-port": RowKind((*_gap(), *_gap("2"), _complex("y11_s"), _complex("y12_s"), _complex("y22_s")), TwoPort),
    },
}
