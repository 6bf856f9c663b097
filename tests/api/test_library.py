"""The library's antennas and results. The figures of nec2c are for the decks that stand beside them."""

import math
import pickle

import numpy as np
import pytest

import dipolelab
from dipolelab import Antenna, Coil, FixedImpedance, InputError, Metal, Soil, Wire
from page.visitor import Visitor

METRE_HZ = 299_792_458.0
HALF_WAVE = Antenna([Wire([0, 0, -0.25], np.array([0, 0, 0.25]), 0.00025)]).with_source()
# nec2c gives 30.09 + j2.11 Ω, 8.46 dBi forwards and −9.86 dBi backwards.
YAGI = """CM Three elements
CE
SY Driven=0.965
SY ahead=40cm
GW 1 21 0 -driven/2 0 0 driven/2 0 0.003
GW 2 21 -0.42 -0.51 0 -0.42 0.51 0 0.003
GW 3 21 ahead -0.45 0 ahead 0.45 0 0.003
GE 0
EX 0 1 11 0 1 0
FR 0 3 0 0 144 1
EN
"""


@pytest.fixture
def yagi_file(tmp_path):
    (tmp_path / "yagi.nec").write_text(YAGI)
    return tmp_path / "yagi.nec"


def test_a_loaded_deck_agrees_with_nec2c_and_with_the_command(yagi_file):
    solved = dipolelab.load(yagi_file).solve(145e6)
    assert solved.impedance_ohm == pytest.approx(30.09 + 2.11j, abs=1)
    assert solved.gain_dbi([0, math.pi], 0) == pytest.approx([8.46, -9.86], abs=0.3)
    report = dipolelab.solve(yagi_file, freq=145e6)
    [point] = report["points"]
    own = {"gain_dbi": solved.peak_gain_dbi, "swr": solved.swr(), "r_in_ohm": solved.impedance_ohm.real}
    own |= {key: getattr(solved, key) for key in ("z_error_ohm", "efficiency", "front_to_back_db", "azimuth_rad")}
    assert own == pytest.approx({key: point[key] for key in own})
    assert list(solved.warnings) == report["warnings"]


def test_angles_broadcast_and_the_pattern_is_a_half_wave_dipoles():
    solved, elevation = HALF_WAVE.solve(METRE_HZ), np.radians([[0], [30], [60]])
    gains = solved.gain_dbi(np.linspace(0, 6, 5), elevation)
    sinusoidal = 2.15 + 20 * np.log10(np.cos(np.pi / 2 * np.sin(elevation)) / np.cos(elevation))
    assert gains.shape == (3, 5) and gains == pytest.approx(np.broadcast_to(sinusoidal, (3, 5)), abs=0.25)
    assert isinstance(solved.gain_dbi(0, 0), float) and solved.gain_dbi(0, math.pi / 2) < -200


def test_currents_and_fields_belong_to_the_stated_power():
    solved = HALF_WAVE.solve("1 m", power_w="100 W")
    feed_a, (e_theta, e_phi) = solved.current_a(0, 0.5), solved.far_field(0, 0)
    assert abs(feed_a) == pytest.approx(math.sqrt(200 / solved.impedance_ohm.real), rel=0.01)
    assert solved.power_w == pytest.approx(100) and abs(e_phi) < 1e-9
    assert abs(e_theta) == pytest.approx(math.sqrt(60 * 100 * 1.64), rel=0.005)  # E r = √(60 P D)
    electric, magnetic = solved.near_field([[[100, 0, 0], [0, 0, 0.1]]])
    assert electric.shape == (1, 2, 3) and np.isnan(electric[0, 1]).all()  # the second point is in the wire
    assert -100 * electric[0, 0, 2] == pytest.approx(e_theta, rel=0.005)  # whole waves away, so the phase is the same
    assert abs(electric[0, 0, 2] / magnetic[0, 0, 1]) == pytest.approx(376.73, rel=1e-4)
    assert solved.current_a(-1, [[0, 1]]) == pytest.approx(np.zeros((1, 2)), abs=1e-12)


def test_without_a_power_the_source_keeps_its_volts():
    solved = HALF_WAVE.solve(METRE_HZ)
    assert solved.current_a(0, 0.5) == pytest.approx(1 / solved.impedance_ohm, rel=0.01)


