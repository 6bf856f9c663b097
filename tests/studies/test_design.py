"""The optimiser's gradients, its searches, and what it refuses."""

import math

import numpy as np
import pytest

import dipolelab
from dipolelab.inputs.bands import read_bands
from dipolelab.page.tabs.tune.asking import brief_of
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.optimiser.performance import Sampling, Trial
from dipolelab.studies.optimiser.preparing import aimed
from page.visitor import Visitor

DIPOLE = "SY arm=16ft ' each side\nSY h=10\nGW 1 21 0 -arm h 0 arm h .001\n"
DIPOLE += "GE 1\nGN 2 0 0 0 13 .005\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2\n"
PAIR = "SY l=5.2, x=3\nGW 1 21 0 -5 0 0 5 0 .001\nGW 2 21 -x -l 0 -x l 0 .001\nGE 0\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2\n"


@pytest.fixture
def optimise(tmp_path):
    def run(deck, **options):
        (file := tmp_path / "deck.nec").write_text(deck)
        return dipolelab.optimise(file, **options)

    return run


@pytest.mark.parametrize(
    ("link", "names"),
    [
        ("antenna=wires&template=yagi&metal=aluminium", "reflector;length;spacing;radius"),
        ("antenna=wires&template=inverted-v&cable=rg-58&aim-goal=efficiency", "length;height;apex;cable-length"),
        ("antenna=wires&template=off-centre&ground=perfect", "length;height;feed"),
        ("antenna=wires&template=g5rv&soil=poor&ground=reflection", "length;height"),
        ("antenna=wires&template=phased", "spacing"),
        ("antenna=dipole&loading=coil&insulation=pvc", "length;load-at;load-inductance;insulation-thickness"),
        ("antenna=vertical&top=t&freq=3.6MHz&radials=buried&radial-count=8", "height;top-length;radial-length"),
    ],
)
@pytest.mark.slow
def test_gradients_agree_with_central_differences_of_whole_solves(link, names):
    session = Visitor(f"{link}&aim-vary={names}").session
    context = session.screen.context()
    brief = finish(aimed(brief_of(context, context.design)))
    design = Trial(brief, brief.start, Sampling.of(brief.bands))
    here, nudged = finish(design.solve()), finish(design.nudged())
    assert len(nudged) == names.count(";") + 1
    assert here.terminal_ohm[0] == pytest.approx(finish(design.setup.solve()).terminal_ohm, rel=2e-3)
    for way, (step, _, there) in zip(np.eye(len(nudged)), nudged, strict=True):
        up, down = (
            finish(Trial(brief, brief.start + far * way, design.sampling, design.meshes).solve())
            for far in (0.01, -0.01)
        )
        for name in ("transmitter_ohm", "front", *["efficiency"] * brief.concerns_efficiency):
            found = (getattr(there, name) - getattr(here, name)) / step
            expected = (getattr(up, name) - getattr(down, name)) / 0.02
            assert found == pytest.approx(expected, rel=0.02, abs=1e-3 * abs(getattr(here, name)[0])), (name, way)


def test_a_deck_is_tuned_and_written_back_in_its_own_units(optimise, tmp_path):
    report = optimise(DIPOLE, vary="ARM=15:18", goal="resonance", output=tmp_path / "best.nec")
    written = (tmp_path / "best.nec").read_text()
    assert written == DIPOLE.replace("16ft", f"{report['values']['arm']}ft")
    [point] = dipolelab.solve(tmp_path / "best.nec")["points"]
    assert abs(point["x_in_ohm"]) < 0.1 and point["swr"] == pytest.approx(report["found"]["worst_swr"], rel=1e-6)


def test_the_best_height_for_an_elevation_is_where_the_image_adds(optimise):
    deck = DIPOLE.replace("GN 2 0 0 0 13 .005", "GN 1").replace("h=10", "h=50")
    report = optimise(deck, vary={"h": (45, 70)}, azimuth=0, elevation="5deg")
    assert report["values"]["h"] == pytest.approx(
        21.11 / (4 * math.sin(math.radians(5))), abs=5.3
    )  # R ripples every λ/2
    assert report["found"]["least_gain_dbi"] == pytest.approx(2.15 + 6.02, abs=0.25)


