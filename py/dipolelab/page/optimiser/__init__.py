"""The Optimise tab and its action. It is imported when that tab is first opened."""

from dipolelab.inputs import spelling
from dipolelab.inputs.link import read_link, write_link
from dipolelab.messages import InputError
from dipolelab.page import controls, panels
from dipolelab.page.optimiser import asking, outcome
from dipolelab.page.optimiser.asking import typed
from dipolelab.page.panels import hint, stack
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.design.preparing import aimed
from dipolelab.studies.design.search import Search
from dipolelab.studies.design.verdict import first_as_good
from dipolelab.studies.parametric import Parametric
from dipolelab.views.markup import Content, el

__all__ = ["draw", "search", "typed"]

_FEWEST_DIGITS, _MOST_DIGITS = 4, 7


def search(view: View, parametric: Parametric) -> Steps[None]:
    """The action. The state follows the best design so far, and `aim-undo` holds the texts that it replaced."""
    brief = yield from stage(aimed(asking.brief_of(view, parametric)), 0, 0)
    texts, settled = view.texts, asking.settled(view, brief)
    settled |= {"model": "mom"} if view.values.get("model", "mom") != "mom" else {}
    earlier = {name: texts.get(name, "") for name in (*settled, *(v.parameter.name for v in brief.variables))}

    def written(values: dict[str, float], digits: int) -> dict[str, str]:
        parameters = (variable.parameter for variable in brief.variables)
        like = parametric.values
        return {p.name: spelling.written(p, values[p.name], digits, earlier[p.name], like) for p in parameters}

    def keep(values: dict[str, float]) -> None:
        texts.update(written(values, _MOST_DIGITS) | settled | {"aim-undo": write_link(earlier)})
        texts.pop("aim-trade", None)

    searching = Search(brief, keep)
    best = brief.values_at((yield from searching.run()))
    view.notices += searching.warnings
    # A builder wants round dimensions, but a sharply tuned antenna may need more digits.
    roundings = [written(best, digits) for digits in range(_FEWEST_DIGITS, _MOST_DIGITS)]
    quantities, others = parametric.quantities, parametric.values
    values = [{name: quantities[name].read(text, others) or 0.0 for name, text in each.items()} for each in roundings]
    chosen = yield from stage(first_as_good(brief.moved_to(best), values), 1, 1)
    if chosen is not None:
        texts.update(roundings[chosen])


def _buttons(view: View, can_start: bool) -> Content:
    lang, undo = view.lang, read_link(view.values["aim-undo"])[0]
    if view.is_acting:
        return [controls.action(lang("optimise.stop"), "dismiss", id="search"), hint(view, "optimise.running")]
    start = controls.action(lang("build.optimise"), "search", id="search", class_="primary", disabled=not can_start)
    return [start, controls.setter(lang("build.undo"), undo | {"aim-undo": "", "aim-trade": ""}) if undo else None]


def draw(view: View, shown: Shown) -> Content:
    lang, parametric = view.lang, shown.parametric()
    sentence: Content
    results: Content
    try:
        brief = asking.brief_of(view, parametric)
        sentence, can_start = el("p", asking.in_words(lang, brief), class_="difference"), bool(brief.variables)
        results = outcome.draw(view, brief)
    except InputError as error:
        sentence, can_start, results = panels.warnings(lang, [error.message]), False, None
    buttons = el("div", _buttons(view, can_start), class_="buttons")
    return [stack(asking.fields(view.current, parametric)), stack(panels.steady("brief", sentence), buttons, results)]
