"""MMANA's .maa files."""

from dipolelab.formats.maa.reader import read_maa
from dipolelab.formats.maa.writer import write_maa

__all__ = ["read_maa", "write_maa"]
