"""The builder's answers for any antenna, as plain data."""

from dataclasses import asdict, replace
from typing import Any

from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics import wires
from dipolelab.physics.cables import CableRun
from dipolelab.physics.networks import Part, Transformer
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import finish
from dipolelab.studies import optimising
from dipolelab.studies.bandwidth import system_band_figures
from dipolelab.studies.bench import Bench, sweep_parameter, trim_shifts
from dipolelab.studies.station import Duty, Station

_NOT_DIMENSIONS = ("distance",)


def part_report(station: Station, duty: Duty) -> dict[str, Any]:
    """What a part is, what it bears, and how to wind it."""
    part = duty.part
    own: dict[str, Any]
    if isinstance(part, CableRun):
        own = {"kind": "cable", "length_m": part.length_m, "impedance_ohm": part.cable.impedance_ohm}
    elif isinstance(part, Transformer):
        own = {"kind": "transformer", "ratio": part.ratio}
    elif isinstance(part, Part | wires.Coil | wires.Capacitor | wires.Trap):
        own = {key: value for key, value in asdict(part).items() if value}
        own["kind"] = "coil" if "capacitance_f" not in own else "trap" if "inductance_h" in own else "capacitor"
    else:
        own = {"kind": "load"}
    coil = station.wound(duty)
    borne = {"voltage_v": duty.voltage_v, "current_a": duty.current_a, "heat_w": duty.heat_w}
    return {"role": duty.role, **own, **borne, **({"winding": asdict(coil)} if coil else {})}


def dimensions(bench: Bench) -> dict[str, float]:
    """The lengths and angles to build to, by parameter."""
    sizes = (name for name, parameter in bench.quantities.items() if parameter.dimension in ("m", "deg"))
    return {name: bench.values[name] for name in sizes if name not in _NOT_DIMENSIONS}


def system_report(bench: Bench, station: Station, nearby: Sweep, trimmed: tuple[str, ...]) -> dict[str, Any]:
    """`nearby` is the antenna's own sweep round the working frequency, and `trimmed` names the lengths to be cut."""
    return {
        **station.figures,
        **system_band_figures(station, nearby),
        "budget": {f"{sink}_w": watts for sink, watts in station.budget.items()},
        "parts": [part_report(station, duty) for duty in station.duties],
        "dimensions": dimensions(bench),
        "trim_hz_per_cm": finish(trim_shifts(bench, trimmed)),
    }


def design_report(bench: Bench, values: Values, lang: Language) -> tuple[Bench, dict[str, Any], list[Message]]:
    """What the parameters in `DESIGN` ask for: the bench moved to any optimum, the report's keys, and warnings."""
    for slot in VARIABLES:
        if not values[slot].strip() and (values[f"{slot}-low"] or values[f"{slot}-high"]):
            raise InputError("input.required", slot)
    variables, goal, band = bench.variables(values, lang.decimal_mark), values["goal"], values.get("swr-band", 0.0)
    if goal == "none":
        if len(variables) > 1:
            raise InputError("build.sweep_of_one", "goal")
        if not variables:
            return bench, {}, []
        points = finish(sweep_parameter(bench, variables[0]))
        return bench, {"sweep": {"parameter": variables[0].parameter.name, "points": points}}, []
    best = finish(optimising.optimise(bench, variables, goal, band))
    bench = replace(bench, items=tuple((bench.values | best).items()))
    found, fine = finish(optimising.confirm(bench, band))
    optimum = {"values": best, "found": found, "finer_mesh": fine, "confirmed": optimising.agrees(goal, found, fine)}
    return bench, {"optimum": optimum}, optimising.cautions(bench, variables, goal, found, fine)
