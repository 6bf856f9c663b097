"""The build sheet: dimensions, trimming, parts and what to expect, on one printable page."""

from dipolelab.design.conductors import Conductor, conductors
from dipolelab.design.design import Design
from dipolelab.inputs.building import METALS
from dipolelab.inputs.parameters import Choice, Parameter
from dipolelab.language import Language
from dipolelab.page.antenna import report
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.build import system
from dipolelab.page.tabs.safety import findings
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires.antenna import TransmissionLine
from dipolelab.studies.building.parts import dimensions, parts_of
from dipolelab.studies.building.trimming import trim_shifts
from dipolelab.views import system_views, tape
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, rich, table

_MOST_NUMBERS = 6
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


def _name(lang: Language, conductor: Conductor, design: Design) -> str:
    """A piece takes the name of the dimension that it is, or is half of. Any other goes by the numbers of its wires."""
    if conductor.role:
        return lang(f"build.role_{conductor.role}")
    numbers = ", ".join(str(wire + 1) for wire in conductor.wires[:_MOST_NUMBERS])
    numbered = lang("build.role_wires", numbers=numbers + "…" * (len(conductor.wires) > _MOST_NUMBERS))
    if not (variable := conductor.variable):
        return numbered
    name = lang(variable.label) if variable.label and lang.has(variable.label) else variable.title(lang)
    share = conductor.length_m / design.values[variable.name]
    if abs(share - 0.5) < 0.03:
        return lang("build.role_half", name=name)
    return name if abs(share - 1) < 0.03 else f"{numbered} ({name})"


def _named_conductors(design: Design) -> Steps[list[Conductor]]:
    yield from ()
    return conductors(design)


def _cutting_list(context: Context, design: Design, is_imperial: bool) -> Html:
    """Pieces of one name and size share a row."""
    lang, metals = context.lang, {metal: name for name, metal in METALS.items()}
    alike: dict[tuple[str, str, str], list[float]] = {}
    for conductor in context.later.need(_named_conductors, design):
        material = tape.diameter(lang, conductor.diameter_m, is_imperial)
        if conductor.metal in metals:
            material += ", " + lang(f"field.metal_{metals[conductor.metal]}").lower()
        length = tape.length(lang, conductor.length_m, is_imperial)
        alike.setdefault((_name(lang, conductor, design), length, material), []).append(conductor.length_m)
    for line in design.deck.antenna.networks:
        if isinstance(line, TransmissionLine):
            name = lang("build.role_crossed_line" if line.crossed else "build.role_line")
            kind = lang("wires.cut_line", z0=line.impedance_ohm, factor=line.velocity_factor)
            alike.setdefault((name, tape.length(lang, line.length_m, is_imperial), kind), []).append(line.length_m)
    rows = [
        (
            name,
            el("b", length, data_quantity=f"cut{number}.length_m", data_value=repr(each[0])),
            str(len(each)),
            el("span", material, class_="words"),
        )
        for number, ((name, length, material), each) in enumerate(alike.items(), 1)
    ]
    head = [lang(f"wires.cut_{name}") for name in ("element", "length", "count", "diameter")]
    return table(lang("wires.cutting_list"), head, rows)


def _dimensions(context: Context, design: Design, is_imperial: bool) -> Html:
    sizes = dimensions(design)

    def is_listed(parameter: Parameter) -> bool:
        is_chosen = isinstance(parameter, Choice) and design.values[parameter.name] not in (parameter.default, ())
        is_material = parameter.group in ("ground", "wire") or parameter.name in ("cable", "loading")
        return parameter.name in (*sizes, *_ALSO_LISTED) or bool(parameter.caption) or (is_chosen and is_material)

    measured = {
        name: tape.length(context.lang, sizes[name], is_imperial)
        for name, parameter in design.quantities.items()
        if name in sizes and parameter.unit == "m"
    }
    return report.inputs_table(context, filter(is_listed, design.parameters), "build.dimensions", measured)


def _safety(context: Context, own: Subject) -> tuple[Content, Content]:
    """The answer on RF exposure and its small print, for the limit and the mode that are set in the Safety tab."""
    lang = context.lang
    if not (found := findings.assessed(context, own)):
        return panels.waiting(lang), None
    troubles = panels.warnings(lang, found.troubles)
    if not found.bands:
        return troubles, None
    return [findings.answer(context, found), troubles, findings.in_brief(context, found)], findings.notes(
        context, found
    )


def draw(context: Context, shown: Shown) -> Content:
    lang, own, is_imperial = context.lang, shown.own, context.values["units"] == "imperial"
    heading = el("h2", lang("page.view_sheet"), ": ", lang("page.name", name=own.design.name))
    units = controls.toggle(lang("build.units_imperial"), "units", "imperial", is_imperial)
    buttons = el("div", units, controls.command(lang("page.print"), "print"), class_="buttons")
    note = el("p", context.values["note"]) if context.values["note"] else None
    sizes = [_cutting_list(context, own.design, is_imperial), _dimensions(context, own.design, is_imperial)]
    opening = el("div", heading, buttons, note, class_="step-head whole")
    safety, small_print = _safety(context, own)
    if len(own.setup.antenna.sources) > 1:
        return [opening, stack(sizes), stack(hint(context, "wires.feed_needs_one_source"), safety), small_print]
    return [
        opening,
        stack(sizes, _trimming(context, own), system.circuit(context, own), system.parts_table(context, own)),
        stack(
            system_views.windings_table(lang, parts_of(own.fed)),
            system.system_table(context, *shown.designs),
            system_views.power_chart(lang, own.fed.budget, own.fed.feed.power_w),
            safety,
        ),
        small_print,
    ]
