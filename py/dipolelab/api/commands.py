"""The commands as functions. Each takes its command's flags, with `_` for `-`, and returns what `--json` prints.

A number is in SI (metres, hertz, ohms, radians). A string is read as it would be typed: "14,2 МГц", "33 ft".
Bad input raises `InputError`.
"""

from os import PathLike, fspath
from typing import Any

from dipolelab.api.arguments import Bands, Bounds, Value, as_text, search_texts, speaking
from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Parameter
from dipolelab.reports.commands import COMMANDS
from dipolelab.reports.plain import plain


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
    """The antenna in a model's file, a project or a link, by the method of moments.

    `freq` replaces the file's frequencies.
    """
    return _run("solve", lang, options, fspath(file))


def optimise(
    file: str | PathLike[str],
    *,
    vary: Bounds,
    band: Bands = (),
    output: str | PathLike[str] | None = None,
    lang: str = "en",
    **options: Any,
) -> dict[str, Any]:
    """The values of a deck's symbols that serve a goal best, within limits.

    `vary` gives each symbol's bounds, in the file's own unit. `band` is a pair of frequencies, or a list of bands.
    """
    if isinstance(weights := options.get("weights"), list | tuple):
        options["weights"] = ";".join(map(str, weights))
    with speaking(lang):
        lists = {**search_texts(vary, band), "output": None if output is None else fspath(output)}
    return _run("optimise", lang, {**options, **lists}, fspath(file))


def exposure(file: str | PathLike[str], *, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """An estimate of RF exposure: how far to keep from the antenna in a model's file, a project or a link."""
    return _run("exposure", lang, options, fspath(file))


def measured(file: str | PathLike[str], *, lang: str = "en", **options: Value | None) -> dict[str, Any]:
    """The impedances in a Touchstone file or an analyser's table. With `freq`, also how to trim and match."""
    return _run("measured", lang, options, fspath(file))


def _run(name: str, code: str, arguments: dict[str, Value | None], file: str = "") -> dict[str, Any]:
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

    texts = {parameters[key].name: as_text(measured_as(key), value) for key, value in given.items()}
    with speaking(code) as lang:
        return dict(plain(command.report(command.read(texts, lang, file), lang).report))
