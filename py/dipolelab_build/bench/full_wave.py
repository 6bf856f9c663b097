"""The solver beside native nec2c: as a command, and in the browser on the packs that ship."""

from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

from playwright.sync_api import Page

from dipolelab_build.bench import solver
from dipolelab_build.bench.rig import Rig, Row

_RUNS = 5
_START = """async () => {
    const {startInterpreter, addPack} = await import("/packs/interpreter.js");
    const pack = async (name) => new Uint8Array(await (await fetch(`/packs/${name}`)).arrayBuffer());
    window.pyodide = await startInterpreter(await pack("core"), {});
    await addPack(pyodide, await pack("scipy"));
    pyodide.runPython(`
import time, scipy.linalg
from dipolelab.formats.nec import read_deck
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
def seconds(text):
    start = time.perf_counter()
    deck = read_deck(text)
    finish(mom.sweep(deck.antenna, deck.frequencies_hz))
    return time.perf_counter() - start
def seconds_with_pattern(text):
    start = time.perf_counter()
    deck = read_deck(text)
    finish(mom.radiation(finish(mom.solve(deck.antenna, deck.frequencies_hz[0]))))
    return time.perf_counter() - start`);
}"""


@contextmanager
def timing_page(rig: Rig) -> Iterator[Page]:
    """A page with the shipped packs, and with Python functions that time the solver."""
    with rig.page("") as page:
        page.evaluate(_START)
        yield page


def _versus(what: str, own_s: float, nec2c_s: float, least: float) -> Row:
    measured = f"{1000 * own_s:.0f} ms against {1000 * nec2c_s:.0f} ms: {nec2c_s / own_s:.1f} times as fast"
    return Row(what, measured, f"≥ {least:g} × nec2c", nec2c_s >= least * own_s)


def rows(rig: Rig) -> Iterator[Row]:
    with timing_page(rig) as page:

        def in_browser(deck: str, runs: int = _RUNS) -> float:
            return median(
                float(page.evaluate("(deck) => pyodide.globals.get('seconds')(deck)", deck)) for _ in range(runs)
            )

        nec2c_s = solver.nec2c_seconds(solver.SWEEP_DECK)
        command_s = median(solver.command_seconds(solver.SWEEP_DECK) for _ in range(_RUNS))
        yield _versus("801-point sweep of an inverted L: whole command", command_s, nec2c_s, 5)
        yield _versus("801-point sweep of an inverted L: in the browser", in_browser(solver.SWEEP_DECK), nec2c_s, 5)
        deck = solver.SOMMERFELD_DECK
        yield _versus("101-point sweep over soil: in the browser", in_browser(deck), solver.nec2c_seconds(deck), 2)
        deck = solver.yagi_deck(500)
        nec2c_s = median(solver.nec2c_seconds(deck) for _ in range(_RUNS))
        yield _versus("One frequency, over 500 unknowns: in the browser", in_browser(deck), nec2c_s, 1)
        for size in solver.SIZES:
            found, browser_s = solver.footprint(size), in_browser(solver.yagi_deck(size), runs=1)
            share = found.peak_bytes / found.matrix_bytes
            measured = f"{found.seconds:.2f} s native, {browser_s:.2f} s in the browser; "
            measured += f"peak {found.peak_bytes / 1e6:.0f} MB, {share:.2f} × the matrix"
            yield Row(
                f"{found.unknowns:,} unknowns", measured, *(("≤ 3 ×", share <= 3) if size >= 2000 else ("", None))
            )


def grid_rows(_: Rig) -> Iterator[Row]:
    for cells, is_over_soil in ((26, False), (18, True)):
        deck = solver.grid_deck(cells, is_over_soil)
        own_s, nec2c_s = solver.command_seconds(deck), solver.nec2c_seconds(deck)
        what = f"A grid of {cells} × {cells} cells {'over soil' if is_over_soil else 'in free space'}: whole command"
        yield Row(what, f"{own_s:.1f} s against {nec2c_s:.1f} s", "≤ 3 × nec2c's time", own_s <= 3 * nec2c_s)


def soil_rows(rig: Rig) -> Iterator[Row]:
    """Reading a deck, solving it and integrating its pattern. The two decks of a row take turns."""
    comparisons = (
        ("A mast on 120 buried radials, against 4", solver.mast_deck(120, -0.05), solver.mast_deck(4, -0.05), 3),
        ("The same with a top wire", solver.mast_deck(120, -0.05, 6), solver.mast_deck(4, -0.05, 6), 3),
        ("A mast on 32 buried radials, against 4 elevated", solver.mast_deck(32, -0.05), solver.mast_deck(4, 3), 5),
    )
    with timing_page(rig) as page:
        for what, *decks, most in comparisons:
            timed = "(deck) => pyodide.globals.get('seconds_with_pattern')(deck)"
            rounds = [[float(page.evaluate(timed, deck)) for deck in decks] for _ in range(3 * _RUNS)]
            own_s, other_s = map(median, zip(*rounds, strict=True))
            measured = f"{1000 * own_s:.0f} ms against {1000 * other_s:.0f} ms: {own_s / other_s:.1f} times as long"
            yield Row(f"{what}: in the browser", measured, f"≤ {most} ×", own_s <= most * other_s)
