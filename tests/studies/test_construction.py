"""What is typed becomes the wire, the loads and the radials that docs/building.md describes, within their limits."""

import math

import pytest

import dipolelab
from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.wires.components import Coil, Insulation, Metal
from dipolelab.physics.wires.shapes import Radials
from studies.reading import setup_from


@pytest.mark.parametrize(
    ("metal", "siemens", "sleeve", "permittivity"),
    [("copper", 58e6, "pvc", 3.5), ("aluminium", 25e6, "pe", 2.3), ("stainless", 1.4e6, "ptfe", 2.1)],
)
def test_the_metal_and_the_sleeve(metal, siemens, sleeve, permittivity):
    built = setup_from(
        f"dipole radius=0.5m metal={metal} insulation={sleeve} insulation-thickness=31.25mm"
    ).dipole.construction
    assert (built.metal, built.insulation) == (Metal(siemens), Insulation(permittivity, 0.53125))


def test_a_coil_and_a_trap_that_is_resonant_at_its_frequency():
    parts = "dipole load-at=30% load-inductance=4uH parts=rated coil-q=120"
    coil, trap = (
        setup_from(f"{parts} {kind}").dipole.construction for kind in ("loading=coil", "loading=trap trap-freq=21MHz")
    )
    assert (coil.load, coil.load_at) == (Coil(4e-6, 120), 0.3)
    assert (trap.load.inductance_h, trap.load.q) == (4e-6, 120)
    assert 1 / (math.tau * math.sqrt(4e-6 * trap.load.capacitance_f)) == pytest.approx(21e6)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("radials=elevated radial-count=3 radial-height=2", {"count": 3, "height_m": 2}),
        ("radials=buried radial-depth=0.25 earth-rod=1.5", {"depth_m": 0.25, "rod_m": 1.5}),
        ("radials=buried radial-depth=7.8mm", {}),  # the wire breaks the surface, and is taken to lie on it
        (
            "radials=buried radial-depth=15mm radial-insulation=pe radial-insulation-thickness=7.8125mm",
            {"insulation": Insulation(2.3, 1 / 64)},
        ),
        ("radials=buried radial-count=0 earth-rod=2", {"count": 0, "rod_m": 2}),
    ],
)
def test_the_radials(words, expected):
    found = setup_from(f"vertical soil=good radial-length=9 radial-radius=7.8125mm {words}").vertical.radials
    usual = vars(Radials(Soil(14, 0.01), 16, 9, 1 / 128)) | {"as_wires": found.as_wires}
    assert vars(found) == usual | expected


def test_the_sheet_lists_an_earth_rod_only_if_there_is_one():
    mast = {"height": 9, "radius": 0.01, "freq": 7e6, "radials": "buried", "radial_length": 8}
    usual = {"height": 9, "radius": 0.01, "radial-length": 8, "radial-radius": 0.00075, "radial-depth": 0.05}
    assert dipolelab.vertical(**mast)["system"]["dimensions"] == usual
    assert dipolelab.vertical(**mast, earth_rod=1.5)["system"]["dimensions"] == usual | {"earth-rod": 1.5}


@pytest.mark.parametrize(
    ("words", "inside", "beyond", "field", "values"),
    [
        ("dipole length={}", 2000, 2010, "length", {"waves": 20.1, "low": 1e-6, "high": 20}),
        ("dipole radius=1e-7m length={}", 1.01e-4, 0.99e-4, "length", {"waves": 0.99e-6, "low": 1e-6, "high": 20}),
        ("vertical height={}", 1000, 1010, "height", {"waves": 10.1, "low": 5e-7, "high": 10}),
        ("vertical height=600 top=l top-length={}", 400, 410, "top-length", {"waves": 10.1, "low": 5e-7, "high": 10}),
        (
            "vertical radials=elevated radial-length={}",
            1000,
            1010,
            "radial-length",
            {"waves": 10.1, "low": 5e-7, "high": 10},
        ),
        ("dipole length=5 radius={}m", 0.5, 0.51, "radius", {"most": 0.5}),
        ("vertical height=5 radius={}m", 1, 1.01, "radius", {"most": 1}),
        ("dipole radius=0.1m ground=perfect height={}", 1, 0.99, "height", {"least": 1}),
        ("vertical height=10 top=umbrella rib-angle=60 top-length={}", 18.9, 19.1, "top-length", {"most": 19}),
        ("dipole parts=wound coil-wire=4mm former={}mm", 12.1, 11.9, "former", {"least": 0.012}),
    ],
)
def test_a_size_is_refused_just_beyond_its_limit_and_the_limit_is_named(words, inside, beyond, field, values):
    setup_from(f"{words.format(inside)} freq=100m")
    with pytest.raises(InputError) as refusal:
        setup_from(f"{words.format(beyond)} freq=100m")
    assert (refusal.value.field, refusal.value.message.values) == (field, pytest.approx(values))
