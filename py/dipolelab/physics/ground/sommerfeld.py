"""Sommerfeld's integrals for two points over or in soil, tabulated over the distances that one mesh needs.

Let ρ be the level distance between the points, h the sum of their heights and d the sum of their depths. With
γ² = λ² − k², γ₁² = λ² − εk², S = γ + γ₁ and D = εγ + γ₁, the soil acts through four scalar kernels of the form

    ∫ F J₀(λρ) e^{−γh − γ₁d} λ dλ,  from 0 to ∞.

    between level currents   F = 2/S                 between charges                F = −2/(k²D)
    between upright ones     F = 2(γ + εγ₁)/(SD)     a charge and upright current   F = 2(ε − 1)/(SD)

Two points on the same side of the surface have, besides, that side's own spherical wave less the wave of the image.
The kernels are continuous through the surface and symmetric in the two points, and so the matrix is symmetric too.

Where the points meet, the first three grow as 1/R. So a multiple of e^{−jkR}/R, with R² = ρ² + (h + d)², is taken out
of each, to be integrated in closed form, and the table holds the rest.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.bessel import bessel_j0
from dipolelab.physics.numerics.geometry import Indices
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.numerics.steps import Steps

MAX_TABLE_NODES = 1_000_000
_PITCH = 0.18  # between nodes of the table, in radians and in parts of the distance from the image
_FEWEST_STEPS = 6
_FINEST = 0.01  # radians in the soil: between points that are nearer than this, what the table holds hardly changes
_PANEL_POINTS, _PANEL_PHASE, _PANEL_RATIO = 8, 7.0, 2.5
_DECAYED = 16  # nepers
_FADE_PHASE, _FADE_WIDTHS = 52, 7  # an oscillating tail is faded out over this many radians, by an error function
_GROUP_RATIO = 5  # of the largest to the smallest ρ that share a path
_MOST_IN_GROUP = 48
_PRODUCTS_PER_STEP = 16_000_000
_BESSEL_COST, _WAVE_COST = 200, 30  # in products, for each J₀ and for each number of the decayed spectra


Range = tuple[float, float]


@dataclass(frozen=True)
class SommerfeldTable:
    image_weights: tuple[complex, complex]  # by which the soil weakens the current and the charge of a perfect image
    axes: tuple[Floats, Floats, Floats]  # the nodes in ρ, h and d
    values: Complexes  # (distances × heights × depths, kernels)

    def kernels(self, *place: Floats, slope_along: int | None = None) -> Complexes:
        """Level, upright, charge and mixed kernels at (ρ, h) or (ρ, h, d), along a new first axis.

        They are interpolated by cubics. With `slope_along` they are differentiated along that axis.
        """
        corner, terms = np.zeros(place[0].size, dtype=int), [(0, np.ones(place[0].size))]
        for axis, (nodes, x) in enumerate(zip(self.axes, place, strict=False)):
            if len(nodes) > 1:
                first, weights = stencil(nodes, x.ravel(), axis == slope_along)
                stride = math.prod(map(len, self.axes[axis + 1 :]))
                corner += stride * first
                terms = [(offset + stride * i, other * own) for offset, other in terms for i, own in enumerate(weights)]
        parts, total = self.values.view(float), np.zeros((place[0].size, 8))
        for offset, weight in terms:
            term = parts[offset:].take(corner, axis=0)
            term *= weight[:, None]
            total += term
        return total.view(complex).T.reshape(4, *place[0].shape)


def spherical_weights(k: float, image_weights: tuple[complex, complex]) -> Complexes:
    """The multiple of e^{−jkR}/R that a table leaves out of each of its four kernels."""
    return np.array([1 - image_weights[0], 1 + image_weights[0], (image_weights[1] - 1) / k**2, 0])


def tabulate(
    k: float, permittivity: complex, distance: Range, height: Range, depth: Range = (0.0, 0.0), pitch: float = _PITCH
) -> Steps[SommerfeldTable]:
    """The table for ρ, h and d within these ranges. A wider `pitch` makes it quicker and less exact."""
    branch, lowest = k * cmath.sqrt(permittivity - 1), height[0] + depth[0]
    distances, heights, depths = axes = _axes(k, permittivity, distance, height, depth, pitch)
    if (count := math.prod(map(len, axes))) > MAX_TABLE_NODES:
        raise InputError("mom.table_too_large", count=count, limit=MAX_TABLE_NODES)
    root = 1 if depth[1] else cmath.sqrt(1 - (branch * lowest) ** 2)
    weights = complex((root - 1) / (root + 1)), (permittivity - 1) / (permittivity + 1)

    per_height = 8 * len(depths)
    values = np.zeros((len(distances), len(heights) * per_height))
    start = 0
    while start < len(distances):
        stop = int(np.searchsorted(distances, _GROUP_RATIO * max(distances[start], lowest), side="right"))
        stop = min(stop, start + _MOST_IN_GROUP)
        gamma, steps = _path(k, branch, distances[start:stop], height, depth)
        in_soil = np.sqrt(gamma * gamma + k * k * (1 - permittivity))
        spectra = _spectra(gamma, in_soil, permittivity, weights)[:, None]
        if depth[1]:
            through_soil, through_air = (np.exp(-rate[:, None] * depths)[..., None] for rate in (in_soil, gamma))
            spectra = spectra * through_soil + spherical_weights(k, weights) * (through_soil - through_air)
        spectra = spectra.reshape(len(gamma), 1, -1) * steps[:, None, None]
        radial = np.sqrt(np.maximum((gamma * gamma).real + k * k, 0))
        cost = (stop - start) * (values.shape[1] + _BESSEL_COST) + _WAVE_COST * values.shape[1]
        chunk = max(1, _PRODUCTS_PER_STEP // cost)
        for low in range(0, len(gamma), chunk):
            part = slice(low, low + chunk)
            reached = heights[: max(1, np.count_nonzero(heights * gamma[low].real < _DECAYED))]
            waves = np.exp(-gamma[part, None] * reached)[..., None] * spectra[part]
            bessel = bessel_j0(distances[start:stop, None] * radial[part])
            values[start:stop, : per_height * len(reached)] += np.einsum(
                "rl,lh->rh", bessel, waves.reshape(len(waves), -1).view(float)
            )
            yield (start + (stop - start) * low / len(gamma)) / len(distances)
        start = stop
    return SommerfeldTable(weights, axes, values.view(complex).reshape(-1, 4))


def _axes(
    k: float, permittivity: complex, distance: Range, height: Range, depth: Range, pitch: float
) -> tuple[Floats, Floats, Floats]:
    """The table's nodes. They crowd towards the place where the two points would meet."""
    in_soil, branch = k * cmath.sqrt(permittivity), k * cmath.sqrt(permittivity - 1)
    lowest, finest = height[0] + depth[0], _FINEST / abs(in_soil)
    aside = max(min(distance[0], 1 / abs(in_soil)), finest)

    def step(apart: float, travelled: float) -> float:
        """The wave that runs through the soil is short, but counts only until it has died away."""
        decay = min(abs(in_soil.imag) * travelled + branch.real * height[0], 100)
        return pitch * min(max(apart, finest), 1 / k, 2 * math.exp(decay / 4) / abs(in_soil))

    def nodes(span: Range, step_at: Callable[[float], float]) -> Floats:
        low, high = span
        if high - low < 1e-4 * step_at(low):
            return np.array([low])
        fewest = _FEWEST_STEPS if high - low > step_at(low) else 3
        found = [low]
        while found[-1] < high or len(found) < 4:
            found.append(found[-1] + min(step_at(found[-1]), (high - low) / fewest))
        return np.array(found)

    nearest = max(distance[0], pitch * finest if lowest < finest else 0)
    return (
        nodes((nearest, max(distance[1], nearest)), lambda rho: step(math.hypot(rho, lowest), rho)),
        nodes(height, lambda h: pitch * min(max(h + depth[0], aside), 1 / k)),
        nodes(depth, lambda d: step(max(d + height[0], aside), d)),
    )


