"""Seeded damage to a file of each format: it is read and written again, or refused in words."""

import random
from pathlib import Path

import pytest

from dipolelab_build.fuzz import damaged, outcome

SAMPLES = sorted((Path(__file__).parents[1] / "formats/data").iterdir())


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_damaged_file_is_read_or_refused(sample):
    content = sample.read_bytes()
    assert outcome(content) == "read"
    outcomes = {outcome(damaged(content, random.Random(seed))) for seed in range(400)}
    assert "read" in outcomes
    assert len(outcomes) > 4
