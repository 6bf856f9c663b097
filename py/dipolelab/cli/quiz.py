"""The command `quiz`."""

import sys
from collections.abc import Mapping
from pathlib import Path

from dipolelab.inputs.parameters import Parameter, Text, read_all
from dipolelab.language import Language
from dipolelab.learn.assignment import assignment_parameters
from dipolelab.learn.course import BASIC_LESSONS, course
from dipolelab.learn.quiz import SEED, VARIANTS, bank_files, bank_text, question_bank
from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import finish

PARAMETERS: tuple[Parameter, ...] = (VARIANTS, SEED, Text(name="exercises", limit=2000, label="lms.exercises"))


def quiz(texts: Mapping[str, str], lang: Language, folder: Path | None) -> str:
    """The bank; or, if it is written to a folder, the names of its files."""
    named = next(parameter for parameter in assignment_parameters() if parameter.name == "exercises")
    values = read_all((VARIANTS, SEED, named), texts).checked()
    exercises, seed = values["exercises"] or course().exercises_of(BASIC_LESSONS), int(values["seed"])
    categories = finish(question_bank(exercises, int(values["variants"]), seed, lang))
    if seed == int(SEED.default):
        print(f"dipolelab: --seed: {lang('lms.public_seed')}", file=sys.stderr)
    files = bank_files(categories)
    if folder is None:
        if len(files) > 1:
            print(f"dipolelab: {lang('lms.bank_too_large')}", file=sys.stderr)
        return bank_text(categories)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (folder / name).write_bytes(text.encode())
    except OSError as error:
        raise InputError("lms.cannot_write", "folder", cause=error.strerror) from error
    return "\n".join(str(folder / name) for name in files)