def test_a_mast_on_perfect_ground_is_half_a_dipole_and_a_load_at_its_feed_adds_to_it():
    mast = Antenna([Wire((0, 0, 0), (0, 0, 0.25), 0.00025)]).with_source(0, 0).with_ground("perfect")
    bare = mast.solve(METRE_HZ)
    assert bare.impedance_ohm == pytest.approx(HALF_WAVE.solve(METRE_HZ).impedance_ohm / 2, rel=2e-3)
    assert bare.gain_dbi(0, -0.1) == -math.inf
    loaded = mast.with_load(FixedImpedance(10 - 5j), 0, 0).solve(METRE_HZ)
    assert loaded.impedance_ohm - bare.impedance_ohm == pytest.approx(10 - 5j)
    assert loaded.efficiency == pytest.approx(bare.impedance_ohm.real / loaded.impedance_ohm.real, rel=1e-3)


def test_a_quarter_wave_line_inverts_the_impedance():
    far_away = Wire((50, 0, 0), (50, 0.001, 0), 1e-5)
    antenna = Antenna([*HALF_WAVE.wires, far_away]).with_source(1).with_line((1, 0.5), (0, 0.5), 75, 0.25)
    assert antenna.solve(METRE_HZ).impedance_ohm == pytest.approx(75**2 / HALF_WAVE.solve(METRE_HZ).impedance_ohm, 2e-3)


def test_several_sources_each_have_an_impedance():
    """By the induced EMF, dipoles half a wave apart have a mutual impedance of −12.5 − j29.9 Ω."""
    wires = [Wire((x, 0, -0.25), (x, 0, 0.25), 1e-7) for x in (0, 0.5)]
    even, odd = (Antenna(wires).with_source(0).with_source(1, voltage_v=v).solve(METRE_HZ) for v in (1, -1))
    assert (even.impedances_ohm - odd.impedances_ohm) / 2 == pytest.approx([-12.5 - 29.9j] * 2, abs=2.5)


def test_a_sweep_keeps_the_order_given_and_agrees_with_single_solves(yagi_file, tmp_path):
    antenna, frequencies = dipolelab.load(yagi_file), [*np.linspace(150e6, 140e6, 21), 150e6]
    swept = antenna.sweep(frequencies)
    assert swept.frequencies_hz.tolist() == frequencies and swept.impedances_ohm.shape == (22, 1)
    assert swept.impedance_ohm[3] == pytest.approx(antenna.solve(frequencies[3]).impedance_ohm, rel=1e-3)
    assert antenna.sweep().frequencies_hz.tolist() == [144e6, 145e6, 146e6] and antenna.frequency_hz == 145e6
    swept.save(tmp_path / "yagi.s1p", 75)
    read = dipolelab.measured(tmp_path / "yagi.s1p")
    assert [point["swr"] for point in read["points"]] == pytest.approx(swept.swr(75)[20::-1].tolist())


@pytest.mark.parametrize(
    ("name", "dimensions", "link"),
    [
        ("inverted-v", {"length": "66 ft", "apex": math.radians(100)}, "length=66ft&apex=100deg"),
        ("ground_plane", {"radial_count": 3, "length": "0.24wl"}, "radial-count=3&length=0.24wl"),
        ("g5rv", {}, ""),
    ],
)
def test_a_template_is_that_of_the_page(name, dimensions, link):
    solved = dipolelab.template(name, **dimensions).solve()
    page = Visitor(f"antenna=wires&template={name.replace('_', '-')}&{link}")
    assert (solved.impedance_ohm, solved.swr()) == pytest.approx(
        (complex(page.value("r_in_ohm"), page.value("x_in_ohm")), page.value("swr"))
    )


@pytest.mark.parametrize("band", ["10m", "10 м", 28.5e6])
def test_a_template_is_scaled_to_a_band(band):
    moxon = dipolelab.template("moxon", for_band=band)
    assert 28e6 < moxon.frequency_hz < 29.7e6 and moxon.solve().swr() < 1.5


