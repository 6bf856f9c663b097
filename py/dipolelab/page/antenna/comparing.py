"""What is shown beside the design in the form: the same under other models, and a pinned design."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dipolelab.design.design import Design
from dipolelab.design.opening import SHAPES, fields_of, from_texts, origin_of
from dipolelab.inputs.link import read_link, write_link
from dipolelab.inputs.parameters import Text
from dipolelab.inputs.wire_rows import ROW_NAME
from dipolelab.messages import InputError, Message
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.physics import models
from dipolelab.studies.analysis.figures import Analysis
from dipolelab.studies.building.as_built import as_built
from dipolelab.studies.impedance.resonances import chart_span
from dipolelab.views.markup import Content, Html, el, join
from dipolelab.views.svg import swatch

PIN = Text(name="pin", limit=1_000_000)  # it may hold a whole file

_CONDITIONS = ("z0", "power", "distance", "field")  # a pinned design is compared under the form's


def own_texts(context: Context) -> dict[str, str]:
    """The part of the state that is the design itself."""
    own = {"antenna", "template", "file", "name", "note", *(parameter.name for parameter in fields_of(context.texts))}
    return {name: text for name, text in context.texts.items() if name in own or ROW_NAME.fullmatch(name)}


def pin(context: Context, place: str) -> None:
    """Pin the design in the form; or, if another place is named, the design that is pinned there."""
    if place:
        context.texts["pin"] = write_link({"antenna": place} | read_link(context.states[place].get("pin", ""))[0])
    else:
        _ = context.design.setup  # which refuses a design that cannot be made
        context.texts["pin"] = write_link(own_texts(context))


def pin_buttons(context: Context) -> Content:
    """Pin or Unpin; and a button for each other place that has a pinned design, to compare with that."""
    lang = context.lang
    if context.texts.get("pin"):
        return controls.setter(lang("page.unpin"), {"pin": ""})
    others = []
    for place, texts in context.states.items():
        if texts.get("pin") and place in context.places:
            pinned = {"antenna": place} | read_link(texts["pin"])[0]
            name = pinned.get("name", "")[:60] or origin_of(pinned).title
            others.append(
                el("button", lang("page.pin_from", name=name), type="button", data_action="pin", data_argument=place)
            )
    return [controls.action(lang("page.pin"), "pin"), others]


def _pinned(context: Context) -> Design:
    """A pinned link that names no kind of antenna is of this place's kind."""
    texts = read_link(context.values["pin"])[0]
    if texts.get("antenna") not in (*SHAPES, "wires"):
        texts["antenna"] = context.texts["antenna"]
    return from_texts(texts).moved_to({name: context.values[name] for name in _CONDITIONS})


def solved(context: Context, is_built: bool) -> Shown:
    """The design in the form, solved. Other models and the pinned design join it as they are solved.

    What `is_built` is shown by the full-wave model.
    """
    lang, later, design, troubles = context.lang, context.later, context.design, []
    built_notes: list[Message] = []
    if is_built and design.setup.model != "mom":
        design, built_notes = later.need(as_built, design)
    model = design.setup.model
    others = {name: design.moved_to({"model": name}) for name in context.values.get("overlay", ()) if name != model}
    if context.values["pin"]:
        try:
            others["pin"] = _pinned(context).moved_to({"model": "mom"} if is_built else {})
        except InputError:
            troubles.append(Message("warning.pin_damaged"))
    names = {owner: lang(f"field.model_{owner or model}") for owner in ("", *others) if owner != "pin"}
    if "pin" in others:
        own, pinned = (lang("page.name", name=each.name) for each in (design, others["pin"]))
        names |= {"": own, "pin": lang("designs.pinned", name=pinned) if pinned == own else pinned}

    def subject(own: Design, owner: str, ask: Callable[..., Any]) -> Subject | None:
        setup = own.setup
        if owner not in ("", "pin", setup.model):
            raise InputError("build.not_covered")
        span_hz = chart_span(setup, own.values.get("from"), own.values.get("to"))
        solution = ask(models.solve, setup.antenna, setup.model, setup.frequency_hz)
        return Subject(own, Analysis(setup, solution), names[owner], owner, span_hz, later) if solution else None

    subjects = [subject(design, "", later.need)]
    for owner, other in others.items():
        try:
            if compared := subject(other, owner, later.get):
                _ = compared.fed.chain  # designed now, since its feed may be refused
                subjects.append(compared)
        except InputError as error:
            troubles.append(Message("warning.not_compared", name=names[owner], cause=error.message))
    return Shown(list(filter(None, subjects)), troubles, built_notes=built_notes)


def drawn_again(
    context: Context, shown: Shown, pinned: Subject | None, draw: Callable[[Context, Shown], Content]
) -> Content:
    """A view that has room for one design only, and then the same for the pinned design, each under its name."""
    own = draw(context, shown)
    if not pinned:
        return own
    second = join(draw(replace(context, owner="pin"), Shown([replace(pinned, owner="")], [])))
    first_name, second_name = (
        el("h2", swatch(each.style), each.name, class_="whole design") for each in (shown.own, pinned)
    )
    return [first_name, own, second_name, Html(second.replace(' data-quantity="', ' data-quantity="pin.'))]
