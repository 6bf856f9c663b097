"""Soil, against nec2c's stored answers, limits, and the flux of power into the ground."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial.legendre import leggauss
from scipy.special import j0

from dipolelab.formats.nec import read_deck
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.ground.soils import SOILS, PerfectGround, RealGround, Soil
from dipolelab.physics.numerics.bessel import bessel_j0
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE as ETA
from dipolelab.physics.wires.antenna import Antenna, PlaneWave, Source, Span, Wire
from dipolelab.physics.wires.shape_wires import plain_vertical

HZ = 7.1e6
WAVE = 299_792_458 / HZ
K = 2 * np.pi / WAVE
AVERAGE = SOILS["average"]
ROWS = [
    json.loads(line) for line in (Path(__file__).parent / "data/nec2c_ground.jsonl").read_text("utf-8").splitlines()
]
# nec2c is off on these two; test_ground_loss_is_the_flux_into_the_soil checks them instead.
DISPUTED = {"dipole 0.015 λ high, sea water", "wire of 2.5 λ, 0.03 λ high, average"}


def wire_over(ground, height, rise=0.0, length=0.48, feed=0.5):
    """Lengths are in wavelengths."""
    wire = Wire((0, 0, height * WAVE), (np.sqrt(length**2 - rise**2) * WAVE, 0, (height + rise) * WAVE), 0.001)
    return Antenna((wire,), (Source(Span(0, feed - 0.01, feed + 0.01)),), ground=ground)


def solved(antenna, refinement=0):
    return finish(mom.solve(antenna, HZ, refinement))


def panels(edges):
    u, weights = leggauss(8)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (u + 1)).ravel(), (half * weights).ravel()


@pytest.mark.parametrize("row", [row for row in ROWS if row["name"] not in DISPUTED], ids=lambda row: row["name"])
def test_agrees_with_nec2c(row):
    deck = read_deck(row["deck"])
    solution, [grid] = solved(deck.antenna), deck.patterns
    theta, phi = (first + step * np.arange(count) for first, step, count in (grid.theta_rad, grid.phi_rad))
    gain_dbi = 10 * np.log10(finish(mom.pattern(solution, theta[:, None], phi)).gain.max())
    ours, theirs = solution.impedances_ohm[0], complex(row["r_ohm"], row["x_ohm"])
    # The published tolerances.
    assert abs(ours - theirs) <= 0.05 * abs(theirs) + 4
    assert ours.real == pytest.approx(theirs.real, rel=0.08)
    assert gain_dbi == pytest.approx(row["gain_dbi"], abs=0.2 if row["family"] == "network" else 0.3)


def test_bessel_function():
    x = np.linspace(0, 200, 4001)
    assert bessel_j0(x) == pytest.approx(j0(x), abs=1e-9)  # as its docstring promises


@pytest.mark.parametrize(
    ("soil", "height", "rise", "length", "feed"),
    [
        (AVERAGE, 0.01, 0, 0.48, 0.5),
        (AVERAGE, 0.003, 0, 0.48, 0.5),
        (AVERAGE, 0.02, 0.3, 0.48, 0.5),
        (AVERAGE, 0.05, 0.01, 0.02, 0.5),
        (AVERAGE, 0.03, 0, 2.5, 0.1),
        (SOILS["sea_water"], 0.015, 0, 0.48, 0.5),
        (SOILS["fresh_water"], 0.02, 0, 1.5, 0.5),
        (Soil(4, 0), 0.02, 0.1, 1.5, 0.5),
    ],
)
@pytest.mark.slow
def test_ground_loss_is_the_flux_into_the_soil(soil, height, rise, length, feed):
    """The solver finds the loss as input less sky. Here it is Poynting's flux of the transmitted plane waves."""
    antenna = wire_over(RealGround(soil), height, rise, length, feed)
    solution, [wire] = solved(antenna), antenna.wires
    epsilon = soil.permittivity - 1j * soil.conductivity_s_per_m * ETA / K
    steps = np.append(0, np.geomspace(1e-4, 1, 14))
    up, up_weights = panels(K * steps)
    out, out_weights = panels(np.concatenate([K * steps, K * np.geomspace(1, 0.8 / height, 30)[1:]]))
    gamma, area = np.append(1j * up, out), np.append(up * up_weights, out * out_weights)  # λ dλ
    radial, inside = np.sqrt((gamma**2).real + K**2), np.sqrt(gamma**2 + K**2 * (1 - epsilon))
    phi, phi_weights = panels(np.pi / 2 * (1 + np.linspace(-1, 1, 15) ** 3))
    u, weights = panels(np.linspace(0, 1, 12 + int(0.6 * length / height)))  # resolves the fastest wave
    dx, _, dz = np.subtract(wire.end, wire.start)
    current = solution.currents.along(0, u) * weights * np.exp(-gamma[:, None] * (wire.start[2] + u * dz))
    spectrum = np.array(
        [np.exp(1j * r * dx * np.outer(np.cos(phi), u)) @ row for r, row in zip(radial, current, strict=True)]
    ).T
    # Tangential E at the surface
    te = K * ETA * dx * np.sin(phi)[:, None] * spectrum / (gamma + inside)
    tm = (
        ETA
        / K
        * (gamma * dx * np.cos(phi)[:, None] + 1j * radial * dz)
        * spectrum
        * inside
        / (epsilon * gamma + inside)
    )
    flux = abs(te) ** 2 * (inside / (1j * K * ETA)).real + abs(tm) ** 2 * (1j * K * epsilon / (ETA * inside)).real
    into_soil = phi_weights @ flux @ area / (4 * np.pi**2)

    account = finish(mom.radiation(solution))
    # The rule above is good to a few parts in a thousand; the tolerance for power is 1 %.
    assert account.ground_loss_w == pytest.approx(into_soil, rel=0.005)
    assert account.efficiency == pytest.approx(1 - into_soil / solution.input_power_w, abs=0.005)


