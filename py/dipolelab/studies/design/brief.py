"""The question that is put to the optimiser, and reading it from what the user typed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.inputs import aims, bands, declared, ground, spelling, symbols
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.messages import InputError
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.studies.parametric import Parametric, Variable
from dipolelab.studies.setup import Setup

Band = tuple[float, float]  # its edges in hertz, which may be one frequency

_RANGE = re.compile(r":|\.\.+|…|(?<=[^eE\s:=(])\s*[-–—]\s*(?=[\d.,])")
_WIDEST = 4  # the ratio of a band's edges
_CONDITIONS = {p.name for p in (declared.FREQ, *declared.RADIO_LINK, *ground.SOIL)} | {"band", "rho", "radial-wire"}


@dataclass(frozen=True)
class Brief:
    """`limits` are by their parameter's name. The direction is None where it is to be that of the first main lobe."""

    parametric: Parametric
    variables: tuple[Variable, ...]
    bands: tuple[Band, ...]
    goal: str
    limits: tuple[tuple[str, float], ...] = ()
    azimuth_rad: float | None = None
    elevation_rad: float | None = None
    starts: int | None = None

    @property
    def start(self) -> Floats:
        """Where each variable now stands between its bounds, which are 0 and 1."""
        values = self.parametric.values
        return np.array([(values[v.parameter.name] - v.low) / (v.high - v.low) for v in self.variables])

    @property
    def concerns_efficiency(self) -> bool:
        return self.goal == "efficiency" or "min-efficiency" in dict(self.limits)

    def values_at(self, x: Floats) -> dict[str, float]:
        return {v.parameter.name: v.at(fraction) for v, fraction in zip(self.variables, x.tolist(), strict=True)}

    def moved_to(self, values: dict[str, float]) -> "Brief":
        return replace(self, parametric=self.parametric.moved_to(values))

    def setup_at(self, x: Floats) -> Setup:
        return self.parametric.build(self.values_at(x) | {"model": "mom"})  # type: ignore[arg-type]


def short_name(parameter: Quantity) -> str:
    """A symbol's own name, or else the parameter's."""
    return parameter.caption or parameter.name


def candidates(parametric: Parametric) -> list[Quantity]:
    """What can be varied smoothly: neither a count, nor the frequency, the power or the soil."""
    return [p for p in parametric.quantities.values() if not p.is_whole and p.name not in _CONDITIONS]


def entries(text: str) -> dict[str, tuple[str, str]]:
    """The texts of each variable's bounds, by its name, from `NAME=LOW:HIGH; …`. Bounds may be left out."""
    found: dict[str, tuple[str, str]] = {}
    for entry in filter(None, map(str.strip, text.split(";"))):
        name, _, bounds = (part.strip() for part in entry.partition("="))
        ends = bounds.split(":") if ":" in bounds or not bounds else _RANGE.split(bounds)
        if len(ends) != 2 and bounds:
            raise InputError("optimise.bad_entry", "vary", text=entry[:40])
        if name.lower() in map(str.lower, found):
            raise InputError("optimise.twice", "vary", name=name[:40])
        found[name] = (ends[0].strip(), ends[-1].strip())
    return found


def named(parametric: Parametric, name: str) -> Quantity:
    known = {p.name.removeprefix(symbols.PREFIX).replace("_", "-"): p for p in candidates(parametric)[::-1]}
    exact = {p.name: p for p in candidates(parametric)}
    word = name.lower()
    spelt = word.removeprefix(symbols.PREFIX).replace("_", "-")
    if found := exact.get(symbols.PREFIX + word) or exact.get(word) or known.get(spelt):
        return found
    if not known:
        raise InputError("optimise.no_variables", "vary")
    options = ", ".join(short_name(parameter) for parameter in candidates(parametric)[: aims.MOST_VARIABLES])
    raise InputError("optimise.unknown", "vary", name=name[:40], options=options)


def read_variables(parametric: Parametric, text: str, decimal_mark: str) -> tuple[Variable, ...]:
    given, found = entries(text), dict[str, Variable]()
    if len(given) > aims.MOST_VARIABLES:
        raise InputError("optimise.too_many_variables", "vary", count=len(given), limit=aims.MOST_VARIABLES)
    for name, ends in given.items():
        parameter = named(parametric, name)
        if not parameter.unit:  # a comma in a bound is a decimal mark in any language
            ends = (ends[0].replace(",", "."), ends[1].replace(",", "."))
        try:
            variable = parametric.bounded(parameter, *ends, decimal_mark)
        except InputError as error:
            raise InputError("optimise.bad_bound", "vary", name=short_name(parameter), cause=error.message) from error
        if found.setdefault(parameter.name, variable) is not variable:
            raise InputError("optimise.twice", "vary", name=name[:40])
    return tuple(found.values())


def _band(text: str, amateur: Sequence[bands.Band], decimal_mark: str) -> Band:
    if known := [band for band in amateur if band.name == bands.spelt(text)]:
        return known[0].low_hz, known[0].high_hz
    ends = [end.strip() for end in _RANGE.split(text)]
    if len(ends) > 2 or not all(ends):
        raise InputError("optimise.bad_band", text=text[:40])
    if spelling.is_bare(ends[0]):
        ends[0] += ends[-1].lstrip("0123456789., ")
    low, high = sorted(declared.FREQ.read(end, {}, decimal_mark) or 0.0 for end in (ends[0], ends[-1]))
    if high > _WIDEST * low:
        raise InputError("optimise.too_wide", text=text[:40], limit=_WIDEST)
    return low, high


def read_bands(text: str, region: str, decimal_mark: str) -> tuple[Band, ...]:
    """Bands with semicolons between. Each is two frequencies, one frequency, or an amateur band's name such as 20m."""
    texts = [entry.strip() for entry in re.split(r";|(?<=[^\W\d]),|,\s", text) if entry.strip()]
    if len(texts) > aims.MOST_BANDS:
        raise InputError("optimise.too_many_bands", "band", limit=aims.MOST_BANDS)
    try:
        return tuple(dict.fromkeys(_band(entry, bands.bands_of(region), decimal_mark) for entry in texts))
    except InputError as error:
        raise InputError(error.message.key, "band", **error.message.values) from error


def read_brief(parametric: Parametric, values: Values, decimal_mark: str = ".") -> Brief:
    """From the values of `aims.PARAMETERS`. With no band, it is for the antenna's own frequency."""
    frequency_hz = parametric.values["freq"]
    return Brief(
        parametric,
        read_variables(parametric, values["vary"], decimal_mark),
        read_bands(values["band"], values.get("region", "1"), decimal_mark) or ((frequency_hz, frequency_hz),),
        values["goal"],
        tuple((limit.name, values[limit.name]) for limit in aims.LIMITS if values[limit.name] is not None),
        values["azimuth"],
        values["elevation"],
        values["starts"] and int(values["starts"]),
    )
