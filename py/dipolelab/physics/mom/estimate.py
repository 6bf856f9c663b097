"""How far a solution's impedances may be from those of an infinitely fine mesh."""

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.mom.solution import MeshSolution
from dipolelab.physics.mom.system import System, admit
from dipolelab.physics.numerics.steps import Steps

# Beside a wire's end the error falls only as the element's length does, so a halving shows about half of it.
_SAFETY = 2.5
# Errors of opposite sign can cancel in the difference, and the quadrature has a small one of its own.
_FLOOR = 5e-4


def impedance_errors(solution: MeshSolution) -> Steps[tuple[float, ...]]:
    """For each source, the radius in ohms round its impedance within which the converged value should lie.

    It comes from halving every element. Where that would pass the limit on unknowns, it comes from the cruder,
    piecewise linear current on the same elements, which overstates it. So does the share of a grid.
    """
    try:
        mesh = _other_mesh(solution)
    except InputError:
        mesh = solution.mesh.without_bulges()
    system = System(solution.antenna, mesh)
    _, terminals = yield from system.drive(solution.frequency_hz)
    impedances = np.array(solution.impedances_ohm)
    change = np.abs(system.impedances(system.responses(terminals)) - impedances)
    return tuple((_SAFETY * change + _FLOOR * np.abs(impedances)).tolist())


def _other_mesh(solution: MeshSolution) -> Mesh:
    frequencies_hz = np.array([solution.frequency_hz])
    mesher, _ = admit(solution.antenna, frequencies_hz)
    return mesher.second_opinion(float(mesher.bands(frequencies_hz)[0]), solution.refinement)
