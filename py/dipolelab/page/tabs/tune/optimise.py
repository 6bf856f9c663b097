"""The optimiser: its form, its button, and what came of the last search."""

from dipolelab.inputs import spelling
from dipolelab.inputs.link import read_link, write_link
from dipolelab.messages import InputError
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.tune import asking, outcome
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.optimiser.brief import Brief
from dipolelab.studies.optimiser.preparing import aimed
from dipolelab.studies.optimiser.search import Search
from dipolelab.studies.optimiser.verdict import first_as_good
from dipolelab.views.markup import Content, Html, el

_FEWEST_DIGITS, _MOST_DIGITS = 4, 7


def search(context: Context, brief: Brief, settled: dict[str, str], undo_name: str) -> Steps[None]:
    """The state follows the best design so far, and takes the `settled` texts. `undo_name` holds those replaced."""
    texts, design = context.texts, brief.design
    earlier = {name: texts.get(name, "") for name in (*settled, *(v.name for v in brief.variables))}

    def written(values: dict[str, float], digits: int) -> dict[str, str]:
        like = design.values | values
        return {
            v.name: spelling.written(v.parameter, values[v.name], digits, earlier[v.name], like)
            for v in brief.variables
        }

    def keep(values: dict[str, float]) -> None:
        texts.update(written(values, _MOST_DIGITS) | settled | {undo_name: write_link(earlier)})
        texts.pop("aim-trade", None)

    searching = Search(brief, keep)
    best = brief.values_at((yield from searching.run()))
    keep(best)
    context.notices += searching.warnings
    # A builder wants round dimensions, but a sharply tuned antenna may need more digits.
    roundings = [written(best, digits) for digits in range(_FEWEST_DIGITS, _MOST_DIGITS)]
    quantities, others = design.quantities, design.values | best
    values = [{name: quantities[name].read(text, others) or 0.0 for name, text in each.items()} for each in roundings]
    chosen = yield from stage(first_as_good(brief.moved_to(best), values), 1, 1)
    if chosen is not None:
        texts.update(roundings[chosen])


def optimise(context: Context) -> Steps[None]:
    """The action of the button."""
    brief = yield from stage(aimed(asking.brief_of(context, context.design)), 0, 0)
    model = {"model": "mom"} if context.values.get("model", "mom") != "mom" else {}
    yield from search(context, brief, asking.settled(context, brief) | model, "aim-undo")


def buttons(context: Context, action: str, undo_name: str, can_start: bool = True) -> Html:
    lang, undo = context.lang, read_link(context.values[undo_name])[0]
    if context.is_acting:
        drawn = [controls.action(lang("optimise.stop"), "dismiss", id="search"), hint(context, "optimise.running")]
    else:
        drawn = [controls.action(lang("build.optimise"), action, id="search", class_="primary", disabled=not can_start)]
        drawn += [controls.setter(lang("build.undo"), undo | {undo_name: "", "aim-trade": ""})] if undo else []
    return el("div", drawn, class_="buttons")


def draw(context: Context, shown: Shown) -> Content:
    sentence: Content
    results: Content
    try:
        brief = asking.brief_of(context, shown.design)
        sentence, can_start = el("p", asking.in_words(context.lang, brief), class_="difference"), bool(brief.variables)
        results = outcome.draw(context, brief, shown.pinned)
    except InputError as error:
        sentence, can_start, results = panels.warnings(context.lang, [error.message]), False, None
    found = stack(panels.steady("brief", sentence), buttons(context, "search", "aim-undo", can_start), results)
    return [stack(asking.fields(context.current, shown.design)), found]
