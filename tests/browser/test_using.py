"""Typing, dragging, switching and reading the results back."""

import math

import pytest

from browser.driver import NARROW

# The half-wave row of tests/physics/textbook/data/dipole_line.csv, and the T of vertical_line.csv.
HALF_WAVE = "antenna=dipole&length=10m&radius=25mm&freq=14989622.9Hz"
T_ANTENNA = "antenna=vertical&top=t&height=15m&top-length=15m&radius=1.5mm&freq=475kHz"


def test_it_opens_on_a_half_wave_dipole_that_fits_the_screen(visit):
    app = visit().open()
    assert app.value("r_rad_loop_ohm") == pytest.approx(73.13, abs=0.1)
    assert app.page.evaluate("document.documentElement.scrollHeight") == 768
    assert len(app.curves("impedance")) == 4 and len(app.curves("e-plane")) == 1
    assert app.errors == [] and app.foreign_requests() == []


def test_the_browser_gives_the_reference_values(app):
    app.open(HALF_WAVE)
    assert app.value("r_in_ohm") == pytest.approx(72.05552525, rel=1e-6)
    assert app.shown("r_in_ohm") == "72.06 Ω"
    app.open(T_ANTENNA)
    assert app.value("x_in_ohm") == pytest.approx(-1217.367694, rel=1e-6)
    assert app.value("inductance_h") == pytest.approx(0.0004078949181, rel=1e-6)


def test_typing_moves_figures_chart_and_link(app):
    app.type("freq", "20 m").type("radius", "2,5 см").type("length", "0.75λ")

    app.type("radius", "37,5 мм")
    assert app.value("r_in_ohm") == pytest.approx(311.6388292, rel=1e-6)
    point = next(curve for curve in app.curves("impedance") if "markers" in curve["mode"])
    assert (point["x"], point["y"]) == (pytest.approx([0.75]), pytest.approx([311.6388292]))
    assert app.page.input_value("[name=radius]") == "37,5 мм"
    assert app.link().items() >= {"length": "0.75wl", "radius": "37.5mm", "freq": "20m"}.items()


def test_keys_typed_one_by_one_are_not_overwritten(app):
    field = app.page.locator("[name=length]")
    field.clear()
    field.press_sequentially("33' 6\"", delay=15)
    app.settle()
    assert field.input_value() == "33' 6\""
    assert "2l = 10.21 m" in app.text(".summary")


def test_a_drag_with_the_mouse_is_one_step_of_history(app):
    app.open(HALF_WAVE)
    box = app.page.locator("[data-slides=length]").bounding_box()
    y = box["y"] + box["height"] / 2
    app.page.mouse.move(box["x"] + box["width"] * 0.3, y)
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + box["width"] + 20, y, steps=12)
    app.page.mouse.up()
    assert app.settle().page.input_value("[name=length]") == "50 m"
    assert app.value("directivity_dbi") == pytest.approx(4.85519861, rel=1e-6)
    assert app.link()["length"] == "50m"
    app.page.go_back()
    assert app.settle().page.input_value("[name=length]") == "10 m"
    app.page.go_forward()
    assert app.settle().value("r_rad_loop_ohm") == pytest.approx(120.7661345, rel=1e-6)


def test_a_link_is_not_undone_by_a_click_before_the_browser_announces_it(app):
    app.page.evaluate("(link) => { location.hash = link; document.querySelector('[role=tab]').click(); }", T_ANTENNA)
    assert app.settle().link()["top"] == "t"


def test_a_fast_drag_skips_stale_steps_and_ends_on_the_last(app):
    """The first step and the last are drawn, and the last again with its full-wave check."""
    app.open(HALF_WAVE).type("radius", "24.68 mm")
    app.page.evaluate("""() => {
        window.draws = [];
        document.addEventListener("dipolelab:drawn", ({detail}) => draws.push(
            [new URLSearchParams(detail.link).get("length"), detail.regions.results.includes("mom.r_in_ohm")]));
        const slider = document.querySelector("[data-slides=length]");
        for (let step = 0; step <= 200; step++) {
            slider.value = slider.max * step / 200;
            slider.dispatchEvent(new Event("input", {bubbles: true}));
        }
    }""")
    assert app.settle().value("r_rad_loop_ohm") == pytest.approx(120.7661345, rel=1e-6)
    assert app.page.evaluate("draws") == [["1m", False], ["50m", False], ["50m", True]]


def test_a_bad_entry_says_why_and_keeps_the_last_result(app):
    before = app.value("r_in_ohm")
    app.type("length", "7 MHz")
    assert app.page.get_attribute("[name=length]", "aria-invalid") == "true"
    assert app.text("#note-length") == "That is a frequency, and this needs a length."
    assert "out of date" in app.text("#stale") and app.value("r_in_ohm") == before
    app.type("length", "9")
    assert app.text("#stale") == "" and app.page.get_attribute("[name=length]", "aria-invalid") is None


