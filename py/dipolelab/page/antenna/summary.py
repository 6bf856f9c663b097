"""The top of the results: the sketch, the headline figures, and which model gave them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from dipolelab.design.saving import texts_of
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page import tabs
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, help
from dipolelab.page.parts.panels import Column
from dipolelab.page.place import Context
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.wires.components import Capacitor, Insulation, Trap
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.studies.analysis import vertical
from dipolelab.studies.analysis.comparison import difference
from dipolelab.studies.analysis.figures import ground_model, rough_error
from dipolelab.studies.tuning.series import element_key
from dipolelab.views import figures, sketches, svg
from dipolelab.views.chart import STYLES
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, join, rich
from dipolelab.views.wire_drawings import wire_sketch

_LESSON = "#learn=limits"


def sketch(lang: Language, shown: Shown) -> Html:
    own, shape, meshed = shown.own, shown.shape, shown.own.solution.meshed
    solved = [subject.solved for subject in shown.subjects if subject.owner != "pin"]
    if isinstance(shape, Dipole):
        return sketches.dipole_sketch(lang, shape, solved, own.analysis.figures["effective_length_m"])
    if shape:
        return sketches.vertical_sketch(lang, shape, solved, vertical.height_key(own.setup) != "effective_height_m")
    return wire_sketch(lang, own.setup.antenna, meshed.currents if meshed else None, shown.faults)


def _keys(shown: Shown) -> tuple[str, ...]:
    """The six figures that matter most for this antenna. R is what an analyser would read."""
    setup, shape = shown.own.setup, shown.shape
    is_in_soil = any(each.solution.earth_ohm for each in shown.subjects)
    has_loss = is_in_soil or any(each.fed.loss_ohm for each in shown.subjects)
    impedance = ("r_terminal_ohm" if has_loss else "r_in_ohm", "x_terminal_ohm" if is_in_soil else "x_in_ohm")
    if isinstance(shape, Vertical):
        part = element_key(shown.own.analysis.figures) if setup.feed.is_tuned else "swr"
        fifth = "swr" if setup.feed.is_tuned and not setup.feed.is_direct else "natural_wavelength_m"
        return (*impedance, part, vertical.height_key(setup), fifth, "efficiency")
    if shape and shape.is_ideal:
        return (*impedance, "swr", "r_rad_loop_ohm", "effective_length_m", "directivity_dbi")
    last = "elevation_rad" if setup.antenna.ground else "directivity_dbi" if shape else "front_to_back_db"
    return (*impedance, "swr", "efficiency", "gain_dbi", last)


def _beside(lang: Language, key: str, columns: Sequence[Column]) -> list[Html]:
    return [el("span", svg.swatch(c.style), figure(lang, key, c.figures, c.owner), title=c.name) for c in columns]


def headline(
    context: Context,
    keys: Sequence[str],
    columns: Sequence[Column],
    check: Sequence[Column] = (),
    has_working: bool = True,
) -> Html:
    """The first column's figures, large, with the other columns' beneath them. Those in `check` have only R and X."""
    lang, own = context.lang, columns[0].figures
    context.headline = tuple((lang(f"figure.{key}"), figures.shown(lang, key, own)) for key in keys if key in own)
    context.announcement = "; ".join(f"{label}: {value}" for label, value in context.headline).replace("_", " ")
    cards = []
    for index, key in enumerate(keys):
        others = _beside(lang, key, [*columns[1:], *(check if index < 2 else ())])
        about = help.explanation(context, f"figure_{key}")
        value = el("dd", el("strong", figure(lang, key, own)), el("div", others) if others else None, about)
        cards.append(el("div", _card_label(lang, key, has_working and "r_in_ohm" in own), value))
    return el("dl", cards, class_="headline")


@lru_cache(maxsize=64)
def _card_label(lang: Language, key: str, has_working: bool) -> Html:
    label = re.sub(r" (?=\w_\w+$)", "\u00a0", lang(f"figure.{key}"))  # a symbol never wraps onto a line by itself
    if not has_working:
        return el("dt", rich(label))
    return el("dt", controls.setter(label, {"tab": "working", "working": key}, title=lang("page.view_working")))


def _model_words(lang: Language, subject: Subject) -> Content:
    """Which model gave a column's figures, and the solver's account of its accuracy."""
    setup, solution, found = subject.setup, subject.solution, subject.column.figures
    words = lang(f"page.model_{setup.model}")
    if subject.owner == "pin":
        size_m, radius_m = float(np.ptp(solution.position_m)), setup.antenna.wires[0].radius_m
        model = lang(f"field.model_{setup.model}")
        words = lang(
            "page.pinned_design", name=subject.name, size=size_m, radius=radius_m, freq=setup.frequency_hz, model=model
        )
    # Over soil the ground is given whatever power is left, so the balance checks nothing and is not shown.
    elif solution.meshed and solution.radiation and not isinstance(solution.meshed.ground, RealGround):
        words += lang("page.power_balance", balance=solution.radiation.power_balance)
    error = [", Z\u00a0±\u00a0", figure(lang, "z_error_ohm", found, subject.owner)] if solution.meshed else None
    return [words, el("span", error, title=lang("figure.z_error_ohm")) if error else None]


def _estimate(lang: Language, own: Subject) -> Content:
    """The quick estimate of the impedance, beside buried radials that were solved as wires."""
    found = own.ask(vertical.estimated_impedance, own.setup) or {}
    resistance, reactance = (figure(lang, f"{part}_terminal_ohm", found, "estimate") for part in "rx")
    return [lang("earth.estimate"), ": R = ", resistance, ", X = ", reactance]


def _legend(context: Context, shown: Shown, check: Sequence[Column], has_loss: bool) -> Html:
    """What the figures rest on: the models, the ground, the metal, and the planes at which they are taken."""
    lang, setup, fed = context.lang, shown.own.setup, shown.own.fed
    entries: list[Content] = [
        [
            svg.swatch(each.style),
            f"{each.name}: " if shown.pinned and not each.owner else None,
            _model_words(lang, each),
        ]
        for each in shown.subjects
        if each.owner != "pin"
    ]
    entries += [[svg.swatch(column.style), column.name] for column in check]
    if not (shown.shape and shown.shape.is_ideal) or fed.ground_ohm or tabs.TAB_OF.get(tabs.asked(context)) == "build":
        entries.append(lang.say(ground_model(setup.antenna, fed)))
    if not shown.shape and all(load.lumped or isinstance(load.part, Insulation) for load in setup.antenna.loads):
        entries.append(lang("page.lossless"))
    if not (shown.shape or setup.antenna.ground):
        entries.append([lang("page.lobe_at"), " ", figure(lang, "elevation_rad", shown.own.column.figures)])
    if has_loss:
        own_r = figure(lang, "r_in_ohm", shown.own.column.figures)
        entries.append(
            [
                lang("page.without_loss"),
                " ",
                own_r,
                [[" ", each] for each in _beside(lang, "r_in_ohm", [*shown.columns[1:], *check])],
            ]
        )
    if fed.solution.earth_ohm:
        entries.append(_estimate(lang, shown.own))
    if (
        duty := max((d for d in fed.duties if d.role == "loading"), key=lambda d: d.voltage_v, default=None)
        if not shown.shape
        else None
    ):
        volts = figure(lang, "load_voltage_v", {"load_voltage_v": duty.voltage_v})
        if isinstance(duty.part, Capacitor | Trap):
            entries.append(
                [lang(f"wires.across_{type(duty.part).__name__.lower()}", power=setup.feed.power_w), " ", volts]
            )
    if setup.feed.z0_ohm != USUAL_Z0_OHM:
        entries.append(lang("page.swr_against", z0=setup.feed.z0_ohm))
    if not setup.feed.is_direct:
        entries.append(lang("build.planes"))
    own = el("p", [el("span", entry) for entry in entries], class_="legend")
    if not (pinned := shown.pinned):
        return own
    words = (
        [svg.swatch(pinned.style), _model_words(lang, pinned)],
        lang.say(ground_model(pinned.setup.antenna, pinned.fed)),
    )
    return join(own, el("p", [el("span", entry) for entry in words], class_="legend"))


def _against_full_wave(lang: Language, shown: Shown) -> tuple[list[Column], Html | None]:
    """For an antenna that the textbook covers: the full-wave impedance unless it is on show, and a sentence on the two.

    The sentence has its place before it is known, so that nothing moves when it comes.
    """
    own, shape = shown.own, shown.shape
    if not shape or not shape.is_ideal:
        return [], None
    by_model = {subject.setup.model: subject for subject in shown.subjects if subject.owner != "pin"}
    try:
        full_wave = by_model.get("mom", own).full_wave()
    except InputError as error:
        return [], el("p", lang("page.no_check", cause=error.message), class_="difference")
    textbook = next((subject.solution for model, subject in by_model.items() if model != "mom"), None)
    textbook = textbook or sinusoidal.solve(shape, "line", own.setup.frequency_hz)
    sentence, found = lang("page.checking"), {}
    if full_wave:
        z_ohm, terminal_ohm = full_wave.own_ohm, own.setup.fed(full_wave).terminal_ohm
        found = {"r_in_ohm": z_ohm.real, "x_in_ohm": z_ohm.imag, "r_terminal_ohm": terminal_ohm.real}
        found |= {"x_terminal_ohm": terminal_ohm.imag} | rough_error(full_wave)
        sentence = lang.say(difference(shape, textbook, full_wave))
    check = [] if "mom" in by_model else [Column(lang("page.model_mom"), "mom", STYLES["mom"], found)]
    return check, el("p", rich(sentence), " ", el("a", lang("page.why"), href=_LESSON), class_="difference check")


def _as_built(context: Context, shown: Shown) -> Html:
    """Why these results are not those of the form, with a button that makes them so."""
    words = rich(" ".join(map(context.lang.say, shown.built_notes)))
    texts = texts_of(replace(shown.design, texts=context.texts), 7)
    changes = {name: text for name, text in texts.items() if context.texts.get(name) != text}
    button = controls.setter(context.lang("build.adopt"), changes, class_="chip") if changes else None
    return el("p", words, " ", button, class_="difference")


def numbers(context: Context, shown: Shown, check: Sequence[Column] = ()) -> Html:
    """The headline figures, and what they rest on."""
    keys = _keys(shown)
    legend = _legend(context, shown, check, "r_in_ohm" not in keys)
    return el("div", headline(context, keys, shown.columns, check), legend, class_="numbers")


def top(context: Context, shown: Shown, drawing: Html) -> Content:
    check, sentence = ([], _as_built(context, shown)) if shown.built_notes else _against_full_wave(context.lang, shown)
    return [el("div", drawing, numbers(context, shown, check), class_="summary"), sentence]
