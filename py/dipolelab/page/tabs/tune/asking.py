"""The optimiser's form: what may vary, the goal and the limits."""

import re
from contextlib import suppress

from dipolelab.design.design import Design
from dipolelab.design.variables import usual_bounds
from dipolelab.inputs import aims, spelling
from dipolelab.inputs.aims import IN_LINK
from dipolelab.inputs.bands import entries, read_bands
from dipolelab.inputs.parameters import Quantity
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page.antenna import folds
from dipolelab.page.parts import controls, form
from dipolelab.page.parts.panels import hint
from dipolelab.page.place import Context
from dipolelab.studies.optimiser import reading
from dipolelab.studies.optimiser.brief import Brief
from dipolelab.studies.optimiser.verdict import limit_words
from dipolelab.views.markup import Content, Html, el, rich, table

Ticked = dict[str, tuple[str, str]]  # the texts of each chosen parameter's bounds

_VARY, _TICKS = IN_LINK["vary"].name, "aim.ticks"
WEIGHT, _WEIGHTS = "aim.weight.", IN_LINK["weights"].name
_DIRECTED = {"gain", "front-to-back", "min-gain", "min-front-to-back"}


def _ticked(context: Context, design: Design) -> Ticked:
    """The parameters that are ticked to vary. Names that are left over from another antenna are ignored."""
    found = {}
    with suppress(InputError):
        for name, ends in reading.bounds_in(context.texts.get(_VARY, "")).items():
            with suppress(InputError):
                found[reading.named(design, name).name] = ends
    return found


def _text_of(ticked: Ticked) -> str:
    return ";".join(name + f"={low}:{high}" * bool(low or high) for name, (low, high) in ticked.items())


def brief_of(context: Context, design: Design) -> Brief:
    values = {name: context.values[parameter.name] for name, parameter in IN_LINK.items()}
    values["vary"] = _text_of(_ticked(context, design))
    bands = len(entries(values["band"]) or design.bands) or 1
    values["weights"] = ";".join(values["weights"].split(";")[:bands])  # others are left over from bands that have gone
    return reading.read_brief(design, values, context.lang.decimal_mark)


def settled(context: Context, brief: Brief) -> dict[str, str]:
    """The bounds and the direction, spelt out. Left empty, they would follow the design as it changes."""
    ticked = _ticked(context, brief.design)
    for variable in brief.variables:
        parameter, like = variable.parameter, context.texts.get(variable.parameter.name, "")
        low, high = (spelling.written(parameter, end, 7, like, context.values) for end in (variable.low, variable.high))
        ticked[parameter.name] = (ticked[parameter.name][0] or low, ticked[parameter.name][1] or high)
    texts = {_VARY: _text_of(ticked)}
    if _DIRECTED & {brief.goal, *dict(brief.limits)}:
        for parameter, angle in zip(aims.TOWARDS, (brief.azimuth_rad, brief.elevation_rad), strict=True):
            texts[IN_LINK[parameter.name].name] = spelling.written(parameter, angle or 0, 6)
    return texts


def typed(context: Context, name: str, text: str) -> None:
    """Take the ticks; a band's weight; or a bound, whose field is `aim.<low or high>.<parameter>`."""
    design = context.design
    ticked = _ticked(context, design)
    if name.startswith(WEIGHT):
        weights = dict(enumerate(context.texts.get(_WEIGHTS, "").split(";")))
        weights[int(name.removeprefix(WEIGHT))] = text[:10].replace(";", " ")
        context.texts[_WEIGHTS] = ";".join(weights.get(index, "") for index in range(max(weights) + 1)).rstrip(";")
        return
    if name == _TICKS:
        ticked = {chosen: ticked.get(chosen, ("", "")) for chosen in text.split(",") if chosen}
    else:
        _, end, chosen = name.split(".", 2)
        parameter = reading.named(design, chosen)
        low, high = ticked.get(parameter.name, ("", ""))
        text = spelling.for_link(parameter, re.sub("[;:]", " ", text[:40]), context.lang.decimal_mark)
        ticked[parameter.name] = (text, high) if end == "low" else (low, text)
    context.texts[_VARY] = _text_of(ticked)


