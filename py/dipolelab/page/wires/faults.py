"""What is wrong with a model, and where: numbered alike in a list and in the drawings."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from dipolelab.formats.nec.cautions import Caution
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires import repairs
from dipolelab.physics.wires.antenna import Antenna, Point
from dipolelab.physics.wires.faults import Fault, find_faults
from dipolelab.views.markup import Content, Html, el, rich

_MOST_SHOWN = 8


def find(antenna: Antenna, frequency_hz: float) -> Steps[tuple[Fault, ...]]:
    yield from ()
    try:
        return repairs.causes(find_faults(antenna, frequency_hz))
    except InputError:  # which solving the model reports
        return ()


@dataclass(frozen=True)
class Marked:
    """`cautions` are the places where a deck's own segments would make NEC-2 give another figure.

    `solved_keys` are those of all the faults that the solver found, of which `faults` has only the causes.
    """

    antenna: Antenna
    faults: tuple[Fault, ...]
    cautions: Sequence[Caution] = ()
    solved_keys: Sequence[str] = ()

    @property
    def points(self) -> list[Point]:
        return [fault.point for fault in self.faults[:_MOST_SHOWN]] + [caution.point for caution in self.cautions]


def marked(context: Context, solved: mom.MeshSolution | None) -> Marked:
    """The model in the form, even if an earlier one's results are on show. `solved` is `context`'s own solution."""
    design, keys = (
        context.design if solved else None,
        [fault.message.key for fault in solved.warnings] if solved else [],
    )
    with suppress(InputError):
        if context.current is not context or not solved:
            own = context.current.design
            faults = context.later.need(find, own.deck.antenna, own.values["freq"])
            return Marked(own.deck.antenna, faults, (), keys)
    if not (design and solved):
        return Marked(context.design.deck.antenna, ())
    return Marked(design.deck.antenna, repairs.causes(solved.warnings), design.cautions, keys)


def mend(context: Context, number: str) -> Steps[None]:
    """Apply the remedy for the fault of this index."""
    context.notices += state.losses_on_editing(context)
    antenna = context.design.deck.antenna
    for fault in (yield from find(antenna, context.values["freq"]))[int(number) :][:1]:
        state.put_mended(context, repairs.mended(antenna, fault))


def listed(lang: Language, found: Marked, warnings: Sequence[Message]) -> Html | None:
    """The numbered faults, each with a button that applies its remedy, and then the rest of the `warnings`."""
    numbered = {*found.solved_keys, *(caution.message.key for caution in found.cautions)}
    notes = [warning for warning in warnings if warning.key not in numbered]
    items: list[Content] = []
    for index, fault in enumerate(found.faults[:_MOST_SHOWN]):
        remedy = repairs.REMEDIES.get(fault.kind)
        label = remedy and lang(f"wires.mend_{remedy}", wire=fault.wires[-1] + 1)
        items.append(
            [lang.say(fault.message), " ", label and controls.action(label, "mend", str(index), class_="chip")]
        )
    items += [lang.say(caution.message) for caution in found.cautions]
    if len(found.faults) > _MOST_SHOWN:
        notes = [Message("wires.more_faults", count=len(found.faults) - _MOST_SHOWN), *notes]
    rows = [el("li", el("b", f"{number}. "), item) for number, item in enumerate(items, 1)]
    rows += [el("li", rich(lang.say(note))) for note in notes]
    return el("ul", rows, class_="warnings capped", aria_label=lang("page.warnings"), tabindex=0) if rows else None
