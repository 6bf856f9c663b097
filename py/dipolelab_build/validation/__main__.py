"""Rewrites docs/validation.md and the reference values of the tests. Run it from the project's root."""

import json
import sys
from pathlib import Path

from dipolelab_build.programs import program
from dipolelab_build.validation.buried_cases import STORED, momwire_rows
from dipolelab_build.validation.buried_report import buried_report
from dipolelab_build.validation.cases import NBS_YAGIS, branched_cases, compared_cases, hard_cases, nbs_case
from dipolelab_build.validation.ground_cases import ground_cases
from dipolelab_build.validation.measure import Outcome, measure
from dipolelab_build.validation.report import ground_report, report

PAGE = Path("docs/validation.md")
TEST_DATA = Path("tests/physics/mom/data")


def main() -> None:
    if not program("nec2c"):
        sys.exit("The validation needs the nec2c program: put it on PATH or in DIPOLELAB_NEC2C.")
    if not TEST_DATA.is_dir():
        sys.exit("Run the validation from the project's root.")
    compared = [measure(case) for case in compared_cases()]
    nbs = {boom: measure(nbs_case(boom)) for boom in NBS_YAGIS}
    hard, untapered = ([measure(case) for case in cases] for cases in (hard_cases(), branched_cases(taper=False)))
    over_soil = [measure(case) for case in ground_cases()]
    momwire = momwire_rows()
    sections = report(compared, untapered, hard, nbs), ground_report(over_soil), buried_report(momwire)
    PAGE.write_text("".join(sections), encoding="utf-8")
    _store(STORED.name, momwire)
    _store("nec2c_ground.jsonl", [_nec2c_row(outcome) for outcome in over_soil])
    _store("nec2c.jsonl", [_nec2c_row(outcome) for outcome in compared])
    _store("nbs.jsonl", [{"gain_dbd": NBS_YAGIS[boom][0], **vars(each.case)} for boom, each in nbs.items()])
    print(f"Wrote {PAGE} and {TEST_DATA}")


def _nec2c_row(outcome: Outcome) -> dict[str, object]:
    z = outcome.nec2c_impedance_ohm
    return {"r_ohm": z.real, "x_ohm": z.imag, "gain_dbi": outcome.nec2c_gain_dbi, **vars(outcome.case)}


def _store(name: str, rows: list[dict[str, object]]) -> None:
    (TEST_DATA / name).write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), encoding="utf-8")


if __name__ == "__main__":
    main()
