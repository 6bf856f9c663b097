"""Figures on the page. A figure's label is `figure.<key>` in the catalogue, and its unit follows from its key."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from dipolelab.language import Language
from dipolelab.physics.feed.networks import RESONANT
from dipolelab.views.markup import Html, el, join, rich, table

_UNIT_BY_ENDING = {
    "_v_m": "V/m", "_ohm": "ohm", "_m": "m", "_hz": "Hz", "_h": "H", "_f": "F", "_a": "A", "_v": "V", "_w": "W",
    "_a_m": "A/m", "_dbi": "dBi", "_dbm": "dBm", "_m2": "m2",
    "_db": "dB", "_rad": "deg", "efficiency": "%", "_balance": "%", "_share": "%",
}  # fmt: skip

_IMPEDANCES = ("r_in_ohm", "x_in_ohm", "r_terminal_ohm", "x_terminal_ohm")


@cache
def unit_of(key: str) -> str:
    """The unit of the longest ending that fits: `h_a_m` is in amperes per metre, and not in metres."""
    return _UNIT_BY_ENDING.get(max(filter(key.endswith, _UNIT_BY_ENDING), key=len, default=""), "num")


def _digits(key: str, figures: Mapping[str, Any]) -> int:
    """The two ends of a range get enough digits to give its width to two."""
    if "_low_" in key or "_high_" in key:
        low, high = (figures.get(key.replace("_high_", "_low_").replace("_low_", end)) for end in ("_low_", "_high_"))
        if low and high and 0 < low < high < math.inf:
            return min(max(4, math.ceil(math.log10(high / (high - low))) + 2), 12)
    if key in ("q", "turns", "trim_hz", "swr_rise") or key.endswith(("swr", "_q", "_dbi", "_db", "_dbm")):
        return 3
    return 2 if key == "z_error_ohm" else 3 if key.endswith(("efficiency", "_share")) else 4


def _to_its_error(key: str, value: float, error_ohm: float) -> float:
    """R or X, rounded at the first digit of the error.

    The error is mostly in X, so a small R is still good to two digits.
    """
    decimals = -math.floor(math.log10(error_ohm))
    return round(value, max(decimals, 1 - math.floor(math.log10(abs(value)))) if key[0] == "r" else decimals)


_in_words = lru_cache(maxsize=64)(Language.quantity)  # a headline figure is also read out, and shown beside the form


def shown(lang: Language, key: str, figures: Mapping[str, Any]) -> str:
    """One of `figures` in words.

    Less than a hundredth of a decibel, a tenth of a degree, or a trace of X at resonance, is rounding noise. An
    impedance has no more digits than `z_error_ohm` allows, or `z_rough_ohm` while that is not known.
    """
    value, unit = figures[key], unit_of(key)
    if unit in ("dB", "dBi") and math.isfinite(value):
        value = round(value, 2)
    elif key.startswith("x_") and abs(value) < RESONANT * figures.get(f"r{key[1:]}", 0):
        value = 0.0
    elif unit == "deg" and math.isfinite(value):
        value = math.radians(round(math.degrees(value), 1))
    elif key in _IMPEDANCES and 0 < abs(value) < math.inf:
        error_ohm = figures.get("z_error_ohm") or figures.get("z_rough_ohm", 0)
        value = _to_its_error(key, value, error_ohm) if 0 < error_ohm < math.inf else value
    return _in_words(lang, value, unit, _digits(key, figures))


def figure(lang: Language, key: str, figures: Mapping[str, Any], owner: str = "") -> Html:
    """A figure with its unrounded value; one that is missing is still being worked out.

    `owner` marks a compared design.
    """
    if key not in figures:
        return el("span", "…")
    name = f"{owner}.{key}" if owner else key
    return el("span", shown(lang, key, figures), data_quantity=name, data_value=repr(float(figures[key]) + 0.0))


def figure_table(
    lang: Language, caption: str, keys: Iterable[str], columns: Sequence[tuple[str, str, Mapping[str, float]]]
) -> Html:
    """Figures in rows, and a column for each (heading, owner, figures)."""
    head = [lang("page.quantity"), *(join(heading) for heading, _, _ in columns)]
    rows = [
        [rich(lang(f"figure.{key}")), *(figure(lang, key, found, owner) for _, owner, found in columns)] for key in keys
    ]
    return table(caption, head, rows)


def exposure_keys(bands: Sequence[Mapping[str, Any]]) -> list[str]:
    """The figures of RF exposure that apply to any of the bands."""
    keys = (
        "keep_distance_m",
        "on_foot_share",
        "on_foot_power_w",
        "spot_share",
        "spot_power_w",
        "limit_v_m",
        "limit_a_m",
    )
    return [key for key in keys if not all(math.isnan(band[key]) for band in bands)]
