"""The build sheet: dimensions, trimming, parts and what to expect, on one printable page."""

from collections import Counter

from dipolelab.design.conductors import pieces
from dipolelab.inputs.parameters import Choice, Parameter
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page.antenna import report
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.build import system
from dipolelab.physics.wires.antenna import Antenna, TransmissionLine
from dipolelab.studies.building.parts import dimensions, parts_of
from dipolelab.studies.building.trimming import trim_shifts
from dipolelab.views import system_views
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, rich, table

_ALSO_LISTED = ("freq", "top", "ribs", "radial-count", "load-at", "trap-freq", "soil")


def _trimming(context: Context, own: Subject) -> Content:
    lang, quantities = context.lang, own.design.quantities
    shifts = context.later.get(trim_shifts, own.design)
    if shifts is None:
        return panels.waiting(lang)
    rows = [
        (rich(quantities[name].title(lang)), figure(lang, "trim_hz", {"trim_hz": shift_hz}, name))
        for name, shift_hz in shifts.items()
    ]
    return [table(lang("build.trimming"), (), rows), hint(context, "build.trimming_note")] if rows else None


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


def draw(context: Context, shown: Shown) -> Content:
    own = shown.own
    if len(own.setup.antenna.sources) > 1:
        raise InputError("wires.feed_needs_one_source")
    lang, fed, sizes = context.lang, own.fed, dimensions(own.design)

    def is_listed(parameter: Parameter) -> bool:
        is_chosen = isinstance(parameter, Choice) and context.values[parameter.name] != parameter.default
        is_material = parameter.group in ("ground", "wire") or parameter.name in ("cable", "loading")
        is_symbol = bool(parameter.caption)
        return parameter.name in (*sizes, *_ALSO_LISTED) or is_symbol or (is_chosen and is_material)

    note = context.values.get("note")
    heading = el("h2", lang("page.view_sheet"), f": {note}" if note else None)
    printer = el("div", controls.command(lang("page.print"), "print"), class_="buttons")
    return [
        el("div", heading, printer, class_="step-head whole"),
        stack(
            report.inputs_table(context, filter(is_listed, own.design.parameters), "build.dimensions"),
            _cutting_list(lang, own.setup.antenna),
            _trimming(context, own),
            system.circuit(context, own),
            system.parts_table(context, own),
        ),
        stack(
            system_views.windings_table(lang, parts_of(own.fed)),
            system.system_table(context, own),
            system_views.power_chart(lang, fed.budget, fed.feed.power_w),
        ),
    ]
