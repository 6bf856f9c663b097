"""Any chart as a Plotly figure, for the page or to stand on its own."""

from dipolelab.language import Language
from dipolelab.views.chart import AnyChart, Chart, Globe
from dipolelab.views.plotly import INK, Spec, flat_figure, text
from dipolelab.views.plotly_3d import globe_figure, scene_figure

_TOP_PX = 56


def plotly_figure(chart: AnyChart, lang: Language) -> Spec:
    if isinstance(chart, Chart):
        return flat_figure(chart, lang)
    return globe_figure(chart, lang) if isinstance(chart, Globe) else scene_figure(chart, lang)


def titled_figure(chart: AnyChart, lang: Language) -> Spec:
    """Outside the page a figure carries its own title, lies on white, and may be zoomed."""
    figure = plotly_figure(chart, lang)
    layout = figure["layout"]
    font = {"size": 15, "color": INK}
    layout["title"] = {"text": text(chart.title), "x": 0.02, "y": 0.98, "yanchor": "top", "font": font}
    layout["legend"] |= {"y": 0, "yref": "container", "yanchor": "bottom"}
    layout["margin"]["t"] = _TOP_PX
    layout["paper_bgcolor"] = "#fff"
    if "xaxis" in layout:
        layout["dragmode"] = "zoom"
        for name in [name for name in layout if name.startswith(("xaxis", "yaxis"))]:
            layout[name]["fixedrange"] = False
    return figure
