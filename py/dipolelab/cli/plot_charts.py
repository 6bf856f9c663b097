"""The charts that `--plot` draws for each command. They show the same antenna as its report does."""

from dataclasses import dataclass, replace

import numpy as np

from dipolelab.design.design import Design
from dipolelab.design.setup import Setup
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.physics.feed.networks import Part
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.reports.plain import CommandResult, Report
from dipolelab.studies.impedance.bandwidth import band_sweep, q_figures
from dipolelab.views.chart import STYLES, VARIANTS, AnyChart, Axis
from dipolelab.views.current_charts import current_chart
from dipolelab.views.impedance_charts import Curve, band_frequencies, fitted_impedance_chart, smith_chart, swr_chart
from dipolelab.views.pattern_charts import Cuts, Solved, globe
from dipolelab.views.sweep_charts import sweep_charts
from dipolelab.views.wire_drawings import wire_scene


@dataclass(frozen=True)
class Section:
    heading: str
    charts: list[AnyChart]
    note: str = ""


def sections(command: str, values: Values, outcome: CommandResult, lang: Language) -> list[Section]:
    if not (design := outcome.design):
        return _match(values, outcome.report, lang) if command == "match" else _measured(outcome.report, lang)
    if not design.deck.antenna.sources:
        raise InputError("cli.nothing_to_plot", "plot")
    setups = [replace(design.setup, model="mom", frequency_hz=band.middle_hz) for band in outcome.bands]
    return [_of_antenna(lang, each, finish(each.solve())) for each in setups] or _of_design(
        design, outcome.report, lang
    )


def _against_frequency(lang: Language, at_terminals: Curve, at_transmitter: Curve, z0_ohm: float) -> list[AnyChart]:
    matches = (chart(lang, [at_transmitter], z0_ohm) for chart in (swr_chart, smith_chart))
    return [fitted_impedance_chart(lang, [at_terminals]), *matches]


def _of_points(lang: Language, name: str, style: str, report: Report) -> list[AnyChart]:
    """The charts of the sweep that is in the report."""
    rows = sorted((point["frequency_hz"], point["r_in_ohm"], point["x_in_ohm"]) for point in report["points"])
    frequencies_hz, r_ohm, x_ohm = np.array(rows).T
    only = (frequencies_hz[0], complex(r_ohm[0], x_ohm[0])) if len(rows) == 1 else None
    curve = Curve(name, STYLES[style], frequencies_hz, r_ohm + 1j * x_ohm, only)
    return _against_frequency(lang, curve, curve, report["z0_ohm"])


def _round_resonance(lang: Language, setup: Setup, fed: FedAntenna) -> list[AnyChart]:
    sweep = band_sweep(setup, fed)
    assert sweep
    at_hz = band_frequencies(setup.frequency_hz, sweep, q_figures(fed, sweep)["q"])
    look = lang(f"field.model_{setup.model}"), STYLES[setup.model], at_hz
    at_terminals = Curve(*look, sweep(at_hz) + fed.loss_ohm, (setup.frequency_hz, fed.terminal_ohm))
    at_transmitter = Curve(*look, fed.seen(sweep)(at_hz), (setup.frequency_hz, fed.impedance_ohm))
    return _against_frequency(lang, at_terminals, at_transmitter, setup.feed.z0_ohm)


def _of_antenna(lang: Language, setup: Setup, fed: FedAntenna, swept: list[AnyChart] | None = None) -> Section:
    """The charts against frequency, unless they come ready as `swept`; then the patterns and the current."""
    antenna, note = setup.antenna, ""
    try:
        charts = swept or _round_resonance(lang, setup, fed)
    except InputError as error:  # the model may pass a limit of the solver at a higher frequency
        charts, note = [], lang("cli.charts_left_out", cause=error.message)
    solved = Solved(lang(f"field.model_{setup.model}"), STYLES[setup.model], fed.solution, fed.delivered_share)
    is_upright = isinstance(antenna.shape, Dipole) and not antenna.ground
    cuts = Cuts([solved], over_ground=bool(antenna.ground), in_db=True, is_upright_dipole=is_upright)
    charts += [cuts.elevation(lang), cuts.azimuth(lang), globe(lang, solved, antenna, in_db=True)]
    if fed.solution.meshed and not antenna.shape:
        charts.append(wire_scene(lang, antenna, fed.solution.meshed.currents, ()))
    else:
        charts.append(current_chart(lang, [solved], has_shape=True))
    heading = f"{lang('cli.charts_at', frequency=setup.frequency_hz)}. {lang(f'page.model_{setup.model}')}"
    return Section(heading, charts, note)


def _of_design(design: Design, report: Report, lang: Language) -> list[Section]:
    """The antenna at any optimum that was found, and the sweep of a parameter if one was asked for."""
    setup = design.setup
    swept = _of_points(lang, lang("field.model_mom"), "mom", report) if len(report.get("points", ())) > 1 else None
    fed = finish(setup.solve())
    found = [_of_antenna(lang, setup, fed, swept)]
    if "sweep" in report:
        varied = design.quantities[report["sweep"]["parameter"]]
        here = {"value": design.values[varied.name], **fed.key_figures}
        x_axis = Axis(varied.title(lang), varied.dimension)
        charts = sweep_charts(lang, x_axis, report["sweep"]["all_points"], here, STYLES[setup.model])
        found.insert(0, Section(varied.title(lang), list(charts)))
    return found


def _measured(report: Report, lang: Language) -> list[Section]:
    name = lang("page.view_measured")
    titles = (lang("chart.impedance"), lang("measured.swr", z0=report["z0_ohm"]), lang("measured.smith"))
    charts = zip(_of_points(lang, name, "measured", report), titles, strict=True)
    return [Section(name, [replace(chart, title=title) for chart, title in charts])]


def _path(load_ohm: complex, parts: list[Part], frequency_hz: float) -> Complexes:
    """The impedance as each part of a network is brought in, little by little."""
    shares, path = np.sin(np.linspace(0, np.pi / 2, 200)) ** 2, [np.array([load_ohm])]
    for part in parts:
        z_ohm, own_ohm = path[-1][-1], part.impedance(frequency_hz)
        path.append(z_ohm + shares * own_ohm if part.place == "series" else 1 / (1 / z_ohm + shares / own_ohm))
    return np.concatenate(path)


def _match(values: Values, report: Report, lang: Language) -> list[Section]:
    """Each network's way across the Smith chart, from the load to the match."""
    load_ohm, frequency_hz, curves = complex(values["r"], values["x"]), values["freq"], []
    for index, network in enumerate(report["networks"]):
        z_ohm = _path(load_ohm, [Part(**part) for part in network["parts"]], frequency_hz)
        look = lang("page.network", number=index + 1), VARIANTS[index % len(VARIANTS)]
        curves.append(Curve(*look, np.full(len(z_ohm), frequency_hz), z_ohm, (frequency_hz, load_ohm)))
    return [Section(lang("cli.charts_at", frequency=frequency_hz), [smith_chart(lang, curves, values["z0"])])]
