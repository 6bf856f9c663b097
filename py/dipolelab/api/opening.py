"""Antennas from files and from templates."""

from collections.abc import Callable, Mapping
from functools import partial
from os import PathLike
from pathlib import Path

from dipolelab.api import arguments
from dipolelab.api.antenna import Antenna, antenna_from
from dipolelab.api.arguments import Value, speaking
from dipolelab.api.recipe import Recipe
from dipolelab.formats.deck import Deck
from dipolelab.formats.models import read_model
from dipolelab.inputs import bands, declared
from dipolelab.inputs.parameters import Quantity, Values, read_all
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.templates.template import variable_name
from dipolelab.messages import InputError
from dipolelab.page.wires import state
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires import antenna as physics
from dipolelab.studies import rescaling
from dipolelab.studies.commands import file_content


def load(file: str | PathLike[str], *, lang: str = "en") -> Antenna:
    """The antenna in a NEC deck or an MMANA model. The constants on a deck's SY cards are its `variables`."""
    with speaking(lang) as language:
        content = file_content(Path(file))
        written = read_model(content)
        make, deck_text = partial(_from_file, content, written), None if written.is_mmana else content
        return antenna_from(Recipe.of(make, dict(written.symbols), text=deck_text), language)


def _from_file(content: bytes, written: Deck, values: Mapping[str, float]) -> Deck:
    changes = {name: value for name, value in values.items() if value != written.symbols[name]}
    return read_model(content, changes) if changes else written


def template(name: str, *, for_band: Value | None = None, lang: str = "en", **dimensions: Value) -> Antenna:
    """One of the page's templates, such as "inverted-v" or "moxon", in lossless wire and over its usual ground.

    `for_band` is an amateur band such as "20m", or a frequency. The template is then scaled and trimmed for it, as in
    the page's Gallery. Any `dimensions` that are given replace the template's own, after that.
    """
    with speaking(lang) as language:
        texts = {"template": arguments.option("name", tuple(TEMPLATES), name)}
        chosen, build = TEMPLATES[texts["template"]], state.reader(texts).antenna
        own = {variable_name(parameter): parameter for parameter in chosen.parameters}
        if unknown := dimensions.keys() - own.keys():
            raise InputError("library.no_such_variable", name=min(unknown)[:40], options=", ".join(own))
        setting = read_all(state.inputs(texts), {}).values
        if for_band is not None:
            band = bands.named(str(for_band))
            frequency_hz = band.middle_hz if band else arguments.quantity("for_band", declared.FREQ, for_band, language)
            if not (band and band.low_hz <= setting["freq"] <= band.high_hz):
                setting |= finish(rescaling.for_band(chosen, setting, build, frequency_hz)) | {"freq": frequency_hz}
        for key, value in dimensions.items():
            setting[own[key].name] = arguments.quantity(key, own[key], value, language, setting["freq"])
        sizes = {key: parameter for key, parameter in own.items() if not parameter.is_whole}
        variables = {key: setting[parameter.name] for key, parameter in sizes.items()}
        return antenna_from(Recipe.of(partial(_from_template, build, setting, sizes), variables, sizes), language)


def _from_template(
    build: Callable[[Values], physics.Antenna], setting: Values, sizes: Mapping[str, Quantity], values: Values
) -> Deck:
    moved = {parameter.name: parameter.check(values[key]) for key, parameter in sizes.items()}
    return Deck(build({**setting, **moved}), (setting["freq"],), (), (), z0_ohm=setting["z0"])