@pytest.mark.parametrize("method", ["sommerfeld", "reflection"])
@pytest.mark.parametrize(("soil", "limit"), [(Soil(10, 1e9), PerfectGround()), (Soil(1, 0), None)])
def test_soil_tends_to_perfect_ground_and_to_free_space(method, soil, limit):
    ours, theirs = (solved(wire_over(ground, 0.02, 0.1)) for ground in (RealGround(soil, method), limit))
    # This conductor's surface impedance is 10⁻⁶ of free space's; the rest is quadrature.
    assert ours.impedances_ohm == pytest.approx(theirs.impedances_ohm, rel=1e-3)
    gains = [finish(mom.pattern(each, np.array([0.3, 1.2]), 0.5)).gain for each in (ours, theirs)]
    assert gains[0] == pytest.approx(gains[1], rel=2e-3)
    fields = [finish(mom.near_field(each.currents, np.array([3.0, 4, 2]))) for each in (ours, theirs)]
    assert fields[0].e_v_per_m == pytest.approx(fields[1].e_v_per_m, rel=2e-3)


@pytest.mark.parametrize("method", ["sommerfeld", "reflection", "mininec"])
def test_sweep_estimate_and_reception_work_over_every_ground(method):
    antenna = wire_over(RealGround(AVERAGE, method), 0.1, 0.2)
    frequencies = np.linspace(5e6, 9e6, 101)
    swept = finish(mom.sweep(antenna, frequencies))
    direct = [finish(mom.solve(antenna, hz)).impedances_ohm[0] for hz in frequencies[7::20]]
    assert swept.impedances_ohm[7::20, 0] == pytest.approx(direct, rel=1e-3)  # the sweep's promise
    assert (swept.solves < 25, swept.ground_note.key) == (True, f"mom.over_{method}")

    solution = solved(antenna)
    [error] = finish(mom.impedance_errors(solution))
    assert abs(solved(antenna, 2).impedances_ohm[0] - solution.impedances_ohm[0]) < error < 1

    emfs = [finish(mom.receive(antenna, HZ, PlaneWave(1.2, 0.7, *e))).open_circuit_v[0] for e in ((1, 0), (0, 1))]
    sent = finish(mom.pattern(solution, 1.2, 0.7)).effective_length_m
    assert np.linalg.norm(emfs) == pytest.approx(sent, rel=1e-4)  # reciprocity, to the far field's quadrature


