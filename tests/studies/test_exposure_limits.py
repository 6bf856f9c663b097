"""Every row of the tables of limits on RF exposure, just inside both of its ends.

The FCC's rows are those of 47 CFR 1.1310, Table 1. ICNIRP's whole-body levels of 2020 are taken at second hand, and its
levels of 2010 from Table 7.3 of the book Bioelectromagnetism. Frequencies are in megahertz.
"""

import math

import pytest

from dipolelab.messages import InputError
from dipolelab.physics.exposure_limits import limit_of

ETA = 376.730313  # Ω


def plane_wave(w_per_m2):
    """E and H, for the rows that limit only the power density. 1 mW/cm² is 10 W/m²."""
    return math.sqrt(w_per_m2 * ETA), math.sqrt(w_per_m2 / ETA)


ROWS = [
    ("fcc-controlled", 0.3, 3, lambda f: (614, 1.63), 6),
    ("fcc-controlled", 3, 30, lambda f: (1842 / f, 4.89 / f), 6),
    ("fcc-controlled", 30, 300, lambda f: (61.4, 0.163), 6),
    ("fcc-controlled", 300, 1500, lambda f: plane_wave(10 * f / 300), 6),
    ("fcc-controlled", 1500, 100_000, lambda f: plane_wave(10 * 5), 6),
    ("fcc-public", 0.3, 1.34, lambda f: (614, 1.63), 30),
    ("fcc-public", 1.35, 30, lambda f: (824 / f, 2.19 / f), 30),  # at 1.34 itself the rounded formulas pass 614 V/m
    ("fcc-public", 30, 300, lambda f: (27.5, 0.073), 30),
    ("fcc-public", 300, 1500, lambda f: plane_wave(10 * f / 1500), 30),
    ("fcc-public", 1500, 100_000, lambda f: plane_wave(10 * 1), 30),
    ("icnirp-public", 0.1, 30, lambda f: (300 / f**0.7, 2.2 / f), 30),
    ("icnirp-public", 30, 400, lambda f: (27.7, 0.073), 30),
    ("icnirp-public", 400, 2000, lambda f: (1.375 * f**0.5, 0.0037 * f**0.5), 30),
    ("icnirp-public", 2000, 300_000, lambda f: plane_wave(10), 30),
    ("icnirp-workers", 0.1, 30, lambda f: (660 / f**0.7, 4.9 / f), 30),
    ("icnirp-workers", 30, 400, lambda f: (61, 0.16), 30),
    ("icnirp-workers", 400, 2000, lambda f: (3 * f**0.5, 0.008 * f**0.5), 30),
    ("icnirp-workers", 2000, 300_000, lambda f: plane_wave(50), 30),
]


@pytest.mark.parametrize(("name", "low", "high", "fields", "minutes"), ROWS)
def test_the_limits_on_the_average(name, low, high, fields, minutes):
    for megahertz in (low * 1.0001, high / 1.0001):
        limit = limit_of(name, 1e6 * megahertz)
        assert (limit.e_v_m, limit.h_a_m, limit.minutes) == pytest.approx((*fields(megahertz), minutes))


@pytest.mark.parametrize("megahertz", [1, 100, 1000, 10_000])
def test_icnirp_allows_workers_five_times_the_publics_power(megahertz):
    """The levels follow from 0.4 and 0.08 W/kg. The coarsest of them, 0.008 √f, is rounded down by 3.3 %."""
    public, workers = (limit_of(f"icnirp-{people}", 1e6 * megahertz) for people in ("public", "workers"))
    assert (workers.e_v_m / public.e_v_m, workers.h_a_m / public.h_a_m) == pytest.approx([5**0.5] * 2, rel=0.035)


@pytest.mark.parametrize(("people", "e_v_m", "tesla"), [("public", 83, 0.27e-4), ("workers", 170, 1e-4)])
def test_icnirp_also_limits_every_instant_up_to_10_mhz(people, e_v_m, tesla):
    for frequency_hz in (0.1e6, 10e6):
        limit = limit_of(f"icnirp-{people}", frequency_hz)
        assert (limit.instant_e_v_m, limit.instant_h_a_m) == (e_v_m, round(tesla / (4e-7 * math.pi)))


@pytest.mark.parametrize(("name", "frequency_hz"), [("icnirp-public", 10.01e6), ("fcc-public", 1e6)])
def test_elsewhere_only_the_average_is_limited(name, frequency_hz):
    limit = limit_of(name, frequency_hz)
    assert limit.instant_e_v_m == limit.instant_h_a_m == math.inf


@pytest.mark.parametrize(("name", "low_hz", "high_hz"), [("fcc-public", 0.3e6, 100e9), ("icnirp-public", 0.1e6, 300e9)])
def test_a_standard_ends_where_its_table_does(name, low_hz, high_hz):
    assert limit_of(name, low_hz).e_v_m > limit_of(name, high_hz).e_v_m
    for frequency_hz in (0.999 * low_hz, 1.001 * high_hz):
        with pytest.raises(InputError, match="no_limit"):
            limit_of(name, frequency_hz)


@pytest.mark.parametrize(
    ("e_v_m", "h_a_m", "duty", "share"),
    [
        (150, 0, 1, (150 / 83) ** 2),  # at every instant
        (150, 0, 0.2, (150 / 83) ** 2),  # which a lower duty does not ease
        (0, 1.1, 1, 0.25),
        (0, 1.1, 0.4, 0.1),
        (0, 42, 0.001, 4),  # on so little duty, H too is held by its limit at every instant
        (41.5, 2.2, 1, 1),  # the greater share counts, and not their sum
    ],
)
def test_the_share_of_icnirps_limit_at_1_mhz(e_v_m, h_a_m, duty, share):
    assert limit_of("icnirp-public", 1e6).share(e_v_m, h_a_m, duty) == pytest.approx(share)


def test_the_share_of_a_limit_on_e_follows_the_average_power():
    assert limit_of("fcc-public", 145e6).share(55, 0, 0.2) == pytest.approx(4 * 0.2)
