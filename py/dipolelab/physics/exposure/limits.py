"""The limits on RF exposure of the FCC, of ICNIRP and of Russia. docs/fields.md gives their sources."""

import math
from collections.abc import Callable, Iterable
from dataclasses import astuple, dataclass
from functools import partial

from dipolelab.messages import InputError
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

GROUND_FACTOR = 1.6  # by which OET Bulletin 65 raises a field in free space, to allow for the ground's reflection
_NERVES_UP_TO_HZ = 10e6


@dataclass(frozen=True)
class Limit:
    """R.m.s. fields. The first two hold on average over `minutes`, and the other two at every instant.

    A standard that allows no average has no minutes, and one that does not limit a field has infinity for it.
    """

    e_v_m: float
    h_a_m: float
    minutes: float
    instant_e_v_m: float = math.inf
    instant_h_a_m: float = math.inf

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


def _icnirp_2020(f: float, is_public: bool) -> Limit:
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


def _icnirp_1998_public(f: float) -> Limit:
    minutes = 68 / (f / 1000) ** 1.05 if f > 10_000 else 6
    if f > 2000:
        return Limit(61, 0.16, minutes)
    if f > 400:
        return Limit(1.375 * math.sqrt(f), 0.0037 * math.sqrt(f), minutes)
    if f > 10:
        return Limit(28, 0.073, minutes)
    return Limit(87 / math.sqrt(max(f, 1)), 5 if f < 0.15 else 0.73 / f, minutes)


def _russia_public(f: float) -> Limit:
    if f > 300:
        return Limit(*_plane_wave(0.1), 0, *_plane_wave(0.1))
    e_v_m = 3 if f > 30 else 10 if f > 3 else 15 if f > 0.3 else 25
    return Limit(e_v_m, math.inf, 0, e_v_m)


# Each standard's limit at a frequency in megahertz, and the frequencies in hertz that it covers.
_STANDARDS: dict[str, tuple[Callable[[float], Limit], float, float]] = {
    "icnirp-public": (partial(_icnirp_2020, is_public=True), 0.1e6, 300e9),
    "icnirp-workers": (partial(_icnirp_2020, is_public=False), 0.1e6, 300e9),
    "icnirp-1998-public": (_icnirp_1998_public, 0.1e6, 300e9),
    "fcc-public": (partial(_fcc, is_public=True), 0.3e6, 100e9),
    "fcc-controlled": (partial(_fcc, is_public=False), 0.3e6, 100e9),
    "russia-public": (_russia_public, 30e3, 300e9),
}
STANDARDS = tuple(_STANDARDS)


def limit_of(name: str, frequency_hz: float) -> Limit:
    """The limit of one of the `STANDARDS` at a frequency."""
    at, low_hz, high_hz = _STANDARDS[name]
    if not low_hz <= frequency_hz <= high_hz:
        raise InputError("exposure.no_limit", low=low_hz, high=high_hz)
    return at(frequency_hz / 1e6)


def strictest(limits: Iterable[Limit]) -> Limit:
    """The limit that meets all of these."""
    return Limit(*map(min, zip(*map(astuple, limits), strict=True)))
