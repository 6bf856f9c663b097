"""The section of docs/validation.md on wires in the soil."""

import math
from typing import Any

import numpy as np

from dipolelab.formats.nec import read_deck
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab_build.validation.measure import FAR_FINER
from dipolelab_build.validation.soil_limits import CHECKS, MEASURED_LOSS_DB, Check, brown_lewis_epstein_db
from dipolelab_build.validation.tables import ohms, table


def _compared(row: dict[str, Any]) -> tuple[bool, bool, tuple[str, ...]]:
    """Whether a case is within the tolerance, whether its ± covers a far finer mesh, and its line of the table."""
    deck, theirs = read_deck(row["deck"]), complex(row["r_ohm"], row["x_ohm"])
    solution, finer = (finish(mom.solve(deck.antenna, deck.frequencies_hz[0], halved)) for halved in (0, FAR_FINER))
    ours, error_ohm = solution.impedances_ohm[0], finish(mom.impedance_errors(solution))[0]
    gain = finish(mom.pattern(solution, np.radians(np.arange(0, 91, 5))[:, None], np.radians([0, 90, 180, 270]))).gain
    apart = ours - theirs
    agrees = abs(apart.real) <= 0.08 * theirs.real + 0.5 and abs(apart.imag) <= 0.015 * abs(theirs) + 4
    gains = f"{10 * math.log10(gain.max()):.2f}", f"{row['gain_dbi']:.2f}"
    line = row["name"], ohms(ours), f"{error_ohm:.2g}", ohms(theirs), *gains, "" if agrees else "yes"
    return agrees, abs(finer.impedances_ohm[0] - ours) <= error_ohm, line


def _checked(check: Check) -> tuple[str, ...]:
    values = (ohms(x) if x.imag else f"{x.real:.4g}" for x in (complex(check.found), complex(check.expected)))
    difference = f"{100 * check.difference:.2f} %"
    return (
        check.what,
        *(f"{value} {check.unit}".strip() for value in values),
        difference,
        f"{100 * check.tolerance:g} %",
    )


def buried_report(momwire: list[dict[str, Any]]) -> str:
    agreeing, covered, lines = zip(*map(_compared, momwire), strict=True)
    heading = "Antenna", "Solver, Ω", "±, Ω", "momwire, Ω", "Solver, dBi", "momwire, dBi", "Outside the tolerance"
    limits = [_checked(check) for checks in CHECKS for check in checks()]
    losses = [["Measured", *(f"{loss:g}" for loss in MEASURED_LOSS_DB.values())]] + [
        [f"{title}, {soil} soil", *(f"{brown_lewis_epstein_db(count, soil, model):.2f}" for count in MEASURED_LOSS_DB)]
        for title, model in (("Solved as wires", "mom"), ("Quick estimate", "line"))
        for soil in ("poor", "average")
    ]
    return f"""
## Wires in the soil

nec2c cannot solve these, so the second program is momwire 0.84 with its B-spline basis. The page is written from its
stored answers unless `momwire-nec42-bspline` is on PATH. The tolerance is R within 8 % + 0.5 Ω and X within 1.5 % of
\\|Z\\| + 4 Ω, and {sum(agreeing)} of {len(lines)} cases meet it. The ± covers a mesh {2**FAR_FINER} times finer in \
{sum(covered)} of them. It does not cover the
difference between the programs, which is largest in the reactance of short antennas, where the feed gap counts most.

{table(heading, lines)}

momwire's own sinusoidal basis gives a resistance up to 7 % higher on the masts with few radials. The solver sides with
the B-spline basis, which is a Galerkin method as it is. So their close agreement shows that both solve the same
equations, and the checks below are needed to show that those are the right ones.

### Checks that need no other program

{table(("Check", "Solver", "Expected", "Difference", "Tolerance"), limits)}

Dwight's and Sunde's formulas take the current to leave the wire evenly, and so lie a little high. Norton's formula is
the first term of a series in 1/kρ, and the integrals approach it as the distance grows.

### Brown, Lewis and Epstein's measurements

They measured the ground wave of a quarter-wave mast at 3 MHz, on radials of 0.412 λ. The values are a reading of their
Fig. 30 at second hand, and their soil is not known. The table gives the decibels by which the field falls short of that
over perfect ground, without the loss along the path, for a mast of 30 mm and radials of 1.6 mm in radius.

{table(("Radials", *map(str, MEASURED_LOSS_DB)), losses)}

Over poor soil the solver gives what they gained by adding radials to within 0.3 dB. It disagrees on the level, by up to
1.1 dB: a wide screen launches a stronger wave over poor soil than the mast alone would, and the solver's figure has no
loss along the path, while any measurement has some.
"""