def test_the_gain_is_sought_in_the_stated_direction(optimise):
    """The second wire stands towards −x, so it becomes a reflector for +x and a director for −x."""
    lengths = [optimise(PAIR, vary="l=4.4:5.8", azimuth=way, starts=3)["values"]["l"] for way in (0, math.pi)]
    assert lengths[0] > lengths[1]


@pytest.mark.slow
def test_limits_that_cannot_be_met_give_the_nearest_design(optimise):
    report = optimise(DIPOLE, vary="arm=15:18", band="13-15 MHz", max_swr=1.2)
    assert not report["met"] and "SWR at most 1.2" in report["warnings"][0]
    best = optimise(DIPOLE, vary="arm=15:18", band=(13e6, 15e6), goal="swr")
    assert report["found"]["worst_swr"] == pytest.approx(best["found"]["worst_swr"], rel=0.01)


def test_sensitivity_and_spread_agree_with_antennas_that_are_cut_wrong(optimise, tmp_path):
    report = optimise(DIPOLE, vary="arm=15:18", band="20m", goal="swr", cut_error=0.03)
    assert report["sensitivity"]["arm"]["error"] == pytest.approx(0.03 / 0.3048)

    def worst_swr(error_m):
        deck = DIPOLE.replace("16ft", f"{report['values']['arm']}ft+{error_m}").replace("1 0 0 14.2", "2 0 0 14 .35")
        (file := tmp_path / "wrong.nec").write_text(deck)
        return max(point["swr"] for point in dipolelab.solve(file)["points"])

    rise = max(worst_swr(0.03), worst_swr(-0.03)) - worst_swr(0)
    assert report["sensitivity"]["arm"]["swr_rise"] == pytest.approx(rise, rel=0.05)
    ranked = sorted(worst_swr(round(error, 4)) for error in np.linspace(-0.0285, 0.0285, 20))
    assert report["spread"]["highest_swr"] == pytest.approx(ranked[-1], abs=0.01)


@pytest.mark.slow
def test_a_wider_band_costs_gain(optimise):
    report = optimise(PAIR, vary="l=4.9:5.8;x=2:5", band="20m", azimuth=0, max_swr=3, starts=1, trade="on")
    gains = [point["least_gain_dbi"] for point in report["trade"] if point["met"]]
    assert len(gains) >= 4 and gains == sorted(gains, reverse=True)


@pytest.mark.parametrize(
    ("deck", "options", "words"),
    [
        (DIPOLE, {"vary": "h=-2:10"}, "bounds of h take in an antenna that cannot be, at −2. A wire would reach the g"),
        (DIPOLE.replace("GN 2 0 0 0 13 .005", "GN 1"), {"vary": "h=-2:10"}, "bounds of h"),
        (PAIR, {"vary": "x=0:4"}, "bounds of x"),
        (PAIR, {"vary": "x=-1:4"}, "bounds of x"),
        (PAIR, {"vary": "y=1:2"}, "no variable “y”. These can vary: l, x"),
        (PAIR, {"vary": "x=4:1"}, "bounds of x"),
        (PAIR, {"vary": "x=1"}, "NAME=LOW:HIGH"),
        (PAIR, {"vary": "x;X"}, "twice"),
        (PAIR, {"vary": ";".join(f"a{n}" for n in range(41))}, "at most 40"),
        (PAIR, {"vary": "x", "band": "14:144"}, "more than 4 times"),
        (PAIR, {"vary": "x", "band": "1400:1500"}, "at most 1200"),
        (PAIR, {"vary": "x", "output": "no/such/folder.nec"}, "cannot be written"),
        (DIPOLE, {"vary": "h", "elevation": 0}, "above the horizon"),
    ],
)
def test_refusals(optimise, deck, options, words):
    with pytest.raises(dipolelab.InputError, match=words):
        optimise(deck, **options)


@pytest.mark.parametrize("text", ["144MHz:146MHz", "144-146", "144 – 146 МГц", "144000..146000 kHz", "146:144", "2м"])
def test_a_band_as_people_type_it(text):
    assert [band[1:] for band in read_bands(text, "1", ".")] == [(144e6, 146e6)]
