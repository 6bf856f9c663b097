"""The text of docs/validation.md."""

from collections.abc import Iterable

from dipolelab_build.validation.cases import NBS_YAGIS
from dipolelab_build.validation.measure import FAR_FINER, Outcome
from dipolelab_build.validation.tables import ohms, table

DIPOLE_GAIN_DBI = 2.15


def report(compared: list[Outcome], untapered: list[Outcome], hard: list[Outcome], nbs: dict[float, Outcome]) -> str:
    every = [*compared, *untapered, *hard, *nbs.values()]
    above_measured = {boom: each.gain_dbi - DIPOLE_GAIN_DBI - NBS_YAGIS[boom][0] for boom, each in nbs.items()}
    disagreeing = [each for each in compared if each.misses]
    evenly_cut = {each.case.name: each for each in untapered}
    agreeing_evenly = sum(not evenly_cut.get(each.case.name, each).misses for each in compared)
    covered = sum(each.distance_to_finer_ohm <= each.error_ohm for each in every)
    summary = [
        (
            "Z within 5 % + 4 Ω of nec2c, R within 8 % and gain within 0.2 dB",
            "95 % of cases",
            f"{len(compared) - len(disagreeing)} of {len(compared)}",
        ),
        ("The same, without tapering nec2c's segments at junctions", "", f"{agreeing_evenly} of {len(compared)}"),
        ("Gain of the six NBS Yagis", "within 0.5 dB", f"{max(map(abs, above_measured.values())):.2f} dB at worst"),
        ("Radiated power plus heat, against input", "within 1 %", _worst(each.power_balance - 1 for each in every)),
        ("Effective length, receiving against sending", "equal", _worst(each.reciprocity_error for each in every)),
        (f"Error estimate covers a mesh {2**FAR_FINER} times finer", "95 % of cases", f"{covered} of {len(every)}"),
        (
            "Error estimate, relative to the impedance",
            "below 5 %",
            _worst(each.error_ohm / abs(each.impedance_ohm) for each in every),
        ),
    ]
    yagis = [
        (
            f"{boom}",
            f"{NBS_YAGIS[boom][0]:.2f}",
            f"{each.gain_dbi - DIPOLE_GAIN_DBI:.2f}",
            f"{above_measured[boom]:+.2f}",
            f"{each.nec2c_gain_dbi - DIPOLE_GAIN_DBI:.2f}",
        )
        for boom, each in nbs.items()
    ]
    return f"""# Validation of the solver

`python -m dipolelab_build.validation` writes this page; it needs `nec2c`. The method is in [solver.md](solver.md).
[Soil, lines and two-ports](#soil-lines-and-two-ports) and [wires in the soil](#wires-in-the-soil) have their
own sections.

{table(("Check", "Required", "Result"), summary)}

Both programs read the same deck. nec2c uses the deck's segments: about λ/60 or less, but no shorter than eight radii,
and tapering to that length where three or more wires meet. The solver makes its own mesh. Gain is the largest on a
grid of 5° by 10°. Masts, and dipoles with a height, are over perfect ground. `a` is the wire's radius, the angle of
top wires is measured from the mast, and ± is the solver's error estimate.

A Galerkin method is reciprocal and conserves power by construction. Those two rows check the integration and the
code, and do not show that a mesh is fine enough.

## Measured Yagis

NBS Technical Note 688 (Viezbicke, 1976) states ±0.5 dB. Its dimensions and gains are cited at second hand, from
the transcription in the repository `stevenmburns/antenna-problem-decks`. A straight dipole stands in for the
folded driven element, whose length is not tabulated.

{table(("Boom, λ", "Measured, dBd", "Solver, dBd", "Difference, dB", "nec2c, dBd"), yagis)}

## Disagreements with nec2c

{_comparison(disagreeing) if disagreeing else "Every case away from antiresonance is within the tolerance."}

The programs differ most where three or more wires meet, and there nec2c has not converged. The next table has those
antennas cut into even segments. Compared with the tapered ones among all counted cases, nec2c's reactance on the
umbrellas is further from the solver's, which hardly moves, and its gain for the shortest is above the 4.77 dBi that
any short lossless vertical must have. The tests check the solver's reactance for a T and an umbrella against an
independent electrostatic calculation.

{_comparison(untapered)}

The cases below are not counted against nec2c. At antiresonance the impedance depends on the feed gap's capacitance,
which the two programs model differently, and the fat dipole leaves nec2c only a few segments.

{_comparison(hard)}

## All counted cases in free space and over perfect ground

{_comparison(compared)}
"""


def ground_report(outcomes: list[Outcome]) -> str:
    titles = {"GN 2": "Sommerfeld ground, GN 2", "GN 0": "Reflection coefficients, GN 0", "network": "TL and NT"}
    groups = {title: [each for each in outcomes if each.case.family == family] for family, title in titles.items()}
    summary = []
    for title, group in groups.items():
        agreeing = [each for each in group if not each.misses]
        in_r = max(abs(each.impedance_ohm.real / each.nec2c_impedance_ohm.real - 1) for each in agreeing)
        summary.append(
            (
                title,
                f"{len(agreeing)} of {len(group)}",
                f"{max(abs(each.impedance_ohm - each.nec2c_impedance_ohm) for each in agreeing):.2f} Ω",
                f"{100 * in_r:.1f} %",
                f"{max(abs(each.gain_dbi - each.nec2c_gain_dbi) for each in agreeing):.2f} dB",
                f"{sum(each.distance_to_finer_ohm <= each.error_ohm for each in group)} of {len(group)}",
                _worst(each.reciprocity_error for each in group),
            )
        )
    heading = "Cases", "Within the tolerance", "Z", "R", "Gain", "Error estimate covers", "Receiving against sending"
    tables = "\n\n".join(f"### {title}\n\n{_comparison(group)}" for title, group in groups.items())
    return f"""
## Soil, lines and two-ports

The tolerance is Z within 5 % + 4 Ω of nec2c, R within 8 %, and gain within 0.3 dB over soil or 0.2 dB in free space.
The columns Z, R and Gain give the largest difference among the cases within it. The frequency is 7.1 MHz, wires have a
radius of 1 mm and dipoles are 0.48 λ long. The soils are in [ground.md](ground.md).

{table(heading, summary)}

The tests also check lossy lines and two-ports against scikit-rf, and that very good soil tends to perfect ground.

### Disagreements over soil

{_comparison([each for each in outcomes if each.misses])}

nec2c's resistance for the long wire is negative, which no passive antenna can have. For that wire and for the low
dipole over sea water, the tests integrate the power that flows into the ground by a separate method. It equals the
solver's input less its radiation into the sky, to 0.5 %.

{tables}
"""


def _worst(fractions: Iterable[float]) -> str:
    worst = 100 * max(map(abs, fractions))
    return f"{worst:.2g} % at worst" if worst > 1e-3 else "within 0.001 %"


def _comparison(outcomes: list[Outcome]) -> str:
    rows = [
        (
            each.case.name,
            ohms(each.impedance_ohm),
            f"{float(f'{each.error_ohm:.2g}'):g}",
            ohms(each.nec2c_impedance_ohm),
            f"{each.gain_dbi:.2f}",
            f"{each.nec2c_gain_dbi:.2f}",
            ", ".join(each.misses),
        )
        for each in outcomes
    ]
    return table(
        ("Antenna", "Solver, Ω", "±, Ω", "nec2c, Ω", "Solver, dBi", "nec2c, dBi", "Outside the tolerance"), rows
    )
