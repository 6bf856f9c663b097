"""The Dipole and Vertical places."""

import json
import math
import random
import re

import pytest

from dipolelab.page.antenna.presets import PRESETS
from dipolelab.page.places import PLACES
from dipolelab.page.tabs import TAB_OF
from page.visitor import Visitor

C = 299_792_458.0


def near(value, within):
    return pytest.approx(value, abs=within)


# What each label promises.
PROMISES = {
    "half-wave": {"r_rad_loop_ohm": near(73.13, 0.2), "directivity_dbi": near(2.15, 0.01)},
    "dipole-40m": {"x_in_ohm": near(0, 1), "swr": near(1, 0.15)},
    "short-dipole": {"effective_length_m": near(1, 0.01)},
    "full-wave": {"x_in_ohm": near(0, 0.01), "r_in_ohm": near(1400, 500)},
    "extended-zepp": {"directivity_dbi": near(5.16, 0.01)},
    "dipole-2m": {"x_in_ohm": near(0, 1), "swr": near(1, 0.25)},
    # Over the bare mast's 600 m and under the working 1,753 m, and more than half of the power radiated.
    "umbrella-lw": {"natural_wavelength_m": near(1200, 550), "efficiency": near(0.75, 0.25)},
    "t-630m": {"inductance_h": near(377.9e-6, 1e-7)},
    "l-160m": {"x_in_ohm": near(0, 2), "natural_wavelength_m": near(C / 1.83e6, 0.5)},
    "whip-80m": {"inductance_h": near(1735.4 / (2 * math.pi * 3.6e6), 2e-6)},  # nec2c's reactance
    "quarter-wave": {"r_in_ohm": near(73.13 / 2, 0.01), "x_in_ohm": near(0, 0.01)},
    "tall-mast": {"capacitance_f": near(252.4e-12, 1e-13)},
    # Resonant or matched; tests/cli/test_examples.py has the rest.
    "built-40m": {"x_in_ohm": near(0, 0.1), "swr": near(1.5, 0.1)},
    "built-160m": {"swr": near(1, 0.15)},
    "built-630m": {"swr": near(1, 0.15)},
}


@pytest.mark.parametrize("name", PRESETS)
@pytest.mark.slow
def test_each_preset_does_what_its_label_says(name):
    visitor = Visitor().act("preset", name)
    assert {key: visitor.value(key) for key in PROMISES[name]} == PROMISES[name]
    assert visitor.text("notices") == visitor.text("stale") == ""


@pytest.mark.parametrize("model", ["line", "emf", "mom"])
@pytest.mark.parametrize(
    ("link", "cut", "waves"),
    [
        ("antenna=dipole&length=3m", "length", 0.49),
        ("antenna=dipole&length=28m", "length", 1.49),
        ("antenna=vertical&height=2m", "height", 0.245),
    ],
)
def test_cut_to_resonance(model, link, cut, waves):
    visitor = Visitor(f"{link}&radius=1mm&freq=20m&model={model}").act("cut")
    assert visitor.value("x_in_ohm") == near(0, 0.01)
    assert float(visitor.link[cut].removesuffix("m")) / 20 == near(waves, 0.011)


@pytest.mark.parametrize("model", ["line", "mom"])
def test_cutting_a_top_loaded_vertical_keeps_its_mast(model):
    visitor = Visitor(f"antenna=vertical&top=t&height=15m&top-length=5m&freq=1.83MHz&model={model}").act("cut")
    assert visitor.link["height"] == "15m" and visitor.value("x_in_ohm") == near(0, 0.01)
    assert visitor.value("natural_wavelength_m") == near(C / 1.83e6, 0.05)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("antenna=dipole&radius=0.3m", "too thick for a sine current"),
        ("antenna=dipole&length=1wl&model=emf", "grows without bound"),
        ("antenna=dipole&length=1wl&model=mom", "depends strongly on the feed gap"),
        ("antenna=dipole&length=1.5wl", "left broadside, and lies 42.6°"),
        ("antenna=dipole&distance=5m", "near zone"),
        ("antenna=dipole&rho=600&model=emf", "Only the line model uses"),
        ("antenna=vertical&height=0.5wl", "have a pole"),
        ("antenna=vertical&height=3m", "overstates |X|"),
        ("antenna=vertical&coupling=100uH", "so a capacitor is needed"),
        ("antenna=vertical&top=l&overlay=emf", "EMF is not shown"),
    ],
)
def test_warnings(link, words):
    assert words in Visitor(link).text()