@pytest.mark.parametrize("method", ["sommerfeld", "reflection"])
def test_near_field_becomes_the_far_field(method):
    solution = solved(wire_over(RealGround(AVERAGE, method), 0.1, 0.2))
    theta, phi, distance = 1.1, 0.8, 3000 * WAVE
    point = distance * np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
    near, far = finish(mom.near_field(solution.currents, point)), finish(mom.pattern(solution, theta, phi))
    expected = np.hypot(abs(far.e_theta_v), abs(far.e_phi_v)) / distance
    # The wire's size over the distance is 2·10⁻⁴.
    assert np.linalg.norm(near.e_v_per_m) == pytest.approx(expected, rel=1e-3)
    assert ETA * np.linalg.norm(near.h_a_per_m) == pytest.approx(expected, rel=1e-3)
    assert near.note.key == f"mom.near_field_{method}"


def test_mast_on_mininec_ground_has_perfect_currents_and_the_soils_pattern():
    perfect = plain_vertical(WAVE / 4, 0.001)
    solution = solved(replace(perfect, ground=RealGround(AVERAGE, "mininec")))
    assert solution.impedances_ohm == solved(perfect).impedances_ohm
    assert (solution.ground.method, solution.ground_note.key) == ("mininec", "mom.over_mininec")
    assert solution.warnings == ()

    # The textbook's sinusoidal quarter wave, with its image scaled by Fresnel's coefficient.
    elevation, z = np.radians(np.linspace(1, 89, 881)), (np.arange(200) + 0.5) * np.pi / 400
    epsilon, sine = 13 - 0.005j * ETA / K, np.sin(elevation)
    root = np.sqrt(epsilon - np.cos(elevation) ** 2)
    direct = np.exp(1j * np.outer(sine, z)) @ np.cos(z) * np.pi / 400
    field = np.cos(elevation) * abs(direct + (epsilon * sine - root) / (epsilon * sine + root) * direct.conj())
    account = finish(mom.radiation(solution))
    # The true current is a few per cent from a sinusoid.
    assert np.degrees(account.take_off_rad) == pytest.approx(np.degrees(elevation[field.argmax()]), abs=0.5)
    assert account.gain == pytest.approx(30 * field.max() ** 2 / 36.56, rel=0.02)


@pytest.mark.parametrize(("method", "least"), [("sommerfeld", 0.01), ("reflection", 0.2), ("mininec", 0.2)])
def test_warns_below_each_methods_range(method, least):
    antenna = wire_over(RealGround(AVERAGE, method), least)
    assert solved(antenna).warnings == ()
    [fault] = finish(mom.sweep(antenna, [0.9 * HZ, HZ])).warnings
    assert (fault.kind, fault.values["limit"]) == (f"low_for_{method}", pytest.approx(least * WAVE / 0.9))


def test_power_balance_shows_when_mininec_ground_radiates_more_than_the_input():
    assert finish(mom.radiation(solved(wire_over(RealGround(AVERAGE, "mininec"), 0.01)))).power_balance > 2


@pytest.mark.parametrize(
    ("antenna", "key"),
    [
        (wire_over(RealGround(Soil(0, 0.005)), 0.1), "bad_soil"),
        (wire_over(RealGround(Soil(13, float("nan"))), 0.1), "bad_soil"),
        (wire_over(RealGround(SOILS["very_good"], "reflection"), 0.01), "reflection_fails"),
        (wire_over(RealGround(AVERAGE), 0.1, 20, 30), "too_wide_for_sommerfeld"),
        (wire_over(RealGround(AVERAGE, "mininec"), -0.1), "underground"),
        (wire_over(RealGround(AVERAGE), -3), "too_deep"),
        (wire_over(RealGround(Soil(80, 0)), -0.6), "too_deep"),
        (wire_over(RealGround(Soil(80, 0)), -0.01, length=6), "buried_too_wide"),
    ],
)
def test_refusals(antenna, key):
    with pytest.raises(InputError, match=key):
        solved(antenna)
