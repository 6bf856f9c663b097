"""The builder's answers for any antenna, as plain data."""

from dataclasses import asdict
from typing import Any

from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.feed.networks import Part, Transformer
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.components import Capacitor, Coil, Trap
from dipolelab.studies import optimising
from dipolelab.studies.bandwidth import system_band_figures
from dipolelab.studies.parameter_sweep import sweep_parameter
from dipolelab.studies.parametric import Parametric, trim_shifts
from dipolelab.studies.power_flow import Duty, FedAntenna


def part_report(fed: FedAntenna, duty: Duty) -> dict[str, Any]:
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


def dimensions(parametric: Parametric) -> dict[str, float]:
    """The lengths and angles to build to, by parameter."""
    sizes = (name for name, parameter in parametric.quantities.items() if parameter.dimension in ("m", "deg"))
    left_out = ["distance", "radial-wire", *["height"] * (parametric.values.get("ground") == "none")]
    left_out += [] if parametric.values.get("earth-rod") else ["earth-rod"]
    return {name: parametric.values[name] for name in sizes if name not in left_out}


def system_report(parametric: Parametric, fed: FedAntenna, nearby: Sweep) -> dict[str, Any]:
    """`nearby` is the antenna's own sweep round the working frequency."""
    return {
        **fed.figures,
        **system_band_figures(fed, nearby),
        "budget": {f"{sink}_w": watts for sink, watts in fed.budget.items()},
        "parts": [part_report(fed, duty) for duty in fed.duties],
        "dimensions": dimensions(parametric),
        "trim_hz_per_cm": finish(trim_shifts(parametric)),
    }


def design_report(
    parametric: Parametric, values: Values, lang: Language
) -> tuple[Parametric, dict[str, Any], list[Message]]:
    """What the parameters in `DESIGN` ask for: the antenna moved to any optimum, the report's keys, and warnings."""
    for slot in VARIABLES:
        if not values[slot].strip() and (values[f"{slot}-low"] or values[f"{slot}-high"]):
            raise InputError("input.required", slot)
    variables, goal, band = parametric.variables(values, lang.decimal_mark), values["goal"], values.get("swr-band", 0.0)
    if goal == "none":
        if len(variables) > 1:
            raise InputError("build.sweep_of_one", "goal")
        if not variables:
            return parametric, {}, []
        points = finish(sweep_parameter(parametric, variables[0]))
        return parametric, {"sweep": {"parameter": variables[0].parameter.name, "points": points}}, []
    best = finish(optimising.optimise(parametric, variables, goal, band))
    parametric = parametric.moved_to(best)
    found, fine = finish(optimising.confirm(parametric, band))
    optimum = {"values": best, "found": found, "finer_mesh": fine, "confirmed": optimising.agrees(goal, found, fine)}
    return parametric, {"optimum": optimum}, optimising.cautions(parametric, variables, goal, found, fine)
