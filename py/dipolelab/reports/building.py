"""The builder's part of a report, for any antenna."""

from collections.abc import Sequence
from typing import Any

from dipolelab.design.design import Design
from dipolelab.design.variables import flagged
from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.steps import finish
from dipolelab.reports.plain import Report
from dipolelab.studies.building.parts import dimensions, parts_of
from dipolelab.studies.building.trimming import trim_shifts
from dipolelab.studies.impedance.bandwidth import system_band_figures
from dipolelab.studies.tuning.parameter_sweep import even_rows, sweep_parameter


def system_report(design: Design, fed: FedAntenna, nearby: Sweep) -> dict[str, Any]:
    """`nearby` is the antenna's own sweep round the working frequency."""
    return {
        **fed.figures,
        **system_band_figures(fed, nearby),
        "budget": {f"{sink}_w": watts for sink, watts in fed.budget.items()},
        "parts": parts_of(fed),
        "dimensions": dimensions(design),
        "trim_hz_per_cm": finish(trim_shifts(design)),
    }


def varied_report(design: Design, values: Values, lang: Language) -> tuple[Design, Report, Sequence[Message]]:
    """What `vary` and `goal` ask for: the design moved to any optimum, the report's keys, and the warnings."""
    for flag in VARIABLES:
        if not values[flag].strip() and (values[f"{flag}-low"] or values[f"{flag}-high"]):
            raise InputError("input.required", flag)
    variables = flagged(design, values, lang.decimal_mark)
    if values["goal"] != "none":
        from dipolelab.reports.optimum import short_report  # the other reports do not wait for the optimiser

        return short_report(design, variables, values["goal"], values.get("swr-band", 0.0))
    if len(variables) > 1:
        raise InputError("build.sweep_of_one", "goal")
    if not variables:
        return design, {}, []
    rows = finish(sweep_parameter(design, variables[0]))
    points = even_rows(design, variables[0], rows)
    return design, {"sweep": {"parameter": variables[0].name, "points": points, "all_points": rows}}, []
