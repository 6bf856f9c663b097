"""The HTML file that `--plot` writes. It holds Plotly, the charts and the report, and so needs no network."""

import json
from collections.abc import Sequence
from pathlib import Path

from dipolelab.cli.plot_charts import Section
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.version import VERSION
from dipolelab.views.markup import Html, el
from dipolelab.views.plotly_figures import titled_figure
from dipolelab_build.plotly_script import plotly_script
from dipolelab_build.workspace import SetupError

_STYLE = Html("""
body { margin: 0 auto; padding: 1rem; max-width: 90rem; font-family: system-ui, sans-serif; color: #2a3441; }
h1 { font-size: 1.4rem; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; }
li { margin: 0.3rem 0; }
ul { padding: 0.5rem 2rem; background: #fff6dd; }
pre { overflow-x: auto; }
.charts { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr)); }
.charts > div { height: 25rem; min-width: 0; outline: 1px solid #d5dae1; break-inside: avoid; }
""")
_DRAWING = Html("""
for (const box of document.querySelectorAll("[data-figure]")) {
  const { data, layout } = JSON.parse(box.dataset.figure);
  Plotly.newPlot(box, data, layout, { responsive: true, displaylogo: false, showSendToCloud: false });
}
""")


def check_path(path: Path) -> None:
    """Refuse before the work is done. The ending guards a model's file against a slip of the hand."""
    if path.suffix.lower() not in (".html", ".htm") or path.is_dir() or not path.parent.is_dir():
        raise InputError("cli.bad_plot", "plot", name=str(path))


def _section(section: Section, lang: Language) -> Html:
    figures = ((chart.title, json.dumps(titled_figure(chart, lang), separators=(",", ":"))) for chart in section.charts)
    boxes = [el("div", data_figure=figure, role="figure", aria_label=title) for title, figure in figures]
    note = el("p", section.note) if section.note else None
    return el("section", el("h2", section.heading), note, el("div", boxes, class_="charts"))


def write(
    path: Path, title: str, sections: Sequence[Section], report: str, warnings: Sequence[str], lang: Language
) -> None:
    try:
        plotly = Html(plotly_script())
    except (SetupError, OSError) as error:
        raise InputError("cli.no_plotly", "plot") from error
    heading = f"{title} · Dipole Lab {VERSION}"
    metas = Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">')
    head = el("head", metas, el("title", heading), Html('<link rel="icon" href="data:,">'), el("style", _STYLE))
    content = [
        el("h1", heading),
        el("ul", [el("li", warning) for warning in warnings], aria_label=lang("page.warnings")) if warnings else None,
        [_section(section, lang) for section in sections],
        el("section", el("h2", lang("cli.report")), el("pre", report, tabindex=0)),
    ]
    body = el("body", el("main", content), el("script", plotly), el("script", _DRAWING))
    try:
        path.write_text(f"<!doctype html>\n{el('html', head, body, lang=lang.code)}\n", "utf-8", errors="replace")
    except OSError as error:
        raise InputError("cli.not_plotted", "plot", name=str(path), cause=error.strerror) from error
