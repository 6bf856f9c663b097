"""Whole answers as plain data: what `--json` prints and the Python API returns."""

import math
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from dipolelab.inputs import declared
from dipolelab.inputs.building import is_building
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics import feeder, matching, networks
from dipolelab.physics.antennas import Vertical
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import finish
from dipolelab.studies import dipole, vertical
from dipolelab.studies.bandwidth import band_figures, nearby_sweep, q_figures
from dipolelab.studies.bench import Bench
from dipolelab.studies.build_reports import design_report, system_report
from dipolelab.studies.design import Antenna, Design, model_warnings, trust_figures
from dipolelab.studies.feed import read_stock
from dipolelab.studies.fittings import ground_note, trimmed_lengths
from dipolelab.studies.loading import compare_loading
from dipolelab.studies.station import Station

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


def network_entries(found: Iterable[networks.Network]) -> list[Report]:
    return [{"parts": [{k: v for k, v in asdict(part).items() if v} for part in network]} for network in found]


def in_words(warnings: Iterable[Message], lang: Language) -> Report:
    """The `warnings` key of a report."""
    return {"warnings": [lang.say(warning) for warning in warnings]}


def _built(design: Design[Antenna], bench: Bench, station: Station, nearby: Sweep, lang: Language) -> Report:
    """What the builder's tab shows."""
    loadings = [{"place": found.place, **found.figures} for found in finish(compare_loading(design))]
    system = system_report(bench, station, nearby, trimmed_lengths(bench.values))
    return {"ground": lang.say(ground_note(design.antenna, station)), "system": system, "loading": loadings}


def dipole_report(values: Values, lang: Language) -> Report:
    bench, designed, cautions = design_report(Bench.of(dipole.read_design, declared.DIPOLE, values), values, lang)
    design = dipole.read_design(bench.values)
    result = finish(dipole.analyse(design))
    nearby = finish(nearby_sweep(design.antenna, design.model, design.frequency_hz))
    wide = finish(dipole.wide_sweep(design.antenna, design.model, dipole.chart_reach(design)))
    return {
        "model": design.model,
        "frequency_hz": design.frequency_hz,
        **result.figures,
        **finish(trust_figures(result.solution)),
        **dipole.radiation_figures(design, result.solution),
        **band_figures(result.station, nearby),
        "resonances": [asdict(resonance) for resonance in dipole.resonances(design, wide)],
        **(_built(design, bench, result.station, nearby, lang) if is_building(declared.DIPOLE, values) else {}),
        **designed,
        **in_words([*model_warnings(design, values), *result.warnings, *cautions], lang),
    }


def _vertical_extras(design: Design[Vertical], station: Station, nearby: Sweep) -> Report:
    """The variometer's range, and the sky wave of a vertical on buried radials."""
    antenna = design.antenna
    extras = vertical.band_tuning(design, station, nearby).variometer() if station.chain.tuning else {}
    if antenna.radials and not antenna.foot_m:
        extras |= vertical.sky_figures(station, finish(vertical.sky_wave(antenna, design.frequency_hz)))
    return extras


def vertical_report(values: Values, lang: Language) -> Report:
    bench, designed, cautions = design_report(Bench.of(vertical.read_design, declared.VERTICAL, values), values, lang)
    design = vertical.read_design(bench.values)
    result = finish(vertical.analyse(design))
    station, tuned = result.station, result.station.chain.tuning
    figures = dict(result.figures)
    element = {key: figures.pop(key) for key in ("inductance_h", "capacitance_f", "element_voltage_v")}
    nearby = finish(nearby_sweep(design.antenna, design.model, design.frequency_hz))
    built = _built(design, bench, station, nearby, lang) if is_building(declared.VERTICAL, values) else {}
    if built:
        built["system"] |= _vertical_extras(design, station, nearby)
    return {
        "model": design.model,
        "frequency_hz": design.frequency_hz,
        **figures,
        **finish(trust_figures(result.solution)),
        **finish(vertical.natural_figures(design.antenna, design.model)),
        **q_figures(station, nearby),
        "tuning": {"mode": tuned and tuned.mode, **element},
        "networks": network_entries(vertical.matches(station)),
        **built,
        **designed,
        **in_words([*model_warnings(design, values), *result.warnings, *cautions], lang),
    }


def match_report(values: Values, lang: Language) -> Report:
    """With real parts, each network also has the SWR and efficiency that it gives."""
    z_ohm, frequency_hz, stock = complex(values["r"], values["x"]), values["freq"], read_stock(values)
    found = matching.match(values["network"], z_ohm, frequency_hz, values["z0"], stock, values.get("network-q", 0.0))
    listed = network_entries(found)
    for entry, network in zip(listed, found, strict=True) if stock != matching.Stock() else ():
        seen_ohm, efficiency = networks.delivery(network, z_ohm, frequency_hz)
        entry |= {"swr": float(feeder.swr(seen_ohm, values["z0"])), "efficiency": efficiency}
    q = abs(z_ohm.imag) / z_ohm.real
    warnings = [Message("warning.match_high_q", q=q)] if q > 30 and values["parts"] == "ideal" else []
    warnings += [] if found else [Message("build.no_network")]
    return {"frequency_hz": frequency_hz, "networks": listed, **in_words(warnings, lang)}
