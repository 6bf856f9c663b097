"""What each link of the feed bears, and what the transmitter sees, by circuit theory on a half-wave dipole."""

import cmath
import math

import numpy as np
import pytest

import dipolelab
from studies.circuit import swr, through_parts
from studies.sine_current import C

FREQUENCY_HZ = 10e6


def report(length_m=14, **feed):
    found = dipolelab.dipole(length=length_m, radius=0.001, freq=FREQUENCY_HZ, model="emf", power=80, **feed)
    return complex(found["r_in_ohm"], found["x_in_ohm"]), found["system"]


def transmitter_ohm(system):
    return complex(system["r_transmitter_ohm"], system["x_transmitter_ohm"])


@pytest.mark.parametrize(("way", "ratio"), [("up", 9), ("down", 1 / 9)])
def test_a_transformer(way, ratio):
    z_ohm, system = report(transformer=way, transformer_ratio=9, transformer_loss=0.5)
    passed_w = 80 * 10**-0.05
    amps = math.sqrt(2 * passed_w / z_ohm.real)
    assert transmitter_ohm(system) == pytest.approx(z_ohm / ratio)
    assert system["swr"] == pytest.approx(swr(z_ohm / ratio, 50))
    borne = {"voltage_v": amps * abs(z_ohm), "current_a": amps, "heat_w": 80 - passed_w}
    assert system["parts"] == [pytest.approx({"role": "transformer", "kind": "transformer", "ratio": ratio} | borne)]
    assert (system["budget"]["transformer_w"], system["budget"]["radiated_w"]) == pytest.approx(
        (80 - passed_w, passed_w)
    )


@pytest.mark.parametrize("number", [1, 2])
@pytest.mark.parametrize("network", ["l", "pi", "t"])
def test_the_volts_and_amperes_of_each_part_of_a_network(network, number):
    z_ohm, system = report(11, network=network, network_number=number, parts="rated", coil_q=60, capacitor_q=400)
    listed = dipolelab.match(
        r=z_ohm.real, x=z_ohm.imag, freq=FREQUENCY_HZ, network=network, parts="rated", coil_q=60, capacitor_q=400
    )
    parts = system["parts"]
    assert all(
        own.items() >= each.items() for own, each in zip(parts, listed["networks"][number - 1]["parts"], strict=True)
    )
    assert through_parts(z_ohm, parts, FREQUENCY_HZ) == pytest.approx(50)
    watts = 80
    for index, part in reversed(list(enumerate(parts))):
        seen_ohm = through_parts(z_ohm, parts[: index + 1], FREQUENCY_HZ)
        own_ohm = through_parts(0, [part | {"place": "series"}], FREQUENCY_HZ)
        amps = math.sqrt(2 * watts / seen_ohm.real) * (1 if part["place"] == "series" else abs(seen_ohm / own_ohm))
        heat_w = amps**2 * own_ohm.real / 2
        assert (part["current_a"], part["voltage_v"], part["heat_w"]) == pytest.approx(
            (amps, amps * abs(own_ohm), heat_w)
        )
        assert (part["kind"], part["q"]) == (("coil", 60) if own_ohm.imag > 0 else ("capacitor", 400))
        watts -= heat_w
    assert (system["budget"]["radiated_w"], system["budget"]["network_w"]) == pytest.approx((watts, 80 - watts))


@pytest.mark.parametrize("length_m", [3, 40])
def test_the_standing_wave_on_a_cable(length_m):
    """RG-11 has 75 Ω and a velocity factor of 0.66, and loses 0.7 dB per 100 ft at 10 MHz, all in its conductors."""
    z_ohm, system = report(12, cable="rg-11", cable_length=length_m)
    omega, speed = math.tau * FREQUENCY_HZ, 0.66 * C
    series, shunt = complex(2 * 75 * 0.7 / 8.685889638 / 30.48, omega * 75 / speed), 1j * omega / (75 * speed)
    z0_ohm, wave = cmath.sqrt(series / shunt), np.exp(cmath.sqrt(series * shunt) * np.linspace(0, length_m, 4001))
    reflected = (z_ohm - z0_ohm) / (z_ohm + z0_ohm) / wave
    volts, amps = wave + reflected, (wave - reflected) / z0_ohm
    watts = (volts * amps.conj()).real / 2
    scale = math.sqrt(80 / watts[-1])
    expected = {"length_m": length_m, "impedance_ohm": 75}
    expected |= {"voltage_v": scale * abs(volts).max(), "current_a": scale * abs(amps).max()}
    expected["heat_w"] = 80 * (1 - watts[0] / watts[-1])
    [cable] = system["parts"]
    assert {key: cable[key] for key in expected} == pytest.approx(expected, rel=1e-4)  # peaks are sought by the degree
    assert transmitter_ohm(system) == pytest.approx(volts[-1] / amps[-1])
    assert system["cable_swr"] == pytest.approx(swr(z_ohm, 75))


def test_a_network_at_the_antenna_matches_the_cable_and_one_at_the_transmitter_matches_z0():
    near, far = (report(network="l", network_at=at, cable="rg-11", z0=40)[1] for at in ("antenna", "transmitter"))
    assert [part["role"] for part in near["parts"]] == ["network", "network", "feeder"]
    assert (near["cable_swr"], far["swr"]) == pytest.approx((1, 1))
    assert near["swr"] == pytest.approx(75 / 40, rel=0.02)  # loss makes the cable's own impedance 1 % reactive


def test_a_wound_coil_has_the_q_of_its_winding():
    z_ohm, system = report(8, tuning="series", parts="wound", coil_wire=0.002, coil_spacing=1.5, former=0.04)
    [coil] = system["parts"]
    winding = coil["winding"]
    assert math.tau * FREQUENCY_HZ * coil["inductance_h"] == pytest.approx(-z_ohm.imag)
    assert (winding["former_m"], winding["pitch_m"], winding["coil_q"]) == pytest.approx((0.04, 0.003, coil["q"]))
    assert winding["coil_length_m"] == pytest.approx(0.003 * winding["turns"])
    assert winding["wire_length_m"] == pytest.approx(winding["turns"] * math.hypot(math.pi * 0.042, 0.003))
    assert system["efficiency"] == pytest.approx(z_ohm.real / (z_ohm.real - z_ohm.imag / coil["q"]))


@pytest.mark.parametrize(("half_m", "z0_ohm"), [(7.3, 72), (1.5, 2)])
def test_the_band_of_a_wire_model_ends_where_its_swr_is_2(tmp_path, half_m, z0_ohm):
    """The first is a resonant dipole, and the second a short one whose band is a hundred times narrower."""
    (file := tmp_path / "deck.nec").write_text(
        f"GW 1 21 0 0 -{half_m} 0 0 {half_m} .001\nGE 0\nEX 0 1 11 0 1\nFR 0 1 0 0 10\n"
    )
    system = dipolelab.solve(file, tuning="series", z0=z0_ohm)["system"]
    for edge_hz in (system["swr_low_hz"], system["swr_high_hz"]):
        z_ohm = through_parts(dipolelab.load(file).solve(edge_hz).impedance_ohm, system["parts"], edge_hz)
        assert swr(z_ohm, z0_ohm) == pytest.approx(2, rel=0.01)  # a sweep keeps one mesh, and interpolates
