"""Whole answers as plain data: what `--json` prints and the Python API returns."""

import math
from collections.abc import Callable, Iterable
from dataclasses import asdict
from functools import partial
from typing import Any

from dipolelab.inputs import declared
from dipolelab.inputs.building import is_building
from dipolelab.inputs.parameters import Parameter, Values
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder, matching, networks
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies import dipole, tuning, vertical
from dipolelab.studies.analysis import Analysis, accuracy_figures, analyse
from dipolelab.studies.bandwidth import band_figures, band_sweep, q_figures
from dipolelab.studies.build_reports import design_report, system_report
from dipolelab.studies.construction import ground_note
from dipolelab.studies.feed import read_stock
from dipolelab.studies.loading import compare_loading
from dipolelab.studies.parametric import Parametric
from dipolelab.studies.resonances import resonances
from dipolelab.studies.setup import Setup, model_warnings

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


def _dipole_entries(result: Analysis, nearby: Sweep) -> Report:
    setup, shape = result.setup, result.setup.dipole
    span = dipole.chart_span(shape, dipole.chart_reach(setup))
    listed = [
        asdict(found) | {"length_wavelengths": shape.length_m / wavelength(found.frequency_hz)}
        for found in resonances(setup, finish(setup.sweep(*span)), *span)
    ]
    return dipole.radiation_figures(shape, result.solution) | band_figures(result.fed, nearby) | {"resonances": listed}


def _vertical_entries(result: Analysis, nearby: Sweep) -> Report:
    fed, shape, model = result.fed, result.setup.vertical, result.setup.model
    return {
        **finish(vertical.natural_figures(shape, model)),
        **finish(vertical.static_figures(shape, model)),
        **q_figures(fed, nearby),
        "tuning": {"mode": fed.chain.tuning and fed.chain.tuning.mode, **tuning.element_figures(fed)._asdict()},
        "networks": network_entries(tuning.matches(fed)),
    }


def _built_entries(result: Analysis, parametric: Parametric, nearby: Sweep, lang: Language) -> Report:
    """What the Build tab shows."""
    setup, fed, shape = result.setup, result.fed, result.setup.antenna.shape
    system = system_report(parametric, fed, nearby)
    if isinstance(shape, Vertical) and fed.chain.tuning:
        system |= tuning.band_tuning(setup, fed, nearby).variometer()
    earth: Report = {}
    if isinstance(shape, Vertical) and shape.radials:
        from dipolelab.studies import earth_system  # the first answer does not wait for it

        system |= finish(earth_system.sky_figures(setup, fed))
        earth = finish(earth_system.report(setup, fed, parametric.values["radial-wire"]))
    loadings = [{"place": found.place, **found.figures} for found in finish(compare_loading(setup))]
    return {"ground": lang.say(ground_note(setup.antenna, fed)), "system": system, "loading": loadings, **earth}


def _shape_report(
    read: Callable[[Values], Setup],
    parameters: tuple[Parameter, ...],
    own_entries: Callable[[Analysis, Sweep], Report],
    values: Values,
    lang: Language,
) -> Report:
    parametric, designed, cautions = design_report(Parametric.of(read, parameters, values), values, lang)
    setup = parametric.build()
    result = finish(analyse(setup))
    nearby = band_sweep(setup, result.fed)
    assert nearby
    return {
        "model": setup.model,
        "frequency_hz": setup.frequency_hz,
        **{key: value for key, value in result.figures.items() if key not in tuning.ElementFigures._fields},
        **finish(accuracy_figures(result.solution)),
        **own_entries(result, nearby),
        **(_built_entries(result, parametric, nearby, lang) if is_building(parameters, values) else {}),
        **designed,
        **in_words([*model_warnings(setup, values), *result.warnings, *cautions], lang),
    }


dipole_report = partial(_shape_report, dipole.read_setup, declared.DIPOLE, _dipole_entries)
vertical_report = partial(_shape_report, vertical.read_setup, declared.VERTICAL, _vertical_entries)


def match_report(values: Values, lang: Language) -> Report:
    """Every network that matches a load. With real parts, each also has the SWR and efficiency that it gives."""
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
