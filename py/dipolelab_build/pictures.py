"""Takes the manual's pictures, by following each guide's steps in the built page. Run `python build.py pictures`."""

from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from dipolelab_build.browsers import SETTLED, chromium, serving
from dipolelab_build.workspace import CHECKOUT


class Reader:
    """Does what a guide tells its reader to do. `seen` collects the page's text wherever a picture is taken."""

    def __init__(self, page: Page, folder: Path) -> None:
        self.page, self._folder, self.seen = page, folder, ""

    def settle(self) -> None:
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        self.page.evaluate(SETTLED)

    def click(self, name: str, role: str = "button") -> None:
        self.page.get_by_role(role, name=name, exact=True).first.click()  # type: ignore[arg-type]
        self.settle()

    def enter(self, name: str, text: str) -> None:
        """Type in a field, or pick the option that has this value. A fold that hides it is opened first."""
        for fold in self.page.locator(f'details:not([open]):has([name="{name}"]) > summary').all():
            fold.click()
        control = self.page.locator(f'[name="{name}"]')
        if control.count() > 1:
            self.page.check(f'[name="{name}"][value="{text}"]')
        elif control.evaluate("(element) => element.matches('select')"):
            control.select_option(text)
        else:
            control.fill(text)
        self.settle()

    def open_example(self, name: str) -> None:
        self.page.set_input_files("#picker", CHECKOUT / "examples" / name)
        self.page.get_by_role("alert").get_by_text(name).wait_for()
        self.click("Dismiss")

    def picture(self, name: str, down_to: str = "body > header") -> None:
        """The window is scrolled only as far as is needed to show the element that `down_to` selects."""
        self.page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        self.page.eval_on_selector(down_to, "(element) => element.scrollIntoView({block: 'nearest'})")
        self.page.mouse.move(0, 0)
        self.settle()
        self.page.screenshot(path=self._folder / f"{name}.png")
        typed = self.page.eval_on_selector_all("input[type=text]", "(fields) => fields.map((field) => field.value)")
        self.seen += " ".join([self.page.inner_text("body"), *typed]).replace("\u00a0", " ")


def first_dipole(reader: Reader) -> None:
    reader.picture("first-screen")
    reader.enter("freq", "7.1 MHz")
    reader.enter("length", "21 m")
    reader.enter("model", "mom")
    reader.click("Cut to resonance")
    reader.picture("dipole-cut")
    reader.enter("ground", "sommerfeld")
    reader.enter("metal", "copper")
    reader.enter("insulation", "pvc")
    reader.click("Cut to resonance")
    reader.click("Impedance", "tab")
    reader.picture("dipole-band")


def tune_a_vertical(reader: Reader) -> None:
    reader.click("Vertical", "link")
    reader.enter("model", "mom")
    reader.click("Tune", "tab")
    reader.picture("vertical-tuning")
    reader.click("Build", "tab")
    reader.click("Power")
    reader.enter("radials", "buried")
    reader.enter("parts", "wound")
    reader.picture("vertical-power")
    reader.enter("network", "l")
    reader.enter("cable", "rg-213")
    reader.click("Build sheet")
    reader.picture("vertical-sheet")


def file_and_measurement(reader: Reader) -> None:
    reader.open_example("dipole.nec")
    reader.picture("file-opened")
    reader.open_example("sweep.s1p")
    reader.picture("measurement")


def design_a_beam(reader: Reader) -> None:
    reader.click("Wires", "link")
    reader.enter("for-band", "2m")
    reader.picture("gallery", "[data-argument=yagi]")
    reader.page.click("[data-action=template][data-argument=yagi]")
    reader.settle()
    reader.click("Tune", "tab")
    reader.click("Tick the dimensions")
    reader.enter("bands", "2m")
    reader.enter("aim-max-swr", "1.5")
    reader.enter("aim-min-front-to-back", "20")
    reader.picture("beam-before")
    reader.page.click("#search")
    reader.settle()
    reader.picture("beam-after")


def course_in_moodle(reader: Reader) -> None:
    reader.click("Learn", "link")
    reader.click("For the lecturer")
    reader.picture("lecturer")
    reader.enter("hosted", "https://example.org/dipolelab/")
    reader.enter("seed", "482913")
    reader.picture("packages", ".handing-out:has([name=seed])")


def quick_start_in_russian(reader: Reader) -> None:
    reader.click("Русский")
    reader.click("Справка")
    reader.picture("help-ru")


# Each guide, by its file in docs/.
GUIDES: dict[str, Callable[[Reader], None]] = {
    "guides/first-dipole.md": first_dipole,
    "guides/tune-a-vertical.md": tune_a_vertical,
    "guides/file-and-measurement.md": file_and_measurement,
    "guides/design-a-beam.md": design_a_beam,
    "guides/course-in-moodle.md": course_in_moodle,
    "quick-start.ru.md": quick_start_in_russian,
}


def follow(guide: str, browser: Browser, url: str, folder: Path) -> str:
    """Follow one guide as a first-time visitor, put its pictures in the folder, and return the text that they show."""
    with browser.new_context(
        viewport={"width": 1366, "height": 768}, locale="en-GB", service_workers="block"
    ) as context:
        reader = Reader(context.new_page(), folder)
        reader.page.goto(url)
        reader.settle()
        GUIDES[guide](reader)
        return reader.seen


def main() -> None:
    with serving(CHECKOUT / "dist/site") as url, sync_playwright() as playwright, chromium(playwright) as browser:
        for guide in GUIDES:
            follow(guide, browser, url, CHECKOUT / "docs/pictures")


if __name__ == "__main__":
    main()