def _spectra(
    gamma: Complexes, in_soil: Complexes, permittivity: complex, weights: tuple[complex, complex]
) -> Complexes:
    """γF less the spherical wave's weight, by point and by kernel. The integrals are taken over γ, as λ dλ = γ dγ."""
    te_sum, tm_sum = gamma + in_soil, permittivity * gamma + in_soil
    te, tm = 2 * gamma / te_sum - 1, 1 - 2 * in_soil / tm_sum
    w = 2 * (permittivity - 1) / (te_sum * tm_sum)
    charge = -w / (permittivity + 1)  # in a form that does not cancel
    return np.stack([te + weights[0], tm - gamma * gamma * w - weights[0], charge, gamma * w], axis=1)


def _path(k: float, branch: complex, distances: Floats, height: Range, depth: Range) -> tuple[Complexes, Complexes]:
    """Points γ and their weights. Panels shrink towards the pole beside γ = 0 and the soil's branch point."""
    nearest, farthest = float(distances[0]), float(distances[-1])
    lowest, highest = height[0] + depth[0], height[1] + depth[1]
    finest = 1 / max((abs(branch) + k) / k**2, highest) / 2
    angles = np.linspace(0, np.pi / 2, 2 + int(1.6 * k * (farthest + highest) / _PANEL_PHASE))
    travelling, travelling_weights = _panels(k * np.sin(angles), _widening(finest, k))

    # Below the branch point, a wave that goes down through the soil oscillates, and only loss makes it decay.
    reached = min(depth[1], _DECAYED / max(abs(branch.imag), 1e-300))
    end = (_DECAYED + (branch.real * depth[0] if reached >= depth[0] else 0)) / lowest if lowest else math.inf
    fade = branch.real if abs(branch.imag) * nearest < _DECAYED else 0.0
    fade += math.sqrt(2 * k * _FADE_PHASE / nearest) if nearest else end
    fade_length = math.sqrt((math.hypot(fade, k) + _FADE_PHASE / (nearest or farthest)) ** 2 - k * k) - fade
    end = min(end, fade + fade_length)
    even = np.linspace(0, end, 2 + int(end * farthest / _PANEL_PHASE))
    around = _widening(max(abs(branch.imag), 1e-3 * branch.real, 1e-3 * k), branch.real)
    falling = np.linspace(0, np.pi / 2, 1 + int(1.6 * branch.real * reached / _PANEL_PHASE), endpoint=False)
    edges = np.concatenate(
        [_widening(finest, end), branch.real - around, branch.real * np.cos(falling), branch.real + around]
    )
    decaying, weights = _panels(even, edges[edges < end])
    tail = decaying > fade
    weights[tail] *= [math.erfc(x) / 2 for x in (_FADE_WIDTHS * ((decaying[tail] - fade) / fade_length - 0.5)).tolist()]
    return np.concatenate([1j * travelling, decaying]), np.concatenate([-1j * travelling_weights, weights])


