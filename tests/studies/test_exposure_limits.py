"""Every row of the tables of limits on RF exposure, just inside both of its ends.

docs/fields.md names the texts from which the rows are taken. Frequencies are in megahertz.
"""

import math

import pytest

from dipolelab.messages import InputError
from dipolelab.physics.exposure.limits import limit_of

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
    ("icnirp-1998-public", 0.1, 0.15, lambda f: (87, 5), 6),
    ("icnirp-1998-public", 0.15, 1, lambda f: (87, 0.73 / f), 6),
    ("icnirp-1998-public", 1, 10, lambda f: (87 / f**0.5, 0.73 / f), 6),
    ("icnirp-1998-public", 10, 400, lambda f: (28, 0.073), 6),
    ("icnirp-1998-public", 400, 2000, lambda f: (1.375 * f**0.5, 0.0037 * f**0.5), 6),
    ("icnirp-1998-public", 2000, 10_000, lambda f: (61, 0.16), 6),
    ("russia-public", 0.03, 0.3, lambda f: (25, math.inf), 0),
    ("russia-public", 0.3, 3, lambda f: (15, math.inf), 0),
    ("russia-public", 3, 30, lambda f: (10, math.inf), 0),
    ("russia-public", 30, 300, lambda f: (3, math.inf), 0),
    ("russia-public", 300, 300_000, lambda f: plane_wave(10 * 1e-6 / 1e-4), 0),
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
    ("people", "megahertz", "local"),
    [
        ("workers", 7, (1504 / 7**0.7, 10.8 / 7)),
        ("workers", 145, (139, 0.36)),
        ("public", 7, (671 / 7**0.7, 4.9 / 7)),
        ("public", 145, (62, 0.163)),
    ],
)
def test_icnirps_levels_of_2020_for_a_part_of_the_body_allow_five_times_the_power(people, megahertz, local):
    """Those local levels are in Table 7.8 of the book Bioelectromagnetism."""
    limit = limit_of(f"icnirp-{people}", 1e6 * megahertz)
    assert (5**0.5 * limit.e_v_m, 5**0.5 * limit.h_a_m) == pytest.approx(local, rel=0.02)


def test_above_10_ghz_the_levels_of_1998_are_averaged_over_less_time():
    assert limit_of("icnirp-1998-public", 24e9).minutes == pytest.approx(68 / 24**1.05)


def test_each_of_russias_ranges_includes_its_upper_edge():
    assert [limit_of("russia-public", edge_hz).e_v_m for edge_hz in (0.3e6, 3e6, 30e6, 300e6)] == [25, 15, 10, 3]


@pytest.mark.parametrize(
    ("name", "megahertz", "duty", "allowed"),
    [
        ("icnirp-public", 1, 1, (83, 2.2)),  # E is held by its limit at every instant
        ("icnirp-public", 1, 0.25, (83, 4.4)),  # which a lower duty does not ease
        ("icnirp-public", 1, 0.001, (83, 21)),  # on so little duty, H too is held so
        ("fcc-public", 145, 0.25, (55, 0.146)),
        ("russia-public", 145, 0.25, (3, math.inf)),
        ("russia-public", 432, 0.25, plane_wave(0.1)),
    ],
)
def test_the_fields_that_are_allowed_at_the_peak_power(name, megahertz, duty, allowed):
    assert limit_of(name, 1e6 * megahertz).allowed(duty) == pytest.approx(allowed)
