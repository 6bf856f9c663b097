"""The search for RF exposure, on designs drawn from seeds, against a dense search of the exact field and of nec2c's.

DIPOLELAB_EXPOSURE_SEEDS, such as `100:400`, tries other seeds than those that every run takes.
"""

import math
import os
import random as plain_random
import re

import numpy as np
import pytest

import dipolelab
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.physics.exposure.limits import limit_of
from dipolelab_build.validation.nec2c import run_nec2c
from studies import dense_search

SEEDS = range(*map(int, os.environ.get("DIPOLELAB_EXPOSURE_SEEDS", "8:18").split(":")))
HF, VHF = (3.6, 7.1, 14.2, 28.5, 50.2), (50.2, 145, 432, 1296)
GROUNDS = [
    ("perfect", "sommerfeld"),
    *((soil, "sommerfeld") for soil in ("very-poor", "average", "sea-water")),
    ("average", "reflection"),
    (None, "sommerfeld"),
]
LIMITS = ("icnirp-public", "icnirp-1998-public", "fcc-public", "fcc-controlled", "russia-public")


def drawn(seed):
    """A template scaled to a band, at some height over some ground; and a frequency, a power and a limit."""
    dice = plain_random.Random(seed)
    name = dice.choice(sorted(TEMPLATES))
    antenna = dipolelab.template(name)
    frequency_hz = 1e6 * dice.choice(VHF if antenna.frequency_hz > 50e6 else HF)
    lengths = {p.name.replace("-", "_") for p in TEMPLATES[name].parameters if p.unit == "m" and p.name != "radius"}
    values = {
        key: value * antenna.frequency_hz / frequency_hz for key, value in antenna.variables.items() if key in lengths
    }
    if frequency_hz > 400e6:
        values["radius"] = 0.001
    antenna = antenna.with_values(**values)
    if "height" in values:
        lowest_m = min(min(wire.start[2], wire.end[2]) for wire in antenna.wires)
        antenna = antenna.with_values(height=values["height"] - lowest_m + dice.choice([0.7, 1.5, 2.5, 4, 7, 12]))
        ground, method = dice.choice(GROUNDS)
        antenna = antenna.with_ground(ground, method=method)
    return name, antenna, frequency_hz, dice.choice([10, 100, 400, 1500]), dice.choice(LIMITS)


def shares_of(fields, limit, frequency_hz, factor=1):
    most_e, most_h = limit_of(limit, frequency_hz).allowed(1)

    def shares(points):
        e_v_m, h_a_m = (factor * np.nan_to_num(each, nan=1e9) / math.sqrt(2) for each in fields(points))
        return np.maximum(e_v_m / most_e, h_a_m / most_h) ** 2

    return shares


def hold_against(found, shares, antenna, seed, count):
    wires = np.array([(wire.start, wire.end) for wire in antenna.wires])
    raised, [band], has_ground = (
        wires[wires[..., 2].max(axis=1) > min(0.1, wires[..., 2].max() / 2)],
        found["bands"],
        found["on_foot_share"] is not None,
    )
    floor_m = -math.inf if not has_ground else 0.2 if len(raised) < len(wires) else 0.0
    random, keep_m = np.random.default_rng(seed), found["keep_distance_m"]
    kept_from = wires if band["counts_radials"] or not has_ground else raised
    dense_m = dense_search.farthest_over(random, shares, kept_from, floor_m, keep_m, count)
    print(f"distance {keep_m} m against {dense_m:.3f} m")
    assert dense_m <= keep_m <= 1.3 * dense_m + 2
    if has_ground:
        share, _ = dense_search.worst_on_foot(random, shares, raised, floor_m, 12 * wires[..., 2].max() + 5, count)
        print(f"share {found['on_foot_share']:.4g} against {share:.4g}")
        assert found["on_foot_share"] >= 0.95 * share


@pytest.mark.parametrize("seed", SEEDS)
def test_no_place_of_the_exact_field_is_missed(seed):
    name, antenna, frequency_hz, power_w, limit = drawn(seed)
    print(name, frequency_hz, power_w, limit, antenna)
    found, solved = antenna.exposure(power_w, frequency_hz, limit=limit), antenna.solve(frequency_hz, power_w=power_w)

    def fields(points):
        return np.linalg.norm(solved.near_field(points), axis=-1)

    factor = 1.6 if found["on_foot_share"] is None else 1
    hold_against(found, shares_of(fields, limit, frequency_hz, factor), antenna, seed, 1600)


