"""Any wire antenna, by the model `mom`."""

import math

import numpy as np

from dipolelab.physics import feeder, full_wave, mom
from dipolelab.physics.steps import Steps, finish
from dipolelab.physics.wires import WireModel
from dipolelab.studies.design import Result, solver_warnings


def analyse(model: WireModel, frequency_hz: float, z0_ohm: float) -> Steps[Result]:
    """The figures at one frequency. Impedance and effective length are those of the first source."""
    solution = yield from full_wave.solve_wires(model, frequency_hz)
    meshed, radiation, beam = solution.meshed, solution.radiation, solution.beam
    assert meshed and radiation
    both_ways = finish(mom.pattern(meshed, beam.theta_rad, np.array([beam.phi_rad, beam.phi_rad + math.pi])))
    floor = 1e-10 * beam.gain

    def dbi(gain: float) -> float:
        return 10 * math.log10(gain) if gain > floor else -math.inf

    figures = {
        "r_in_ohm": solution.impedance_ohm.real,
        "x_in_ohm": solution.impedance_ohm.imag,
        "swr": float(feeder.swr(solution.impedance_ohm, z0_ohm)),
        "gain_dbi": beam.dbi,
        "gain_vertical_dbi": dbi(both_ways.gain_theta[0]),
        "gain_horizontal_dbi": dbi(both_ways.gain_phi[0]),
        "directivity_dbi": dbi(radiation.directivity),
        "front_to_back_db": round(dbi(both_ways.gain[0]) - dbi(both_ways.gain[1]), 6),
        "elevation_rad": round(radiation.take_off_rad, 9),
        "azimuth_rad": beam.phi_rad,
        "efficiency": radiation.efficiency,
        "effective_length_beam_m": solution.effective_length_m if len(model.sources) == 1 else math.nan,
    }
    return Result(solution, figures, tuple(solver_warnings(solution)))
