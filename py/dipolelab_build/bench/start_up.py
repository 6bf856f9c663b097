"""From opening a link to its first answer and charts, as a share of stock Pyodide's time in the same run.

A machine's speed drifts, so every kind of start is timed once in each of several rounds.
"""

import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Page

from dipolelab_build.bench.rig import SITE, Rig, Row
from dipolelab_build.browsers import SETTLED
from dipolelab_build.engines import new_tab

LINKS = {
    "dipole, line and emf": "antenna=dipole&model=emf&overlay=line&length=13m&radius=2mm&freq=9MHz&lang=ru",
    "T, mom": "antenna=vertical&top=t&model=mom&height=15m&top-length=20m&freq=1.83MHz",
    "inverted V over soil": "antenna=wires&template=inverted-v&length=21m",
}
FIRST_VISIT_BAR, SECOND_VISIT_BAR = 0.28, 0.18

# The marks that js/python/client.js and js/app.js leave, in their order.
_STAGES = {
    "worker": "worker running",
    "core": "parts unzipped",
    "python": "Python running",
    "imported": "app imported",
    "answered": "answer computed",
    "drawn": "charts drawn",
}
_TITLES = {"firefox": "Firefox", "webkit": "WebKit"}
_ROUNDS = 5
_SINGLE_FILE = SITE / "dipolelab.html"
_STOCK = """(async () => {
    const pyodide = await (await import("/stock/pyodide.mjs")).loadPyodide();
    await pyodide.loadPackage(["numpy", "scipy"]);
    pyodide.runPython("import scipy.special");
    return performance.now();
})()"""
_BYTES = "performance.getEntries().reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0)"

Marks = dict[str, float]


def _marks_until(last: str) -> str:
    """A script that waits for a mark, and gives the time of each in milliseconds."""
    return f"""new Promise((done) => new PerformanceObserver(() => {{
        const marks = performance.getEntriesByType("mark").map((mark) => [mark.name.split(":")[1], mark.startTime]);
        if (marks.some(([name]) => name === "{last}")) done(Object.fromEntries(marks));
    }}).observe({{type: "mark", buffered: true}}))"""


def stock_ms(rig: Rig) -> float:
    """How long stock Pyodide takes to start with numpy and scipy, in a Chromium that has just started."""
    with rig.page("") as page:
        return float(page.evaluate(_STOCK))


def _visit(page: Page, url: str) -> Marks:
    page.goto(url)
    return dict(page.evaluate(_marks_until("drawn")))


def _first_visit(rig: Rig, url: str) -> Marks:
    with rig.blank_page() as page:
        return _visit(page, url)


def _second_visits(rig: Rig, first_url: str, url: str) -> tuple[Marks, Marks]:
    """In a new tab of the same browser, and then in that browser started again. The first visit had another link."""
    with tempfile.TemporaryDirectory() as profile:
        with rig.browser_with(profile) as browser:
            first, second = browser.pages[0], browser.new_page()
            first.bring_to_front()
            first.goto(first_url)
            first.evaluate(_marks_until("kept"))
            if url.startswith("http"):
                first.evaluate("navigator.serviceWorker.ready.then(() => {})")
            first.close()
            in_new_tab = _visit(second, url)
        with rig.browser_with(profile) as browser:
            return in_new_tab, _visit(browser.pages[0], url)


def _chromium_rows(rig: Rig) -> Iterator[Row]:
    site, file, link = f"{rig.url}site/", _SINGLE_FILE.as_uri(), LINKS["inverted V over soil"]
    stock: list[float] = []
    runs: dict[tuple[str, float | None], list[Marks]] = defaultdict(list)
    for _ in range(_ROUNDS):
        stock.append(stock_ms(rig))
        for name, other in LINKS.items():
            runs[f"first visit, {name}", FIRST_VISIT_BAR].append(_first_visit(rig, f"{site}#{other}"))
        runs["single file, first opening", None].append(_first_visit(rig, f"{file}#{link}"))
        for kind, url in (("second visit", site), ("single file, second opening", file)):
            in_new_tab, restarted = _second_visits(rig, url, f"{url}#{link}")
            runs[kind, SECOND_VISIT_BAR].append(in_new_tab)
            runs[f"{kind}, browser just started", SECOND_VISIT_BAR].append(restarted)
    yield Row("Chromium: stock Pyodide to `scipy.special`", f"{median(stock) / 1000:.2f} s")
    shares = {}
    for (name, target), marks in runs.items():
        share = shares[name] = median(run["drawn"] / whole for run, whole in zip(marks, stock, strict=True))
        seconds = median(run["drawn"] for run in marks) / 1000
        verdict = (f"≤ {target}", share <= target) if target else ("", None)
        yield Row(f"Chromium: {name}", f"{seconds:.2f} s, {share:.3f} of stock", *verdict)
    ratio = shares["single file, first opening"] / shares["first visit, inverted V over soil"]
    yield Row("Chromium: single file, first opening, over the first visit", f"{ratio:.2f}", "≤ 1", ratio <= 1)
    for (name, _), marks in runs.items():
        if name in ("first visit, inverted V over soil", "single file, first opening", "second visit"):
            times = (f"{words} {median(run[mark] for run in marks):.0f}" for mark, words in _STAGES.items())
            yield Row(f"Chromium: stages of the {name}", f"{'; '.join(times)} ms")


def _other_engine_row(rig: Rig, engine: str) -> Row:
    stock, first, second = [], [], []
    for _ in range(3):
        with new_tab(engine) as tab:
            tab.open(rig.url)
            stock.append(tab.evaluate(_STOCK))
        with new_tab(engine) as tab:
            tab.open(f"{rig.url}site/#{LINKS['inverted V over soil']}")
            first.append(tab.evaluate(_marks_until("kept"))["drawn"])
            tab.evaluate(f"{SETTLED}.then(() => navigator.serviceWorker?.ready).then(() => null)")
            tab.reload()
            second.append(tab.evaluate(_marks_until("drawn"))["drawn"])
    shares = "; ".join(f"{median(own) / 1000:.2f} s, {median(own) / median(stock):.2f}" for own in (first, second))
    return Row(f"{_TITLES[engine]}: first visit; reload", f"{shares} of stock's {median(stock) / 1000:.2f} s")


def rows(rig: Rig) -> Iterator[Row]:
    yield from _chromium_rows(rig)
    for engine in _TITLES if sys.platform == "linux" else ["firefox"]:
        yield _other_engine_row(rig, engine)
    with rig.app(LINKS["T, mom"]) as page:
        megabytes = page.evaluate(f"{SETTLED}.then(() => {_BYTES})") / 1e6
    yield Row("Downloaded before the first answer", f"{megabytes:.2f} MB", "≤ 10 MB", megabytes <= 10)
    megabytes = _SINGLE_FILE.stat().st_size / 1e6
    yield Row("The single file", f"{megabytes:.2f} MB", "≤ 22 MB", megabytes <= 22)
