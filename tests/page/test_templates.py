"""Each template does what its label says, on its own band and on another."""

import math

import pytest

from dipolelab.inputs.templates import TEMPLATES
from page.draughtsman import Draughtsman


def started(name, band="own"):
    return Draughtsman(f"antenna=wires&tab=patterns&for-band={band}").act("template", name)


@pytest.mark.parametrize(
    ("name", "claims"),
    [
        ("folded", {"r_in_ohm": (4 * 65, 4 * 78)}),  # four times a dipole's
        ("end-fed", {"r_in_ohm": (1000, 5000)}),
        ("loop", {"gain_dbi": (2.8, 3.6)}),  # a full-wave loop has about 1.1 dB over a dipole
        ("delta-loop", {"elevation_rad": (0.2, 0.55), "gain_horizontal_dbi": (-math.inf, -10)}),
        ("magnetic-loop", {"load_voltage_v": (3e3, 10e3), "directivity_dbi": (1.3, 1.9), "efficiency": (0.4, 0.8)}),
        ("five-eighths", {"gain_dbi": (2, 4)}),
        ("j-pole", {"gain_vertical_dbi": (2, 3.2), "elevation_rad": (-0.25, 0.25)}),
        ("slim-jim", {"gain_vertical_dbi": (2, 3.2), "elevation_rad": (-0.25, 0.25)}),
        ("inverted-l", {"x_in_ohm": (-3, 3), "elevation_rad": (0.3, 0.7)}),
        ("phased", {"front_to_back_db": (20, 100), "azimuth_rad": (0, 0.01)}),
        ("yagi", {"gain_dbi": (9.8, 11.9)}),  # measured Yagis of 0.8 λ reach 11.35 dBi
        ("moxon", {"gain_dbi": (5.6, 6.3), "front_to_back_db": (28, 100), "r_in_ohm": (47, 56)}),
        ("hex-beam", {"gain_dbi": (4.5, 6), "front_to_back_db": (15, 100)}),
        ("quad", {"gain_dbi": (6.7, 7.5), "front_to_back_db": (15, 100)}),
        ("beverage", {"gain_dbi": (-16, -6), "front_to_back_db": (12, 100), "azimuth_rad": (0, 0.01)}),
    ],
)
def test_it_is_what_it_is_called(name, claims):
    visitor = started(name)
    assert {
        key: visitor.value(key) for key, (low, high) in claims.items() if not low <= visitor.value(key) <= high
    } == {}


@pytest.mark.parametrize(
    ("name", "bands", "most_swr"),
    [
        ("fan", "40m,20m", 2),
        ("trap-dipole", "40m,20m", 2),
        ("off-centre", "40m,20m", 2.5),
        ("log-periodic", "20m,15m,10m", 1.7),
    ],
)
def test_it_works_on_each_of_its_bands(name, bands, most_swr):
    visitor = started(name).set(f"tab=bands&bands={bands}")
    assert max(visitor.value(f"band{band}.swr") for band in bands.split(",")) < most_swr
    assert name != "log-periodic" or min(visitor.value(f"band{band}.gain_dbi") for band in bands.split(",")) > 6


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_it_is_matched_on_another_band(name):
    band = {"145MHz": "10m", "14.2MHz": "6m", "7.1MHz": "15m", "1.83MHz": "80m"}[TEMPLATES[name].setting["freq"]]
    visitor = started(name, band)
    middle_mhz = {"10m": 28.85, "6m": 52, "15m": 21.225, "80m": 3.65}[band]
    assert visitor.link["freq"] == f"{middle_mhz}MHz" and visitor.link["metal"] == "copper"
    assert visitor.value("swr") < 2 and 'class="warnings' not in visitor.screen["regions"]["results"]


def test_the_gallery_has_a_picture_of_each():
    results = Draughtsman("antenna=wires&tab=gallery").screen["regions"]["results"]
    assert len(TEMPLATES) >= 20 and all(f'data-argument="{name}"><svg' in results for name in TEMPLATES)


def test_a_doublets_cutting_list_has_its_line_and_no_stand_in_for_the_terminals():
    text = started("g5rv").set("tab=build&step=sheet").text()
    assert "15.550 m 2 2 mm, copper Line 9.890 m 1 line of 450 Ω, velocity factor 0.91" in text
