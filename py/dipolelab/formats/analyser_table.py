"""The tables that antenna analysers write, as CSV or .nwl, and as a spreadsheet saves them again."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dipolelab.formats.measurement import MAX_POINTS, Measurement, tidied
from dipolelab.formats.text import LONGEST_QUOTE, number_in, plain, read_lines
from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.arrays import Complexes, Floats

_LINES_SEARCHED, _LONGEST_LINE = 200, 2000
_REFERENCE_OHM = 50.0
_PREFIXES = {"": 1.0, "k": 1e3, "к": 1e3, "m": 1e6, "м": 1e6, "g": 1e9, "г": 1e9}
_HERTZ = re.compile(r"([kmgкмг]?)(?:hz|гц)")
# What a column holds, by its heading in lower case with the spaces, signs and units taken out.
_QUANTITIES = {
    "frequency": r"(f|fq|freq|frequency|frequenz|частота)(in)?([kmgкмг]?(hz|гц))?",
    "r": r"r|rs|rser(ies)?|seriesr|resistance|(re|real)z|z(re|real)|активное(сопротивление)?",
    "x": r"x|xs|jx|xser(ies)?|seriesx|reactance|(im|imag)z|z(im|imag)|реактивное(сопротивление)?",
    "z": r"\|zs?\||zs?|zmag|magz|impedance",
    "z_phase": r"theta|zphase|phasez|zangle",
    "real": r"(re|real)s11|s11(re|real)",
    "imaginary": r"(im|imag|imaginary)s11|s11(im|imag|imaginary)",
    "loss": r"rl|returnloss",
    "db": r"s11db|s11logmag|dbs11",
    "rho": r"\|?(rho|gamma|s11)\||rho|rhomag|s11mag|mags11",
    "swr": r"v?swr|ксв",
    "s_phase": r"returnphase|(s11|rho)(phase|deg|angle)|(phase|ang)s11",
    "phase": r"phase|angle|фаза",
}
_SIZES = ("rho", "db", "loss", "swr")


@dataclass(frozen=True)
class Heading:
    index: int  # of its line
    names: list[str]
    columns: dict[str, int]  # by quantity


def find_heading(lines: list[str]) -> Heading | None:
    """The first line that names a frequency and something measured, and has no prose below it."""
    for index, line in enumerate(lines[:_LINES_SEARCHED]):
        if len(line) > _LONGEST_LINE:
            continue
        names = _names(plain(line).lower())
        columns: dict[str, int] = {}
        for place, name in enumerate(names):
            bare = re.sub(r"[\W_](?<!\|)", "", re.sub(r"(?<![^\W_])(ohms?|ом|ω|grad|град|degrees)(?![^\W_])", "", name))
            for word in (bare, re.sub("(db|deg|rad)$", "", bare)):
                if found := next((key for key, words in _QUANTITIES.items() if re.fullmatch(words, word)), None):
                    columns.setdefault(found, place)
                    break
        below = [line for line in lines[index + 1 : index + 6] if line.strip()]
        if "frequency" in columns and len(columns) > 1 and (not below or any(map(_is_row, below))):
            return Heading(index, names, columns)
    return None


def _names(line: str) -> list[str]:
    line = line.strip("#!/;, \t")
    if re.search(r'" +"', line):
        return re.findall(r'"([^"]+)"', line.replace('""', '"'))
    # A comma inside a name, as in "Frequency, MHz", parts nothing where another sign parts the columns.
    line = re.sub(r",(?= *([kmgкмг]?(hz|гц)|ohms?|ом)\b)", " ", line)
    names = re.split(r"[;\t]" if re.search(r"[;\t]", line) else ",", line)
    return names if len(names) > 1 else re.split(r" +(?![ (\[]|[kmgкмг]?(?:hz|гц)\b|ohms?\b|ом\b)", line)


def _is_row(line: str) -> bool:
    return bool(re.match(r'[\s";,]*[-+]?[.,]?[0-9]', line))


def read_table(content: bytes | str) -> Measurement:
    lines, notes = read_lines(content), list[Message]()
    heading = find_heading(lines)
    if not heading:
        raise InputError("table.no_heading")
    wanted = ("frequency", *_pair(heading))
    places, rows = [heading.columns[key] for key in wanted], list[list[float]]()
    stray: InputError | None = None  # prose is harmless unless more data follows it
    for number, line in enumerate(lines[heading.index + 1 :], heading.index + 2):
        if not line.strip('",; \t') or line.lstrip().startswith(("#", "!")):
            continue
        row = _row(plain(line), len(heading.names), places) if len(line) <= _LONGEST_LINE else None
        if row is None:
            stray = stray or InputError("table.bad_row", line=number, text=line.strip()[:LONGEST_QUOTE])
        if stray and (_is_row(line) and (row is None or rows)):
            raise stray
        if row is not None:
            if len(rows) == MAX_POINTS:
                raise InputError("touchstone.too_many_points", limit=MAX_POINTS)
            rows.append(row)
            stray = None
    if not rows:
        raise InputError("touchstone.no_data")
    frequencies, first, second = np.array(rows).T
    with np.errstate(all="ignore"):
        angle_rad = second if "rad" in heading.names[places[2]].replace("grad", "") else np.radians(second)
        z_ohm = _impedances(wanted[1], first, second, angle_rad, notes)
        frequencies = frequencies * _hertz(heading.names[places[0]], frequencies, notes)
    return tidied(frequencies, z_ohm, _REFERENCE_OHM, notes)


def _pair(heading: Heading) -> tuple[str, str]:
    """The two columns that give the impedance most directly."""
    has = heading.columns
    pairs = [("r", "x"), ("z", "z_phase"), ("real", "imaginary"), *((size, "s_phase") for size in _SIZES)]
    # A column called only "phase" may be that of Z or of the reflection, so it serves only beside one of them.
    sizes = [size for size in _SIZES if size in has]
    pairs += [(size, "phase") for size in sizes if "z" not in has] if sizes else [("z", "phase")]
    for pair in pairs:
        if all(key in has for key in pair):
            return pair
    raise InputError("table.no_impedance", line=heading.index + 1)


def _splittings(line: str) -> Iterator[list[str]]:
    line = line.strip().rstrip(";,\t")
    if re.fullmatch(r'"[^"]*"', line):  # a spreadsheet that found no columns quotes the whole row
        line = line[1:-1]
    for separator in ";\t,":
        if separator in line:
            yield next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    yield line.replace('"', " ").split()


def _row(line: str, width: int, places: list[int]) -> list[float] | None:
    """The numbers in these places, by whichever separator gives the row no more cells than the heading has."""
    for cells in _splittings(line):
        if max(places) < len(cells) <= width:
            has_points = any(re.search(r"\.[0-9]", cells[place]) for place in places)
            numbers = [_number(cells[place], has_points) for place in places]
            if None not in numbers:
                return [number for number in numbers if number is not None]
    return None


def _number(cell: str, has_points: bool) -> float | None:
    """A number with either decimal mark, and maybe with its thousands grouped. Analysers write nan for no reading."""
    text = cell.strip().lower()
    if text.lstrip("+-") in ("nan", "inf"):
        return float(text)
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2}([ ,.])[0-9]{3}(\1[0-9]{3})*([,.][0-9]+)?", text):
        group = re.sub("[-+0-9]", "", text)
        if len(group) > 1 or group == " " or (group == "," and has_points):
            text = text.replace(group[0], "")
    return number_in(text.replace(",", "."))


def _impedances(quantity: str, first: Floats, second: Floats, angle_rad: Floats, notes: list[Message]) -> Complexes:
    """`quantity` is that of the first column. The second is an imaginary part or a phase."""
    if quantity == "r":
        return np.asarray(first + 1j * second)
    if quantity == "z":
        return np.asarray(first * np.exp(1j * angle_rad))
    notes.append(Message("table.reference_assumed", reference=_REFERENCE_OHM))
    # Return loss is written with either sign.
    sizes = {"rho": first, "db": 10 ** (first / 20), "loss": 10 ** (-abs(first) / 20), "swr": (first - 1) / (first + 1)}
    reflection = first + 1j * second if quantity == "real" else sizes[quantity] * np.exp(1j * angle_rad)
    return np.asarray(_REFERENCE_OHM * (1 + reflection) / (1 - reflection))


def _hertz(name: str, values: Floats, notes: list[Message]) -> float:
    """The unit in the heading. Without one, MHz below 3,000, kHz below a million, and otherwise Hz."""
    if found := _HERTZ.search(name):
        return _PREFIXES[found[1]]
    highest = float(values[np.isfinite(values)].max(initial=0))
    unit = 1e6 if highest < 3e3 else 1e3 if highest < 1e6 else 1.0
    notes.append(Message("table.unit_assumed", frequency=highest * unit))
    return unit
