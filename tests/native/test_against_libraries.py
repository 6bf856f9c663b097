"""What is written here in place of a library, beside that library. docs/architecture.md gives each reason.

J₀ and the sine integrals are set beside scipy in tests/physics, which also runs in the browser's Python.
"""

import re

import numpy as np
import pytest
import skrf
from lxml import html
from markdown_it import MarkdownIt
from scipy import optimize, special

from dipolelab.formats.measured_files import read_measurement
from dipolelab.formats.touchstone import write_touchstone
from dipolelab.language import LANGUAGES, language
from dipolelab.learn.live import FIGURES
from dipolelab.learn.prose import prose
from dipolelab.learn.source import FOLDER, numbered
from dipolelab.physics.mom.loads import internal_impedance
from dipolelab.physics.numerics import roots
from dipolelab.physics.numerics.faddeeva import faddeeva
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.waves import VACUUM_PERMEABILITY


def test_zeros_are_brents():
    grid = np.linspace(0.3, 60, 150)
    found = roots.zeros(special.y1, grid)
    theirs = [optimize.brentq(special.y1, zero - 0.5, zero + 0.5, xtol=1e-14) for zero, _ in found]
    assert [zero for zero, _ in found] == pytest.approx(theirs, abs=1e-9)  # three zooms of 32, and then a chord
    assert theirs == pytest.approx(special.y1_zeros(19)[0].real)  # and none is missed
    assert [is_rising for _, is_rising in found] == [index % 2 == 0 for index in range(19)]


def test_a_peak_is_that_of_scipys_bounded_search():
    place, height = roots.peak(special.j1, np.linspace(0, 20, 60))
    theirs = optimize.minimize_scalar(lambda x: -special.j1(x), bounds=(1, 3), options={"xatol": 1e-10})
    assert place == pytest.approx(theirs.x, abs=1e-4) and height == pytest.approx(-theirs.fun, abs=1e-8)


@pytest.mark.parametrize("frequency_hz", np.geomspace(1, 1e10, 21).tolist())
def test_the_skin_effect_is_that_of_scipys_bessel_functions(frequency_hz):
    gamma = np.sqrt(2j * np.pi * frequency_hz * VACUUM_PERMEABILITY * 5.8e7)
    theirs = gamma / (2e-3 * np.pi * 5.8e7) * special.ive(0, gamma * 1e-3) / special.ive(1, gamma * 1e-3)
    assert internal_impedance(5.8e7, 1e-3, frequency_hz) == pytest.approx(theirs, rel=1e-6)  # the series' next term


@pytest.mark.parametrize("count", [2, 3, 8, 40, 200])
def test_gauss_rules_are_numpys(count):
    points, weights = np.polynomial.legendre.leggauss(count)
    assert np.array(gauss_rule(count)) == pytest.approx(np.array([points + 1, weights]) / 2, abs=1e-13)


@pytest.mark.parametrize("version", ["1.0", "2.0"])
@pytest.mark.parametrize("form", ["ri", "ma", "db"])
@pytest.mark.parametrize("ports", [1, 2])
def test_touchstone_is_read_as_scikit_rf_reads_it(ports, form, version, tmp_path):
    random = np.random.default_rng(ports)
    s = random.uniform(0.1, 0.45, (7, ports, ports)) * np.exp(7j * random.random((7, ports, ports)))
    written = skrf.Network(frequency=skrf.Frequency(7, 7.3, 7, "MHz"), s=s, z0=75, name="written")
    written.write_touchstone(dir=tmp_path, form=form, version=version)
    [file] = tmp_path.iterdir()
    theirs, ours = skrf.Network(file), read_measurement(file.read_bytes())
    assert ours.frequencies_hz == pytest.approx(theirs.f) and ours.impedances_ohm == pytest.approx(theirs.s11.z.ravel())


def test_scikit_rf_reads_the_touchstone_that_is_written(tmp_path):
    frequencies_hz, z_ohm = np.array([1e5, 7.1e6, 2.4e9]), np.array([0.02 - 3000j, 50, 4000 + 900j])
    (tmp_path / "a.s1p").write_text(write_touchstone(frequencies_hz, z_ohm, 450, ["Two\nlines"]))
    theirs = skrf.Network(tmp_path / "a.s1p")
    assert theirs.f == pytest.approx(frequencies_hz) and theirs.z.ravel() == pytest.approx(z_ohm)


def outline(markup):
    """Each heading, paragraph, item and bold run with its words, whatever the level of a heading."""
    blocks = html.fragment_fromstring(markup, create_parent=True).iter("h1", "h2", "h3", "p", "li", "strong")
    return [(block.tag.rstrip("123"), " ".join(block.text_content().split())) for block in blocks]


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_lessons_prose_is_read_as_commonmark(code):
    """Boxes, formulas, computed numbers and subscripts are this project's own, and are taken out first."""
    files = sorted((FOLDER / code).glob("*.md"))
    for file in files:
        text = re.sub(r"\$\$[^$]+\$\$|^:::.*|^\+ .*|^(start|try):.*", "\n", file.read_text("utf-8"), flags=re.M)
        text = re.sub(r"\$[^$]+\$|\{\{.*?\}\}", "x", text).replace("_", "")
        ours = prose(tuple(numbered(file.name, text.encode())), language(code), FIGURES["current"])
        theirs = re.sub(r"<li>\s*<p>(.*?)</p>\s*</li>", r"<li>\1</li>", MarkdownIt().render(text), flags=re.S)
        assert outline(ours) == outline(theirs), file.name
    assert len(files) >= 15


def test_faddeevas_function_is_scipys():
    z = np.geomspace(1e-3, 1e3, 60)[:, None] * np.exp(1j * np.linspace(0, np.pi, 19))
    assert faddeeva(z) == pytest.approx(special.wofz(z), rel=1e-8)
