"""Reading a brief from the optimiser's flags, or from the shorter form in which `goal` stands beside `vary`."""

import math
import re

from dipolelab.design.design import Design
from dipolelab.design.variables import Variable, bounded
from dipolelab.inputs import aims, declared, ground, symbols
from dipolelab.inputs.bands import MOST_BANDS, RANGE_MARK, Band, read_bands
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.optimiser.brief import Brief, short_name

_HAS_FRONT = 1.02  # the least ratio of front to back at which an antenna has a front to keep
_CONDITIONS = {p.name for p in (declared.FREQ, *declared.RADIO_LINK, *ground.SOIL)} | {"band", "rho", "radial-wire"}


def candidates(design: Design) -> list[Quantity]:
    """The parameters that can be varied smoothly. Counts, the frequency, the power and the soil are left out."""
    return [p for p in design.quantities.values() if not p.is_whole and p.name not in _CONDITIONS]


def bounds_in(text: str) -> dict[str, tuple[str, str]]:
    """The texts of each variable's bounds, by its name, from `NAME=LOW:HIGH; …`. Bounds may be left out."""
    found: dict[str, tuple[str, str]] = {}
    for entry in filter(None, map(str.strip, text.split(";"))):
        name, _, bounds = (part.strip() for part in entry.partition("="))
        ends = bounds.split(":") if ":" in bounds or not bounds else RANGE_MARK.split(bounds)
        if len(ends) != 2 and bounds:
            raise InputError("optimise.bad_entry", "vary", text=entry[:40])
        if name.lower() in map(str.lower, found):
            raise InputError("optimise.twice", "vary", name=name[:40])
        found[name] = (ends[0].strip(), ends[-1].strip())
    return found


def named(design: Design, name: str) -> Quantity:
    known = {p.name.removeprefix(symbols.PREFIX).replace("_", "-"): p for p in candidates(design)[::-1]}
    exact = {p.name: p for p in candidates(design)}
    word = name.lower()
    spelt = word.removeprefix(symbols.PREFIX).replace("_", "-")
    if found := exact.get(symbols.PREFIX + word) or exact.get(word) or known.get(spelt):
        return found
    if not known:
        raise InputError("optimise.no_variables", "vary")
    options = ", ".join(short_name(parameter) for parameter in candidates(design)[: aims.MOST_VARIABLES])
    raise InputError("optimise.unknown", "vary", name=name[:40], options=options)


def read_variables(design: Design, text: str, decimal_mark: str) -> tuple[Variable, ...]:
    given, found = bounds_in(text), dict[str, Variable]()
    if len(given) > aims.MOST_VARIABLES:
        raise InputError("optimise.too_many_variables", "vary", count=len(given), limit=aims.MOST_VARIABLES)
    for name, ends in given.items():
        parameter = named(design, name)
        if not parameter.unit:  # a comma in a bound is a decimal mark in any language
            ends = (ends[0].replace(",", "."), ends[1].replace(",", "."))
        try:
            variable = bounded(design, parameter, *ends, decimal_mark)
        except InputError as error:
            raise InputError("optimise.bad_bound", "vary", name=short_name(parameter), cause=error.message) from error
        if found.setdefault(parameter.name, variable) is not variable:
            raise InputError("optimise.twice", "vary", name=name[:40])
    return tuple(found.values())


def read_weights(text: str, count: int) -> tuple[float, ...]:
    """One weight for each of so many bands. Those that are left out are 1."""
    given = [word.strip().replace(",", ".") or "1" for word in re.split(r";|,\s", text)]
    if len(given) > count or not all(re.fullmatch(r"\d{1,4}(\.\d*)?|\.\d+", word) for word in given):
        raise InputError("optimise.bad_weights", "weights", count=count)
    weights = (*map(float, given), *[1.0] * (count - len(given)))
    if not any(weights):
        raise InputError("optimise.no_weight", "weights")
    return weights


def read_brief(design: Design, values: Values, decimal_mark: str = ".") -> Brief:
    """From the values of `aims.PARAMETERS`. With no `band` it is for the design's own bands, or else its frequency."""
    asked = read_bands(values["band"], design.values.get("region", "1"), decimal_mark)
    if not (chosen := asked or design.bands):
        if len(design.frequencies_hz) != 1:
            raise InputError("optimise.needs_band", "band")
        chosen = (Band("", *design.frequencies_hz * 2),)
    if len(chosen) > MOST_BANDS:
        raise InputError("optimise.too_many_bands", "band", limit=MOST_BANDS)
    weights = read_weights(values["weights"], len(chosen))
    is_weighted = len(chosen) > 1 and (values["weights"].strip() or not asked)
    return Brief(
        design.moved_to({"model": "mom", "freq": design.values["freq"] or chosen[0].low_hz}),
        read_variables(design, values["vary"], decimal_mark),
        chosen,
        values["goal"],
        tuple((limit.name, values[limit.name]) for limit in aims.LIMITS if values[limit.name] is not None),
        values["azimuth"],
        values["elevation"],
        values["starts"] and int(values["starts"]),
        weights if is_weighted else (),
    )


def short_brief(design: Design, variables: tuple[Variable, ...], goal: str, swr_band: float) -> Steps[Brief]:
    """The brief for a `goal` that stands beside `vary`. `swr_band` is its width, as a fraction of the frequency."""
    if not variables:
        raise InputError("build.nothing_varied", "vary")
    band, front_rad = Band("", *(design.values["freq"] * (1 + side * swr_band / 2) for side in (-1, 1))), None
    if goal == "gain":
        solution = (yield from design.setup.solve()).solution
        beam = solution.beam
        if beam.gain > _HAS_FRONT * solution.pattern(beam.theta_rad, beam.phi_rad + math.pi):
            front_rad = beam.phi_rad
    return Brief(design, variables, (band,), goal, azimuth_rad=front_rad, starts=1, solves_anew=True)
