"""The optimiser's form: what may vary, the goal and the limits."""

import re
from contextlib import suppress

from dipolelab.inputs import aims, spelling
from dipolelab.inputs.aims import IN_LINK
from dipolelab.inputs.parameters import Quantity
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page import controls, form
from dipolelab.page.panels import hint
from dipolelab.page.place import View
from dipolelab.studies.design import brief as briefs
from dipolelab.studies.design.brief import Brief
from dipolelab.studies.design.verdict import limit_words
from dipolelab.studies.parametric import Parametric
from dipolelab.views.markup import Content, Html, el, rich, table

Ticked = dict[str, tuple[str, str]]  # the texts of each chosen parameter's bounds

_VARY, _TICKS = IN_LINK["vary"].name, "aim.ticks"
_DIRECTED = {"gain", "front-to-back", "min-gain", "min-front-to-back"}


def _ticked(view: View, parametric: Parametric) -> Ticked:
    """Names that are left over from another antenna are passed over."""
    found = {}
    with suppress(InputError):
        for name, ends in briefs.entries(view.texts.get(_VARY, "")).items():
            with suppress(InputError):
                found[briefs.named(parametric, name).name] = ends
    return found


def _text_of(ticked: Ticked) -> str:
    return ";".join(name + f"={low}:{high}" * bool(low or high) for name, (low, high) in ticked.items())


def brief_of(view: View, parametric: Parametric) -> Brief:
    values = {name: view.values[parameter.name] for name, parameter in IN_LINK.items()}
    values |= {"vary": _text_of(_ticked(view, parametric)), "region": view.values["region"]}
    return briefs.read_brief(parametric, values, view.lang.decimal_mark)


def settled(view: View, brief: Brief) -> dict[str, str]:
    """The bounds and the direction, spelt out. Left empty, they would follow the design as it changes."""
    ticked = _ticked(view, brief.parametric)
    for variable in brief.variables:
        parameter, like = variable.parameter, view.texts.get(variable.parameter.name, "")
        low, high = (spelling.written(parameter, end, 7, like, view.values) for end in (variable.low, variable.high))
        ticked[parameter.name] = (ticked[parameter.name][0] or low, ticked[parameter.name][1] or high)
    texts = {_VARY: _text_of(ticked)}
    if _DIRECTED & {brief.goal, *dict(brief.limits)}:
        for parameter, angle in zip(aims.TOWARDS, (brief.azimuth_rad, brief.elevation_rad), strict=True):
            texts[IN_LINK[parameter.name].name] = spelling.written(parameter, angle or 0, 6)
    return texts


def typed(view: View, parametric: Parametric, name: str, text: str) -> None:
    """Take the ticks, or a bound, whose field is `aim.<low or high>.<parameter>`."""
    ticked = _ticked(view, parametric)
    if name == _TICKS:
        ticked = {chosen: ticked.get(chosen, ("", "")) for chosen in text.split(",") if chosen}
    else:
        _, end, chosen = name.split(".", 2)
        parameter = briefs.named(parametric, chosen)
        low, high = ticked.get(parameter.name, ("", ""))
        text = spelling.for_link(parameter, re.sub("[;:]", " ", text[:40]), view.lang.decimal_mark)
        ticked[parameter.name] = (text, high) if end == "low" else (low, text)
    view.texts[_VARY] = _text_of(ticked)


def in_words(lang: Language, brief: Brief) -> str:
    """The brief as a sentence."""
    spans = [lang("optimise.span", low=a, high=b) if a < b else lang("optimise.point", at=a) for a, b in brief.bands]
    text = lang("optimise.sentence", goal=lang(f"optimise.goal_{brief.goal}_words"), bands=", ".join(spans))
    if brief.limits:
        text += " " + lang("optimise.keeping", limits=", ".join(lang.say(limit_words(*each)) for each in brief.limits))
    if _DIRECTED & {brief.goal, *dict(brief.limits)}:
        given = {"azimuth": brief.azimuth_rad, "elevation": brief.elevation_rad}
        text += " " + lang("optimise.of_lobe" if None in given.values() else "optimise.towards", **given)
    return text


def _row(view: View, parametric: Parametric, parameter: Quantity, ends: tuple[str, str] | None) -> list[Content]:
    lang, title = view.lang, parameter.title(view.lang)
    tick = el("input", type="checkbox", name=_TICKS, value=parameter.name, checked=ends is not None)
    cells: list[Content] = [el("label", tick, " ", title if parameter.caption else rich(title))]
    if ends is None:
        return [*cells, None, None]
    for end, text, usual in zip(("low", "high"), ends, parametric.usual_bounds(parameter), strict=True):
        label, shown = f"{title}: {lang(f'build.{end}')}", lang.number(usual / parameter.bare_unit.to_si(1))
        name = f"aim.{end}.{parameter.name}"
        cells.append(form.entry(lang, parameter, text, name=name, aria_label=label, placeholder=shown))
    return cells


def _variables(view: View, parametric: Parametric) -> Content:
    lang, ticked, offered = view.lang, _ticked(view, parametric), briefs.candidates(parametric)
    sizes = [p for p in offered if not (p.group or p.is_radius or p.name == "height")][: aims.MOST_VARIABLES]
    changed = "" if ticked else _text_of({p.name: ("", "") for p in sizes})
    every = controls.setter(lang("optimise.none" if ticked else "optimise.all"), {_VARY: changed}, class_="chip")
    rows = [_row(view, parametric, parameter, ticked.get(parameter.name)) for parameter in offered]
    if not rows:
        return hint(view, "optimise.no_variables")
    head = (lang("page.quantity"), lang("build.low"), lang("build.high"))
    return [table(lang("optimise.what_varies"), head, rows), el("div", every, class_="buttons")]


def fields(view: View, parametric: Parametric) -> Content:
    def listed(*names: str) -> list[Html]:
        return form.fields(view, (IN_LINK[name] for name in names), {})

    rarer = ("azimuth", "elevation", "min-gain", "min-efficiency", "max-reactance", "starts", "cut-error")
    has_error = any(IN_LINK[name].name in view.reading.errors for name in rarer)
    more = el("details", el("summary", view.lang("optimise.more")), listed(*rarer), class_="fold", open=has_error)
    settings = el("div", listed("goal", "band", "max-swr", "min-front-to-back"), more, class_="box settings")
    return [el("div", _variables(view, parametric), class_="varied stack"), settings]
