"""The command `quiz`."""

from collections.abc import Mapping

from dipolelab.inputs.parameters import Parameter, Text, read_all
from dipolelab.language import Language
from dipolelab.learn.assignment import assignment_parameters
from dipolelab.learn.course import course
from dipolelab.learn.quiz import SEED, VARIANTS, question_bank
from dipolelab.physics.steps import finish

PARAMETERS: tuple[Parameter, ...] = (VARIANTS, SEED, Text(name="exercises", limit=2000, label="lms.exercises"))


def quiz(texts: Mapping[str, str], lang: Language) -> str:
    named = next(parameter for parameter in assignment_parameters() if parameter.name == "exercises")
    values = read_all((VARIANTS, SEED, named), texts).checked()
    return finish(
        question_bank(values["exercises"] or course().exercises, int(values["variants"]), int(values["seed"]), lang)
    )
