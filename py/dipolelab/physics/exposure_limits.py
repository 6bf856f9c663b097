"""The limits on RF exposure of the FCC and of ICNIRP. docs/fields.md gives their sources."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

_RANGES_HZ = {"fcc": (0.3e6, 100e9), "icnirp": (0.1e6, 300e9)}
_NERVES_UP_TO_HZ = 10e6


@dataclass(frozen=True)
class Limit:
    """R.m.s. fields. The first two hold on average over `minutes`, and the other two at every instant."""

    e_v_m: float
    h_a_m: float
    minutes: int
    instant_e_v_m: float = math.inf
    instant_h_a_m: float = math.inf

    def share(self, e_v_m: Floats, h_a_m: Floats, duty: float) -> Floats:
        """How much of the limit these r.m.s. fields at the peak envelope power take up, as a ratio of powers."""
        most_e, most_h = self.allowed(duty)
        return np.asarray(np.maximum(e_v_m / most_e, h_a_m / most_h) ** 2)

    def allowed(self, duty: float) -> tuple[float, float]:
        """The greatest E and H at the peak envelope power."""
        return min(self.e_v_m / duty**0.5, self.instant_e_v_m), min(self.h_a_m / duty**0.5, self.instant_h_a_m)

    def far_distance_m(self, eirp_w: float, duty: float) -> float:
        """The distance at which a far field, E = √(η EIRP / 4π) / r, has fallen to the limit on E and on H."""
        most_e, most_h = self.allowed(duty)
        return math.sqrt(eirp_w * FREE_SPACE_IMPEDANCE / (4 * math.pi)) / min(most_e, FREE_SPACE_IMPEDANCE * most_h)


def _plane_wave(w_per_m2: float) -> tuple[float, float]:
    """The fields that carry this power, for the frequencies at which only that is limited."""
    return math.sqrt(w_per_m2 * FREE_SPACE_IMPEDANCE), math.sqrt(w_per_m2 / FREE_SPACE_IMPEDANCE)


def _fcc(f: float, is_public: bool) -> Limit:
    if f > 300:
        return Limit(*_plane_wave(min(f, 1500) / (150 if is_public else 30)), 30 if is_public else 6)
    if is_public:
        return Limit(27.5, 0.073, 30) if f >= 30 else Limit(min(824 / f, 614), min(2.19 / f, 1.63), 30)
    return Limit(61.4, 0.163, 6) if f >= 30 else Limit(min(1842 / f, 614), min(4.89 / f, 1.63), 6)


def _icnirp(f: float, is_public: bool) -> Limit:
    if f > 2000:
        e_v_m, h_a_m = _plane_wave(10 if is_public else 50)
    elif f > 400:
        e_v_m, h_a_m = (factor * math.sqrt(f) for factor in ((1.375, 0.0037) if is_public else (3, 0.008)))
    elif f > 30:
        e_v_m, h_a_m = (27.7, 0.073) if is_public else (61, 0.16)
    else:
        e_v_m, h_a_m = (300 / f**0.7, 2.2 / f) if is_public else (660 / f**0.7, 4.9 / f)
    on_nerves = ((83, 21) if is_public else (170, 80)) if 1e6 * f <= _NERVES_UP_TO_HZ else ()
    return Limit(e_v_m, h_a_m, 30, *on_nerves)


def limit_of(name: str, frequency_hz: float) -> Limit:
    """One of `inputs.exposure.LIMITS` at a frequency."""
    body, _, people = name.partition("-")
    low_hz, high_hz = _RANGES_HZ[body]
    if not low_hz <= frequency_hz <= high_hz:
        raise InputError("exposure.no_limit", low=low_hz, high=high_hz)
    return (_fcc if body == "fcc" else _icnirp)(frequency_hz / 1e6, people == "public")