def test_a_changed_antenna_keeps_its_variables_and_leaves_the_first_alone(yagi_file):
    first = dipolelab.load(yagi_file)
    changed = first.with_load(Metal(1e5)).with_values(driven=1, AHEAD=30)
    assert (first.variables, changed.variables) == ({"Driven": 0.965, "ahead": 40}, {"Driven": 1, "ahead": 30})
    assert (2 * changed.wires[0].end[1], changed.wires[2].start[0]) == pytest.approx((1, 0.3))
    assert changed.solve().efficiency < 0.99 < first.solve().efficiency


def test_the_optimum_of_a_function_is_the_resonant_length():
    def dipole(length):
        return Antenna([Wire((0, 0, -length / 2), (0, 0, length / 2), 0.00025)]).with_source()

    best = Antenna.from_function(dipole, length=0.5).optimise({"length": (0.4, 0.55)}, METRE_HZ, goal="resonance")
    assert best.met and best.values["length"] == pytest.approx(0.4807, abs=0.001)  # nec2c, with 51 segments
    assert abs(best.antenna.solve(METRE_HZ).impedance_ohm.imag) < 0.5


@pytest.mark.slow
def test_an_optimised_deck_is_that_of_the_command_and_is_saved_as_it_was_written(yagi_file, tmp_path):
    asked = {"vary": {"driven": (0.9, 1.05), "ahead": (20, 60)}, "band": (144e6, 146e6), "max_swr": 2}
    best = dipolelab.load(yagi_file).optimise(**asked)
    assert best.values == pytest.approx(dipolelab.optimise(yagi_file, **asked)["values"])
    assert best.antenna.sweep().swr().max() < 2.01
    assert best.antenna.save(tmp_path / "best.nec") == ()
    assert (tmp_path / "best.nec").read_text().splitlines()[4:] == YAGI.splitlines()[4:]
    assert dipolelab.load(tmp_path / "best.nec").variables == best.values


@pytest.mark.parametrize("name", ["saved.nec", "saved.MAA"])
def test_a_built_antenna_is_saved_and_read_back(name, tmp_path):
    antenna = HALF_WAVE.with_load(Coil(2e-8, q=100), 0, 0.25)
    antenna.save(tmp_path / name, METRE_HZ)
    assert dipolelab.load(tmp_path / name).solve().impedance_ohm == pytest.approx(
        antenna.solve(METRE_HZ).impedance_ohm, rel=0.01
    )


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: HALF_WAVE.solve(), "frequency_hz: This value is required"),
        (lambda: HALF_WAVE.solve(145), "frequency_hz: 145 Hz is outside the limits"),
        (lambda: HALF_WAVE.solve(math.nan), "frequency_hz: This needs finite"),
        (lambda: HALF_WAVE.solve(np.array([1e8, 2e8])), "use sweep"),
        (lambda: HALF_WAVE.with_load(Coil("10 uH"), 0), "part: This needs finite real numbers"),
        (lambda: HALF_WAVE.with_line(0, 1, 50, 5), "start: The end of a line is a pair"),
        (lambda: dipolelab.template("yagi").optimise({"length": 1}), "vary: Each variable needs two bounds"),
        (lambda: HALF_WAVE.sweep([]), "at least one frequency"),
        (lambda: HALF_WAVE.sweep(np.linspace(1e8, 2e8, 10**6)), "10000"),
        (lambda: HALF_WAVE.with_source(1), "wire: There is no wire 1"),
        (lambda: HALF_WAVE.with_source(0, 50), "at: This is a fraction"),
        (lambda: HALF_WAVE.with_load(Coil(1e-6)), "wire: This value is required"),
        (lambda: HALF_WAVE.with_load(Coil(-1e-6), 0), "Load 1 needs finite values"),
        (lambda: HALF_WAVE.with_ground("clay"), "ground: “clay” is not one of"),
        (lambda: HALF_WAVE.with_ground(Soil(0, 1)), "permittivity must be from 1"),
        (lambda: HALF_WAVE.with_values(length=1), "has no variables"),
        (lambda: HALF_WAVE.save("antenna.txt", 1e8), "must end in one of: .nec, .maa"),
        (lambda: HALF_WAVE.solve(3e8).gain_dbi(180, 0), "in radians"),
        (lambda: HALF_WAVE.solve(3e8).near_field([1, 2]), "points_m: A point is three numbers"),
        (lambda: Antenna(HALF_WAVE.wires).solve(3e8), "no source"),
        (lambda: Antenna([Wire((0, 0), (0, 1), 0.001)]), "wires: A point is three numbers"),
        (lambda: Antenna([], lang="ru"), "провод"),
        (lambda: dipolelab.template("yagi", boom=2), "no variable “boom”. It has: length, reflector"),
        (lambda: dipolelab.template("yagi").with_values(length=-1), "length: The value must be greater than zero"),
        (lambda: dipolelab.load("absent.nec"), "cannot be read"),
    ],
)
def test_bad_input_names_its_cause(attempt, message):
    with pytest.raises(InputError) as caught:
        attempt()
    assert message in str(caught.value).replace("\u00a0", " ")


