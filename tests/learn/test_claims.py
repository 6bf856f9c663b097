"""What the lessons and their figures claim, against working that is done here."""

import cmath
import math

import numpy as np
import pytest

from dipolelab.language import LANGUAGES, language
from dipolelab.learn.live import FIGURES
from dipolelab.learn.source import FOLDER
from dipolelab.views.plotly import flat_figure
from studies.sine_current import mutual_impedance


def text_of(code, number):
    return next((FOLDER / code).glob(f"{number}-*.md")).read_text(encoding="utf-8")


def polar_chart(name, state):
    figure = FIGURES[name]
    values = figure.values(state)
    return figure.draw(language("en"), values, figure.measure(values))[0]


@pytest.mark.parametrize(
    ("name", "state", "degrees"),
    [("patterns", {}, 90), ("row", {"elements": "8", "phase": "90deg"}, 30), ("row", {"phase": "-90deg"}, -30)],
)
def test_a_polar_chart_has_its_peak_at_the_angle_that_the_lesson_names(name, state, degrees):
    """θ is measured from the wire. α is measured from the row's normal, and sin α = δ / kd."""
    chart = polar_chart(name, state)
    curve = chart.series[0]
    assert curve.y[np.abs(np.degrees(curve.x) - degrees).argmin()] == pytest.approx(curve.y.max())
    scale = flat_figure(chart, language("en"))["layout"]["polar"]["angularaxis"]
    assert (scale["rotation"], scale["direction"]) == (90, "clockwise")
    assert scale["ticktext"][scale["tickvals"].index(degrees % 360)] == f"{degrees}°".replace("-", "−")


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize(
    ("number", "prediction", "answer"),
    [
        (1, "short", r"\frac{kl}{2}"),
        (1, "compare", r"\frac{kl}{2}"),
        (7, "natural", r"\lambda_0 = 4\,"),
        (7, "coil", r"\omega L"),
        (14, "higher", r"G\lambda^2"),
        (14, "tilted", r"\cos^2\chi"),
    ],
)
def test_a_prediction_comes_before_the_formula_that_answers_it(code, number, prediction, answer):
    text = text_of(code, number)
    assert text.index(f"::: predict {prediction}") < text.index(answer)


def test_a_rod_a_little_short_of_resonance_is_a_reflector_at_a_quarter_wave_and_a_director_close_by():
    """The lesson puts the spacing at which the two meet near 0.13 λ, where the mutual reactance is zero."""
    yagi = FIGURES["yagi"]
    far, close = (yagi.measure(yagi.values({"parasite": "0.475", "spacing": apart})) for apart in ("0.25", "0.08"))
    assert (far["away_mom_dbi"], far["towards_mom_dbi"]) == pytest.approx((6.1, 3.5), abs=0.15)  # as nec2c finds
    assert close["towards_mom_dbi"] > close["away_mom_dbi"]
    assert mutual_impedance(math.tau, 0.25, 0.12).imag > 0 > mutual_impedance(math.tau, 0.25, 0.14).imag


@pytest.mark.parametrize(("permittivity", "siemens", "low", "high"), [(13, 0.005, 14, 16), (81, 5, 0.5, 1)])
def test_brewsters_angle_is_where_the_lesson_puts_it(permittivity, siemens, low, high):
    soil = complex(permittivity, -60 * siemens * 20)

    def reflection(degrees):
        sine = math.sin(math.radians(degrees))
        root = cmath.sqrt(soil - 1 + sine**2)
        return abs((soil * sine - root) / (soil * sine + root))

    assert low < min(np.arange(0.1, 40, 0.05), key=reflection) < high