def _widening(first: float, limit: float) -> Floats:
    """A geometric series from `first` that stays below `limit`."""
    return first * _PANEL_RATIO ** np.arange(math.log(max(limit / first, 1), _PANEL_RATIO))


def _panels(*edges: Floats) -> tuple[Floats, Floats]:
    bounds = np.array(sorted(set(np.concatenate(edges).tolist())))
    u, weights = gauss_rule(_PANEL_POINTS)
    widths = np.diff(bounds)[:, None]
    return (bounds[:-1, None] + widths * u).ravel(), (widths * weights).ravel()


def stencil(nodes: Floats, x: Floats, is_slope: bool) -> tuple[Indices, list[Floats]]:
    """The first of the four nodes round each x, and Lagrange's weight for each of them, or that weight's slope."""
    x = np.maximum(x, nodes[0])
    first = np.clip(np.searchsorted(nodes, x) - 2, 0, len(nodes) - 4)
    windows = [nodes[i : len(nodes) - 3 + i] for i in range(4)]
    a, b, c, d = (x - window.take(first) for window in windows)
    scales = (np.prod([own - other for other in windows if other is not own], axis=0) for own in windows)
    others = (b, c, d), (a, c, d), (a, b, d), (a, b, c)
    products = (p * q + r * (p + q) if is_slope else p * q * r for p, q, r in others)
    return first, [product / scale.take(first) for product, scale in zip(products, scales, strict=True)]
