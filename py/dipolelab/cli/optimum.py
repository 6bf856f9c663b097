"""The report of the command `optimise`, as text for a terminal."""

from collections.abc import Iterator

from dipolelab.cli.columns import aligned, labelled
from dipolelab.language import Language
from dipolelab.reports.plain import Report
from dipolelab.views.figures import shown


def optimum_lines(report: Report, lang: Language) -> Iterator[str]:
    columns = {"build.before": report["before"], "build.now": report["found"], "build.finer": report["finer_mesh"]}
    rows = [[lang(f"figure.{key}"), *(shown(lang, key, each) for each in columns.values())] for key in report["found"]]
    yield from ("", *aligned([["", *map(lang, columns)], *rows]), "")
    if len(report["bands"]) > 1:
        rows = [[shown(lang, key, band) for key in band] for band in report["bands"]]
        yield from (*aligned([[lang(f"figure.{key}") for key in report["bands"][0]], *rows]), "")
    yield lang("optimise.met" if report["met"] else "optimise.nearest")
    if report["binding"]:
        yield lang("optimise.binding", limits=", ".join(f"--{name}" for name in report["binding"]))
    if report["at_bounds"]:
        yield lang("optimise.at_bounds", names=", ".join(report["at_bounds"]))
    head = ["", lang("build.now"), lang("optimise.error"), lang("figure.swr_rise"), lang("figure.gain_loss_db")]
    rows = [
        [name, lang.number(report["values"][name], 6), f"±{lang.number(each['error'], 3)}"]
        + [shown(lang, key, each) for key in ("swr_rise", "gain_loss_db")]
        for name, each in report["sensitivity"].items()
    ]
    yield from ("", *aligned([head, *rows]), "", lang("optimise.spread"), *labelled(report["spread"], lang))
    if "trade" in report:
        keys = ("bandwidth_hz", "least_gain_dbi", "worst_swr")
        rows = [
            [*(shown(lang, key, point) for key in keys), "" if point["met"] else lang("optimise.unmet")]
            for point in report["trade"]
        ]
        head = [lang("optimise.width"), *(lang(f"figure.{key}") for key in keys[1:]), ""]
        yield from ("", lang("optimise.trade"), *aligned([head, *rows]))