def by_nec2c(deck, power_w):
    """The sizes of E and H that nec2c finds for a deck, which must not yet ask for any result."""

    def fields(points):
        cards = [f"{card} 0 1 1 1 {x:.5f} {y:.5f} {z:.5f} 0 0 0" for x, y, z in points for card in ("NE", "NH")]
        report = run_nec2c("\n".join([deck, *cards, "EN", ""]))
        rows = re.findall(r"(?m)^(?: +-?\d+\.\d+){3}" + r" +(\S+E\S+) +\S+" * 3 + " *$", report)
        fed_w = float(re.search(r"INPUT POWER += +(\S+)", report)[1])
        return (
            np.linalg.norm(np.array(rows, dtype=float).reshape(len(points), 2, 3), axis=2).T * (power_w / fed_w) ** 0.5
        )

    return fields


def beam(height_m):
    """Ten elements for 432 MHz. The ground's reflection splits the main lobe into several."""
    places = (-0.1388, 0, *(0.0694 + 0.1874 * n for n in range(8)))
    halves = (0.17, 0.1596, *(0.1492 - 0.00104 * n for n in range(8)))
    wires = [
        f"GW {n} 11 {x:.4f} {-y:.4f} {height_m} {x:.4f} {y:.4f} {height_m} 0.00139"
        for n, (x, y) in enumerate(zip(places, halves, strict=True), 1)
    ]
    return "\n".join(["CE", *wires, "GE 1", "GN 0 0 0 0 13 0.005", "EX 0 2 6 0 1", "FR 0 1 0 0 432"])


def whip():
    """A loaded whip for 80 m on eight raised radials. The worst place on foot is between two of them, near the hub."""
    tips = (20 * np.exp(1j * np.pi / 4 * n) for n in range(8))
    radials = [f"GW {n} 15 0 0 2.5 {tip.real:.3f} {tip.imag:.3f} 2.5 0.001" for n, tip in enumerate(tips, 2)]
    return "\n".join(
        [
            "CE",
            "GW 1 10 0 0 2.5 0 0 5 0.01",
            *radials,
            "GE 1",
            "GN 1",
            "EX 0 1 1 0 1",
            "LD 4 1 5 5 10 3000",
            "FR 0 1 0 0 3.6",
        ]
    )


def sloper(seed):
    """A wire of any length and slope over perfect ground, fed in the middle."""
    dice = plain_random.Random(seed)
    megahertz, waves, slope = dice.choice([7.1, 14.2, 50.2, 145]), dice.choice([0.48, 1.3, 2.5]), dice.uniform(0, 1.5)
    length_m, low_m = waves * 299.8 / megahertz, dice.uniform(1, 6)
    wire = f"GW 1 81 0 0 {low_m:.3f} {length_m * math.cos(slope):.3f} 0 {low_m + length_m * math.sin(slope):.3f} 0.001"
    return "\n".join(["CE", wire, "GE 1", "GN 1", "EX 0 1 41 0 1", f"FR 0 1 0 0 {megahertz}"])


def assessed(tmp_path, deck, power_w):
    (path := tmp_path / "antenna.nec").write_text(f"{deck}\nEN\n")
    return dipolelab.load(path), dipolelab.exposure(path, power=power_w)


@pytest.mark.parametrize("seed", SEEDS[:4] if len(SEEDS) <= 10 else SEEDS)
def test_no_place_of_nec2cs_field_is_missed(tmp_path, seed):
    deck = sloper(seed) if seed % 4 else beam(2 + seed % 7)
    antenna, found = assessed(tmp_path, deck, 400)
    hold_against(found, shares_of(by_nec2c(deck, 400), "icnirp-public", antenna.frequency_hz), antenna, seed, 4000)


def test_a_lobe_from_the_grounds_reflection_sets_the_distance(tmp_path):
    [[e_v_m], _] = by_nec2c(beam(4), 400)([(33, 0, 1.4)])
    assert e_v_m / math.sqrt(2) > 0.98 * 1.375 * math.sqrt(432)
    assert 31.7 <= assessed(tmp_path, beam(4), 400)[1]["keep_distance_m"] <= 36


def test_a_narrow_maximum_between_raised_radials_sets_the_share_on_foot(tmp_path):
    [[e_v_m], _] = by_nec2c(whip(), 250)([(0.57, 1.39, 2)])
    share = (e_v_m / math.sqrt(2) / 83) ** 2
    assert share > 1.3 and assessed(tmp_path, whip(), 250)[1]["on_foot_share"] == pytest.approx(share, rel=0.03)
