"""A whole system, for any antenna: where its power goes, its parts, and how to wind its coils."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from dipolelab.language import Language
from dipolelab.views.figures import figure
from dipolelab.views.markup import Html, el, rich, table

Listed = Mapping[str, Any]
"""One part, as `part_report` gives it."""

BORNE = ("voltage_v", "current_a", "heat_w")

_LETTERS = {"coil": "L", "capacitor": "C", "trap": "Z", "load": "Z", "transformer": "T", "cable": "W"}
_UNSEEN_SHARE = 1e-9  # rounding error in a part without loss


def designators(parts: Sequence[Listed]) -> list[str]:
    """L1, C1, L2 and so on, from the antenna."""
    counts: Counter[str] = Counter()
    names = []
    for part in parts:
        letter = _LETTERS[part["kind"]]
        counts[letter] += 1
        names.append(f"{letter}{counts[letter]}")
    return names


def part_size(lang: Language, part: Listed) -> str:
    if part["kind"] == "transformer":
        ratio = part["ratio"]
        return f"{lang.number(max(ratio, 1))}\u00a0:\u00a0{lang.number(max(1 / ratio, 1))}"
    units = {"inductance_h": "H", "capacitance_f": "F", "length_m": "m"}
    return " ∥ ".join(lang.quantity(part[key], unit) for key, unit in units.items() if key in part)


def part_words(lang: Language, part: Listed) -> str:
    """What a part is for, and its value."""
    purpose = part["role"] if part["role"] != "network" else part["place"]
    words = lang(f"build.part_{purpose}", kind=lang(f"build.kind_{part['kind']}"), size=part_size(lang, part))
    return words + (f", Q\u00a0=\u00a0{lang.number(part['q'], 3)}" if "q" in part else "")


def parts_table(lang: Language, parts: Sequence[Listed], power_w: float) -> Html:
    rows = [
        [[el("b", name), " ", part_words(lang, part)], *(figure(lang, key, part, name) for key in BORNE)]
        for name, part in zip(designators(parts), parts, strict=True)
    ]
    head = [lang("build.part"), *(lang(f"figure.{key}") for key in BORNE)]
    return table(lang("build.parts_at", power=power_w), head, rows)


def windings_table(lang: Language, parts: Sequence[Listed]) -> Html | None:
    coils = {name: part["winding"] for name, part in zip(designators(parts), parts, strict=True) if "winding" in part}
    if not coils:
        return None
    rows = [
        [rich(lang(f"figure.{key}")), *(figure(lang, key, coil, name) for name, coil in coils.items())]
        for key in next(iter(coils.values()))
    ]
    return table(lang("build.windings"), [lang("page.quantity"), *coils], rows)


def power_chart(lang: Language, budget: Mapping[str, float], power_w: float) -> Html:
    """A waterfall that is also a table: each loss takes its length off the transmitter's bar."""

    def row(name: str, watts: float, before_w: float) -> list[Html]:
        place = f"margin-left:{100 * max(before_w - watts, 0) / power_w:.2f}%;width:{100 * watts / power_w:.2f}%"
        bar = el("span", el("span", style=place, class_=name), class_="bar", aria_hidden="true")
        share = el("span", lang.quantity(watts / power_w, "%", 3))
        return [
            el("span", lang(f"figure.{name}_w"), bar),
            figure(lang, f"{name}_w", {f"{name}_w": watts}, "budget"),
            share,
        ]

    rows, left_w = [row("transmitter", power_w, power_w)], power_w
    for sink, watts in budget.items():
        if watts > _UNSEEN_SHARE * power_w or sink == "radiated":
            rows.append(row(sink, watts, left_w))
            left_w -= watts
    return el("div", table(lang("build.power_chart"), (), rows), class_="waterfall")
