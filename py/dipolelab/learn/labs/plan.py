"""What a lab work asks of a student: tables of readings from the calculator, and results worked out from them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from dipolelab.inputs.parameters import Quantity
from dipolelab.learn.dice import Dice
from dipolelab.learn.paper import Paper

Row = Mapping[str, float]
"""One row of a table, by the names of its columns. The value that is set is under "at"."""


class LabEntry(NamedTuple):
    """A value that the student enters. It may be out by `share` of itself or by `least`, in SI, whichever is more."""

    name: str
    unit: str  # of a bare number
    least: float = 0.0
    share: float = 0.02

    @property
    def field(self) -> Quantity:
        return _field(self.unit)

    def accepts(self, given: float | None, right: float) -> bool:
        return given is not None and abs(given - right) <= max(self.least, self.share * abs(right))


@lru_cache(maxsize=16)
def _field(unit: str) -> Quantity:
    return Quantity(name="reading", unit=unit, low=-1e18, high=1e18)


class LabColumn(NamedTuple):
    """`source` is the key of a figure that the calculator shows, or a sum on the row's earlier columns.

    `setting` is what else must be set in the calculator. Columns with one `panel` share an axis of the chart.
    """

    entry: LabEntry
    source: str | Callable[[Row], float]
    panel: int | None = None
    setting: Mapping[str, str] = {}


class LabTable(NamedTuple):
    """The calculator starts in `state`, and its parameter `varied` takes each of `values`, which are in `unit`."""

    name: str
    state: Mapping[str, str]
    varied: str
    unit: str
    values: Sequence[float]
    columns: Sequence[LabColumn]

    def state_for(self, value: float, column: LabColumn) -> dict[str, str]:
        return {**self.state, self.varied: f"{value:g}{self.unit}", **column.setting}


class Finding(NamedTuple):
    """A result that is worked out from the rows of the first table."""

    entry: LabEntry
    work: Callable[[Sequence[Row]], float]


class Plan(NamedTuple):
    """`data` fill the statement of the variant."""

    data: Mapping[str, float]
    tables: Sequence[LabTable]
    findings: Sequence[Finding]

    @property
    def entries(self) -> list[LabEntry]:
        """All that is entered, in the order in which it is stored: each table row by row, and then the findings."""
        cells = [column.entry for table in self.tables for _ in table.values for column in table.columns]
        return cells + [finding.entry for finding in self.findings]


@dataclass(frozen=True, eq=False)
class Lab:
    """It follows the lesson named `lesson`."""

    id: str
    lesson: str
    draw: Callable[[Paper], Plan]

    def plan(self, variant: int) -> Plan:
        return _plan(self, variant)


@lru_cache(maxsize=16)
def _plan(lab: Lab, variant: int) -> Plan:
    return lab.draw(Paper(Dice(f"{lab.id}/{variant}")))


def lab(lesson: str) -> Callable[[Callable[[Paper], Plan]], Lab]:
    """Make a lab work of a function. The function's name, with hyphens, is its id in links and in progress."""
    return lambda draw: Lab(draw.__name__.replace("_", "-"), lesson, draw)
