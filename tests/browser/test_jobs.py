"""Whole jobs, done from the opening screen by the visible controls alone, within a count of actions.

An action is a click, a choice, a drag or one field typed. The figures are checked by nec2c, on the exported deck.
"""

import re
import subprocess

import pytest

from browser.hand import Hand
from dipolelab_build.programs import program

LAPTOP = {"width": 1366, "height": 650}


class Newcomer:
    """Counts the actions. Playwright refuses any on a control that cannot be seen."""

    def __init__(self, app):
        self.app, self.actions = app.open(), 0

    def click(self, *names, role="button"):
        for name in names:
            self.actions += 1
            self.app.page.get_by_role(role, name=re.compile(f"^{re.escape(name)}")).first.click()
            self.app.settle()
        return self

    def unfold(self, title):
        self.actions += 1
        self.app.page.locator(".fold > summary", has_text=title).click()
        return self

    def type(self, label, text, ending=None):
        self.actions += 1
        field = self.app.page.get_by_role("textbox", name=label).first
        field.fill(text)
        if ending:
            field.press(ending)
        self.app.settle()
        return self

    def choose(self, label, option):
        self.actions += 1
        self.app.page.get_by_role("combobox", name=label).first.select_option(label=option)
        self.app.settle()
        return self

    def drag(self, start, end=None):
        self.actions += 1
        Hand(self.app, is_finger=False).drag(start, end)
        return self


@pytest.fixture
def newcomer(visit):
    return Newcomer(visit(viewport=LAPTOP))


def by_nec2c(deck, megahertz, folder, elevation_deg=0):
    """The impedance, and the best gain in dBi at an elevation."""
    cards = [line for line in deck.splitlines() if line[:2] not in ("FR", "RP", "XQ", "EN")]
    ending = [f"FR 0 1 0 0 {megahertz}", f"RP 0 1 72 1000 {90 - elevation_deg} 0 0 5", "EN", ""]
    (folder / "a.nec").write_text("\n".join(cards + ending))
    subprocess.run([program("nec2c"), "-i", "a.nec", "-o", "a.out"], cwd=folder, check=True)
    printed = (folder / "a.out").read_text()
    r_ohm, x_ohm = map(float, printed.partition("ANTENNA INPUT PARAMETERS")[2].splitlines()[3].split()[6:8])
    gains = re.findall(r"^ +[\d.]+ +[\d.]+ +\S+ +\S+ +(\S+) .*(?:LINEAR|LEFT|RIGHT)", printed, re.M)
    return complex(r_ohm, x_ohm), max(map(float, gains))


def swr(z_ohm):
    reflection = abs((z_ohm - 50) / (z_ohm + 50))
    return (1 + reflection) / (1 - reflection)


def plain_deck(app):
    with app.page.expect_download() as download:
        app.page.click("#bar .menu summary")
        app.page.locator("#bar [data-action=export]:not([data-argument=maa])").last.click()
    return download.value.path().read_text()


def test_job_1_a_first_dipole_for_20_m(newcomer, tmp_path):
    app = newcomer.type("Frequency", "14.175").click("Cut to resonance").click("Build", role="tab").app
    arm_m = app.value("cut1.length_m")
    z_ohm, _ = by_nec2c(f"CE\nGW 1 41 0 0 {-arm_m} 0 0 {arm_m} 0.001\nGE 0\nEX 0 1 21 0 1", 14.175, tmp_path)
    assert abs(z_ohm.imag) < 2 and newcomer.actions <= 4  # 2 Ω is 0.13 % of the length
    app.page.emulate_media(media="print")
    assert f"Arm {arm_m:.3f} m 2" in " ".join(app.text().split()) and app.errors == []


