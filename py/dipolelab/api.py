"""The Python API. Each function takes its command's flags, with `_` for `-`, and returns what `--json` prints.

A number is in SI (metres, hertz, ohms, radians). A string is read as it would be typed: "14,2 МГц", "33 ft".
Bad input raises `InputError`.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from dipolelab.inputs.bands import NAMES
from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.declared import FREQ
from dipolelab.inputs.parameters import Choice, Parameter, Quantity
from dipolelab.inputs.units import Unit
from dipolelab.language import LANGUAGES, Language, language
from dipolelab.messages import InputError
from dipolelab.studies.commands import COMMANDS
from dipolelab.studies.reports import plain

Value = float | str


def dipole(*, length: Value, radius: Value, freq: Value, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """A centre-fed dipole, in free space or over ground, with its feed. `length` is from tip to tip."""
    return _run("dipole", lang, {"length": length, "radius": radius, "freq": freq, **options})


def vertical(*, height: Value, radius: Value, freq: Value, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """A rod, inverted L, T or umbrella on perfect ground or on radials, with its tuning and feed."""
    return _run("vertical", lang, {"height": height, "radius": radius, "freq": freq, **options})


def match(*, r: Value, x: Value, freq: Value, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """Every L, Π or T network that matches the impedance r + jx to a feeder."""
    return _run("match", lang, {"r": r, "x": x, "freq": freq, **options})


def solve(file: str | PathLike[str], *, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """The antenna in a file, by the method of moments. `freq` replaces the file's frequencies."""
    return _run("solve", lang, options, Path(file))


def optimise(
    file: str | PathLike[str],
    *,
    vary: Mapping[str, tuple[Value, Value]] | Sequence[str] | str,
    band: Sequence[tuple[Value, Value] | Value] | Value = (),
    output: str | PathLike[str] | None = None,
    lang: str = "en",
    **options: Value | None,
) -> dict[str, Any]:
    """The values of a deck's symbols that serve a goal best, within limits.

    `vary` gives each symbol's bounds, in the file's own unit. `band` is a pair of frequencies, or a list of bands.
    """
    if isinstance(vary, Mapping):
        vary = [f"{name}={low}:{high}" for name, (low, high) in vary.items()]
    bands: Any = [band] if isinstance(band, str | int | float) or (isinstance(band, tuple) and _is_band(band)) else band
    edges = (each if isinstance(each, tuple | list) else [each] for each in bands)
    lists = {
        "vary": vary if isinstance(vary, str) else ";".join(vary),
        "band": ";".join(":".join(_text(FREQ, edge) for edge in each) for each in edges),
        "output": None if output is None else fspath(output),
    }
    return _run("optimise", lang, {**options, **lists}, Path(file))


def _is_band(pair: Sequence[Any]) -> bool:
    """Whether a tuple is the two edges of one band, and not two bands."""
    return len(pair) == 2 and all(
        isinstance(e, int | float) or (isinstance(e, str) and ":" not in e and e not in NAMES) for e in pair
    )


def measured(file: str | PathLike[str], *, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """The impedances in a Touchstone file. With `freq`, also how much to trim and how to match."""
    return _run("measured", lang, options, Path(file))


@contextmanager
def _speaking(code: str) -> Iterator[Language]:
    """The language named `code`, in which any `InputError` raised within is then worded."""
    lang = language("en")
    try:
        lang = language(Choice(name="lang", options=LANGUAGES).option(code))
        yield lang
    except InputError as error:
        error.args = (f"{error.field}: " * bool(error.field) + lang.say(error.message),)
        raise


def _text(parameter: Parameter, value: Value) -> str:
    if isinstance(value, str) or not isinstance(parameter, Quantity):
        return str(value)
    if parameter.dimension == "%":
        return f"{100 * float(value)!r}%"
    return f"{float(value)!r} {'rad' if parameter.dimension == 'deg' else Unit(parameter.dimension, '').symbol}"


def _run(name: str, code: str, arguments: dict[str, Value | None], file: Path | None = None) -> dict[str, Any]:
    command = COMMANDS[name]
    parameters = {parameter.name.replace("-", "_"): parameter for parameter in command.parameters}
    if unknown := arguments.keys() - parameters.keys():
        raise TypeError(f"{name}() got an unexpected keyword argument {min(unknown)!r}")
    given = {key: value for key, value in arguments.items() if value is not None}

    def measured_as(key: str) -> Parameter:
        """A bound takes the unit of the parameter that it bounds."""
        slot, _, end = key.partition("_")
        varied = str(given.get(slot, "")).replace("-", "_") if slot in VARIABLES and end else ""
        return parameters.get(varied, parameters[key])

    texts = {parameters[key].name: _text(measured_as(key), value) for key, value in given.items()}
    with _speaking(code) as lang:
        return dict(plain(command.run(texts, lang, file)))
