"""The right entries of a lab work: what the calculator shows for each row, and what follows from that."""

import math

from dipolelab.design.opening import from_shape
from dipolelab.design.setup import Figures, Setup, setup_of
from dipolelab.inputs import building, declared
from dipolelab.inputs.parameters import read_all
from dipolelab.inputs.units import unit_named
from dipolelab.inputs.wire_rows import model_of, rows_in, sliders_in
from dipolelab.learn.labs.plan import Lab, Row
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.analysis.figures import analyse


def _setup(state: dict[str, str]) -> Setup:
    if state["antenna"] == "dipole":
        return from_shape("dipole", read_all(declared.DIPOLE, state).checked()).setup
    if state["antenna"] == "vertical":
        return from_shape("vertical", read_all(declared.VERTICAL, state).checked()).setup
    rows = rows_in(state)
    values = read_all((declared.FREQ, *declared.RADIO_LINK, *building.FEED, *sliders_in(rows)), state).checked()
    return setup_of(model_of(rows, values), values)


def _shown(state: dict[str, str]) -> Steps[Figures]:
    found = yield from analyse(_setup(state))
    elevation_rad = read_all(declared.DIRECTION, state).checked()["elevation"] or 0.0
    gain = float(found.solution.pattern(math.pi / 2 - elevation_rad, 0.0)) * found.fed.delivered_share
    return found.main._asdict() | {"gain_towards_dbi": 10 * math.log10(max(gain, 1e-30))}


def right_entries(lab: Lab, variant: int) -> Steps[list[float]]:
    """The right value of each entry in SI, in the order of `Plan.entries`."""
    plan, tables = lab.plan(variant), list[list[Row]]()
    entries, total = list[float](), len(plan.entries)
    for table in plan.tables:
        tables.append([])
        for value in table.values:
            row, shown = {"at": unit_named(table.unit).to_si(value)}, dict[str, Figures]()
            for column in table.columns:
                if isinstance(column.source, str):
                    setting, done = repr(column.setting), len(entries) / total
                    shown[setting] = shown.get(setting) or (
                        yield from stage(_shown(table.state_for(value, column)), done, done)
                    )
                entries.append(shown[setting][column.source] if isinstance(column.source, str) else column.source(row))
                row[column.entry.name] = entries[-1]
            tables[-1].append(row)
            yield len(entries) / total
    return entries + [finding.work(tables[0]) for finding in plan.findings]
