"""A chart's numbers in rows and columns, for its table and its CSV file."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.views.chart import AnyChart, Axis, Globe, Scene
from dipolelab.views.markup import Html, table
from dipolelab.views.plotly import axis_scale


@dataclass(frozen=True)
class Sheet:
    head: list[str]
    rows: list[list[float | None]]


def sheet(chart: AnyChart, lang: Language) -> Sheet:
    """A chart as a table. Curves with the same abscissas share a column of them, and any other has its own."""
    columns: list[tuple[str, Floats]] = []

    def add(axis: Axis, values: Floats, name: str = "") -> None:
        factor, title = axis_scale(axis, lang, [values])
        columns.append((f"{title} ({name})" if name else title, values * factor))

    if isinstance(chart, Globe):
        theta, phi = np.meshgrid(chart.theta_rad, chart.phi_rad, indexing="ij")
        add(Axis("θ", "deg"), theta.ravel())
        add(Axis("φ", "deg"), phi.ravel())
        add(Axis(lang("chart.gain"), "dBi"), chart.gain_dbi.ravel())
    elif isinstance(chart, Scene):
        on_wire = np.isfinite(chart.points_m[:, 0])
        for name, values in zip("xyz", chart.points_m[on_wire].T, strict=True):
            add(Axis(name, "m"), values)
        add(Axis("I / I_max"), chart.current[on_wire])
    else:
        last_x: Floats = np.empty(0)
        for series in chart.series:
            if series.kind != "point":
                if not np.array_equal(series.x, last_x):
                    add(chart.x, last_x := series.x)
                add(chart.y[series.panel], series.y, series.name)
    lists = [values.tolist() for _, values in columns]
    count = max(map(len, lists), default=0)
    rows = [[values[i] if i < len(values) else None for values in lists] for i in range(count)]
    return Sheet([title for title, _ in columns], rows)


def data_table(chart: AnyChart, lang: Language) -> Html:
    found = sheet(chart, lang)
    cells = [
        ["" if v is None else lang.number(v if math.isinf(v) else round(v, 15), 6) for v in row] for row in found.rows
    ]
    return table(chart.title, found.head, cells)
