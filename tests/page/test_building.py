"""The Build tab."""

import base64
import html
import json
import math
import random
import re

import numpy as np
import pytest

from dipolelab.design.opening import fields_of
from dipolelab.inputs import building
from dipolelab.page.places import PLACES
from dipolelab.page.tabs import TAB_OF
from page.visitor import Visitor

WHIP = "antenna=vertical&height=3m&radius=4mm&freq=7.1MHz&model=mom&parts=wound&tab=build"


def buttons(visitor, text):
    found = re.findall(rf'data-set="([^"]*)"[^>]*>{text}<', visitor.screen["regions"]["results"])
    return [html.unescape(link) for link in found]


def marked_swr(visitor):
    return next(t for t in json.loads(visitor.screen["charts"]["swr"])["data"] if t["mode"] == "markers+text")["y"][0]


@pytest.mark.parametrize(("place", "tab"), [("dipole", "feeder"), ("vertical&height=17m&loss=100ohm", "tuning")])
def test_every_view_has_the_same_swr(place, tab):
    visitor = Visitor(f"antenna={place}&transformer=up&cable=rg-11&parts=rated&model=mom")
    swr = visitor.value("swr")
    for looked_at in (
        f"tab={tab}",
        "tab=report",
        *(f"tab={view}" for view in ("power", "coil", "feed", "sweep", "sheet")),
    ):
        results = visitor.set(looked_at).screen["regions"]["results"]
        assert set(re.findall(r'data-quantity="swr" data-value="([^"]+)"', results)) == {repr(swr)}
    assert marked_swr(visitor.set("tab=feed")) == swr
    curve = np.frombuffer(base64.b64decode(json.loads(visitor.screen["charts"]["swr"])["data"][0]["y"]["bdata"]), "<f4")
    assert curve[len(curve) // 2] == pytest.approx(swr, rel=1e-6)  # charts are in single precision
    assert place != "dipole" or marked_swr(visitor.set("tab=feeder")) == swr


def test_a_network_offered_under_matching_can_be_taken():
    visitor = Visitor("antenna=vertical&tab=matching&model=mom")
    offered = re.findall(r'aria-label="((?:series|shunt)[^"]*)"', visitor.screen["regions"]["results"])
    visitor.set(buttons(visitor, "Use")[2])
    assert visitor.value("swr") == pytest.approx(1)
    assert all(" ".join(part.split()) in visitor.text().partition("Networks that")[0] for part in offered[2].split(";"))


def test_a_coil_higher_up_is_larger_and_radiates_more_and_can_be_taken():
    visitor = Visitor(f"{WHIP}&step=coil")
    for key in ("coil_inductance_h", "r_radiation_ohm"):
        assert visitor.value(f"base.{key}") < visitor.value(f"centre.{key}") < visitor.value(f"top.{key}")
    # A current that is level up to the middle has 1.5 times a triangle's area; the real one swells a little more.
    assert visitor.value("centre.r_radiation_ohm") / visitor.value("base.r_radiation_ohm") == pytest.approx(
        2.25, rel=0.2
    )
    promised = visitor.value("centre.efficiency")
    visitor.set(buttons(visitor, "Use")[1])
    assert visitor.value("efficiency") == pytest.approx(promised, rel=1e-4)  # the link holds six digits
    assert abs(visitor.value("x_in_ohm")) < 0.1
    assert visitor.value("natural_wavelength_m") == pytest.approx(299.792458 / 7.1, rel=1e-3)


def test_a_link_that_varies_one_thing_twice_says_so():
    assert "already being varied" in Visitor("antenna=dipole&tab=build&step=design&goal=gain&vary2=length").text(
        "stale"
    )


def test_optimising_is_checked_and_can_be_undone():
    visitor = Visitor("antenna=dipole&length=34ft&tab=build&step=design&goal=resonance&vary-low=30ft&vary-high=36ft")
    before = visitor.link
    visitor.act("optimise")
    assert float(visitor.link["length"].removesuffix("ft")) * 0.3048 == pytest.approx(299.792458 / 14.2 / 2, rel=1e-5)
    assert "Not confirmed" in visitor.text()  # the line model knows nothing of the end effect
    assert visitor.set(buttons(visitor, "Undo")[0]).link == before
    assert "Not confirmed" not in visitor.set("model=mom").act("optimise").text()
    assert abs(visitor.value("x_in_ohm")) < 0.05 and abs(visitor.value("finer.x_in_ohm")) < 0.5


def test_the_most_gain_is_the_extended_zepps():
    visitor = Visitor("antenna=dipole&length=1.1wl&tab=build&step=design&goal=gain&vary-low=1wl&vary-high=1.4wl")
    assert visitor.act("optimise").value("directivity_dbi") == pytest.approx(5.18, abs=0.01)


def test_two_parameters_for_swr_over_a_band():
    link = "antenna=dipole&model=emf&tab=build&step=design&goal=swr&vary2=z0&vary2-low=30&vary2-high=100"
    visitor = Visitor(link).act("optimise")
    assert float(visitor.link["z0"].removesuffix("ohm")) == pytest.approx(70, abs=3)  # near R at resonance, 68 Ω
    assert visitor.value("optimum.band_swr") < 1.3 < visitor.value("before.band_swr")


def test_an_optimum_at_a_bound_says_so():
    visitor = Visitor("antenna=vertical&tab=build&step=design&goal=efficiency").act("optimise")
    assert visitor.link["height"] == "13.2m" and "at or beyond its bound" in visitor.text()


@pytest.mark.parametrize("feed", ["", "&network=l&parts=rated&cable=rg-58"])
def test_a_resonant_wire_moves_in_proportion_to_what_is_cut(feed):
    """Δf/f = Δl/l. A network that is left alone holds the dip back a little."""
    visitor = Visitor(f"antenna=dipole&length=0.5wl&freq=20m&tab=build&step=sheet{feed}")
    cut_share = 0.01 / (2 * visitor.value("cut1.length_m"))
    assert visitor.value("length.trim_hz") == pytest.approx(299_792_458 / 20 * cut_share, rel=0.1 if feed else 0.02)


def test_a_short_tuned_rod_moves_half_as_far():
    """f goes as 1/√C, and C nearly as the length."""
    visitor = Visitor("antenna=vertical&height=10m&radius=1mm&freq=500kHz&tab=build&step=sheet")
    assert visitor.value("height.trim_hz") == pytest.approx(500 / 2 * (1 - 1 / (math.log(2e4) - 1)), rel=0.02)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("antenna=dipole&ground=sommerfeld", "so it is used in place of the one chosen"),
        ("antenna=dipole&ground=mininec&height=1m", "MININEC-type ground gives a wrong impedance"),
        ("antenna=dipole&model=mom&metal=copper&overlay=line", "Line is not shown"),
        ("antenna=dipole&length=3m&cable=rg-8x&power=1kW", "over its rating"),
        ("antenna=dipole&length=1wl&model=emf&cable=rg-58", "the feed is left out"),
        ("antenna=vertical&radials=buried&radial-count=2", "hardly act as a screen"),
        ("antenna=vertical&radials=buried&soil=very-poor", "conducts too little"),
        ("antenna=vertical&radials=buried&freq=475kHz", "an upper limit"),
        ("antenna=vertical&height=1m&parts=wound&former=300mm", "is self-resonant at"),
        ("antenna=vertical&freq=137kHz&parts=wound&coil-spacing=1&power=5kW", "may flash over"),
        ("antenna=vertical&height=20.8m&parts=wound&former=100mm", "has no winding data"),
    ],
)
def test_warnings(link, words):
    assert words in Visitor(link).text()