def test_job_3_a_fan_dipole_for_three_bands_drawn_from_nothing(newcomer, tmp_path):
    newcomer.click("Wires", role="link").click("Your own wires").type("Frequency", "14.175")
    newcomer.unfold("Bands and power").type("Bands that", "20m, 15m, 10m")
    for tip in ((5, 0), (3.5, 1), (2, -1.5)):
        newcomer.drag((0, 0), tip).click("Make the length a variable")
    newcomer.click("Deselect").choose("Change", "Mirror").click("Apply to the whole", "Source").drag((0, 0))
    app = newcomer.click("Tune", role="tab").app
    newcomer.actions += 1
    app.page.click("#search")
    app.settle()
    deck = plain_deck(app)
    for band, megahertz in (("20m", 14.175), ("15m", 21.225), ("10m", 28.85)):
        z_ohm = complex(app.value(f"band{band}.r_terminal_ohm"), app.value(f"band{band}.x_terminal_ohm"))
        assert app.value(f"band{band}.worst_swr") < app.value(f"before.band{band}.worst_swr")
        assert max(swr(z_ohm), swr(by_nec2c(deck, megahertz, tmp_path)[0])) < 3  # what a transceiver's own tuner takes
    sheet = " ".join(newcomer.click("Build", role="tab").app.text("#panel").split())
    assert len(re.findall(r"wire[123] \d\.\d{3} m 2 ", sheet)) == 3
    assert newcomer.actions <= 25 and app.errors == []


def test_job_7_a_low_inverted_v_or_a_vertical_for_300_km_and_for_5000_km(newcomer, tmp_path):
    app = newcomer.click("Wires", role="link").click("Inverted V").type("Height of the apex", "8").click("Pin").app
    deck = plain_deck(app)
    newcomer.click("Vertical", role="link").type("Frequency", "7.1").click("Compare with “Inverted V”")
    newcomer.click("Pattern", role="tab").type("Distances", "300 km; 5000 km").click("Put it on soil")
    near, far = ([app.value(f"{owner}path{path}.gain_dbi") for owner in ("", "pin.")] for path in (1, 3))
    assert near[1] > near[0] + 5 and far[0] > far[1] + 2
    assert re.search(r"Angle\s+Vertical\s+Inverted V", app.text("#paths")) and "no forecast" in app.text("#paths")
    # One hop of 300 km by a layer at 300 km leaves at 62.2°, and two of 2,500 km each leave at 7.5°.
    checked = [by_nec2c(deck, 7.1, tmp_path, elevation)[1] for elevation in (62.2, 7.5)]
    assert [near[1], far[1]] == pytest.approx(checked, abs=0.3)
    assert newcomer.actions <= 12 and app.errors == []


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_tabs_stand_in_one_row_and_any_chart_can_fill_the_window(app, lang):
    for width in (952, 1366):
        app.page.set_viewport_size({"width": width, "height": 650})
        app.open(f"antenna=vertical&lang={lang}")
        assert len({tab.bounding_box()["y"] for tab in app.page.get_by_role("tab").all()}) == 1
    app.page.click("#chart-elevation .menu summary")
    app.page.click("#chart-elevation [data-action=enlarge]")
    assert app.settle().page.locator("#chart-elevation").bounding_box() == {"x": 0, "y": 0, **LAPTOP}
    app.page.keyboard.press("Escape")
    assert app.settle().page.locator("#chart-elevation").bounding_box()["width"] < 600


def test_on_a_phone_a_linked_sheet_and_the_gallery_come_into_view(app):
    app.page.set_viewport_size({"width": 360, "height": 740})
    app.open("antenna=dipole&tab=build&step=sheet")
    assert 0 < app.page.locator("#panel h2").bounding_box()["y"] < 400
    app.open("antenna=wires&template=folded").click("Gallery")
    assert 0 < app.page.locator("#gallery h2").first.bounding_box()["y"] < 400


def test_how_much_power_a_beam_may_have_with_a_neighbour_15_m_away(newcomer, tmp_path):
    """The limit is 27.5 V/m. The neighbour, below the main lobe, is allowed a little more than its gain would give."""
    app = newcomer.click("Wires", role="link").click("Yagi").app
    newcomer.click("Safety", role="tab").click("Put it over average soil").choose("Limit", "FCC 1997, the public")
    newcomer.type("A person's distance from the feed", "15")
    assert "keep people at least" in app.text("#exposure-answer")
    assert app.page.locator("figure", has_text="Where not to stand").locator(".map .spot").count() == 1
    deck = plain_deck(app)
    gain_dbi = by_nec2c(deck, 145, tmp_path, elevation_deg=6)[1]
    assert 1 < app.value("spot_power_w") / (27.5**2 * 15**2 / 30 / 10 ** (gain_dbi / 10)) < 2.5
    assert app.violations() == []
