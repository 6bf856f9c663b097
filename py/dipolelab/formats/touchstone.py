"""Touchstone files: versions 1 and 2 are read, with one port or two, and version 1 is written.

scikit-rf would add 0.7 MB to the page, with scipy and pandas besides, and it refuses UTF-16 and decimal commas.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from dipolelab.formats.measurement import MAX_POINTS, Measurement, tidied
from dipolelab.formats.text import LONGEST_QUOTE, number_in, plain, read_lines, split_row
from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.arrays import Complexes, Floats

_HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9}
_PORT_IMPEDANCE = re.compile(r"port impedance\s*([-+.0-9]\S*)\s+(\S+)", re.IGNORECASE)
_ONE_PORT, _TRIANGLE, _TWO_PORT, _NOISE = 3, 7, 9, 5  # numbers to a point

Row = tuple[int, list[float]]  # a line's number, and the numbers on it


@dataclass
class _Contents:
    options: tuple[int, str] | None = None
    keywords: dict[str, Row] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    port_impedances: list[complex] = field(default_factory=list)  # field solvers give one after each point


def read_touchstone(content: bytes | str) -> Measurement:
    """The impedance at port 1, with port 2, if there is one, ended in its reference impedance."""
    contents = _sorted_out(read_lines(content))
    if not contents.options:
        raise InputError("touchstone.no_options")
    hertz, parameter, form, stated = _options(*contents.options)
    table = _table(contents)
    line, references = contents.keywords.get("reference", (contents.options[0], stated))
    if not references or min(references) <= 0 or (len(stated) > 1 and table.shape[1] == _ONE_PORT) or len(stated) > 2:
        raise InputError("touchstone.bad_reference", line=line)
    notes = [Message("touchstone.two_port")] if table.shape[1] > _ONE_PORT else []
    reference: Complexes | float = references[0]
    if len(contents.port_impedances) == len(table) and not np.allclose(contents.port_impedances, reference):
        reference = np.array(contents.port_impedances)
        notes.append(Message("touchstone.port_impedances"))
    first, second = table[:, 1::2], table[:, 2::2]
    with np.errstate(all="ignore"):
        frequencies = hertz * table[:, 0]
        size = 10 ** (first / 20) if form == "db" else first
        values: Complexes = np.asarray(first + 1j * second if form == "ri" else size * np.exp(1j * np.radians(second)))
        if parameter == "s":
            z: Complexes = np.asarray(reference * (1 + values[:, 0]) / (1 - values[:, 0]))
        else:
            if "version" not in contents.keywords:  # version 1 divides by the references of the two ports
                mean = math.sqrt(stated[0] * stated[-1])
                scale = np.array([stated[0], mean, mean, stated[-1]])[: values.shape[1]]
                values = values * (scale if parameter == "z" else 1 / scale)
            z = _terminated(values, references[-1]) if parameter == "z" else 1 / _terminated(values, 1 / references[-1])
    return tidied(frequencies, z, references[0], notes)


def _terminated(matrix: Complexes, load: float) -> Complexes:
    """Z₁₁ − Z₁₂Z₂₁ / (Z₂₂ + Z_load), or the same in admittances."""
    if matrix.shape[1] == 1:
        return matrix[:, 0]
    return np.asarray(matrix[:, 0] - matrix[:, 1] * matrix[:, -2] / (matrix[:, -1] + load))


def _sorted_out(lines: list[str]) -> _Contents:
    contents, section = _Contents(), "network data"
    stray: InputError | None = None  # prose is harmless unless more data follows it
    for number, raw in enumerate(lines, 1):
        if not raw:
            continue
        text, _, comment = raw.partition("!")
        text = plain(text).strip()
        if found := _PORT_IMPEDANCE.search(comment):
            real, imaginary = number_in(found[1]), number_in(found[2])
            if real is not None and imaginary is not None:
                contents.port_impedances.append(complex(real, imaginary))
        if text.startswith("["):
            name, _, text = text[1:].partition("]")
            section = " ".join(name.lower().split())
            if section == "end":
                break
            contents.keywords[section] = number, []
        if not text.strip(",; \t"):
            continue
        if text.startswith("#"):
            if text[1:].strip() or not contents.options:
                _set_options(contents, number, text[1:].lower())
        elif not contents.options and not contents.keywords:
            continue  # a title
        elif section == "matrix format" and text.strip().lower() in ("lower", "upper"):
            contents.keywords["triangle"] = number, []
        elif section in ("reference", "number of ports", "number of frequencies"):
            contents.keywords[section][1].extend(_numbers(number, text, 1))
        elif section == "mixed-mode order":
            raise InputError("touchstone.mixed_mode", line=number)
        elif section == "network data":
            if text[0].isalpha() and not re.match(r"(?i)(nan|inf)\b", text):
                stray = stray or InputError("files.not_a_number", line=number, text=text[:LONGEST_QUOTE])
            elif stray and contents.rows:
                raise stray
            elif len(contents.rows) == MAX_POINTS:
                raise InputError("touchstone.too_many_points", limit=MAX_POINTS)
            else:
                contents.rows.append((number, _numbers(number, text, 2)))
                stray = None
    return contents


def _set_options(contents: _Contents, line: int, text: str) -> None:
    """An empty option line, which means the defaults, gives way to one that says more."""
    if not contents.options or not (contents.options[1].strip() or contents.rows):
        contents.options = line, text
    elif text.split() != contents.options[1].split():
        raise InputError("touchstone.second_options", line=line, other=contents.options[0])


def _numbers(line: int, text: str, least: int) -> list[float]:
    numbers = []
    for word in split_row(text, least):
        if (value := number_in(word)) is None:
            raise InputError("files.not_a_number", line=line, text=word[:LONGEST_QUOTE])
        numbers.append(value)
    return numbers


def _options(line: int, text: str) -> tuple[float, str, str, list[float]]:
    """Hertz to the unit, the parameter, the form of a complex number and the ports' references, in any order."""
    hertz, parameter, form, references = 1e9, "s", "ma", [50.0]
    words = split_row(re.sub(r"\br(?=[0-9])", "r ", text), 2)
    while words:
        word = words.pop(0)
        if word in _HERTZ:
            hertz = _HERTZ[word]
        elif word in ("s", "z", "y"):
            parameter = word
        elif word in ("ri", "ma", "db"):
            form = word
        elif word == "r":
            references = [float(number_in(text) or 0) for text in takewhile(lambda w: number_in(w) is not None, words)]
            del words[: len(references)]
            if min(references, default=0) <= 0:
                raise InputError("touchstone.bad_reference", line=line)
        else:
            raise InputError("touchstone.bad_option", line=line, text=word[:LONGEST_QUOTE].upper())
    return hertz, parameter, form, references


