"""A template that is moved to another band keeps its size in wavelengths, in a conductor that a builder would use."""

import pytest

import dipolelab


@pytest.mark.parametrize(("factor", "radius_m", "height_m"), [(0.25, 0.0015, 48), (1.25, 0.0008, 9.6), (4, 0.0005, 5)])
def test_wire_is_1_to_3_mm_thick_and_hangs_at_least_5_m_high(factor, radius_m, height_m):
    own = dipolelab.template("dipole")
    assert (own.variables["radius"], own.variables["height"]) == (0.001, 12)
    moved = dipolelab.template("dipole", for_band=factor * own.frequency_hz)
    assert moved.frequency_hz == factor * own.frequency_hz
    assert (moved.variables["radius"], moved.variables["height"]) == pytest.approx((radius_m, height_m))
    # The wire and the height move the resonance by a per cent or two, and the length is trimmed to bring it back.
    assert moved.variables["length"] == pytest.approx(own.variables["length"] / factor, rel=0.03)
    wanted_ohm, swept = (
        own.solve().impedance_ohm,
        moved.sweep([moved.frequency_hz * each for each in (0.999, 1, 1.001)]),
    )
    mismatch = abs((swept.impedance_ohm - wanted_ohm) / (swept.impedance_ohm + wanted_ohm.conjugate()))
    assert mismatch.argmin() == 1


def test_a_copy_to_scale_has_the_same_impedance():
    """Maxwell's equations have no scale of their own, if coils and capacitors grow with the wavelength too."""
    own = dipolelab.template("magnetic-loop")
    moved = dipolelab.template("magnetic-loop", for_band=own.frequency_hz / 2)
    assert moved.variables == pytest.approx({name: 2 * value for name, value in own.variables.items()}, rel=0.01, abs=0)
