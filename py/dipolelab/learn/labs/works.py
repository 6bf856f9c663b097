"""The five lab works."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from dipolelab.learn.exercises.openings import DEGREE
from dipolelab.learn.labs.plan import Finding, LabColumn, LabEntry, LabTable, Plan, Row, lab
from dipolelab.learn.paper import Paper
from dipolelab.physics.feed.feeder import BAND_SWR
from dipolelab.physics.waves import frequency, wavelength

_R, _X = LabEntry("r", "ohm", 0.1), LabEntry("x", "ohm", 0.5)
_HALF_POWER_DB = 3.01


def _rounded(values: Iterable[float], digits: int = 3) -> list[float]:
    return [float(f"{value:.{digits}g}") for value in values]


def _crossings(rows: Sequence[Row], name: str, level: float) -> list[float]:
    """Where the straight lines between a column's readings pass a level."""
    pairs = ((a, b) for a, b in pairwise(rows) if (a[name] < level) != (b[name] < level))
    return [a["at"] + (b["at"] - a["at"]) * (level - a[name]) / (b[name] - a[name]) for a, b in pairs]


def _dipole(paper: Paper, low_hz: float, high_hz: float, waves: float, *radii_mm: float) -> dict[str, str]:
    frequency_hz = paper.draw("f", low_hz, high_hz)
    length_m, radius_m = (
        paper.give("length", waves * wavelength(frequency_hz)),
        paper.give("a", paper.dice.pick(*radii_mm) / 1000),
    )
    return {
        "antenna": "dipole",
        "length": f"{length_m:g}m",
        "radius": f"{1000 * radius_m:g}mm",
        "freq": f"{frequency_hz / 1e6:g}MHz",
    }


@lab("limits")
def lab_impedance(paper: Paper) -> Plan:
    state = _dipole(paper, 10e6, 60e6, 0.48, 1, 2, 3, 5) | {"model": "mom", "z0": "75ohm"}
    megahertz = _rounded(paper.data["f"] / 1e6 * (1 + 0.03 * step) for step in range(-3, 4))
    columns = (LabColumn(_R, "r_in_ohm", 0), LabColumn(_X, "x_in_ohm", 0), LabColumn(LabEntry("swr", ""), "swr", 1))

    def band_hz(rows: Sequence[Row]) -> float:
        low_hz, high_hz = _crossings(rows, "swr", BAND_SWR)
        return high_hz - low_hz

    def resonance_hz(rows: Sequence[Row]) -> float:
        return _crossings(rows, "x", 0)[0]

    findings = (
        Finding(LabEntry("resonance", "MHz", share=0.004), resonance_hz),
        Finding(
            LabEntry("shortening", "", share=0.006),
            lambda rows: 2 * paper.data["length"] / wavelength(resonance_hz(rows)),
        ),
        Finding(LabEntry("band", "MHz", share=0.08), band_hz),
    )
    return Plan(paper.data, [LabTable("sweep", state, "freq", "MHz", megahertz, columns)], findings)


@lab("patterns")
def lab_patterns(paper: Paper) -> Plan:
    first = paper.draw("short", 0.3, 0.7, 2)
    state = _dipole(paper, 50e6, 300e6, first, 1, 2) | {"tab": "patterns", "scale": "db"}
    lengths = {"first": first, "second": paper.draw("long", 1, 1.3)}
    columns = [
        LabColumn(LabEntry(name, "dBi", 0.15, 0), "gain_towards_dbi", 0, {"length": f"{waves:g}wl"})
        for name, waves in lengths.items()
    ]

    def width(name: str) -> Finding:
        entry = LabEntry(f"width_{name}", "deg", 3 * DEGREE)
        return Finding(entry, lambda rows: 2 * _crossings(rows, name, rows[0][name] - _HALF_POWER_DB)[0])

    ratio = Finding(LabEntry("ratio", ""), lambda rows: 10 ** (rows[0]["second"] / 10))
    return Plan(
        paper.data,
        [LabTable("angles", state, "elevation", "deg", range(0, 81, 10), columns)],
        (*map(width, lengths), ratio),
    )


