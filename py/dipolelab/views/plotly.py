"""Flat charts as Plotly figures. They hold no theme: the page's style sheet colours their text."""

import base64
import math
from typing import Any

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.markup import rich

Spec = dict[str, Any]

INK = "#2a3441"
GRID = "rgba(125,136,150,0.24)"
RULE = "rgba(125,136,150,0.7)"
_PANEL_GAP = 0.05  # of a chart's height
_STRIPE = "rgba(217,165,32,0.16)"
_CLEAR = "rgba(0,0,0,0)"
_FONT = "system-ui, -apple-system, Segoe UI, Roboto, Noto Sans, sans-serif"


def array(values: Floats, dtype: str = "f4") -> Spec:
    """An array in Plotly's binary form, which is far quicker to write than a list of decimals."""
    spec = {"dtype": dtype, "bdata": base64.b64encode(np.asarray(values, f"<{dtype}").tobytes()).decode()}
    return spec if values.ndim == 1 else spec | {"shape": ",".join(map(str, values.shape))}


def text(words: str) -> str:
    """Words for Plotly, which reads a little HTML, and `%{…}` in templates."""
    return rich(words).replace("%{", "%&#123;").replace("&quot;", '"')


def axis_scale(axis: Axis, lang: Language, series: list[Floats]) -> tuple[float, str]:
    """The factor from SI to the numbers on an axis, and the axis's title with its unit."""
    ends = axis.span or [float(np.max(np.abs(values), initial=0, where=np.isfinite(values))) for values in series]
    middle = math.sqrt(ends[0] * ends[1]) if axis.log and axis.span else max(map(abs, ends), default=0)
    factor, symbol = lang.scale(middle, axis.unit)
    return factor, f"{axis.label}, {symbol}" if symbol else axis.label


def base_layout(lang: Language, legend: bool) -> Spec:
    return {
        "font": {"family": _FONT, "size": 12, "color": INK},
        "paper_bgcolor": _CLEAR,
        "plot_bgcolor": _CLEAR,
        "separators": lang.decimal_mark + "\u202f",
        "showlegend": legend,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemclick": False},
        "dragmode": False,
    }


def flat_figure(chart: Chart, lang: Language) -> Spec:
    layout = base_layout(lang, bool(chart.legend))
    build = _cartesian if chart.kind == "xy" else _smith if chart.kind == "smith" else _polar
    data = build(chart, lang, layout)
    curves = {series.name for series in chart.series if series.kind != "point" and series.style != STYLES["guide"]}
    seen = set()
    for trace, series in zip(data, chart.series, strict=True):
        trace |= _look(series, is_dashed=len(curves) > 1 or series.name not in curves)
        trace["showlegend"] = series.kind != "point" and series.name not in seen
        if chart.kind == "xy" and "line" in trace:
            trace["line"]["simplify"] = False
        seen.add(series.name if series.kind != "point" else "")
    return {"data": data, "layout": layout}


def _look(series: Series, is_dashed: bool) -> Spec:
    """A curve's colour and line. Dashes tell curves apart without colour, so a curve that is alone has none."""
    colour = series.style.colour
    if series.kind == "point":
        return {"name": text(series.name), "mode": "markers+text"}
    look: Spec = {"name": text(series.name), "mode": "lines+markers" if series.kind == "readings" else "lines"}
    look["line"] = {"color": colour, "dash": series.style.dash if is_dashed else "solid", "width": 2.2}
    return look | {"fill": "toself", "fillcolor": colour + "22"} if series.kind == "area" else look


def _marker(series: Series, symbol: str = "circle") -> Spec:
    edge = {"color": "#fff", "width": 1.5}
    marker = {"color": series.style.colour, "size": 11, "symbol": symbol, "line": edge}
    return {"marker": marker, "cliponaxis": False} if series.kind == "point" else {}


def _axis(axis: Axis, factor: float, title: str) -> Spec:
    spec: Spec = {"title": {"text": text(title), "standoff": 6}, "gridcolor": GRID, "zerolinecolor": RULE}
    spec |= {"type": "log" if axis.log else "linear", "fixedrange": True, "exponentformat": "power"}
    spec |= {"minexponent": 5, "ticklabelstandoff": 4}
    if axis.ticks:
        spec |= {"tickvals": [tick * factor for tick in axis.ticks], "tickformat": "~g"}
    if axis.span:
        spec["range"] = [math.log10(end * factor) if axis.log else end * factor for end in axis.span]
    return spec | {"dtick": 1} if axis.log and axis.span and axis.span[1] > 100 * axis.span[0] else spec


def _within(values: Floats, axis: Axis) -> Floats:
    """Values with a gap at each pole, so that no line joins its two sides."""
    kept = np.where(np.isfinite(values), values, np.nan)
    if axis.span is None or axis.log:
        return kept
    low, high = axis.span
    kept = np.minimum(np.maximum(kept, low - 20 * (high - low)), high + 20 * (high - low))
    kept[1:][(kept[:-1] > high) & (kept[1:] < low)] = np.nan
    return kept


