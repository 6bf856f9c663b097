"""Every way to make a design: from a link, a template, a model's file or a project."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from dipolelab.design.design import Design
from dipolelab.design.origins import FILE, TEMPLATE, FileOrigin, Origin, ShapeOrigin, TableOrigin, TemplateOrigin
from dipolelab.formats.deck import Deck, middle_frequency
from dipolelab.formats.project import read_project
from dipolelab.formats.text import MAX_BYTES, read_lines
from dipolelab.inputs import building, declared, ground, spelling, symbols
from dipolelab.inputs.bands import BANDS, REGION, Band
from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import Parameter, Quantity, Values, read_all, read_flags
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.wire_rows import ROW_NAME
from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import Steps

SHAPES = ("dipole", "vertical")

# What a file does not say, and a command's flags may. Left out, the frequency and the feeder are the file's own.
FILE_SETTING = (replace(declared.FREQ, default=""), replace(declared.Z0, default=""), declared.POWER, *building.FEED)
FILE_SETTING_WITH_BANDS = (*FILE_SETTING, REGION, BANDS)


def origin_of(texts: Mapping[str, str]) -> Origin:
    """The origin of a link's design. With an unknown template it is a table, and reading `template` reports that."""
    if (place := texts.get("antenna", "").strip().lower()) != "wires":
        return ShapeOrigin(place if place in SHAPES else SHAPES[0])
    name = texts.get("template", TEMPLATE.default).strip().lower()
    if name in TEMPLATES:
        return TemplateOrigin(name, texts.get("transformer", "").strip().lower() not in ("", "none"))
    if name == "file":
        return FileOrigin(texts.get("file", "")[: FILE.limit])
    return TableOrigin(tuple((name, text) for name, text in texts.items() if ROW_NAME.fullmatch(name)))


@lru_cache(maxsize=32)
def _fields(origin: Origin) -> tuple[Parameter, ...]:
    return origin.fields


def fields_of(texts: Mapping[str, str]) -> tuple[Parameter, ...]:
    """The parameters of the design in a link."""
    origin = origin_of(texts)
    if isinstance(
        origin, TableOrigin
    ):  # only its variables have fields, so these stay the same while a wire is dragged
        origin = TableOrigin(tuple(row for row in origin.cells if row[0].startswith("v")))
    return _fields(origin)


def from_texts(texts: Mapping[str, str], decimal_mark: str = ".") -> Design:
    """The design that the pairs of a link describe."""
    origin, fields = origin_of(texts), fields_of(texts)
    naming = () if isinstance(origin, ShapeOrigin) else (TEMPLATE, FILE)
    return Design.of(origin, fields, read_all((*naming, *fields), texts, decimal_mark).checked(), texts)


def from_shape(name: str, values: Values) -> Design:
    """The "dipole" or the "vertical" whose fields have these values."""
    return Design.of(ShapeOrigin(name), _fields(ShapeOrigin(name)), values)


def from_origin(origin: Origin, values: Mapping[str, Any] = {}) -> Design:
    """A design that has no link. `values` may give its variables, its bands, and anything in `FILE_SETTING`."""
    variables = tuple(origin.variables.values())
    if isinstance(origin, FileOrigin):
        own = origin.as_written({}).symbols
        values = {**{p.name: own[name] for name, p in origin.variables.items()}, **values}
    return Design.of(
        origin, (*variables, *FILE_SETTING_WITH_BANDS), {**read_all(FILE_SETTING_WITH_BANDS, {}).values, **values}
    )


