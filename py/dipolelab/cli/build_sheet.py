"""The builder's part of a report, as text for a terminal."""

from collections.abc import Iterable, Iterator

from dipolelab.cli.columns import aligned, labelled
from dipolelab.inputs.parameters import Parameter, Quantity
from dipolelab.language import Language
from dipolelab.reports.plain import Report
from dipolelab.views.figures import shown
from dipolelab.views.system_views import BORNE, designators, part_words


def _compared(lang: Language, columns: dict[str, Report]) -> Iterator[str]:
    """Figures in rows, with a column under each heading."""
    keys = [key for key, value in next(iter(columns.values())).items() if not isinstance(value, str)]
    rows = [[lang(f"figure.{key}"), *(shown(lang, key, column) for column in columns.values())] for key in keys]
    return aligned([["", *columns], *rows])


def _values(lang: Language, quantities: dict[str, Quantity], values: Report) -> Iterator[str]:
    own = ((quantities[name], value) for name, value in values.items())
    return aligned([[p.title(lang), lang.quantity(value, p.dimension, 5)] for p, value in own])


def _system(lang: Language, quantities: dict[str, Quantity], system: Report) -> Iterator[tuple[str, Iterable[str]]]:
    parts = dict(zip(designators(system["parts"]), system["parts"], strict=True))
    yield lang("build.system"), labelled(system, lang)
    yield lang("build.power_chart"), labelled({key: watts for key, watts in system["budget"].items() if watts}, lang)
    if parts:
        rows = [[f"{n} {part_words(lang, p)}", *(shown(lang, key, p) for key in BORNE)] for n, p in parts.items()]
        head = [lang("build.part"), *(lang(f"figure.{key}") for key in BORNE)]
        yield lang("build.parts_at", power=sum(system["budget"].values())), aligned([head, *rows])
    if coils := {name: part["winding"] for name, part in parts.items() if "winding" in part}:
        yield lang("build.windings"), _compared(lang, coils)
    yield lang("build.dimensions"), _values(lang, quantities, system["dimensions"])
    shifts = system["trim_hz_per_cm"].items()
    yield (
        lang("build.trimming"),
        aligned([[quantities[name].title(lang), shown(lang, "trim_hz", {"trim_hz": hz})] for name, hz in shifts]),
    )


def built_lines(report: Report, lang: Language, parameters: Iterable[Parameter]) -> Iterator[str]:
    quantities = {parameter.name: parameter for parameter in parameters if isinstance(parameter, Quantity)}
    sections = list(_system(lang, quantities, report["system"])) if "system" in report else []
    if estimate := report.get("estimate"):
        sections.append((lang("earth.estimate"), labelled(estimate, lang)))
    if wave := report.get("ground_wave"):
        sections.append((lang("page.view_ground_wave"), labelled(wave, lang)))
    if plans := report.get("radial_plans"):
        rows = [[shown(lang, key, plan) for key in plan] for plan in plans]
        sections.append((lang("earth.plans"), aligned([[lang(f"figure.{key}") for key in plans[0]], *rows])))
    if loadings := report.get("loading"):
        sections.append((lang("build.loading"), _compared(lang, {lang(f"build.at_{r['place']}"): r for r in loadings})))
    if sweep := report.get("sweep"):
        swept, keys = quantities[sweep["parameter"]], list(sweep["points"][0])[1:]
        head = [swept.title(lang), *(lang(f"figure.{key}") for key in keys)]
        rows = [
            [lang.quantity(point["value"], swept.dimension, 5), *(shown(lang, key, point) for key in keys)]
            for point in sweep["points"]
        ]
        sections.append((lang("build.swept"), aligned([head, *rows])))
    if optimum := report.get("optimum"):
        sections.append((lang("build.changed"), _values(lang, quantities, optimum["values"])))
        columns = {lang("build.now"): optimum["found"], lang("build.finer"): optimum["finer_mesh"]}
        sections.append((lang("build.optimum"), _compared(lang, columns)))
    for title, lines in sections:
        if listed := list(lines):
            yield from ("", title, *listed)