@lab("tuning")
def lab_tuning(paper: Paper) -> Plan:
    height_m, radius_m = paper.draw("h", 10, 40), paper.give("a", paper.dice.pick(5, 10, 15, 20) / 1000)
    loss_ohm = paper.give("R_loss", paper.dice.pick(4, 5, 6, 8, 10, 12))
    megahertz = _rounded(frequency(4 * height_m) / 1e6 * share for share in (0.4, 0.6, 0.8, 0.9, 1.0, 1.2))
    paper.quote("f", megahertz[0] * 1e6)
    state = {"antenna": "vertical", "height": f"{height_m:g}m", "radius": f"{1000 * radius_m:g}mm", "model": "mom"}
    state |= {"loss": f"{loss_ohm:g}ohm", "freq": f"{megahertz[0]:g}MHz"}
    readings = (LabColumn(_R._replace(name="r_terminal"), "r_terminal_ohm", 0), LabColumn(_X, "x_in_ohm", 1))
    tops_m = _rounded((height_m * share for share in (0.1, 0.25, 0.5, 0.75)), 2)
    efficiency = LabColumn(LabEntry("efficiency", "%", 0.003), "efficiency", 0)
    tables = (
        LabTable("rod", state, "freq", "MHz", megahertz, readings),
        LabTable(
            "top",
            state | {"top": "t"},
            "top-length",
            "m",
            tops_m,
            (readings[0]._replace(panel=None), readings[1], efficiency),
        ),
    )
    findings = (
        Finding(LabEntry("natural", "m", share=0.01), lambda rows: wavelength(_crossings(rows, "x", 0)[0])),
        Finding(LabEntry("coil", "uH"), lambda rows: -rows[0]["x"] / (math.tau * rows[0]["at"])),
        Finding(LabEntry("capacitor", "pF"), lambda rows: 1 / (math.tau * rows[-1]["at"] * rows[-1]["x"])),
    )
    return Plan(paper.data, tables, findings)


@lab("coupling")
def lab_coupling(paper: Paper) -> Plan:
    state = _dipole(paper, 20e6, 150e6, 0.5, 0.5, 1)
    arm, radius, first = f"{paper.data['length'] / 2:g}m", state["radius"], paper.draw("first", 0.1, 0.19, 2)
    state = {
        "antenna": "wires",
        "template": "table",
        "freq": state["freq"],
        "tab": "current",
        "v1": "d;0.25",
        "v2": "phase;0deg",
    }
    state |= {"w1": f"0;0;-{arm};0;0;{arm};{radius}", "w2": f"d*wl;0;-{arm};d*wl;0;{arm};{radius}"}
    state |= {"s1": "voltage;1;50%;2%;1V;0deg", "s2": "voltage;2;50%;2%;1V;phase"}
    columns = [
        LabColumn(entry._replace(name=f"{entry.name}_{way}"), f"{entry.name}_in_ohm", None, {"sy-phase": phase})
        for way, phase in (("plus", "0deg"), ("minus", "180deg"))
        for entry in (_R, _X)
    ]
    columns.append(LabColumn(LabEntry("r_mutual", "ohm", 0.6), lambda row: (row["r_plus"] - row["r_minus"]) / 2, 0))
    columns.append(LabColumn(LabEntry("x_mutual", "ohm", 0.6), lambda row: (row["x_plus"] - row["x_minus"]) / 2, 0))
    findings = (
        Finding(LabEntry("own", "ohm"), lambda rows: (rows[-1]["r_plus"] + rows[-1]["r_minus"]) / 2),
        Finding(LabEntry("uncoupled", "", 0.02), lambda rows: _crossings(rows, "r_mutual", 0)[0]),
    )
    spacings = _rounded((first + 0.15 * step for step in range(6)), 2)
    return Plan(paper.data, [LabTable("spacings", state, "sy-d", "", spacings, columns)], findings)


@lab("ground")
def lab_ground(paper: Paper) -> Plan:
    state = _dipole(paper, 7e6, 29e6, 0.485, 1, 1.5, 2) | {"model": "mom", "ground": "sommerfeld", "tab": "patterns"}
    state["soil"] = paper.dice.pick("poor", "average", "good")
    wavelength_m = wavelength(paper.data["f"])
    heights_m = _rounded(wavelength_m * waves for waves in (0.1, 0.2, 0.35, 0.5, 0.65, 0.85, 1.1))
    columns = (
        LabColumn(_R, "r_in_ohm", 0),
        LabColumn(LabEntry("gain", "dBi", 0.1, 0), "gain_dbi"),
        LabColumn(LabEntry("elevation", "deg", DEGREE), "elevation_rad", 1),
    )
    findings = (
        Finding(LabEntry("by_images", "deg"), lambda rows: math.asin(wavelength_m / (4 * rows[-1]["at"]))),
        Finding(LabEntry("for_thirty", "m", share=0.04), lambda rows: _crossings(rows, "elevation", 30 * DEGREE)[0]),
    )
    return Plan(paper.data, [LabTable("heights", state, "height", "m", heights_m, columns)], findings)
