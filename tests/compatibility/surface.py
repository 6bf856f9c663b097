"""The public names as they stand, one to a line. Run it, and add any new lines to data/names.txt."""

import inspect
import tempfile
from pathlib import Path

import dipolelab
from dipolelab.inputs.building import METAL
from dipolelab.inputs.parameters import Choice, Quantity
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.wire_columns import TABLES
from dipolelab.learn.course import OTHER_PAGES, course
from dipolelab.learn.labs import LABS
from dipolelab.page.places import PLACES
from dipolelab.reports.commands import COMMANDS


def declared(owner, parameters):
    """A default and a bare number's unit are part of what a link or a command means."""
    for parameter in parameters:
        unit = f" in {parameter.unit}" if isinstance(parameter, Quantity) and parameter.unit else ""
        yield f"{owner}: {parameter.name}={parameter.default}{unit}"
        if isinstance(parameter, Choice):
            yield from (f"{owner}: {parameter.name} takes {option}" for option in parameter.options)


def keys(prefix, value):
    for item in value if isinstance(value, list) else [value]:
        for key, inner in item.items() if isinstance(item, dict) else ():
            yield f"{prefix}{key}"
            yield from keys(f"{prefix}{key}.", inner)


def arguments(owner, function):
    """Each argument with its default, and with its place unless it must be named."""
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        default = "" if each.default is each.empty else f"={each.default!r}"
        where = f", argument {place}" if each.kind == each.POSITIONAL_OR_KEYWORD else ""
        if each.name != "self" and each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL):
            yield f"python {owner}{where}: {each.name}{default}"


def members(name, value):
    """The results' classes are public, but only the library makes them."""
    if name not in ("InputError", "Optimum", "SolvedAntenna", "SweptAntenna"):
        yield from arguments(name, value)
    own = vars(value) if isinstance(value, type) else []
    own = getattr(value, "__dataclass_fields__", own)  # the methods of a part are the solver's, and private
    for member in sorted({each for each in own if not each.startswith("_")}):
        yield f"python: {name}.{member}"
        if inspect.isroutine(method := getattr(value, member, None)) and callable(method):
            yield from arguments(f"{name}.{member}", method)


def names():
    yield from (f"python: {name}" for name in dipolelab.__all__)
    yield from (line for name in dipolelab.__all__ for line in members(name, getattr(dipolelab, name)))
    for name, command in COMMANDS.items():
        yield from declared(f"command {name}", command.parameters)
    for name in ("dipole", "vertical", "wires"):
        yield from declared(f"link {name}", PLACES[name].parameters_for({"template": "table", "measured": ""}))
    for name, template in TEMPLATES.items():
        yield from declared(f"template {name}", (*template.parameters, METAL))
        yield from (f"template {name}: {key}={text}" for key, text in template.setting.items())
    for table, kinds in TABLES.items():
        for kind, row in kinds.items():
            for number, column in enumerate(row.columns, 1):
                yield from declared(f"row {table} {kind}, cell {number}", [column])
    yield from (f"learn: page {page}" for page in (*OTHER_PAGES, *course().lessons, *course().exercises, *LABS))
    yield from declared("link learn", PLACES["learn"].parameters_for({}))
    built = {"parts": "wound", "network": "l", "cable": "rg-58", "model": "mom"}
    yield from keys("json dipole: ", dipolelab.dipole(length=10, radius=1e-3, freq=14e6, vary="length", **built))
    yield from keys(
        "json vertical: ",
        dipolelab.vertical(height=9, radius=1e-3, freq=3e6, radials="buried", radial_wire=40, **built),
    )
    with tempfile.TemporaryDirectory() as folder:
        (deck := Path(folder, "deck.nec")).write_text("SY a=5\nGW 1 9 0 -a 0 0 a 0 .001\nEX 0 1 5 0 1\nFR 0 1 0 0 14")
        yield from keys("json optimise: ", dipolelab.optimise(deck, vary="a", goal="swr", trade="on"))
    yield from keys("json exposure: ", dipolelab.exposure("#antenna=dipole"))
    yield from keys("json match: ", dipolelab.match(r=12, x=-300, freq=3.6e6))


if __name__ == "__main__":
    print("\n".join(dict.fromkeys(names())))
