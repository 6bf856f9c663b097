"""Each warning of a model's range appears just beyond its limit, and not just inside it."""

import math

import pytest

import dipolelab
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.analysis.figures import analyse
from studies.reading import setup_from
from studies.sine_current import C, rod_impedance

# At a wavelength of 100 m, a rod of 10 m and 10 mm has this reactance.
ROD_OHM = -rod_impedance(math.tau / 100, 10, 0.01).imag


def warnings(link):
    setup = setup_from(f"{link} freq=100m")
    return {message.key: message.values for message in finish(analyse(setup)).warnings}


@pytest.mark.parametrize(
    ("key", "link", "inside", "beyond", "values"),
    [
        ("warning.thick", "dipole length=40 radius={}m", 0.39, 0.41, {"most": 0.4}),
        ("warning.thick", "dipole length=140 radius={}m", 0.99, 1.01, {"most": 1}),
        ("warning.thick", "vertical height=20 radius={}m", 0.39, 0.41, {"most": 0.4}),
        ("warning.near_zone", "dipole length=40 distance={}m", 101, 99, {"least": 100}),
        ("warning.near_zone", "vertical height=60 distance={}m", 289, 287, {"least": 2 * 120**2 / 100}),
        ("warning.short_dipole_line", "dipole length={}", 10.1, 9.9, {}),
        ("warning.short_dipole", "dipole model=emf length={}", 10.1, 9.9, {}),
        ("warning.dipole_node_line", "dipole length={}", 90, 91, {}),  # sin kl passes 0.3
        ("warning.vertical_pole", "vertical height={}", 45, 45.5, {}),
        ("warning.short_rod", "vertical height={}", 9.6, 9.5, {}),  # kh passes 0.6
        ("warning.umbrella", "vertical top=umbrella top-length=5 rib-angle=90 ribs={}", 2, 3, {}),
        ("warning.no_loss", "vertical loss=0 height={}", 16, 14, {}),  # R passes 10 Ω
        ("warning.coupling_too_large", "vertical height=10 coupling={}uH", 28.8, 29.1, {"most": ROD_OHM / 18.836516e6}),
        ("build.few_radials", "vertical radials=buried radial-count={}", 8, 7, {}),
        ("build.low_mast", "vertical radials=buried height={}", 5.1, 4.9, {}),
        ("build.dry_soil", "vertical radials=buried soil=own conductivity=0 permittivity={}", 10.1, 9.9, {}),
    ],
)
def test_the_limit_of_a_range(key, link, inside, beyond, values):
    assert key not in warnings(link.format(inside))
    assert warnings(link.format(beyond))[key] == pytest.approx(values)


def test_a_lobe_that_leaves_the_broadside_is_named_with_its_angle():
    """At a wave and a half the main lobe stands 42.6° from the wire."""
    assert not warnings("dipole length=125") and not warnings("vertical height=62")
    assert warnings("dipole length=150")["warning.off_broadside"] == pytest.approx(
        {"angle": math.radians(42.6)}, abs=1e-3
    )
    assert warnings("vertical height=75")["warning.high_angle"] == pytest.approx(
        {"angle": math.radians(47.4)}, abs=1e-3
    )


def test_a_cable_is_warned_of_above_the_peak_of_its_rated_voltage():
    """Matched, RG-8X reaches its 300 V r.m.s. at 1,800 W."""
    link = "dipole length=50 network=l cable=rg-8x cable-length=1mm power={}"
    assert not warnings(link.format(1790))
    expected = {"voltage": math.sqrt(2 * 1810 * 50), "rated": 300 * math.sqrt(2)}
    assert warnings(link.format(1810))["build.cable_voltage"] == pytest.approx(expected, rel=1e-4)


def test_a_coil_is_warned_of_above_half_its_self_resonance_and_when_its_turns_may_flash_over():
    link = "vertical height={} parts=wound coil-wire=1mm coil-spacing={} former=0.2m power={}"

    def coil(*values):
        fed = finish(setup_from(f"{link.format(*values)} freq=100m").solve())
        return fed.duties[0], fed.wound(fed.duties[0])

    are_near = [coil(height_m, 2, 1)[1].self_resonance_hz < 2 * C / 100 for height_m in (1, 2, 3, 5)]
    assert ["build.self_resonance" in warnings(link.format(height_m, 2, 1)) for height_m in (1, 2, 3, 5)] == are_near
    assert are_near[0] and not are_near[-1]
    # A gap of half a millimetre is trusted with 500 V, and volts grow as the root of the power.
    duty, wound = coil(10, 1.5, 1)
    most_w = (500 * wound.turns / duty.voltage_v) ** 2
    assert not warnings(link.format(10, 1.5, 0.99 * most_w))
    assert warnings(link.format(10, 1.5, 1.02 * most_w))["build.flashover"]["voltage"] == pytest.approx(500 * 1.02**0.5)


def test_ideal_parts_are_warned_of_for_a_load_whose_q_is_above_30():
    assert dipolelab.match(r=10, x=-299, freq=7e6)["warnings"] == []
    [warning] = dipolelab.match(r=10, x=-410, freq=7e6)["warnings"]
    assert "41" in warning and dipolelab.match(r=10, x=-410, freq=7e6, parts="rated")["warnings"] == []
