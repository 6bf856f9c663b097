"""The fields of a card that say nothing of the antenna: blanks, and choices of what NEC prints."""

from collections.abc import Sequence

from dipolelab.formats.nec.cards import Card

# Counted from 1. A card that is not listed uses all of its fields.
_USED: dict[str, Sequence[int]] = {
    "GC": (3, 4, 5),
    "GA": range(1, 7),
    "GR": (1, 2),
    "GX": (1, 2),
    "GS": (1, 2, 3),
    "GE": (1,),
    "GN -1": (1,),
    "GN 1": (1,),
    "GN": (1, 2, 5, 6, 7, 8),
    "GD": range(5, 9),
    "EX 1": (1, 2, 3, 5, 6, 7),
    "EX 2": (1, 2, 3, 5, 6, 7, 10),
    "EX 3": (1, 2, 3, 5, 6, 7, 10),
    "EX": (1, 2, 3, 5, 6),
    "LD -1": (1,),
    "LD 4": range(1, 7),
    "LD 5": range(1, 7),
    "LD 7": range(1, 7),
    "LD": range(1, 8),
    "IS": range(1, 8),
    "FR": (1, 2, 5, 6),
    "Z0": (1,),
    "ZO": (1,),
    "RP": (1, 2, 3, 5, 6, 7, 8),
    "XQ": (),
}


def unused_fields(card: Card, version: int) -> tuple[int, ...]:
    """The card's fields that are not zero, and yet have no effect on the model."""
    name, numbers = card.line.name, (*card.integers, *card.reals)
    used = [*_USED.get(f"{name} {numbers[0]}", _USED.get(name, range(1, len(numbers) + 1)))]
    used += [4] if (name, version) == ("EX", 5) else []  # the end of the segment
    return tuple(place for place, number in enumerate(numbers, 1) if number and place not in used)
