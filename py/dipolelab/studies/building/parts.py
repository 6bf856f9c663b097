"""The parts and the dimensions that a builder needs."""

from dataclasses import asdict
from typing import Any

from dipolelab.design.design import Design
from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.feed.networks import Part, Transformer
from dipolelab.physics.feed.power_flow import Duty, FedAntenna
from dipolelab.physics.wires.components import Capacitor, Coil, Trap


def _part_entry(fed: FedAntenna, duty: Duty) -> dict[str, Any]:
    """What a part is, what it bears, and how to wind it."""
    part = duty.part
    own: dict[str, Any]
    if isinstance(part, CableRun):
        own = {"kind": "cable", "length_m": part.length_m, "impedance_ohm": part.cable.impedance_ohm}
    elif isinstance(part, Transformer):
        own = {"kind": "transformer", "ratio": part.ratio}
    elif isinstance(part, Part | Coil | Capacitor | Trap):
        own = {key: value for key, value in asdict(part).items() if value}
        own["kind"] = "coil" if "capacitance_f" not in own else "trap" if "inductance_h" in own else "capacitor"
    else:
        own = {"kind": "load"}
    coil = fed.wound(duty)
    borne = {"voltage_v": duty.voltage_v, "current_a": duty.current_a, "heat_w": duty.heat_w}
    return {"role": duty.role, **own, **borne, **({"winding": asdict(coil)} if coil else {})}


def dimensions(design: Design) -> dict[str, float]:
    """The lengths and angles to build to, by parameter."""
    values, left_out = design.values, ["distance", "radial-wire"]
    if values.get("ground") == "none":
        left_out.append("height")
    if not values.get("earth-rod"):
        left_out.append("earth-rod")
    sizes = (name for name, parameter in design.quantities.items() if parameter.dimension in ("m", "deg"))
    return {name: values[name] for name in sizes if name not in left_out}


def parts_of(fed: FedAntenna) -> list[dict[str, Any]]:
    """Every part, from the loads in the wires to the transmitter."""
    return [_part_entry(fed, duty) for duty in fed.duties]
