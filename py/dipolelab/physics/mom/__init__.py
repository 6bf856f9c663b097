"""The method of moments for thin wires; docs/solver.md describes it.

Whatever can take long returns `Steps`: iterate over it for progress, or pass it to `finish`.

    solution = finish(solve(dipole(10, 0.001), 14.2e6))
    solution.impedances_ohm[0], finish(impedance_errors(solution))[0], finish(radiation(solution)).directivity
"""

from dipolelab.physics.mom.antennas import GAP_FRACTION, dipole, vertical
from dipolelab.physics.mom.estimate import impedance_errors
from dipolelab.physics.mom.far_field import Pattern, pattern
from dipolelab.physics.mom.faults import Fault, find_faults
from dipolelab.physics.mom.fields import NearField, near_field
from dipolelab.physics.mom.node_gaps import node_gap
from dipolelab.physics.mom.power import Radiation, radiation
from dipolelab.physics.mom.reception import Reception, receive
from dipolelab.physics.mom.solution import Solution, solve
from dipolelab.physics.mom.sweeps import Sweep, sweep
from dipolelab.physics.mom.system import count_unknowns
from dipolelab.physics.steps import finish

__all__ = [
    "GAP_FRACTION",
    "Fault",
    "NearField",
    "Pattern",
    "Radiation",
    "Reception",
    "Solution",
    "Sweep",
    "count_unknowns",
    "dipole",
    "find_faults",
    "finish",
    "impedance_errors",
    "near_field",
    "node_gap",
    "pattern",
    "radiation",
    "receive",
    "solve",
    "sweep",
    "vertical",
]
