"""The build sheet: dimensions, trimming, parts and what to expect, on one printable page."""

from collections import Counter

from dipolelab.inputs.parameters import Choice, Parameter
from dipolelab.language import Language
from dipolelab.page import controls, panels, report
from dipolelab.page.builder import steps
from dipolelab.page.builder.steps import Workpiece
from dipolelab.page.panels import hint, stack
from dipolelab.page.place import View
from dipolelab.physics.wires.antenna import Antenna, TransmissionLine
from dipolelab.studies.build_reports import dimensions
from dipolelab.studies.cutting import pieces
from dipolelab.studies.parametric import trim_shifts
from dipolelab.views import system_views
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, rich, table

_ALSO_LISTED = ("freq", "top", "ribs", "radial-count", "load-at", "trap-freq", "soil")


def _trimming(view: View, piece: Workpiece) -> Content:
    lang, quantities = view.lang, piece.parametric.quantities
    shifts = view.later.get(trim_shifts, piece.parametric)
    if shifts is None:
        return panels.waiting(lang)
    rows = [
        (rich(quantities[name].title(lang)), figure(lang, "trim_hz", {"trim_hz": shift_hz}, name))
        for name, shift_hz in shifts.items()
    ]
    return [table(lang("build.trimming"), (), rows), hint(view, "build.trimming_note")] if rows else None


def _cutting_list(lang: Language, antenna: Antenna) -> Html:
    """Pieces of one size share a row."""
    sizes = Counter(
        (lang.quantity(length_m, "m", 5), lang.quantity(diameter_m, "m")) for length_m, diameter_m in pieces(antenna)
    )
    head = [lang(f"wires.cut_{name}") for name in ("length", "diameter", "count")]
    lines = Counter(
        (
            lang.quantity(line.length_m, "m", 5),
            lang("wires.cut_line", z0=line.impedance_ohm, factor=line.velocity_factor),
        )
        for line in antenna.networks
        if isinstance(line, TransmissionLine)
    )
    return table(lang("wires.cutting_list"), head, [(*size, str(count)) for size, count in (sizes + lines).items()])


def draw(view: View, piece: Workpiece) -> Content:
    lang, fed, sizes = view.lang, piece.fed, dimensions(piece.parametric)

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
            report.inputs_table(view, filter(is_listed, piece.parametric.parameters), "build.dimensions"),
            _cutting_list(lang, piece.subject.setup.antenna),
            _trimming(view, piece),
            steps.circuit(view, piece),
            steps.parts_table(view, piece),
        ),
        stack(
            system_views.windings_table(lang, piece.parts),
            steps.system_table(view, piece),
            system_views.power_chart(lang, fed.budget, fed.feed.power_w),
        ),
    ]
