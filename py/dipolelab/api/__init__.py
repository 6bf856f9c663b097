"""The Python library: antennas and their results as objects, and each command as a function."""

from dipolelab.api.antenna import Antenna, Optimum
from dipolelab.api.commands import dipole, exposure, match, measured, optimise, solve, vertical
from dipolelab.api.opening import load, template
from dipolelab.api.solution import SolvedAntenna
from dipolelab.api.sweep import SweptAntenna
from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.wires.antenna import Wire
from dipolelab.physics.wires.components import Capacitor, Coil, FixedImpedance, Insulation, Metal, Rlc, Trap

__all__ = [
    "Antenna",
    "Capacitor",
    "Coil",
    "FixedImpedance",
    "InputError",
    "Insulation",
    "Metal",
    "Optimum",
    "Rlc",
    "Soil",
    "SolvedAntenna",
    "SweptAntenna",
    "Trap",
    "Wire",
    "dipole",
    "exposure",
    "load",
    "match",
    "measured",
    "optimise",
    "solve",
    "template",
    "vertical",
]