def test_the_default_antennas_need_no_warning():
    assert all(
        'class="warnings"' not in Visitor(f"antenna={n}").screen["regions"]["results"] for n in ("dipole", "vertical")
    )


@pytest.mark.parametrize(
    ("link", "field", "words"),
    [
        ("antenna=dipole&length=1km&freq=100MHz", "length", "333.6 λ long"),
        ("antenna=dipole&radius=2m", "radius", "at most 1.056 m"),
        ("antenna=vertical&top=umbrella&top-length=40m", "top-length", "reach the ground"),
        ("antenna=vertical&top=t&model=emf", "model", "plain rod only"),
    ],
)
def test_inputs_that_do_not_fit_together_mark_a_field(link, field, words):
    visitor = Visitor(link)
    assert words in visitor.error(field) and "out of date" in visitor.text("stale")


def test_the_sentence_on_the_full_wave_difference():
    visitor = Visitor("antenna=dipole&length=0.5m&radius=0.25mm&freq=1m&overlay=mom")
    apart = float(re.search(r"The line model is ([\d.]+) Ω", visitor.text())[1])
    assert apart == near(abs(81.5 + 46.4j - 72.5), 3)  # nec2c against the lecture
    assert "act longer" in visitor.text() and 0 < visitor.value("mom.z_error_ohm") < 2


def evaluate(tex):
    """The value of typeset arithmetic."""
    from scipy.special import sici

    text = re.sub(r"\\(left|right|[Bb]ig[lr])|\\,", "", tex).replace("{.}", ".").replace(r"\cdot", "*")
    text = re.sub(r"\\operatorname\{(\w+)\}", r"\\\1", text).replace(r"\log_{10}", r"\lg")
    text = text.replace(r"\{", "(").replace(r"\}", ")").translate(str.maketrans("{}[]", "()()")).replace("^", "**")
    text = re.sub(r"\\sin\*\*2", r"\\sin2", text)
    while (start := text.find(r"\frac")) >= 0:
        ends, depth = [], 0
        for index in range(start, len(text)):
            depth += {"(": 1, ")": -1}.get(text[index], 0)
            if text[index] == ")" and depth == 0:
                ends.append(index + 1)
        text = f"{text[:start]}({text[start + 5 : ends[0]]}/{text[ends[0] : ends[1]]}){text[ends[1] :]}"
    text = (
        re.sub(r"(?<=[\d)])\s*(?=\\)|(?<!sin2)(?<=[\d)])\s*(?=\()", "*", text)
        .replace("sin2*", "sin2")
        .replace("\\", "")
    )
    names = {"ln": math.log, "lg": math.log10, "arctan": math.atan, "cot": lambda x: 1 / math.tan(x)}
    names |= {"sin2": lambda x: math.sin(x) ** 2, "Si": lambda x: sici(x)[0], "Ci": lambda x: sici(x)[1]}
    return eval(re.sub(r"\|(.*)\|", r"abs(\1)", text), vars(math) | names)


