"""Whole answers as plain data: what `--json` prints and the Python API returns."""

import math
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics import networks
from dipolelab.physics.steps import finish
from dipolelab.studies import dipole, vertical
from dipolelab.studies.design import nearby_sweep, trust_figures

Report = dict[str, Any]


def plain(value: Any) -> Any:
    """`value` with every number that is not finite as None, as JSON needs."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value


def _networks(found: Iterable[networks.Network]) -> list[Report]:
    return [{"parts": [{k: v for k, v in asdict(part).items() if v} for part in network]} for network in found]


def in_words(warnings: Iterable[Message], lang: Language) -> Report:
    """The `warnings` key of a report."""
    return {"warnings": [lang.say(warning) for warning in warnings]}


def dipole_report(values: Values, lang: Language) -> Report:
    design = dipole.read_design(values)
    result = finish(dipole.analyse(design))
    nearby = finish(nearby_sweep(design.antenna, design.model, design.frequency_hz))
    wide = finish(dipole.wide_sweep(design.antenna, design.model, dipole.chart_reach(design)))
    return {
        "model": design.model,
        "frequency_hz": design.frequency_hz,
        **result.figures,
        **finish(trust_figures(result.solution)),
        **dipole.radiation_figures(design, result.solution),
        **dipole.band_figures(design, nearby),
        "resonances": [asdict(resonance) for resonance in dipole.resonances(design, wide)],
        **in_words(result.warnings, lang),
    }


def vertical_report(values: Values, lang: Language) -> Report:
    design = vertical.read_design(values)
    result = finish(vertical.analyse(design))
    tuned = vertical.tuning(design, result.solution)
    figures = dict(result.figures)
    element = {key: figures.pop(key) for key in ("inductance_h", "capacitance_f", "element_voltage_v")}
    nearby = finish(nearby_sweep(design.antenna, design.model, design.frequency_hz))
    return {
        "model": design.model,
        "frequency_hz": design.frequency_hz,
        **figures,
        **finish(trust_figures(result.solution)),
        **finish(vertical.natural_figures(design.antenna, design.model)),
        **vertical.band_figures(design, nearby, tuned),
        "tuning": {"mode": tuned and tuned.mode, **element},
        "networks": _networks(vertical.matches(design, result.solution)),
        **in_words(result.warnings, lang),
    }


def match_report(values: Values, lang: Language) -> Report:
    z_ohm = complex(values["r"], values["x"])
    q = abs(z_ohm.imag) / z_ohm.real
    return {
        "frequency_hz": values["freq"],
        "networks": _networks(networks.l_networks(z_ohm, values["freq"], values["z0"])),
        **in_words([Message("warning.match_high_q", q=q)] if q > 30 else [], lang),
    }
