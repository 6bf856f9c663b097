"""Antennas from files, links and templates."""

from functools import partial
from os import PathLike, fspath

from dipolelab.api import arguments
from dipolelab.api.antenna import Antenna, antenna_from
from dipolelab.api.arguments import Value, speaking
from dipolelab.design.opening import from_template, open_design
from dipolelab.inputs import bands, declared
from dipolelab.inputs.bands import Band
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.templates.template import variable_name
from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import finish


def load(file: str | PathLike[str], *, lang: str = "en") -> Antenna:
    """The antenna in a NEC deck, an MMANA model, a project file or a link to the page.

    The constants on a deck's SY cards are its `variables`. The antenna of a project or a link keeps its feed.
    """
    with speaking(lang) as language:
        return antenna_from(open_design(fspath(file)).moved_to({"model": "mom"}), language)


def template(name: str, *, for_band: Value | None = None, lang: str = "en", **dimensions: Value) -> Antenna:
    """One of the page's templates, such as "inverted-v" or "moxon", in lossless wire and over its usual ground.

    `for_band` is an amateur band such as "20m", or a frequency. The template is then scaled and trimmed for it, as in
    the page's Gallery. Any `dimensions` that are given replace the template's own, after that.
    """
    with speaking(lang) as language:
        name, band = arguments.option("name", tuple(TEMPLATES), name), bands.named(str(for_band))
        own = {variable_name(parameter): parameter for parameter in TEMPLATES[name].parameters}
        if unknown := dimensions.keys() - own.keys():
            raise InputError("library.no_such_variable", name=min(unknown)[:40], options=", ".join(own))
        if for_band is not None and not band:
            band = Band("", *[arguments.quantity("for_band", declared.FREQ, for_band, language)] * 2)
        design = finish(from_template(name, band))
        read = partial(arguments.quantity, lang=language, frequency_hz=design.values["freq"])
        sizes = {own[key].name: read(key, own[key], value) for key, value in dimensions.items()}
        return antenna_from(design.moved_to(sizes), language)