def _cartesian(chart: Chart, lang: Language, layout: Spec) -> list[Spec]:
    count = len(chart.y)
    x_factor, x_title = axis_scale(chart.x, lang, [series.x for series in chart.series])
    layout["xaxis"] = _axis(chart.x, x_factor, x_title) | {"anchor": f"y{count if count > 1 else ''}"}
    layout["margin"] = {"l": 66, "r": 14, "t": 30 if layout["showlegend"] else 12, "b": 42}
    if chart.stripes:
        layout["shapes"] = [_stripe(*stripe, chart.x, x_factor) for stripe in chart.stripes]
    factors = []
    for panel, axis in enumerate(chart.y):
        factor, title = axis_scale(axis, lang, [series.y for series in chart.series if series.panel == panel])
        pitch = (1 + _PANEL_GAP) / count
        domain = [max(1 - (panel + 1) * pitch + _PANEL_GAP, 0), 1 - panel * pitch]
        layout[f"yaxis{panel + 1 if panel else ''}"] = _axis(axis, factor, title) | {"domain": domain}
        factors.append(factor)
    data, labelled = [], set()
    for series in chart.series:
        axis, factor = chart.y[series.panel], factors[series.panel]
        trace: Spec = {"type": "scatter", "yaxis": f"y{series.panel + 1 if series.panel else ''}"}
        trace["x"] = array(series.x * x_factor, "f8")
        if series.kind == "point":
            first, last = chart.x.span or (0, 0)
            side = "right" if series.x[0] < first + (last - first) / 5 else "left"
            trace |= _working_point(series, axis, factor, side, lang)
            if series.panel in labelled:  # two labels would often cover each other, so a later one shows on hovering
                trace["mode"] = "markers"
            labelled.add(series.panel)
        else:
            trace |= {"y": array(_within(series.y, axis) * factor), "hovertemplate": "%{x:.5~g}; %{y:.4~g}"}
        data.append(trace)
    return data


def _stripe(name: str, low: float, high: float, axis: Axis, factor: float) -> Spec:
    spec: Spec = {"type": "rect", "yref": "paper", "x0": low * factor, "x1": high * factor, "y0": 0, "y1": 1}
    spec |= {"layer": "below", "fillcolor": _STRIPE, "line": {"color": _STRIPE, "width": 1}}
    is_narrow = axis.span and high - low < (axis.span[1] - axis.span[0]) / 400  # its name would run into the next one's
    return (
        spec
        if is_narrow
        else spec | {"label": {"text": text(name), "textposition": "top center", "font": {"size": 10}}}
    )


def _working_point(series: Series, axis: Axis, factor: float, side: str, lang: Language) -> Spec:
    """The point with its value beside it. Off the scale it becomes an arrowhead at the edge."""
    value = float(series.y[0])
    low, high = axis.span or (-1e30, 1e30)
    symbol = "triangle-up" if value > high else "triangle-down" if value < low else "circle"
    # Most curves rise to the right, so a label on that side goes under the curve, if there is room.
    is_below = value > high or (side == "right" and (axis.log or value > low + (high - low) / 6))
    return _marker(series, symbol) | {
        "y": [None if math.isnan(value) else min(max(value, low), high) * factor],
        "text": [lang.quantity(value, axis.unit, 3)],
        "textposition": f"{'bottom' if is_below else 'top'} {side}",
        "hoverinfo": "text",
    }


def _polar(chart: Chart, lang: Language, layout: Spec) -> list[Spec]:
    axis = chart.y[0]
    low, high = axis.span or (0, 1)
    symbol = lang.unit(axis.unit)
    radial = {"range": [low, high], "gridcolor": GRID, "showline": False, "ticks": "", "tickfont": {"size": 10}}
    radial |= {"angle": 0, "tickangle": 0, "nticks": 5, "ticksuffix": f" {symbol}", "showticksuffix": "first"}
    if (low, high) == (0, 1):  # a 1 on the rim would run into the angle beside it
        radial |= {"tickvals": [0.25, 0.5, 0.75], "ticktext": ["", lang.number(0.5), ""]}
    angular: Spec = {"gridcolor": GRID, "linecolor": RULE, "dtick": 30, "ticks": ""}
    if chart.from_top:
        signed = range(-150, 181, 30)
        angular |= {"rotation": 90, "direction": "clockwise", "tickvals": [angle % 360 for angle in signed]}
        angular["ticktext"] = [f"{lang.number(angle)}°" for angle in signed]
    layout["polar"] = {"bgcolor": _CLEAR, "radialaxis": radial, "angularaxis": angular}
    if chart.kind == "sky":
        layout["polar"]["sector"] = [0, 180]
        angles = range(0, 181, 30)
        angular |= {"tickvals": list(angles), "ticktext": [f"{min(angle, 180 - angle)}°" for angle in angles]}
    layout["margin"] = {"l": 38, "r": 38, "t": 48 if layout["showlegend"] else 24, "b": 24}
    layout["legend"] |= {"y": 1, "yref": "container", "yanchor": "top"}
    return [
        _marker(series)
        | {"type": "scatterpolar", "theta": array(np.degrees(series.x)), "r": array(np.maximum(series.y, low))}
        | {"hovertemplate": f"%{{theta:.0f}}; %{{r:.3~g}} {symbol}"}
        for series in chart.series
    ]


def _smith(chart: Chart, lang: Language, layout: Spec) -> list[Spec]:
    lines = {"gridcolor": GRID, "linecolor": RULE, "tickfont": {"size": 10}, "ticks": ""}
    layout["smith"] = {"bgcolor": _CLEAR, "realaxis": lines, "imaginaryaxis": lines}
    layout["margin"] = {"l": 34, "r": 34, "t": 48 if layout["showlegend"] else 24, "b": 24}
    layout["legend"] |= {"y": 1, "yref": "container", "yanchor": "top"}
    return [
        _marker(series)
        | {"type": "scattersmith", "real": array(_within(series.x, chart.x)), "imag": array(_within(series.y, chart.x))}
        | {"hovertemplate": "%{real:.3~g}; %{imag:.3~g}j"}
        for series in chart.series
    ]