@pytest.mark.parametrize(
    "link",
    [
        *(
            f"antenna=dipole&length={length}&model={model}"
            for length in ("8m", "14m")
            for model in ("line", "emf", "mom")
        ),
        *(f"antenna=vertical&model={model}&coupling=2uH" for model in ("line", "emf", "mom")),
        "antenna=vertical&top=umbrella&coupling=2uH",
        *(f"antenna=vertical&height=0.6wl&model={model}" for model in ("line", "mom")),
        "antenna=wires&template=yagi&metal=aluminium",
        "antenna=vertical&radials=buried&parts=rated",
        "antenna=vertical&metal=copper&cable=rg-58",
        "antenna=dipole&ground=sommerfeld&cable=rg-58",
        "antenna=vertical&top=l&top-length=30m&rho-formula=short",
    ],
)
def test_the_numbers_in_the_working_give_its_results(link):
    results = Visitor(f"{link}&tab=working").screen["regions"]["results"]
    for key in re.findall(r'data-set="tab=working&amp;working=(\w+)"', results):
        assert f'id="working-{key}"' in results
    parts = re.findall(r'data-tex="([^"]*)"', results)
    assert len(parts) >= 24
    prefixes = {r"\mu": 1e-6, "{pF": 1e-12, "{nH": 1e-9, "{mm": 1e-3, "{k": 1e3, "%": 0.01}
    for numbers, result in zip(parts[1::3], parts[2::3], strict=True):
        if r"\int" not in numbers:
            value, _, unit = result[3:].partition(r"\ ")
            factor = next((factor for prefix, factor in prefixes.items() if prefix in unit), 1)
            # The numbers put in have five digits and the result four; differences lose one more.
            assert evaluate(numbers[3:]) == pytest.approx(evaluate(value) * factor, rel=2e-3), numbers


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.slow
def test_any_design_within_the_limits_draws_without_nan(seed):
    rng = random.Random(seed)
    place = PLACES[rng.choice(["dipole", "vertical"])]
    waves = rng.choice([1e-5, 0.25, 0.5, 1, 2, 10 ** rng.uniform(-4, 0.6)])
    link = f"antenna={place.name}&{'length' if place.name == 'dipole' else 'height'}={waves}wl&radius={waves / 3000}wl"
    link += f"&freq={10 ** rng.uniform(5, 8)}Hz&lang={rng.choice(['en', 'ru'])}&scale={rng.choice(['db', 'linear'])}"
    if place.name == "vertical" and seed % 2:
        link += f"&top={rng.choice(['l', 't', 'umbrella'])}&top-length={waves * rng.choice([0.5, 1])}wl&loss=0"
    else:
        link += f"&model={rng.choice(['line', 'emf'])}"
    visitor = Visitor(link)
    for tab in TAB_OF:
        visitor.set(f"tab={tab}")
        assert visitor.text("stale") == ""
        assert not re.search(r"\b(nan|inf)\b", visitor.text(), re.I)
        assert not re.search(r'\bd="[^"]*(nan|inf)', visitor.screen["regions"]["results"])
        for figure in visitor.screen["charts"].values():
            json.loads(figure, parse_constant=pytest.fail)


def test_a_pinned_design_is_compared_on_the_same_feeder_and_at_the_same_distance():
    visitor = Visitor("antenna=dipole&z0=75&distance=1km&tab=current").act("pin").set("z0=50&distance=10km")
    assert [visitor.value(f"pin.{key}") for key in ("swr", "field_v_m")] == [
        visitor.value(k) for k in ("swr", "field_v_m")
    ]


@pytest.mark.parametrize("link", ["antenna=vertical", "antenna=wires&template=yagi&cable=rg-174"])
def test_the_3d_pattern_peaks_at_the_gain_with_every_loss(link):
    visitor = Visitor(f"{link}&tab=patterns")
    gain_dbi = visitor.value("gain_dbi")
    assert gain_dbi < (4.77 if "vertical" in link else 9)  # a lossless short mast's, and less than the bare Yagi's
    rows = visitor.set("tab=globe").act("csv-point", "globe").effects[-1]["text"].splitlines()[1:]
    assert max(float(row.split(",")[2]) for row in rows) == pytest.approx(gain_dbi, abs=0.02)


def test_embedding_a_chart_that_the_view_lacks_says_so():
    assert "are: impedance, e-plane" in Visitor("antenna=dipole&embed=smith").text("notices")
    assert Visitor("antenna=dipole&tab=feeder&embed=smith").text("notices") == ""