def test_switching_language_keeps_the_numbers(app):
    app.open(HALF_WAVE).click("Русский")
    assert app.page.get_attribute("html", "lang") == "ru"
    assert app.shown("r_in_ohm") == "72,06 Ом" and app.page.input_value("[name=radius]") == "25 мм"
    assert "0,5" in app.text("#plot-impedance") and "Действующая длина" in app.text()
    app.click("English")
    assert app.shown("r_in_ohm") == "72.06 Ω"


def test_the_language_is_the_browsers_by_default(visit):
    assert "Входное сопротивление" in visit(locale="ru-RU").open().text()


def test_each_place_keeps_its_own_inputs(app):
    app.open("antenna=vertical").click("Dipole", "link")
    app.type("length", "7 m").click("Vertical", "link").type("height", "9 m").click("Dipole", "link")
    assert app.page.input_value("[name=length]") == "7 m"
    assert app.click("Vertical", "link").value("natural_wavelength_m") == pytest.approx(36)


def test_one_click_gives_the_lectures_family(app):
    app.click("ρ = 800, 600, 400 Ω")
    at_full_wave = [curve["y"][curve["x"].index(1)] for curve in app.curves("impedance") if curve["panel"] == "y"]
    assert at_full_wave == pytest.approx([rho**2 / 199.0877 for rho in (800, 600, 400)], rel=1e-5)


def test_overlay_pin_and_cut(app):
    app.open(HALF_WAVE + "&model=emf")
    app.page.check("[name=overlay][value=line]")
    assert app.settle().value("line.r_in_ohm") == pytest.approx(72.05552525, rel=1e-6)
    app.click("Pin").click("Cut to resonance")
    assert app.value("pin.x_in_ohm") == pytest.approx(42.54, abs=0.01)
    assert abs(app.value("x_in_ohm")) < 0.001
    assert {curve["name"] for curve in app.curves("impedance")} == {"Dipole", "Line", "Dipole, pinned"}


def test_a_preset_opens_its_place(app):
    app.page.get_by_label("Examples…").select_option("t-630m")
    app.settle().view("tuning")
    assert "Variometer L = 377.9 µH" in app.text(".box")  # the table's 407.9 µH, less the coupling coil's 30


def test_the_working_is_typeset_with_the_users_numbers(app):
    app.open(HALF_WAVE).click("Input resistance R")
    assert app.page.locator(".math:not(.set), .katex-error").count() == 0
    assert "598.98" in app.text("#working-r_in_ohm .step:nth-of-type(2) .math:nth-child(2) .katex-html")


def test_the_3d_pattern_is_drawn(app):
    app.view("globe")
    assert app.page.locator("#plot-globe canvas").count() == 1
    gains = app.page.evaluate("document.getElementById('plot-globe')._fullData[0].surfacecolor.map((row) => row[0])")
    assert max(gains) == pytest.approx(10 * math.log10(1.641), abs=0.01)


def test_charts_out_of_view_wait_until_they_are_scrolled_to(app):
    app.page.set_viewport_size(NARROW)
    app.open("antenna=vertical")
    assert app.page.locator("#plot-elevation svg").count() == 0
    app.page.locator("#plot-elevation").scroll_into_view_if_needed()
    app.page.wait_for_selector("#plot-elevation svg")


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_on_a_phone_the_places_fit_one_row_and_the_first_figures_stay_in_sight(app, lang):
    app.page.set_viewport_size(NARROW)
    app.open(f"{T_ANTENNA}&lang={lang}").page.evaluate("scrollTo(0, 0)")
    assert len({link.bounding_box()["y"] for link in app.page.locator("#bar nav a").all()}) == 1
    box = app.page.locator(".glance").bounding_box()
    assert box["y"] + box["height"] <= NARROW["height"] + 1 and "−1217" in app.text(".glance")


def test_a_damaged_link_names_its_faults(app):
    app.open("antenna=dipole&lenght=5m&model=nec&radius=%E0%A4&freq")
    assert "“lenght”" in app.text("#notices") and "“freq”" in app.text("#notices")
    assert "“nec” is not one of" in app.text("#form")
    assert "NaN" not in app.text()


@pytest.mark.parametrize(
    ("link", "name", "texts"),
    [
        ("antenna=dipole&overlay=emf&radius=1mm", "radius", ["1.05 mm", "1.1 mm"]),
        ("antenna=dipole", "length", ["10 m", "2 m", "21 m", "19 m"]),  # the working point leaves the scale and returns
        (T_ANTENNA, "height", ["15.05 m", "15.1 m"]),
    ],
)
def test_curves_that_are_moved_within_their_axes_look_as_if_drawn_afresh(visit, link, name, texts):
    def picture(app):
        return app.page.evaluate(
            """[...document.querySelectorAll("#plot-impedance :is(.trace path, text)")].map((mark) =>
                [mark.textContent, ...["d", "transform", "x", "y", "text-anchor"].map((a) => mark.getAttribute(a))])"""
        )

    app = visit().open(link)
    first = picture(app)
    app.page.evaluate(
        "document.getElementById('plot-impedance').on('plotly_transitioning', () => { window.moved = true; })"
    )
    for text in texts:
        app.type(name, text)
    assert app.page.evaluate("window.moved")
    moved = picture(app)
    app.link()
    app.page.reload()
    assert first != moved == picture(app.settle())
