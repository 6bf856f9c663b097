"""From opening a link, cold, to its first answer and charts; beside stock Pyodide."""

from collections.abc import Iterator
from statistics import median

from dipolelab_build.bench.rig import SITE, Rig, Row
from dipolelab_build.browsers import SETTLED, in_firefox

LINKS = {
    "dipole, line and emf": "antenna=dipole&model=emf&overlay=line&length=13m&radius=2mm&freq=9MHz&lang=ru",
    "T, mom": "antenna=vertical&top=t&model=mom&height=15m&top-length=20m&freq=1.83MHz",
    "inverted V over soil": "antenna=wires&template=inverted-v&length=21m",
}
_RUNS = 3
_STOCK = """(async () => {
    const pyodide = await (await import("/stock/pyodide.mjs")).loadPyodide();
    await pyodide.loadPackage(["numpy", "scipy"]);
    pyodide.runPython("import scipy.special");
    return performance.now();
})()"""
_FIRST_ANSWER = """new Promise(function check(done) {
    if (document.documentElement.dataset.state === "ready") done(performance.now());
    else setTimeout(check, 5, done);
})"""
_BYTES = "performance.getEntries().reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0)"


def _in_chromium(rig: Rig, path: str, script: str) -> float:
    with rig.page(path) as page:
        return float(page.evaluate(script))


def _in_firefox(rig: Rig, path: str, script: str) -> float:
    return float(in_firefox(rig.url + path, script)["result"])


def rows(rig: Rig) -> Iterator[Row]:
    for browser, run in (("Chromium", _in_chromium), ("Firefox", _in_firefox)):
        stock_ms = median(run(rig, "", _STOCK) for _ in range(_RUNS))
        yield Row(f"{browser}: stock Pyodide to `scipy.special`", f"{stock_ms / 1000:.2f} s")
        for name, link in LINKS.items():
            own_ms = median(run(rig, f"site/#{link}", _FIRST_ANSWER) for _ in range(_RUNS))
            measured = f"{own_ms / 1000:.2f} s, {own_ms / stock_ms:.2f} of stock"
            bar = ("≤ 0.35", own_ms <= 0.35 * stock_ms) if browser == "Chromium" else ("", None)
            yield Row(f"{browser}: first answer, {name}", measured, *bar)
    with rig.app(LINKS["T, mom"]) as page:
        megabytes = page.evaluate(f"{SETTLED}.then(() => {_BYTES})") / 1e6
    yield Row("Downloaded before the first answer", f"{megabytes:.2f} MB", "≤ 10 MB", megabytes <= 10)
    megabytes = (SITE / "dipolelab.html").stat().st_size / 1e6
    yield Row("The single file", f"{megabytes:.2f} MB", "≤ 22 MB", megabytes <= 22)
