"""Opens a measurement's file in whichever format it is."""

from dipolelab.formats.analyser_table import read_table
from dipolelab.formats.detect import kind_of
from dipolelab.formats.measurement import Measurement
from dipolelab.formats.text import read_lines
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.messages import InputError


def read_measurement(content: bytes | str) -> Measurement:
    kind = kind_of(read_lines(content))
    if kind in ("nec", "maa"):
        raise InputError("measured.is_a_model")
    return read_table(content) if kind == "table" else read_touchstone(content)