def test_an_error_survives_the_way_back_from_another_process():
    with pytest.raises(InputError) as caught:
        HALF_WAVE.solve(145)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.field) == (str(caught.value), "frequency_hz")


def test_results_show_themselves_with_their_model_and_warnings(yagi_file):
    yagi_file.write_text(YAGI.replace("GE 0", "GM 0 0 0 0 0 0 0 0.1\nGE 1\nGN 0 0 0 0 13 0.005"))
    antenna = dipolelab.load(yagi_file, lang="ru")
    solved, swept = antenna.solve(), antenna.sweep()
    assert "<svg" in antenna._repr_html_() and "Driven" in antenna._repr_html_()
    for result in (solved, swept):
        assert result.warnings and "см. .warnings" in repr(result)
        assert "Метод моментов" in result._repr_html_() and result.warnings[0][:30] in result._repr_html_()


def row_of_dipoles(count, length):
    wires = [Wire((index, 0, -length / 2), (index, 0, length / 2), 0.001) for index in range(count)]
    return Antenna(wires).with_source().with_load(Metal(5.8e7))


MAKERS = {
    "wires": lambda file: row_of_dipoles(2, 1).with_line((0, 0.5), (1, 0.5), 50, 1).with_ground(None),
    "function": lambda file: Antenna.from_function(row_of_dipoles, count=2, length=1).with_values(count=np.int64(3)),
    "template": lambda file: dipolelab.template("yagi").with_values(length="38 in"),
    "file": lambda file: dipolelab.load(file).with_values(ahead=35),
}


@pytest.mark.parametrize("origin", MAKERS)
def test_any_antenna_and_its_results_show_themselves_and_can_go_to_another_process(origin, yagi_file):
    antenna = MAKERS[origin](yagi_file)
    for thing in (antenna, antenna.solve(145e6), antenna.sweep([144e6, 145e6])):
        copy = pickle.loads(pickle.dumps(thing))
        assert (repr(copy), copy._repr_html_()) == (repr(thing), thing._repr_html_())
    assert pickle.loads(pickle.dumps(antenna)).solve(145e6).impedance_ohm == antenna.solve(145e6).impedance_ohm


def test_an_optimum_says_when_the_goal_is_out_of_reach_and_saving_says_what_is_lost(tmp_path):
    best = dipolelab.template("dipole").optimise({"length": (15, "50 ft")}, ("40 m", "40 м"), goal="resonance")
    assert best.values == {"length": pytest.approx(15.24)} and "resonan" in best.warnings[0] in repr(best)
    at_7_1_mhz = best.antenna.solve(7.1e6).impedance_ohm  # "40 m" is the band, and not 7.49 MHz
    assert best.report["found"]["worst_reactance_ohm"] == pytest.approx(-at_7_1_mhz.imag, rel=1e-3)
    assert "written as numbers" in best.antenna.save(tmp_path / "dipole.nec")[-1]


def test_a_long_chain_of_changes_is_made_again_for_new_values():
    antenna = dipolelab.template("dipole")
    for _ in range(500):
        antenna = antenna.with_load(FixedImpedance(0.01), 0)
    plain, loaded = (
        each.with_values(length=20).solve().impedance_ohm for each in (dipolelab.template("dipole"), antenna)
    )
    assert loaded - plain == pytest.approx(5)
