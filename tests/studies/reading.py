"""A dipole or a vertical from a few words, such as `vertical height=10 freq=2MHz`."""

from dipolelab.inputs import declared
from dipolelab.inputs.parameters import read_all
from dipolelab.studies import dipole, vertical

_STUDIES = {"dipole": (dipole, declared.DIPOLE), "vertical": (vertical, declared.VERTICAL)}


def setup_from(words):
    kind, *pairs = words.split()
    study, parameters = _STUDIES[kind]
    return study.read_setup(read_all(parameters, dict(pair.split("=") for pair in pairs)).checked())
