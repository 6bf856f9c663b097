"""Writing a model or a sweep to a file, in the format that the file's name asks for."""

from os import PathLike
from pathlib import Path

from dipolelab.api.recipe import Recipe
from dipolelab.formats.deck import middle_frequency
from dipolelab.formats.maa import write_maa
from dipolelab.formats.nec import write_deck
from dipolelab.formats.nec.rewriting import with_symbols
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.messages import InputError, Message


def path_for(file: str | PathLike[str], *endings: str) -> Path:
    path = Path(file)
    if path.suffix.lower() not in endings:
        raise InputError("library.bad_ending", "file", name=path.name[:80], endings=", ".join(endings))
    return path


def save_model(file: str | PathLike[str], recipe: Recipe, frequencies_hz: tuple[float, ...]) -> tuple[Message, ...]:
    """Returns what the format could not carry."""
    path, deck = path_for(file, ".nec", ".maa"), recipe.deck
    title = next(iter(deck.comments), "Dipole Lab")
    is_maa = path.suffix.lower() == ".maa"
    as_written = recipe.deck_text if not is_maa and frequencies_hz == deck.frequencies_hz else None
    if is_maa:
        content, notes = write_maa(deck.antenna, middle_frequency(frequencies_hz), title, recipe.z0_ohm)
    elif as_written:
        content, notes = with_symbols(as_written, recipe.values).encode(), ()
    else:
        text, notes = write_deck(deck.antenna, frequencies_hz, title)
        content = text.encode()
        if recipe.z0_ohm != USUAL_Z0_OHM:
            notes = (*notes, Message("wires.z0_left_out", z0=recipe.z0_ohm))
    path.write_bytes(content)
    return (*notes, Message("library.variables_left_out")) if recipe.values and not as_written else notes
