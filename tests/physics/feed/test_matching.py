"""Matching networks against the handbooks' formulas, and networks of real parts against circuit theory."""

import math

import pytest

import dipolelab
from dipolelab.physics.feed import matching
from studies.circuit import swr, through_parts

FREQUENCY_HZ = 7e6


def networks(z_ohm, **options):
    return dipolelab.match(r=z_ohm.real, x=z_ohm.imag, freq=FREQUENCY_HZ, **options)["networks"]


def reactances(network):
    return [through_parts(0, [part | {"place": "series"}], FREQUENCY_HZ).imag for part in network["parts"]]


def test_the_two_l_networks_for_a_low_resistance():
    q = math.sqrt(50 / 10 - 1)
    expected = [[sign * 10 * q, -sign * 50 / q] for sign in (-1, 1)]
    assert sorted(map(reactances, networks(10))) == [pytest.approx(each) for each in expected]


@pytest.mark.parametrize(("z_ohm", "count"), [(10 - 80j, 4), (200 + 30j, 2), (50 + 20j, 2), (50, 1)])
def test_every_l_network_is_listed_once(z_ohm, count):
    found = networks(z_ohm)
    assert [through_parts(z_ohm, each["parts"], FREQUENCY_HZ) for each in found] == pytest.approx([50] * count)


@pytest.mark.parametrize("z_ohm", [8, 30 - 100j, 200])
def test_a_t_network_is_two_l_networks_back_to_back(z_ohm):
    """The lower of the two resistances has the loaded Q, which sets the resistance in the middle."""
    middle_ohm = min(z_ohm.real, 50) * (1 + 4**2)
    q_load, q_feeder = (math.sqrt(middle_ohm / r_ohm - 1) for r_ohm in (z_ohm.real, 50))
    expected = [
        [sign * q_load * z_ohm.real - z_ohm.imag, -sign * middle_ohm / (q_load + q_feeder), sign * q_feeder * 50]
        for sign in (-1, 1)
    ]
    assert list(map(reactances, networks(z_ohm, network="t", network_q=4))) == [
        pytest.approx(each) for each in expected
    ]


def test_a_loaded_q_that_is_too_low_to_match_is_raised_just_enough():
    """A Π network from 5,000 Ω to 50 Ω needs a Q above √99."""
    [low_pass, _] = networks(5000, network="pi", network_q=2)
    assert math.sqrt(99) < -5000 / reactances(low_pass)[0] < 1.06 * math.sqrt(99)
    assert through_parts(5000, low_pass["parts"], FREQUENCY_HZ) == pytest.approx(50)


E24 = [1, 1.1, 1.2, 1.3, 1.5, 1.6, 1.8, 2, 2.2, 2.4, 2.7, 3, 3.3, 3.6, 3.9, 4.3, 4.7, 5.1, 5.6, 6.2, 6.8, 7.5, 8.2, 9.1]
E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2]


@pytest.mark.parametrize(("name", "series"), [("e6", [1, 1.5, 2.2, 3.3, 4.7, 6.8]), ("e12", E12), ("e24", E24)])
def test_a_value_goes_to_the_preferred_one_that_is_nearest_in_ratio(name, series):
    for low, high in zip(series, [*series[1:], 10], strict=True):
        either_side = (math.sqrt(low * high) * 1e-10 * factor for factor in (0.999, 1.001))
        found = [1e10 * matching.nearest_preferred(value, matching.PREFERRED[name]) for value in either_side]
        assert found == pytest.approx([low, high])


@pytest.mark.parametrize("network", ["l", "pi", "t"])
def test_once_capacitors_are_rounded_no_other_value_of_the_one_coil_matches_better(network):
    z_ohm = 17 - 14j
    listed = networks(z_ohm, network=network, preferred="e6")
    with_one_coil = [each for each in listed if sum("inductance_h" in part for part in each["parts"]) == 1]
    assert with_one_coil
    for found in with_one_coil:
        parts = found["parts"]
        assert found["swr"] == pytest.approx(swr(through_parts(z_ohm, parts, FREQUENCY_HZ), 50))
        for index, part in enumerate(parts):
            if "capacitance_f" in part:
                assert round(10 ** (math.log10(part["capacitance_f"]) % 1), 6) in (1, 1.5, 2.2, 3.3, 4.7, 6.8, 10)
                continue
            for factor in (0.999, 1.001):
                other = [*parts[:index], part | {"inductance_h": factor * part["inductance_h"]}, *parts[index + 1 :]]
                assert swr(through_parts(z_ohm, other, FREQUENCY_HZ), 50) > found["swr"]


@pytest.mark.parametrize("network", ["l", "t"])
def test_a_network_of_wound_coils_matches_with_the_q_that_they_have(network):
    for found in networks(4 - 300j, network=network, parts="wound"):
        # A coil's Q depends on its value, and the two are fitted to each other twice over.
        assert through_parts(4 - 300j, found["parts"], FREQUENCY_HZ) == pytest.approx(50, rel=1e-3)
        assert all(part["q"] == 1000 if "capacitance_f" in part else 50 < part["q"] < 1000 for part in found["parts"])
