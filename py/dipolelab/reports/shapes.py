"""The reports of the commands `dipole` and `vertical`."""

from dataclasses import asdict

from dipolelab.design.design import Design
from dipolelab.design.opening import from_shape
from dipolelab.inputs.building import is_building
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.reports.building import system_report, varied_report
from dipolelab.reports.plain import CommandResult, Report, in_words, network_entries
from dipolelab.studies.analysis import dipole, vertical
from dipolelab.studies.analysis.figures import Analysis, accuracy_figures, analyse, ground_model
from dipolelab.studies.analysis.warnings import warnings_of
from dipolelab.studies.impedance.bandwidth import band_figures, band_sweep, q_figures
from dipolelab.studies.impedance.resonances import resonances
from dipolelab.studies.tuning import series as tuning
from dipolelab.studies.tuning.loading import compare_loading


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


def _built_entries(result: Analysis, design: Design, nearby: Sweep, lang: Language) -> Report:
    """What the Build tab shows."""
    setup, fed, shape = result.setup, result.fed, result.setup.antenna.shape
    system = system_report(design, fed, nearby)
    if isinstance(shape, Vertical) and fed.chain.tuning:
        system |= tuning.band_tuning(setup, fed, nearby).variometer()
    earth: Report = {}
    if isinstance(shape, Vertical) and shape.radials:
        from dipolelab.studies.tuning import earth_system  # the other reports do not wait for it

        system |= finish(earth_system.sky_figures(setup, fed))
        earth = finish(earth_system.report(setup, fed, design.values["radial-wire"]))
    loadings = [{"place": found.place, **found.figures} for found in finish(compare_loading(setup))]
    return {"ground": lang.say(ground_model(setup.antenna, fed)), "system": system, "loading": loadings, **earth}


def shape_report(name: str, values: Values, lang: Language) -> CommandResult:
    design, varied, cautions = varied_report(from_shape(name, values), values, lang)
    result = finish(analyse(design.setup))
    nearby = band_sweep(design.setup, result.fed)
    assert nearby
    if values["sheet"] == "on" and design.setup.model != "mom":
        cautions = [*cautions, Message("build.textbook_sheet")]
    report = {
        "model": design.setup.model,
        "frequency_hz": design.setup.frequency_hz,
        **{key: value for key, value in result.figures.items() if key not in tuning.ElementFigures._fields},
        **finish(accuracy_figures(result.solution)),
        **(_dipole_entries if name == "dipole" else _vertical_entries)(result, nearby),
        **(_built_entries(result, design, nearby, lang) if is_building(design.parameters, values) else {}),
        **varied,
        **in_words([*warnings_of(design, result), *cautions], lang),
    }
    return CommandResult(report, design)