def file_setting(deck: Deck) -> dict[str, str]:
    """The texts for the frequency, the chart's range, the feeder and the ground that a file gives."""
    rising_hz = sorted(deck.frequencies_hz)
    chosen = {"freq": middle_frequency(rising_hz)}
    if rising_hz[0] < rising_hz[-1]:
        chosen |= {"from": rising_hz[0], "to": rising_hz[-1]}
    texts = {name: spelling.written(declared.FREQ, value, 9) for name, value in chosen.items()}
    if deck.z0_ohm and declared.Z0.low <= deck.z0_ohm <= declared.Z0.high:
        texts["z0"] = spelling.written(declared.Z0, deck.z0_ohm, 9)
    return texts | ground.texts_of(deck.antenna.ground)


def moved_by_symbol(texts: Mapping[str, str], name: str) -> dict[str, str]:
    """The texts for the frequency and the ground, where a link's file makes those from the symbol of this name."""
    origin = origin_of(texts)
    if not isinstance(origin, FileOrigin):
        return {}
    try:
        values = read_all(fields_of(texts), texts).values
        now, other = (file_setting(origin.as_written(values | {name: values[name] * by})) for by in (1, 1.001))
    except (InputError, KeyError):  # the symbol is still being typed
        return {}
    moved = {key: text for key, text in now.items() if other.get(key) != text}
    return (
        moved | ground.texts_of(origin.as_written(values).antenna.ground)
        if moved.keys() - {"freq", "from", "to"}
        else moved
    )


def with_symbols_followed(texts: Mapping[str, str]) -> dict[str, str]:
    """A link's texts, and those that it leaves out although they follow from the symbols that it sets."""
    moved = (moved_by_symbol(texts, name) for name in texts if name.startswith(symbols.PREFIX) and "freq" not in texts)
    return {key: text for each in moved for key, text in each.items()} | dict(texts)


def from_template(name: str, band: Band | None = None, texts: Mapping[str, str] = {}) -> Steps[Design]:
    """A template with any further `texts`. For a band that it is not made for, it is scaled and trimmed."""
    design = from_texts({"antenna": "wires", "template": name, **texts})
    if not band or (band.name and band.low_hz <= design.values["freq"] <= band.high_hz):
        return design
    from dipolelab.design.rescaling import for_band  # the first answer does not wait for it

    return (yield from for_band(TEMPLATES[name], design, band.middle_hz))


def file_content(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)  # enough for the reader to refuse one that is too large
    except OSError as error:
        raise InputError("input.unreadable", name=str(file)[:200], cause=error.strerror) from error


def _linked_texts(source: str) -> dict[str, str] | bytes:
    """The texts of a link, or of the design that is open in a project; or else the bytes of a model's file."""
    if "#" in source and not os.path.exists(source):  # noqa: PTH110  (Path.exists refuses a name that is too long)
        texts, faults = read_link(source.partition("#")[2].strip())
        for fault in faults:
            raise InputError(fault.key, None, **fault.values)
        return texts
    content = file_content(Path(source))
    if not (text := "\n".join(read_lines(content))).lstrip().startswith("{"):
        return content
    project = read_project(text)
    return {"antenna": project.place} | project.states.get(project.place, {})


def open_design(source: str, flags: Mapping[str, str] = {}, decimal_mark: str = ".") -> Design:
    """The design in a model's file, a project file or a link. `flags` are texts that overrule its own."""
    texts = _linked_texts(source)
    if isinstance(texts, bytes):
        return from_origin(FileOrigin(texts), read_flags(FILE_SETTING_WITH_BANDS, flags, decimal_mark))
    if "learn" in texts or texts.get("antenna", SHAPES[0]).strip().lower() not in (*SHAPES, "wires"):
        raise InputError("input.no_antenna")
    # A link's own texts are written with a decimal point, whatever language the flags are in.
    by_name = {p.name: p for p in fields_of(texts) if isinstance(p, Quantity)}
    given = {
        n: spelling.for_link(by_name[n], text, decimal_mark) if n in by_name else text for n, text in flags.items()
    }
    texts = with_symbols_followed(texts) | given
    read_flags(fields_of(texts), texts, ".", checked=given)
    return from_texts({"antenna": SHAPES[0]} | texts)
