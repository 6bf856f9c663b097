"""The feed, the budget and the optimiser, on a wire model that is neither of the built-in antennas."""

import math

import numpy as np
import pytest

from dipolelab.design.design import Design
from dipolelab.design.origins import Origin
from dipolelab.design.variables import Variable
from dipolelab.formats.deck import Deck
from dipolelab.inputs import building, declared
from dipolelab.inputs.parameters import read_all
from dipolelab.messages import InputError
from dipolelab.physics.feed import matching
from dipolelab.physics.ground.soils import SOILS, RealGround
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, TransmissionLine, Wire
from dipolelab.physics.wires.components import Coil, Metal
from dipolelab.studies.optimiser.reading import short_brief
from dipolelab.studies.optimiser.search import Search
from dipolelab.studies.optimiser.verdict import judge

PARAMETERS = (declared.LENGTH, declared.FREQ, declared.Z0, declared.POWER, *building.FEED)
MIDDLES = Span(0, 0.49, 0.51), Span(1, 0.49, 0.51)


class TwoDipoles(Origin):
    """Two steel dipoles over soil, one with a coil, joined by a lossy line."""

    def deck(self, values):
        half_m = values["length"] / 2
        wires = tuple(Wire((-half_m, y, 8), (half_m, y, 8), 0.001) for y in (0, 4))
        loads = Load(Span(0), Metal(1.4e6)), Load(Span(1, 0.7, 0.72), Coil(2e-6, 50))
        line = TransmissionLine(MIDDLES, 300, 5, loss_db_per_m=0.05)
        ground = RealGround(SOILS["poor"], "reflection")
        return Deck(Antenna(wires, (Source(MIDDLES[0]),), loads, ground, (line,)), (), (), ())


def design_of(link=""):
    """It also has a loss resistance at the feed."""
    values = read_all(PARAMETERS, dict(pair.split("=") for pair in link.split())).checked()
    return Design.of(TwoDipoles(), PARAMETERS, values).moved_to({"loss": 3.0})


def best_of(low_m, high_m, goal):
    brief = finish(short_brief(design_of(), (Variable(declared.LENGTH, low_m, high_m),), goal, 0))
    return brief.moved_to(brief.values_at(finish(Search(brief).run())))


@pytest.mark.parametrize("network", building.NETWORKS)
@pytest.mark.parametrize("at", ["antenna", "transmitter"])
@pytest.mark.parametrize("parts", ["rated", "wound"])
def test_the_budget_sums_to_the_input_and_the_network_matches(network, at, parts):
    link = f"power=250 parts={parts} tuning=series transformer=up network={network} network-at={at} cable=rg-58"
    fed = finish(design_of(link).setup.solve())
    assert all(watts > 0 for watts in fed.budget.values())
    # Each heat is found from its own current or from the solver, and none as the remainder; only rounding is left.
    assert sum(fed.budget.values()) == pytest.approx(250, rel=1e-9)
    assert fed.figures["swr" if at == "transmitter" else "cable_swr"] == pytest.approx(1, abs=1e-3)


def test_the_cables_heat_is_that_of_its_current_in_its_resistance():
    fed = finish(design_of("cable=rg-58 cable-length=30 freq=10MHz").setup.solve())
    run, places_m = fed.feed.cable, (np.arange(3000) + 0.5) / 100
    amps = run.along(fed.terminal_ohm * fed.current_a, fed.current_a, 10e6, places_m)[1]
    ohms_per_m = 2 * 50 * 1.5 / 8.685889638 / 30.48  # from 1.5 dB per 100 ft
    assert fed.budget["feeder"] == pytest.approx((abs(amps) ** 2).sum() / 100 * ohms_per_m / 2, rel=1e-5)
    assert fed.duties[-1].current_a == pytest.approx(abs(amps).max(), rel=1e-3)  # both are sampled


def test_a_loads_volts_and_amps_give_its_heat():
    coil = finish(design_of().setup.solve()).duties[0]
    assert coil.voltage_v * coil.current_a / 2 / math.hypot(1, 50) == pytest.approx(coil.heat_w, rel=1e-3)


@pytest.mark.parametrize(
    ("value", "series", "nearest"), [(2.9e-9, "e12", 2.7e-9), (9.6e-11, "e24", 1e-10), (4e-12, "e6", 4.7e-12)]
)
def test_preferred_values(value, series, nearest):
    assert matching.nearest_preferred(value, matching.PREFERRED[series]) == pytest.approx(nearest, rel=1e-12, abs=0)


def test_a_pi_network_has_the_handbooks_values():
    """X_C1 = R₁/Q, X_C2 = R₂ √((R₁/R₂) / (Q² + 1 − R₁/R₂)), X_L = (Q R₁ + R₁R₂/X_C2) / (Q² + 1)."""
    network = matching.match("pi", 2000, 7e6, 50, matching.Stock(), 12)[0]
    x_c2 = 50 * math.sqrt(40 / (145 - 40))
    assert [part.reactance(7e6) for part in network] == pytest.approx([-2000 / 12, (24000 + 1e5 / x_c2) / 145, -x_c2])


def test_the_optimiser_resonates_it_and_the_finer_mesh_agrees():
    verdict = finish(judge(best_of(9, 11, "resonance")))
    found, finer = verdict.found.figures, verdict.finer.figures
    assert abs(found["x_in_ohm"]) < 0.05 and found != finer and verdict.is_confirmed


def test_bounds_that_hold_no_antenna_are_refused_with_the_cause():
    with pytest.raises(InputError, match="nothing_in_range"):
        best_of(5e4, 1e5, "gain")
