"""Antennas with wires in the soil, as NEC-4 decks in metres, and what the program momwire makes of them."""

import json
import math
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from dipolelab.physics.ground.soils import SOILS

STORED = Path("tests/physics/mom/data/momwire.jsonl")

# Megahertz, mast, top wire, number of radials, their length, their depth, and the soil.
_ON_RADIALS = (
    (7.1, 10.4, 0, 24, 7.6, 0.05, "very_good"),
    (7.1, 7.41, 0, 16, 5.1, 0.1, "average"),
    (1.83, 18.15, 22.2, 2, 28.1, 0.1, "good"),
    (7.1, 8.62, 0, 2, 12.3, 0.1, "very_good"),
    (7.1, 10.55, 0, 4, 11.0, 0.15, "poor"),
    (1.83, 20.32, 0, 4, 17.1, 0.05, "very_good"),
    (1.83, 21.86, 17.0, 4, 25.9, 0.1, "poor"),
    (1.83, 15.69, 20.5, 24, 17.1, 0.1, "average"),
    (7.1, 10.7, 0, 8, 14.6, 0.1, "very_poor"),
    (7.1, 6.6, 0, 12, 7.5, 0.15, "poor"),
    (14.2, 3.62, 0, 2, 4.9, 0.15, "poor"),
    (7.1, 10.39, 0, 4, 13.1, 0.03, "good"),
    (14.2, 5.36, 0, 24, 2.5, 0.05, "very_poor"),
    (3.6, 12.0, 0, 1, 15.0, 0.3, "average"),
)
Segmented = tuple[int, Sequence[float], Sequence[float]]


def _deck(wires: Sequence[Segmented], megahertz: float, soil: str, source: int = 1) -> str:
    """All wires are 1 mm in radius, and the source is a segment of the first."""
    ground = SOILS[soil]
    cards = [
        " ".join(["GW", str(tag), str(segments), *(f"{x:.6f}" for x in (*start, *end)), "0.001"])
        for tag, (segments, start, end) in enumerate(wires, 1)
    ]
    cards += ["GE -1", f"GN 2 0 0 0 {ground.permittivity:g} {ground.conductivity_s_per_m:g}", f"EX 0 1 {source} 0 1 0"]
    return "\n".join(["CE", *cards, f"FR 0 1 0 0 {megahertz} 0", "RP 0 19 4 1000 0 0 5 90", "EN", ""])


def buried_decks() -> Iterator[tuple[str, str]]:
    """Each case's name and deck."""
    for megahertz, height, top, count, length, depth, soil in _ON_RADIALS:
        hub, bearings = (0, 0, -depth), [math.tau * index / count for index in range(count)]
        wires: list[Segmented] = [(27, (0, 0, 0), (0, 0, height)), (1, hub, (0, 0, 0))]
        wires += [(21, (0, 0, height), (top, 0, height))] * bool(top)
        wires += [(21, hub, (length * math.cos(phi), length * math.sin(phi), -depth)) for phi in bearings]
        antenna = f"inverted L of {height} + {top} m" if top else f"mast of {height} m"
        name = f"{antenna} on {count} × {length} m, {depth} m deep, {megahertz} MHz, {soil.replace('_', ' ')}"
        yield name, _deck(wires, megahertz, soil)
    mast: Segmented = (27, (0, 0, 0), (0, 0, 10.0))
    for rod, soil in ((1.0, "average"), (2.5, "very_good"), (2.0, "very_poor")):
        name = f"mast of 10 m on a rod of {rod} m, 7.1 MHz, {soil.replace('_', ' ')}"
        yield name, _deck([mast, (15, (0, 0, -rod), (0, 0, 0))], 7.1, soil)
    yield "dipole of 6 m, 0.5 m deep, 7.1 MHz, poor", _deck([(41, (-3, 0, -0.5), (3, 0, -0.5))], 7.1, "poor", 21)
    yield (
        "upright dipole of 2 m, 1 m down, 14.2 MHz, very poor",
        _deck([(41, (0, 0, -3), (0, 0, -1))], 14.2, "very_poor", 21),
    )


def _run_momwire(command: str, deck: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.nec").write_text(deck, encoding="ascii")
        subprocess.run([command, "in.nec", "out.txt"], cwd=folder, check=True, capture_output=True)
        report = Path(folder, "out.txt").read_text(encoding="utf-8")
    feed = re.findall(r"-?\d\.\d+E[+-]\d\d", report.partition("ANTENNA INPUT PARAMETERS")[2])
    gains = re.findall(r"(?m)^(?: +-?\d+\.\d\d+){4} +(-?\d+\.\d\d+) ", report.partition("RADIATION PATTERNS")[2])
    return {"r_ohm": float(feed[4]), "x_ohm": float(feed[5]), "gain_dbi": max(map(float, gains))}


def momwire_rows() -> list[dict[str, Any]]:
    """Each case with momwire's answer. They are found afresh if the program is at hand, and else read as stored."""
    if command := shutil.which("momwire-nec42-bspline"):
        return [{"name": name, **_run_momwire(command, deck), "deck": deck} for name, deck in buried_decks()]
    return [json.loads(line) for line in STORED.read_text(encoding="utf-8").splitlines()]
