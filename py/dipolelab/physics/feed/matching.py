"""L, Π and T networks of real parts: with loss, wound to order, and with capacitors of preferred values."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from dipolelab.physics.feed import networks
from dipolelab.physics.feed.coils import Winding, wind
from dipolelab.physics.feed.networks import Network, Part, Placement
from dipolelab.physics.numerics.arrays import Floats

_E24 = (10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91)
PREFERRED = {"e6": _E24[::4], "e12": _E24[::2], "e24": _E24}
UNWOUND_Q = 100.0  # for a coil that the winding's formulas do not reach

_LOSS_ROUNDS = 8  # in which the first part of a Π or T is fitted to its own loss
# The resistance in the middle of a Π or T is this far beyond those at its ends; further, if loss in a part demands it.
_LEAST_STEPS = (1.1, 1.5, 2, 3, 5, 10)


@dataclass(frozen=True)
class Stock:
    """The parts to hand. A Q of zero means no loss; with a `winding`, each coil's Q follows from its size."""

    coil_q: float = 0.0
    capacitor_q: float = 0.0
    winding: Winding | None = None
    preferred: tuple[int, ...] = ()

    def q_of_coil(self, inductance_h: float, frequency_hz: float) -> float:
        if self.winding is None:
            return self.coil_q
        wound = wind(inductance_h, frequency_hz, self.winding)
        return wound.coil_q if wound else UNWOUND_Q

    def real(self, part: Part, frequency_hz: float) -> Part:
        """The part with its loss."""
        q = self.q_of_coil(part.inductance_h, frequency_hz) if part.inductance_h else self.capacitor_q
        return replace(part, q=q) if q else part


def nearest_preferred(value: float, series: tuple[int, ...]) -> float:
    decade = 10.0 ** (math.floor(math.log10(value)) - 1)
    return min((step * decade for step in (*series, 100)), key=lambda found: abs(math.log(found / value)))


def _three_parts(
    first: Placement, z_ohm: complex, frequency_hz: float, z0_ohm: float, loaded_q: float, qs: tuple[float, float]
) -> list[Network]:
    """Π networks if `first` is "shunt", and their duals, T networks: low-pass Π or high-pass T, then the other kind.

    The first part sets the loaded Q, or the least that can match if that is more. An L network does the rest.
    """
    is_pi = first == "shunt"
    load = z0_ohm / z_ohm if is_pi else z_ohm / z0_ohm

    def designed(sign: int) -> Iterator[Network]:
        for least_step in _LEAST_STEPS:
            amount = 0.0
            for _ in range(_LOSS_ROUNDS):
                real = load.real + abs(amount) / (networks.q_for(first, amount, qs) or math.inf)
                middle = max(min(real, 1) * (1 + loaded_q**2), least_step * max(real, 1))
                amount = sign * math.sqrt(real * (middle - real)) - load.imag
            start = networks.normalised_parts(first, amount, frequency_hz, z0_ohm, qs)
            seen_ohm = networks.delivery(start, z_ohm, frequency_hz)[0]
            for rest in networks.l_networks(seen_ohm, frequency_hz, z0_ohm, qs):
                if len(rest) == 2 and rest[1].place == first and bool(rest[1].capacitance_f) == ((sign > 0) == is_pi):
                    yield start + rest

    return [network for sign in ((1, -1) if is_pi else (-1, 1)) for network in islice(designed(sign), 1)]


def _trimmed(network: Network, z_ohm: complex, frequency_hz: float, z0_ohm: float, capacitors: bool) -> Network:
    """The least reflection that changing the coils, and perhaps the capacitors, can give; by Gauss and Newton."""
    free = [index for index, part in enumerate(network) if capacitors or part.inductance_h]

    def scaled(logs: Floats) -> Network:
        factors = dict(zip(free, np.exp(logs).tolist(), strict=True))
        return tuple(part.scaled(factors.get(index, 1.0)) for index, part in enumerate(network))

    def reflection(logs: Floats) -> Floats:
        seen = networks.delivery(scaled(logs), z_ohm, frequency_hz)[0]
        gamma = (seen - z0_ohm) / (seen + z0_ohm)
        return np.array([gamma.real, gamma.imag])

    logs: Floats = np.zeros(len(free))
    for _ in range(20 if free else 0):
        here = reflection(logs)
        slopes = np.array([(reflection(logs + 1e-8 * unit) - here) / 1e-8 for unit in np.eye(len(free))])
        normal = slopes @ slopes.T
        step = np.linalg.solve(normal + (1e-12 * normal.trace() + 1e-30) * np.eye(len(free)), -slopes @ here)
        trials = (logs + np.clip(step, -0.5, 0.5) / 2**halvings for halvings in range(8))
        better = next((trial for trial in trials if np.hypot(*reflection(trial)) < np.hypot(*here) - 1e-9), None)
        if better is None:
            break
        logs = better
    return scaled(logs)


def match(
    kind: str, z_ohm: complex, frequency_hz: float, z0_ohm: float, stock: Stock, loaded_q: float
) -> list[Network]:
    """Every network of a kind ("l", "pi" or "t"). Once capacitors are rounded, the coils are trimmed to suit them."""

    def setup(coil_q: float) -> list[Network]:
        qs = coil_q, stock.capacitor_q
        if kind == "l":
            return networks.l_networks(z_ohm, frequency_hz, z0_ohm, qs)
        return _three_parts("shunt" if kind == "pi" else "series", z_ohm, frequency_hz, z0_ohm, loaded_q, qs)

    def real(network: Network) -> Network:
        return tuple(stock.real(part, frequency_hz) for part in network)

    def finished(network: Network) -> Network:
        for _ in range(2 if stock.winding else 0):
            network = _trimmed(real(network), z_ohm, frequency_hz, z0_ohm, capacitors=True)
        if stock.preferred:
            network = tuple(
                replace(p, capacitance_f=nearest_preferred(p.capacitance_f, stock.preferred)) if p.capacitance_f else p
                for p in network
            )
            network = _trimmed(network, z_ohm, frequency_hz, z0_ohm, capacitors=False)
        return real(network)

    # Wound coils start from the Q of one that would cancel the load's reactance, since that one's loss counts most.
    typical_h = max(abs(z_ohm.imag), z0_ohm) / (math.tau * frequency_hz)
    return [finished(network) for network in setup(stock.q_of_coil(typical_h, frequency_hz))]
