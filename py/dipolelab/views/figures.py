"""Figures on the page. A figure's label is `figure.<key>` in the catalogue, and its unit follows from its key."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from dipolelab.language import Language
from dipolelab.views.markup import Html, el, rich, table

_UNIT_BY_ENDING = {
    "_v_m": "V/m", "_ohm": "ohm", "_m": "m", "_hz": "Hz", "_h": "H", "_f": "F", "_a": "A", "_v": "V", "_w": "W",
    "_dbi": "dBi", "_db": "dB", "_rad": "deg", "efficiency": "%", "_balance": "%", "_share": "%",
}  # fmt: skip


@cache
def unit_of(key: str) -> str:
    return next((unit for ending, unit in _UNIT_BY_ENDING.items() if key.endswith(ending)), "num")


def shown(lang: Language, key: str, value: float) -> str:
    if key == "z_error_ohm":
        return lang.quantity(value, "ohm", 2)
    return lang.quantity(
        value, unit_of(key), 3 if key in ("q", "turns", "trim_hz") or key.endswith(("swr", "_q", "_dbi", "_db")) else 4
    )


def figure(lang: Language, key: str, value: float | None, owner: str = "") -> Html:
    """A figure with its unrounded value; None is one still being worked out. `owner` marks a compared design."""
    if value is None:
        return el("span", "…")
    name = f"{owner}.{key}" if owner else key
    return el("span", shown(lang, key, value), data_quantity=name, data_value=repr(float(value) + 0.0))


def figure_table(
    lang: Language, caption: str, keys: Iterable[str], columns: Sequence[tuple[str, str, Mapping[str, float]]]
) -> Html:
    """Figures in rows, and a column for each (heading, owner, figures)."""
    head = [lang("page.quantity"), *(heading for heading, _, _ in columns)]
    rows = [
        [rich(lang(f"figure.{key}")), *(figure(lang, key, found.get(key), owner) for _, owner, found in columns)]
        for key in keys
    ]
    return table(caption, head, rows)
