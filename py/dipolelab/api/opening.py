"""Antennas from files and from templates."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from dipolelab.api import arguments
from dipolelab.api.antenna import Antenna, antenna_from
from dipolelab.api.arguments import Value, speaking
from dipolelab.api.recipe import Recipe
from dipolelab.formats.deck import Deck
from dipolelab.formats.models import read_model
from dipolelab.inputs import bands, declared
from dipolelab.inputs.parameters import read_all
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.templates.template import variable_name
from dipolelab.messages import InputError
from dipolelab.page.wires import state
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies import rescaling
from dipolelab.studies.commands import file_content


def load(file: str | PathLike[str], *, lang: str = "en") -> Antenna:
    """The antenna in a NEC deck or an MMANA model. The constants on a deck's SY cards are its `variables`."""
    with speaking(lang) as language:
        content = file_content(Path(file))
        written = read_model(content)

        def make(values: Mapping[str, float]) -> Deck:
            changes = {name: value for name, value in values.items() if value != written.symbols[name]}
            return read_model(content, changes) if changes else written

        return antenna_from(Recipe(make, dict(written.symbols), None if written.is_mmana else content), language)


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
            band = bands.named(str(for_band).strip().lower())
            frequency_hz = band.middle_hz if band else arguments.quantity("for_band", declared.FREQ, for_band, language)
            if not (band and band.low_hz <= setting["freq"] <= band.high_hz):
                setting |= finish(rescaling.for_band(chosen, setting, build, frequency_hz)) | {"freq": frequency_hz}
        for key, value in dimensions.items():
            setting[own[key].name] = arguments.quantity(key, own[key], value, language, setting["freq"])

        def make(values: Mapping[str, float]) -> Deck:
            sizes = {own[key].name: arguments.quantity(key, own[key], size, language) for key, size in values.items()}
            return Deck(build(setting | sizes), (setting["freq"],), (), (), z0_ohm=setting["z0"])

        variables = {key: setting[parameter.name] for key, parameter in own.items() if not parameter.is_whole}
        return antenna_from(Recipe(make, variables), language)