@pytest.mark.parametrize(
    ("link", "field", "words"),
    [
        ("antenna=dipole&ground=perfect&height=2mm", "height", "lie on the ground"),
        ("antenna=vertical&radials=buried&radial-count=0", "radial-count", "needs an earth rod"),
        ("antenna=vertical&radials=buried&earth-rod=1km", "earth-rod", "100"),
        ("antenna=vertical&parts=wound&former=2mm", "former", "too thin"),
        ("antenna=dipole&tab=build&step=design&vary=colour", "vary", "is not one of"),
        ("antenna=dipole&tab=build&step=design&vary-low=5MHz", "vary-low", "needs a length"),
        ("antenna=dipole&tab=build&step=design&vary-low=50", "vary-low", "must be above"),
    ],
)
def test_bad_input_marks_its_field(link, field, words):
    assert words in Visitor(link).error(field)


def random_link(seed):
    rng = random.Random(seed)
    place = PLACES[("dipole", "vertical")[seed % 2]]
    switches = [p for p in fields_of(place.home) if building.is_builders(p) and hasattr(p, "options")]
    texts = {p.name: rng.choice(p.options) for p in switches if rng.random() < 0.5 and p.name != "soil"}
    texts |= {"lang": rng.choice(["en", "ru"]), "freq": f"{10 ** rng.uniform(-0.3, 1.1):.3}MHz", "radial-count": "2"}
    return place, f"antenna={place.name}&" + "&".join(f"{name}={text}" for name, text in texts.items())


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_any_system_draws_in_every_view(seed):
    _, link = random_link(seed)
    visitor = Visitor(link)
    for looked_at in (f"tab={tab}" for tab in TAB_OF):
        visitor.set(looked_at)
        assert visitor.text("stale") == "" and not re.search(r"\b(nan|inf)\b", visitor.text(), re.I), link
        for figure in visitor.screen["charts"].values():
            json.loads(figure, parse_constant=pytest.fail)
