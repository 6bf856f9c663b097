"""The Optimise tab."""

import pytest

from page.visitor import Visitor

FAN = (
    "antenna=wires&template=table&freq=7.1MHz&ground=sommerfeld&tab=optimise&v1=a;10m&v2=b;5m&v3=c;3.5m"
    "&w1=0;-0.1;12;0;0.1;12&s1=voltage;1;50;100"
) + "".join(
    f"&w{2 * n + side + 2}=0;{sign}0.1;12;{x};{sign}{arm};{z}"
    for n, (arm, x, z) in enumerate([("a", 0, 12), ("b", 0, 10.5), ("c", 1.5, 12)])
    for side, sign in enumerate(("", "-"))
)
YAGI = "antenna=wires&template=yagi&directors=2&tab=optimise"
YAGI += "&aim-vary=reflector;length;director;spacing=0.2:0.7&aim-band=2m"


@pytest.mark.slow
def test_a_fan_dipole_is_tuned_on_three_bands():
    visitor = Visitor(FAN).type("aim.ticks", "sy-a,sy-b,sy-c").type("aim.low.sy-c", "200 cm")
    visitor.set("aim-band=7.1;14.2;28.4&aim-goal=resonance").act("search").set("tab=overview")
    assert max(abs(visitor.type("freq", mhz).value("x_in_ohm")) for mhz in ("7.1", "14.2", "28.4")) < 0.5


@pytest.mark.slow
def test_a_top_loaded_vertical_is_tuned_over_soil_and_the_search_is_undone():
    link = "antenna=vertical&top=t&height=12m&top-length=8m&freq=3.6MHz&radials=buried&tuning=none&tab=optimise"
    visitor = Visitor(f"{link}&aim-vary=height=8:13;top-length=1:12&aim-goal=efficiency&aim-max-reactance=2")
    start = visitor.link
    visitor.act("search")
    assert visitor.link["model"] == "mom" and visitor.link["height"] == "13m"  # the tallest mast radiates best
    assert abs(visitor.value("x_terminal_ohm")) <= 2 and "The limits are met" in visitor.text()
    assert visitor.value("optimum.least_efficiency") == pytest.approx(visitor.value("efficiency"), rel=1e-3)
    assert visitor.act("undo").link == start


@pytest.mark.slow
def test_the_tabs_figures_are_those_of_the_rest_of_the_page():
    visitor = Visitor(f"{YAGI}&aim-max-swr=1.3&aim-min-front-to-back=18&aim-starts=1").act("search")
    assert "What holds the design back" in visitor.text() and "confirms" in visitor.text()
    swr, gain_dbi = visitor.value("optimum.worst_swr"), visitor.value("optimum.least_gain_dbi")
    assert swr <= 1.3 < visitor.value("before.worst_swr")
    assert all(sum(map(str.isdigit, visitor.link[name])) <= 5 for name in ("length", "reflector", "spacing"))
    assert "trade" in visitor.set("aim-trade=on").screen["charts"]
    assert visitor.set("tab=bands&bands=2m").value("band2m.worst_swr") == pytest.approx(swr, abs=0.005)
    assert min(visitor.type("freq", f).value("gain_dbi") for f in ("144", "146")) == pytest.approx(gain_dbi, abs=0.01)


def test_stop_keeps_the_best_so_far_and_undo_restores():
    visitor = Visitor(f"{YAGI}&aim-starts=20")
    session, start = visitor.session, visitor.link
    answer = session.answer([{"kind": "act", "name": "search", "argument": ""}])
    while "aim-undo" not in answer.get("screen", {}).get("link", ""):
        answer = session.answer([])
    assert ">Stop<" in answer["screen"]["regions"]["results"]
    kept = dict(session.work.texts)
    assert visitor.act("dismiss").link["director"] == kept["director"] and "Stop" not in visitor.text()
    assert visitor.act("undo").link == start


@pytest.mark.parametrize(
    ("vary", "words"), [("height=1:12", "The bounds of height"), ("length=30:20", "The bounds of length")]
)
def test_bad_bounds_are_named_and_lose_nothing(vary, words):
    visitor = Visitor(f"antenna=wires&tab=optimise&aim-vary={vary}")
    start = visitor.link
    assert words in visitor.act("search").text("notices") and visitor.link == start


@pytest.mark.slow
def test_the_build_tabs_goal_of_gain_does_not_turn_a_beam_round():
    link = "antenna=wires&template=yagi&directors=2&vary=director&vary2=reflector&vary3=spacing&goal=gain"
    visitor = Visitor(f"{link}&tab=patterns&azimuth=0&elevation=0")
    before = visitor.value("gain_towards_dbi")
    assert visitor.act("optimise").value("gain_towards_dbi") > before
    assert visitor.value("gain_towards_dbi") == pytest.approx(visitor.value("gain_dbi"), abs=0.01)
