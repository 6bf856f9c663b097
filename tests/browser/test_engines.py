"""One student's journey in Chromium, Firefox and WebKit: hosted on a phone, and from the single file on a tablet."""

import shutil
import sys

import pytest

from browser.driver import DIST
from dipolelab.learn.exercises import EXERCISES
from dipolelab_build.browsers import SETTLED
from dipolelab_build.engines import ENGINES, new_tab

R_IN_OHM, R_LOOP_OHM = (
    311.6388292,
    185.8086044,
)  # 15 m by 37.5 mm at 20 m, in tests/physics/textbook/data/dipole_line.csv
NEC2C_OHM = 81.5 + 46.4j  # half a wave with l/a = 1000
HALF_WAVE_DECK = "CM Half a wave\nCE\nGW 1 21 0 0 -5 0 0 5 0.005\nGE 0\nEX 0 1 11 0 1 0\nFR 0 1 0 0 14.9896229\nEN\n"
SIZES = {"site": (390, 844), "file": (820, 1180)}


class Student:
    def __init__(self, tab):
        self.tab = tab

    def settle(self):
        self.tab.evaluate(f"new Promise((done) => setTimeout(done, 150)).then(() => {SETTLED})")
        assert self.tab.evaluate("document.documentElement.dataset.state") == "ready", self.text("#status")

    def find(self, selector, then):
        return self.tab.evaluate(f'document.querySelector("{selector}").{then}')

    def press(self, selector):
        self.find(selector, "scrollIntoView({block: 'center'})")
        self.tab.press(selector)
        self.settle()

    def type(self, name, text):
        self.press(f"[name={name}]")
        self.find(f"[name={name}]", "select()")
        self.tab.keys(f"[name={name}]", text)
        self.settle()

    def type_slowly(self, name, keys):
        field = f"[name='{name}']"
        self.find(field, "focus()")  # WebKitGTK's driver cannot click within a table that scrolls sideways
        self.find(field, "select()")
        for key in keys:
            self.tab.keys(field, key)
            self.settle()
            assert self.tab.evaluate("document.activeElement.name") == name

    def text(self, selector):
        return self.find(selector, "innerText")

    def value(self, quantity):
        return float(self.find(f"[data-quantity={quantity}]", "dataset.value"))

    def impedance(self):
        return complex(self.value("r_in_ohm"), self.value("x_in_ohm"))

    def stages(self):
        return self.tab.evaluate("performance.getEntriesByType('mark').map((mark) => mark.name.split(':')[1])")

    def wait_for_snapshot(self):
        self.tab.evaluate("""new Promise(function check(done) {
            performance.getEntriesByName("dipolelab:kept").length ? done() : setTimeout(check, 20, done);
        })""")


@pytest.mark.parametrize("where", SIZES)
@pytest.mark.parametrize("engine", ENGINES)
def test_the_journey(engine, where, site_url, tmp_path):
    if engine == "webkit" and sys.platform != "linux":
        pytest.skip("WebKitGTK runs on Linux only")
    folder = tmp_path / "Мои антенны (2)"
    folder.mkdir()
    (folder / "half wave.nec").write_text(HALF_WAVE_DECK)
    url = site_url if where == "site" else shutil.copy(DIST / "dipolelab.html", folder / "Dipole Lab.html").as_uri()
    with new_tab(engine) as tab:
        student = Student(tab)
        tab.resize(*SIZES[where])
        tab.open(f"{url}#antenna=dipole&length=9m&radius=37.5mm&freq=20m&lang=en")
        student.settle()
        student.type("length", "15")
        assert student.value("r_in_ohm") == pytest.approx(R_IN_OHM, rel=1e-6)
        assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")

        student.type("length", "10")
        student.type("radius", "5 mm")
        student.press("label:has([name=model][value=mom])")
        assert student.impedance() == pytest.approx(NEC2C_OHM, rel=0.03)  # the two codes' feed gaps differ

        tab.upload("#picker", str(folder / "half wave.nec"))
        student.settle()
        assert "half wave.nec" in student.text("#notices")
        assert student.impedance() == pytest.approx(NEC2C_OHM, rel=0.03)

        # At −5 m the wire has no length, which is an error, and the table must not lose the focus to it.
        student.press("#view-model")
        student.type_slowly("w1.z2", ["-5", ".", "5"])
        assert student.find("[name='w1.z2']", "value") == "-5.5"

        student.press("#bar a[href*='learn=']")
        student.press("#results [data-set*='learn=dipole-rho']")
        student.type("answer", f"{EXERCISES['dipole-rho'].task(1).problem.answer:.0f}")
        student.press("#check")
        assert "Marks: 100" in student.text("#feedback")

        student.wait_for_snapshot()
        assert tab.errors() == [] and "snapshot" not in student.stages()
        tab.reload()
        student.settle()
        assert "Marks: 100" in student.text("#feedback")
        assert student.stages().count("snapshot") == student.stages().count("worker") == 1

        # The restored Python has the autosave, and can still take scipy.
        student.press("#bar a[href*='antenna=dipole']")
        student.type("length", "15")
        student.press("label:has([name=model][value=line])")
        student.press("#tab-impedance")
        student.press("#view-radiation")
        assert student.value("r_rad_si_ci_ohm") == pytest.approx(R_LOOP_OHM, rel=1e-6)
        student.find("#plot-radiation", "scrollIntoView()")
        student.settle()
        assert student.find("#plot-radiation", "querySelectorAll('.scatterlayer .js-line').length") >= 2
        assert tab.errors() == []
