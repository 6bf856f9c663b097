"""How the library's objects show themselves: as one line at a prompt, and as a drawing and tables in a notebook."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from dipolelab.formats.deck import Deck
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.reports.plain import Report
from dipolelab.studies.analysis.figures import Analysis
from dipolelab.views.figures import figure_table, shown
from dipolelab.views.markup import Content, Html, el, rich, table
from dipolelab.views.wire_drawings import wire_sketch

_MOST_ROWS = 11
_FIGURES = ("r_in_ohm", "x_in_ohm", "z_error_ohm", "swr", "gain_dbi", "elevation_rad", "front_to_back_db", "efficiency")
# The page's style sheet is not there, and the colours follow the notebook's own theme.
_STYLE = Html("""
.dipolelab svg { width: 26rem; max-width: 100%; }
.dipolelab svg text { fill: currentColor; font: 13px sans-serif; }
.dipolelab svg :is(.ink, .fine, .wire, .rule, .uniform, .source, .shadow) { fill: none; stroke: currentColor; }
.dipolelab svg .wire { stroke-width: 3; }
.dipolelab svg .shadow { stroke-width: 4; opacity: 0.2; }
.dipolelab svg .uniform { stroke-dasharray: 4 4; }
.dipolelab :is(th, td) { padding: 0.1em 0.6em; text-align: left; }
.dipolelab caption { caption-side: top; text-align: left; }
""")


def contents(lang: Language, antenna: Antenna) -> str:
    counts = {"wires": len(antenna.wires), "sources": len(antenna.sources), "lines": len(antenna.networks)}
    return lang("library.contents", **counts, loads=sum(load.lumped for load in antenna.loads))


def headline(lang: Language, analysis: Analysis) -> str:
    found = {"impedance": lang.impedance(analysis.solution.impedance_ohm), "gain": round(analysis.main.gain_dbi, 2)}
    return lang("library.headline", frequency=analysis.setup.frequency_hz, **found).replace("\u00a0", " ")


def best_match(lang: Language, frequencies_hz: Floats, swr: Floats, z0_ohm: float) -> str:
    span = {"low": float(frequencies_hz.min()), "high": float(frequencies_hz.max()), "count": len(frequencies_hz)}
    best = {"swr": lang.number(float(swr.min()), 3), "frequency": float(frequencies_hz[swr.argmin()]), "z0": z0_ohm}
    return lang("library.best_match", **span, **best).replace("\u00a0", " ")


def caution(lang: Language, warnings: Sequence[str]) -> str:
    return lang("library.caution", count=len(warnings)) if warnings else ""


def _framed(*content: Content, warnings: Iterable[str] = ()) -> str:
    listed = [el("li", rich(warning)) for warning in warnings]
    return el("div", el("style", _STYLE), content, el("ul", listed) if listed else None, class_="dipolelab")


def _model(lang: Language, ground: Message) -> Html:
    return el("p", lang("page.model_mom"), ". ", lang.say(ground))


def _values(lang: Language, values: Mapping[str, float]) -> Html | None:
    rows = [[name, lang.number(value, 6)] for name, value in values.items()]
    return table(lang("wires.table_v"), (), rows) if rows else None


def of_antenna(lang: Language, deck: Deck, variables: Mapping[str, float]) -> str:
    antenna = deck.antenna
    words = el("p", contents(lang, antenna), ". ", lang.say(ground_note(antenna.ground)))
    sketch = wire_sketch(lang, antenna, None, ())
    return _framed(sketch, words, _values(lang, variables), warnings=map(lang.say, deck.notes))


def of_solution(lang: Language, analysis: Analysis, z_error_ohm: float, warnings: Sequence[str]) -> str:
    meshed, setup = analysis.solution.meshed, analysis.setup
    assert meshed
    column = lang.quantity(setup.frequency_hz, "Hz", 6), "", analysis.figures | {"z_error_ohm": z_error_ohm}
    figures = figure_table(lang, lang("page.swr_against", z0=setup.feed.z0_ohm), _FIGURES, [column])
    sketch = wire_sketch(lang, setup.antenna, meshed.currents, ())
    return _framed(sketch, _model(lang, meshed.ground_note), figures, warnings=warnings)


def of_sweep(
    lang: Language, frequencies_hz: Floats, z_ohm: Complexes, z0_ohm: float, ground: Message, warnings: Sequence[str]
) -> str:
    """Evenly spread points of a long sweep, and that of the best match."""
    swr = feeder.swr(z_ohm, z0_ohm)
    picked = sorted({*np.linspace(0, len(swr) - 1, _MOST_ROWS).round().astype(int).tolist(), int(swr.argmin())})
    keys, rows = ("r_in_ohm", "x_in_ohm", "swr"), []
    for index in picked:
        point = dict(zip(keys, map(float, (z_ohm[index].real, z_ohm[index].imag, swr[index])), strict=True))
        rows.append([lang.quantity(float(frequencies_hz[index]), "Hz", 6), *(shown(lang, key, point) for key in keys)])
    head = [lang(f"figure.{key}") for key in ("frequency_hz", *keys)]
    listed = table(best_match(lang, frequencies_hz, swr, z0_ohm), head, rows)
    return _framed(_model(lang, ground), listed, warnings=warnings)


def of_optimum(lang: Language, report: Report) -> str:
    stages = {"build.before": "before", "build.now": "found", "build.finer": "finer_mesh"}
    columns = [
        (lang(title), "", {key: np.nan if value is None else value for key, value in report[stage].items()})
        for title, stage in stages.items()
    ]
    figures = figure_table(
        lang, lang("optimise.met" if report["met"] else "optimise.nearest"), report["found"], columns
    )
    return _framed(figures, _values(lang, report["values"]), warnings=report["warnings"])
