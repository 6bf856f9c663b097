"""An antenna's figures against any one of its parameters."""

from collections.abc import Mapping, Sequence

import numpy as np

from dipolelab.language import Language
from dipolelab.views.chart import Axis, Chart, Series, Style
from dipolelab.views.impedance_charts import round_up


def sweep_charts(
    lang: Language, x: Axis, rows: Sequence[Mapping[str, float]], here: Mapping[str, float], style: Style
) -> tuple[Chart, Chart]:
    """The impedance at the terminals, and the system's figures. `here` is the row for the present value."""
    places = np.array([row["value"] for row in rows])

    def chart(id_: str, axes: Mapping[str, Axis]) -> Chart:
        series, name = [], lang("build.swept")
        for panel, key in enumerate(axes):
            series.append(Series(name, places, np.array([row[key] for row in rows]), style, panel))
            if places[0] <= here["value"] <= places[-1]:
                series.append(Series(name, np.array([here["value"]]), np.array([here[key]]), style, panel, "point"))
        return Chart(id_, lang(f"build.{id_}"), x, tuple(axes.values()), tuple(series))

    best_swr = min((row["swr"] for row in rows if row["swr"] < 1e15), default=1.0)
    system = {
        "swr": Axis(lang("chart.swr"), span=(1, round_up(max(4, 3 * best_swr)))),
        "efficiency": Axis("η", "%"),
        "system_gain_dbi": Axis("G", "dBi"),
    }
    impedance = {"r_terminal_ohm": Axis("R", "ohm"), "x_terminal_ohm": Axis("X", "ohm")}
    return chart("sweep-impedance", impedance), chart("sweep-system", system)