def in_words(lang: Language, brief: Brief) -> str:
    """The brief as a sentence."""
    spans = [
        lang(
            "optimise.named" if name else "optimise.span" if low < high else "optimise.point",
            band=band.title,
            low=low,
            high=high,
        )
        for band in brief.bands
        for name, low, high in [band]
    ]
    text = lang("optimise.sentence", goal=lang(f"optimise.goal_{brief.goal}_words"), bands=", ".join(spans))
    if brief.limits:
        text += " " + lang("optimise.keeping", limits=", ".join(lang.say(limit_words(*each)) for each in brief.limits))
    if _DIRECTED & {brief.goal, *dict(brief.limits)}:
        given = {"azimuth": brief.azimuth_rad, "elevation": brief.elevation_rad}
        text += " " + lang("optimise.of_lobe" if None in given.values() else "optimise.towards", **given)
    return text


def _row(context: Context, design: Design, parameter: Quantity, ends: tuple[str, str] | None) -> list[Content]:
    lang, title = context.lang, parameter.title(context.lang)
    tick = el("input", type="checkbox", name=_TICKS, value=parameter.name, checked=ends is not None)
    cells: list[Content] = [el("label", tick, " ", title if parameter.caption else rich(title))]
    if ends is None:
        return [*cells, None, None]
    for end, text, usual in zip(("low", "high"), ends, usual_bounds(design, parameter), strict=True):
        label, shown = f"{title}: {lang(f'build.{end}')}", lang.number(usual / parameter.bare_unit.to_si(1))
        name = f"aim.{end}.{parameter.name}"
        cells.append(form.entry(lang, parameter, text, name=name, aria_label=label, placeholder=shown))
    return cells


def _variables(context: Context, design: Design) -> Content:
    lang, ticked, offered = context.lang, _ticked(context, design), reading.candidates(design)
    sizes = [p for p in offered if not (p.group or p.is_radius or p.name == "height")][: aims.MOST_VARIABLES]
    changed = "" if ticked else _text_of({p.name: ("", "") for p in sizes})
    every = controls.setter(lang("optimise.none" if ticked else "optimise.all"), {_VARY: changed}, class_="chip")
    rows = [_row(context, design, parameter, ticked.get(parameter.name)) for parameter in offered]
    if not rows:
        return hint(context, "optimise.no_variables")
    head = (lang("page.quantity"), lang("build.low"), lang("build.high"))
    return [table(lang("optimise.what_varies"), head, rows), el("div", every, class_="buttons")]


def _bands(context: Context, design: Design) -> Content:
    """The bands to be served, each with a field for its weight if there are several."""
    lang, weights, bands = context.lang, context.texts.get(_WEIGHTS, "").split(";"), design.bands
    with suppress(InputError):
        bands = (
            read_bands(context.texts.get(IN_LINK["band"].name, ""), design.values["region"], lang.decimal_mark) or bands
        )
    rows = []
    for index, band in enumerate(bands if bands[1:] else ()):
        text = weights[index] if index < len(weights) else ""
        label = f"{lang.say(band.title)}: {lang('optimise.weight')}"
        box = el(
            "input",
            type="text",
            name=f"{WEIGHT}{index}",
            value=text,
            placeholder="1",
            aria_label=label,
            autocomplete="off",
        )
        rows.append((lang.say(band.title), el("span", box, class_="entry")))
    listed = table(lang("optimise.weights"), (lang("bands.band"), lang("optimise.weight")), rows) if rows else None
    return [listed, folds.bands_hint(context)]


def fields(context: Context, design: Design) -> Content:
    def listed(*names: str) -> list[Html]:
        return form.fields(context, (IN_LINK[name] for name in names), {})

    rarer: tuple[str, ...] = (
        "azimuth",
        "elevation",
        "min-gain",
        "min-efficiency",
        "max-reactance",
        "starts",
        "cut-error",
    )
    if IN_LINK["band"].name in context.texts:  # a link may name bands of its own, which then overrule the design's
        rarer = ("band", *rarer)
    has_error = any(IN_LINK[name].name in context.reading.errors for name in rarer)
    more = el("details", el("summary", context.lang("optimise.more")), listed(*rarer), class_="rarer", open=has_error)
    settings = el("div", listed("goal", "max-swr", "min-front-to-back"), more, class_="box settings")
    return [el("div", _variables(context, design), _bands(context, design), class_="varied stack"), settings]
