"""The solver's benchmark decks, and their cost in nec2c and in this package. Times are CPU seconds."""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import dipolelab
from dipolelab.formats.nec import read_deck
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab_build.validation.nec2c import run_nec2c

SWEEP_DECK = """CM An inverted L of 150 segments, at 801 frequencies through its resonances
CE
GW 1 60 0 0 0 0 0 16 0.001
GW 2 90 0 0 16 24 0 16 0.001
GE 1
GN 1
EX 0 1 1 0 1 0
FR 0 801 0 0 1 0.005
XQ
EN
"""
SOMMERFELD_DECK = """CM A dipole of 21 segments, 10 m above average soil, at 101 frequencies
CE
GW 1 21 -10.2 0 10 10.2 0 10 0.001
GE 0
GN 2 0 0 0 13 0.005
EX 0 1 11 0 1 0
FR 0 101 0 0 6 0.02
XQ
EN
"""
SIZES = (200, 2000, 5000)

_DRIVEN_SEGMENTS = 21
_MOST_UNKNOWNS_PER_ELEMENT = 30


@dataclass(frozen=True)
class Footprint:
    unknowns: int
    seconds: float
    peak_bytes: int  # allocated during the solve, as tracemalloc sees it

    @property
    def matrix_bytes(self) -> int:
        return 16 * self.unknowns**2


def yagi_deck(unknowns: int) -> str:
    """The shortest Yagi that gives this solver at least so many unknowns, with one segment for each in nec2c."""

    def count(directors: int) -> int:
        deck = read_deck(_yagi(directors, unknowns))
        return mom.count_unknowns(deck.antenna, deck.frequencies_hz[0])

    directors = unknowns // _MOST_UNKNOWNS_PER_ELEMENT
    while (found := count(directors)) < unknowns:
        directors += max(1, (unknowns - found) // _MOST_UNKNOWNS_PER_ELEMENT)
    return _yagi(directors, found)


def _yagi(directors: int, segments: int) -> str:
    each, extra = divmod(segments - _DRIVEN_SEGMENTS, directors)
    wires = [f"GW 1 {_DRIVEN_SEGMENTS} 0 -0.235 0 0 0.235 0 0.001"]
    wires += [f"GW {n + 1} {each + (n <= extra)} {n / 4} -0.21 0 {n / 4} 0.21 0 0.001" for n in range(1, directors + 1)]
    return "\n".join(["CE", *wires, "GE 0", "EX 0 1 11 0 1 0", "FR 0 1 0 0 300 0", "XQ", "EN", ""])


def mast_deck(radials: int, height_m: float, top_m: float = 0.0) -> str:
    """A mast of 10 m at 7.1 MHz, on radials of 10 m that lie at this height over average soil, or in it."""
    foot_m = max(height_m, 0)
    wires = [f"GW 1 27 0 0 {foot_m} 0 0 {foot_m + 10} 0.001"]
    wires += [f"GW 2 9 0 0 {foot_m + 10} {top_m} 0 {foot_m + 10} 0.001"] * bool(top_m)
    wires += [f"GW 3 1 0 0 {height_m} 0 0 0 0.001"] * (height_m < 0)
    wires += [f"GW 4 21 0 0 {height_m} 10 0 {height_m} 0.001", f"GM 1 {radials - 1} 0 0 {360 / radials} 0 0 0 4"]
    return "\n".join(["CE", *wires, "GE -1", "GN 2 0 0 0 13 0.005", "EX 0 1 1 0 1 0", "FR 0 1 0 0 7.1 0", "EN", ""])


def grid_deck(cells: int, is_over_soil: bool) -> str:
    """A dipole 5 m above a flat grid of metre squares, at 28.4 MHz. Each side of a square is one of NEC's segments."""
    half = cells / 2
    wires = [f"GW 1 {cells} {-half} {-half} 15 {half} {-half} 15 0.002", f"GM 0 {cells} 0 0 0 0 1 0 1"]
    wires += [f"GW 2 {cells} {-half} {-half} 15 {-half} {half} 15 0.002", f"GM 0 {cells} 0 0 0 1 0 0 2"]
    wires += ["GW 3 21 0 -2.5 20 0 2.5 20 0.005", *(["GE 1", "GN 2 0 0 0 13 0.005"] if is_over_soil else ["GE 0"])]
    return "\n".join(["CE", *wires, "EX 0 3 11 0 1 0", "FR 0 1 0 0 28.4 0", "XQ", "EN", ""])


def nec2c_seconds(deck: str) -> float:
    """One whole run of nec2c."""
    return _child_seconds(lambda: run_nec2c(deck))


def command_seconds(deck: str) -> float:
    """One whole run of `dipolelab solve --json`."""
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "deck.nec")).write_text(deck)
        command = [sys.executable, "-m", "dipolelab", "solve", str(file), "--json"]
        home = Path(dipolelab.__file__).parents[1]
        return _child_seconds(lambda: subprocess.run(command, cwd=home, check=True, capture_output=True))


def solver_seconds(deck: str) -> float:
    """Reading and solving the deck in this process."""
    start = time.process_time()
    read = read_deck(deck)
    finish(mom.sweep(read.antenna, read.frequencies_hz))
    return time.process_time() - start


def footprint(unknowns: int) -> Footprint:
    """Time and memory for one frequency. Tracing slows the solver, so it runs once for each."""
    import scipy.linalg  # noqa: F401  (loading it is no part of the solve)

    deck = yagi_deck(unknowns)
    seconds = solver_seconds(deck)
    read = read_deck(deck)
    tracemalloc.start()
    try:
        solution = finish(mom.solve(read.antenna, read.frequencies_hz[0]))
        return Footprint(solution.unknowns, seconds, tracemalloc.get_traced_memory()[1])
    finally:
        tracemalloc.stop()


def _child_seconds(run: Callable[[], object]) -> float:
    """Windows does not count the CPU time of other programs, so there it is the time by the clock."""

    def now() -> float:
        times = os.times()
        return time.perf_counter() if os.name == "nt" else times.children_user + times.children_system

    before = now()
    run()
    return now() - before
