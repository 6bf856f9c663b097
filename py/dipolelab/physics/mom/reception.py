"""A model under a plane wave. Its sources become the receiver's terminals."""

from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.fresnel import Mirror
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes
from dipolelab.physics.mom.far_field import is_visible, spherical_axes
from dipolelab.physics.mom.radiators import phase_factors, refracted
from dipolelab.physics.mom.solution import Currents
from dipolelab.physics.mom.system import System, mesh_at
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavenumber
from dipolelab.physics.wires.antenna import Antenna, PlaneWave


@dataclass(frozen=True)
class Reception:
    currents: Currents  # with every gap shorted
    short_circuit_a: tuple[complex, ...]
    open_circuit_v: tuple[complex, ...]  # the EMF in each gap with all of them open


def receive(antenna: Antenna, frequency_hz: float, wave: PlaneWave) -> Steps[Reception]:
    """What a wave induces, together with its reflection from the ground if there is one."""
    mesh, _ = mesh_at(antenna, frequency_hz, symmetric=False)
    outward, along_theta, along_phi = spherical_axes(wave.theta_rad, wave.phi_rad)
    if not is_visible(antenna, outward):
        raise InputError("mom.wave_from_below")
    field = wave.e_theta_v_per_m * along_theta + wave.e_phi_v_per_m * along_phi
    u, weights = ELEMENT_RULE
    by_shape = np.zeros((len(mesh.elements), 3), dtype=complex)
    k = wavenumber(frequency_hz)
    mirror = Mirror.of(mesh.ground, k)
    fields = field, mirror.reflect(field, outward) if mirror else field
    for (elements, factor), seen in zip(mesh.with_images(), fields, strict=False):
        phases = phase_factors(elements, k, outward[None], u)[0]
        by_shape += factor * (elements.step @ seen)[:, None] * ((phases * weights) @ shapes(u))
    if mirror and (buried := mesh.elements.buried).any():
        transfer, phases = refracted(mesh.elements[buried], mirror, outward[None], u)
        by_shape[buried] = (mesh.elements.step[buried] @ (field @ transfer[0]))[:, None] * (
            phases[0] * weights @ shapes(u)
        )
    unknowns, shorted, opened = yield from System(antenna, mesh).illuminate(frequency_hz, mesh.tested(by_shape))
    return Reception(
        Currents.of(mesh, frequency_hz, unknowns),
        tuple(shorted.source_currents_a.tolist()),
        tuple((-opened.source_voltages_v).tolist()),
    )