def _table(contents: _Contents) -> Floats:
    """A row for each point. Version 1 gives a point a line; version 2 may break it anywhere."""
    rows, keywords = contents.rows, contents.keywords
    if not rows:
        raise InputError("touchstone.no_data")
    if "number of ports" in keywords:
        line, ports = keywords["number of ports"]
        if ports not in ([1], [2]):
            raise InputError("touchstone.too_many_ports", line=line)
        width = _ONE_PORT if ports == [1] else _TRIANGLE if "triangle" in keywords else _TWO_PORT
        pending = 0
        for line, numbers in rows:
            pending += len(numbers)
            if pending > width or (pending < width and line == rows[-1][0]):
                raise InputError("touchstone.bad_row", line=line, count=pending, needed=width)
            pending %= width
    else:
        width = _TWO_PORT if len(rows[0][1]) == _TWO_PORT else _ONE_PORT
        if len(rows) > 1 and (len(rows[0][1]), len(rows[1][1])) in ((7, 6), (9, 8)):
            raise InputError("touchstone.too_many_ports", line=rows[0][0])
        for index, (line, numbers) in enumerate(rows):
            if width == _TWO_PORT and len(numbers) == _NOISE and numbers[0] <= rows[index - 1][1][0]:
                rows = rows[:index]
                break
            if len(numbers) != width:
                raise InputError("touchstone.bad_row", line=line, count=len(numbers), needed=width)
    table = np.array([value for _, numbers in rows for value in numbers]).reshape(-1, width)
    line, promised = keywords.get("number of frequencies", (0, [len(table)]))
    if promised != [len(table)]:
        raise InputError("touchstone.wrong_count", line=line, count=len(table))
    return table


def write_touchstone(frequencies_hz: Floats, z_ohm: Complexes, z0_ohm: float, comments: Iterable[str]) -> str:
    """Version 1, as S11 in real and imaginary parts. Every digit is kept, since |S11| may be within 1e-12 of 1."""
    bounded = np.isfinite(z_ohm)
    z = np.where(bounded, z_ohm, 0)
    s11 = np.where(bounded, (z - z0_ohm) / (z + z0_ohm), 1)
    lines = [f"! {line}" for comment in comments for line in comment.splitlines()]
    lines.append(f"# Hz S RI R {z0_ohm:.12g}")
    lines += [f"{f:.12g} {s.real!r} {s.imag!r}" for f, s in zip(frequencies_hz.tolist(), s11.tolist(), strict=True)]
    return "\n".join(lines) + "\n"
