"""Figures that are shown together must agree, for any antenna and any model. The designs are drawn from seeds."""

import math
import random
import re
from urllib.parse import urlencode

import numpy as np
import pytest

import dipolelab
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.inputs.templates import TEMPLATES
from page.visitor import Visitor

C = 299_792_458
MODELS = ("line", "emf", "mom")


def draw(seed):
    """A command and its arguments. Every third length is one at which a formula has a zero or a pole."""
    rng, model = random.Random(seed), MODELS[seed // 2 % 3]
    frequency_hz = round(10 ** rng.uniform(5.7, 8.3))
    waves = rng.choice([0.5, 1, 1.25, 1.5, 2]) if rng.random() < 1 / 3 else round(rng.uniform(0.06, 1.9), 3)
    given = {"freq": f"{frequency_hz}Hz", "model": model, "radius": f"{waves / rng.choice([600, 4000]):.3g}wl"}
    given |= {"power": f"{rng.choice([5, 100, 1500])}W", "z0": f"{rng.choice([50, 75, 300])}ohm"}
    if seed % 2:
        given |= {"height": f"{waves / 2}wl", "loss": f"{rng.choice([0, 3, 20])}ohm"}
        if model != "emf" and rng.random() < 0.5:
            given |= {"top": rng.choice(["l", "t", "umbrella"]), "top-length": f"{waves * rng.uniform(0.1, 0.4):.3g}wl"}
        if rng.random() < 0.3:
            given |= {"radials": "buried", "radial-length": "0.2wl", "other-loss": given.pop("loss")}
        return "vertical", given
    if model == "mom":
        given |= rng.choice([{}, {"metal": "stainless"}, {"ground": "perfect", "height": "0.3wl"}])
    return "dipole", given | {"length": f"{waves}wl"}


def answer(command, given):
    return getattr(dipolelab, command)(**{name.replace("-", "_"): text for name, text in given.items()})


def swr_of(z_ohm, z0_ohm):
    reflection = abs((z_ohm - z0_ohm) / (z_ohm + z0_ohm))
    return (1 + reflection) / (1 - reflection)


@pytest.mark.parametrize("seed", range(48))
@pytest.mark.slow
def test_a_commands_figures_follow_from_one_another(seed):
    command, given = draw(seed)
    found = answer(command, given | {"tuning": "none"})
    assert [key for key, value in found.items() if re.search("_[mfha]$", key) and value is not None and value < 0] == []
    assert found["gain_dbi"] == pytest.approx(found["directivity_dbi"] + 10 * math.log10(found["efficiency"]))
    if found["r_in_ohm"] is None:  # a sine has no current at this feed
        assert given["model"] != "mom" and found["warnings"]
        return
    power_w, terminal_ohm = float(given["power"][:-1]), complex(found["r_terminal_ohm"], found["x_terminal_ohm"])
    assert found["feed_current_a"] ** 2 * terminal_ohm.real / 2 == pytest.approx(power_w)
    assert found["feed_voltage_v"] == pytest.approx(found["feed_current_a"] * abs(terminal_ohm))
    assert found["radiated_power_w"] == pytest.approx(found["efficiency"] * power_w)
    if "estimate" in found:  # the radials were solved as wires, and only the sky wave counts as radiated
        other_ohm = float(given["other-loss"][:-3])
        assert terminal_ohm.real == pytest.approx(found["r_in_ohm"] + found["system"]["ground_loss_ohm"] + other_ohm)
        assert found["gain_dbi"] == pytest.approx(found["system"]["sky_gain_dbi"])
    elif "metal" not in given:
        assert found["feed_current_a"] ** 2 * found["r_in_ohm"] / 2 == pytest.approx(
            found["radiated_power_w"], rel=1e-3
        )
    assert found["swr"] == pytest.approx(swr_of(terminal_ohm, float(given["z0"][:-3])), rel=1e-6)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", range(4))
def test_the_field_follows_from_the_effective_length_and_the_current_shown(seed, model):
    """E = 30 k l I / r broadside to a dipole, and twice that along the ground at a vertical."""
    waves, k = random.Random(seed).uniform(0.1, 0.92) + 0.25 * (seed == 3), 2 * math.pi / 40
    given = {"freq": C / 40, "radius": 0.002, "model": model, "distance": 5000}
    dipole, vertical = dipolelab.dipole(length=40 * waves, **given), dipolelab.vertical(height=20 * waves, **given)
    pairs = [(dipole, dipole["effective_length_loop_m"] * dipole["loop_current_a"])]
    pairs.append((vertical, 2 * vertical["effective_height_m"] * vertical["feed_current_a"]))
    if model != "line":  # whose R is approximate, as the page says
        pairs.append((dipole, dipole["effective_length_feed_m"] * dipole["feed_current_a"]))
    for found, moment in pairs:
        assert found["field_v_m"] == pytest.approx(30 * k * moment / 5000, rel=3e-3)


@pytest.mark.parametrize(
    ("top", "model"),
    [(top, model) for top in ("none", "l", "t", "umbrella") for model in ("line", "mom")] + [("none", "emf")],
)
def test_the_static_capacitance_is_that_of_the_reactance_at_low_frequency(top, model):
    rng = random.Random(top + model)
    shape = {"height": rng.uniform(15, 60), "radius": 0.004} | (
        {"top_length": rng.uniform(5, 15)} if top != "none" else {}
    )
    slow, working = (dipolelab.vertical(top=top, model=model, freq=f, **shape) for f in (1e4, 9e5))
    assert working["static_capacitance_f"] == pytest.approx(-1 / (2 * math.pi * 1e4 * slow["x_in_ohm"]), rel=5e-3)


def marked_impedance(visitor):
    chart = visitor.session.screen.charts["impedance"]
    r_ohm, x_ohm = (series.y[0] for series in chart.series if series.kind == "point")
    return complex(r_ohm, x_ohm)


def exported_impedance(visitor, frequency_hz):
    found = read_touchstone(visitor.act("touchstone").effects[-1]["text"])
    return np.interp(frequency_hz, found.frequencies_hz, found.impedances_ohm)


@pytest.mark.parametrize("seed", range(100, 118))
@pytest.mark.slow
def test_headline_chart_table_export_and_command_give_the_same_numbers(seed):
    command, given = draw(seed)
    found, visitor = answer(command, given), Visitor(urlencode({"antenna": command} | given))
    if found["r_in_ohm"] is not None:
        terminal_ohm = complex(found["r_terminal_ohm"], found["x_terminal_ohm"])
        first = re.search(r'<strong><span data-quantity="(\w+)"', visitor.screen["regions"]["results"])[1]
        assert visitor.value(first) == pytest.approx(terminal_ohm.real)
        assert marked_impedance(visitor) == pytest.approx(terminal_ohm)
        assert exported_impedance(visitor, found["frequency_hz"]) == pytest.approx(terminal_ohm, rel=2e-3)
    compared = set()
    for tab in ("current", "patterns", "feeder", "radiation", "resonances"):
        results = visitor.set(f"tab={tab}").screen["regions"]["results"]
        for key, text in re.findall(r'data-quantity="(\w+)" data-value="([^"]+)"', results):
            if found.get(key) is not None:
                assert float(text) == pytest.approx(found[key], rel=1e-6, abs=1e-9), (tab, key)
                compared.add(key)
        text = re.sub(r"1/SWR \S+", "", visitor.text())  # it is truly tiny for a short antenna
        assert not re.search(r"·10⁻|\d [np]m\b|\d [nµ]Ω", text), "rounding noise"
    assert len(compared) > 8


@pytest.mark.parametrize("template", TEMPLATES)
@pytest.mark.slow
def test_a_templates_views_agree(template):
    visitor = Visitor("antenna=wires").act("template", template).set("ground=none&network=none")
    z_ohm = complex(visitor.value("r_in_ohm"), visitor.value("x_in_ohm"))
    ratio = float(visitor.link.get("transformer-ratio", 1))
    assert marked_impedance(visitor) == pytest.approx(z_ohm)
    assert exported_impedance(visitor, visitor.session.screen.context().values["freq"]) == pytest.approx(
        z_ohm, rel=2e-3
    )
    visitor.set("transformer-loss=0dB&tab=current")
    assert visitor.value("swr") == pytest.approx(swr_of(z_ohm / ratio, 50))
    assert visitor.value("feed_current_a") ** 2 * z_ohm.real / 2 == pytest.approx(100)
    visitor.set("transformer-loss=1dB&tab=patterns&scale=db")
    gain_dbi = visitor.value("gain_dbi")
    assert gain_dbi == pytest.approx(visitor.value("directivity_dbi") + 10 * math.log10(visitor.value("efficiency")))
    assert visitor.session.screen.charts["elevation"].series[0].y.max() == pytest.approx(gain_dbi, abs=0.02)
