"""Wires in soil against the closed forms, limits and measurements of the validation page."""

import pytest

from dipolelab_build.validation.soil_limits import CHECKS, MEASURED_LOSS_DB, brown_lewis_epstein_db


@pytest.mark.parametrize("checks", CHECKS)
def test_within_its_bar(checks):
    found = list(checks())
    assert (
        found and [(check.what, check.difference) for check in found if not check.difference <= check.tolerance] == []
    )


def test_more_radials_gain_what_brown_lewis_and_epstein_measured():
    """Their figures lie 0.5 to 0.7 dB apart, so 0.3 dB tells a right model from one that is out by a doubling."""
    solved = {count: brown_lewis_epstein_db(count, "poor", "mom") for count in MEASURED_LOSS_DB}
    for count, measured_db in MEASURED_LOSS_DB.items():
        assert solved[count] - solved[113] == pytest.approx(measured_db - MEASURED_LOSS_DB[113], abs=0.3)
