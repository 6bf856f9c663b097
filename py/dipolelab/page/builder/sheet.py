"""The build sheet: dimensions, trimming, parts and what to expect, on one printable page."""

from dipolelab.inputs.parameters import Choice, Parameter
from dipolelab.page import controls, panels, report
from dipolelab.page.builder import steps
from dipolelab.page.builder.steps import Workpiece, hint, stack
from dipolelab.page.place import View
from dipolelab.studies.bench import trim_shifts
from dipolelab.studies.build_reports import dimensions
from dipolelab.views import system_views
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, el, rich, table

_ALSO_LISTED = ("freq", "top", "ribs", "radial-count", "load-at", "trap-freq", "soil")


def _trimming(view: View, piece: Workpiece) -> Content:
    lang, quantities = view.lang, piece.bench.quantities
    shifts = view.later.get(trim_shifts, piece.bench, piece.trimmed)
    if shifts is None:
        return panels.waiting(lang)
    rows = [
        (rich(quantities[name].title(lang)), figure(lang, "trim_hz", shift_hz, name))
        for name, shift_hz in shifts.items()
    ]
    return [table(lang("build.trimming"), (), rows), hint(view, "build.trimming_note")]


def draw(view: View, piece: Workpiece) -> Content:
    lang, station, sizes = view.lang, piece.station, dimensions(piece.bench)

    def is_listed(parameter: Parameter) -> bool:
        is_chosen = isinstance(parameter, Choice) and view.values[parameter.name] != parameter.default
        is_material = parameter.group in ("ground", "wire") or parameter.name == "cable"
        is_symbol = bool(parameter.caption)
        return parameter.name in (*sizes, *_ALSO_LISTED) or is_symbol or (is_chosen and is_material)

    note = view.values.get("note")
    heading = el("h2", lang("build.step_sheet"), f": {note}" if note else None)
    printer = el("div", controls.command(lang("page.print"), "print"), class_="buttons")
    return [
        el("div", heading, printer, class_="step-head whole"),
        stack(
            report.inputs_table(view, filter(is_listed, piece.bench.parameters), "build.dimensions"),
            piece.sheet_extras(),
            _trimming(view, piece) if piece.trimmed else None,
            steps.circuit(view, piece),
            steps.parts_table(view, piece),
        ),
        stack(
            system_views.windings_table(lang, piece.parts),
            steps.system_table(view, piece),
            system_views.power_chart(lang, station.budget, station.feed.power_w),
        ),
    ]
