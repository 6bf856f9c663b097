"""Dipole Lab: wire antennas, from the textbook formulas up. Only the names exported here are public."""

from dipolelab.api import dipole, match, measured, optimise, solve, vertical
from dipolelab.messages import InputError

__all__ = ["InputError", "dipole", "match", "measured", "optimise", "solve", "vertical"]
