"""The currents as the far field sees them.

From far away the short elements at ends and gaps cannot be told apart. So the current along each straight run, of up
to about a wavelength, is gathered onto a few points that have the same moments.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.physics.ground.fresnel import Mirror
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes
from dipolelab.physics.mom.mesh import Elements, Mesh
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, dot, norm
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.numerics.steps import Steps

_PHASES_PER_STEP = 200_000
_PHASE_TOLERANCE = 2e-5
_IN_LINE = 1e-10  # radians, and parts of an element's length


def gathered(mesh: Mesh, values: Complexes, k: float) -> tuple[Elements, Floats, Complexes]:
    """Gather values at the elements' Gauss points, (elements, 3), onto a few points along each straight run.

    Returns the runs, the points as fractions of every run, and values there that have the same moments.
    """
    u, length = ELEMENT_RULE[0], norm(mesh.elements.step)
    before = np.cumsum(length) - length
    line = np.cumsum(opens_line(mesh))
    turns = (before - before[np.searchsorted(line, line)]) * k // math.tau
    opens_run = (np.diff(line, prepend=-1) != 0) | (np.diff(turns, prepend=-1) != 0)
    if mesh.ground:  # on the way down through soil, a wave changes faster than k allows for
        opens_run |= mesh.elements.buried & (np.abs(mesh.elements.step[:, 2]) > 1e-9 * length)
    first, run = np.flatnonzero(opens_run), np.cumsum(opens_run) - 1
    run_length = np.add.reduceat(length, first)
    count = 4  # a small loop radiates by the small difference of its sides
    while 2 * (k * run_length.max() / 4) ** count / math.factorial(count) > _PHASE_TOLERANCE:
        count += 1
    if count * len(first) >= values.size:
        return mesh.elements, u, values

    along = ((before - before[first][run])[:, None] + u * length[:, None]) / run_length[run, None]
    u, powers = gauss_rule(count)[0], np.arange(count)
    moments = np.add.reduceat((values[..., None] * (2 * along[..., None] - 1) ** powers).sum(axis=1), first)
    runs = replace(mesh.elements[first], step=np.add.reduceat(mesh.elements.step, first))
    return runs, u, np.linalg.solve((2 * u - 1) ** powers[:, None], moments.T).T


def opens_line(mesh: Mesh) -> Flags:
    """Which elements do not carry the one before them straight on. A line runs on through the junctions of a grid."""
    earlier, later = mesh.elements[:-1], mesh.elements[1:]
    length = norm(earlier.step)
    turn = norm(later.step / norm(later.step)[:, None] - earlier.step / length[:, None])
    is_joined = norm(earlier.start + earlier.step - later.start) < _IN_LINE * length
    goes_on = is_joined & (turn < _IN_LINE) & (earlier.radius == later.radius) & (earlier.buried == later.buried)
    return np.append(True, (np.diff(mesh.piece) != 0) & ~goes_on)


@dataclass(frozen=True)
class Radiators:
    k: float
    runs: Elements
    points: Floats  # as fractions of every run
    currents: Complexes  # (runs, points), each weighted by its share of the run
    has_images: bool
    soil: Mirror | None

    @classmethod
    def of(cls, mesh: Mesh, amplitudes: Complexes, k: float, gathers: bool = True) -> "Radiators":
        """Gathering pays only for more than a few directions."""
        u, weights = ELEMENT_RULE
        values = amplitudes @ shapes(u).T * weights * norm(mesh.elements.step)[:, None]
        runs, points, moments = gathered(mesh, values, k) if gathers else (mesh.elements, u, values)
        return cls(k, runs, points, moments / norm(runs.step)[:, None], bool(mesh.ground), Mirror.of(mesh.ground, k))

    def moments(self, outward: Floats) -> Steps[Complexes]:
        """∫ I e^{jk r̂·r} dl over the wires and their images, for each unit vector r̂: (directions, 3).

        A buried wire counts as the current in air that would give the same field.
        """
        moments = np.empty(outward.shape, dtype=complex)
        buried = self.runs.buried & bool(self.soil)
        in_air, currents = self.runs[~buried], self.currents[~buried]

        def summed(runs: Elements, factors: Complexes, currents: Complexes) -> Complexes:
            return np.asarray(np.einsum("drq,rq->dr", factors, currents) @ runs.step)

        chunk = max(1, _PHASES_PER_STEP // self.currents.size // (1 + self.has_images))
        for low in range(0, len(outward), chunk):
            rays = outward[low : low + chunk]
            total = summed(in_air, phase_factors(in_air, self.k, rays, self.points), currents)
            if self.has_images:
                images = in_air.mirrored()
                of_images = summed(images, phase_factors(images, self.k, rays, self.points), -currents)
                total += self.soil.reflect(of_images, rays) if self.soil else of_images
            if self.soil and buried.any():
                transfer, factors = refracted(self.runs[buried], self.soil, rays, self.points)
                total += np.einsum("dij,dj->di", transfer, summed(self.runs[buried], factors, self.currents[buried]))
            moments[low : low + chunk] = total
            yield low / len(outward)
        return moments


def refracted(buried: Elements, soil: Mirror, outward: Floats, u: Floats) -> tuple[Complexes, Complexes]:
    """For buried elements, `Mirror.refract`'s matrices, and the phase factors of the waves in the soil."""
    transfer, q = soil.refract(outward)
    x, y, z = soil.k * np.moveaxis(buried.points(u), -1, 0)
    along_x, along_y, down = (part[:, None, None] for part in (outward[:, 0], outward[:, 1], q))
    return transfer, np.exp(1j * (along_x * x + along_y * y + down * z))


def phase_factors(elements: Elements, k: float, outward: Floats, u: Floats) -> Complexes:
    """The mean of e^{jk r̂·r} round the wire at the fractions u of each element: (directions, elements, fractions)."""
    lengthwise = k * dot(outward[:, None], elements.step)
    phase = k * dot(outward[:, None], elements.start)[..., None] + lengthwise[..., None] * u
    quarter = elements.radius**2 * (k * k - lengthwise**2 / dot(elements.step, elements.step)) / 4
    ring = 1 - quarter * (1 - quarter / 4)  # J₀(ka sin ψ), to 0.06 % for ka up to 1
    factors = np.empty(phase.shape, dtype=complex)
    factors.real, factors.imag = ring[..., None] * np.cos(phase), ring[..., None] * np.sin(phase)
    return factors
