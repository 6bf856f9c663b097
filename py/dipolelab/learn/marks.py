"""What a learning management system is told of a student's progress. js/lms/scorm.js passes it on."""

from typing import Any

from dipolelab.inputs.units import unit_named
from dipolelab.learn.assignment import Assignment
from dipolelab.learn.course import course
from dipolelab.learn.dice import Dice
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.progress import Progress, write_resume
from dipolelab.learn.task import MOST_VARIANT


def variant_of(learner: str) -> int:
    """The variant of the learner with this id, in every release."""
    return int(Dice(f"learner/{learner}").between(1, MOST_VARIANT))


def _decimal(value: float) -> str:
    """A number written without an exponent, which SCORM does not take."""
    return f"{min(max(value, -1e9), 1e9):.7f}".rstrip("0").rstrip(".")


def _choice(id_: str, response: float, right: float) -> dict[str, Any]:
    return {
        "id": id_,
        "type": "choice",
        "response": f"{response:g}",
        "right": f"{right:g}",
        "isRight": response == right,
    }


def _answer(name: str, response: float, variant: int) -> dict[str, Any]:
    """Numbers are in the unit that the exercise's field shows."""
    task = EXERCISES[name].task(variant)
    right = task.problem.answer
    if task.exercise.unit is None:
        return _choice(name, response, right)
    size = unit_named(task.exercise.unit).to_si(1)
    numbers = {"response": response, "right": right, "least": right - task.margin, "most": right + task.margin}
    written = {key: _decimal(value / size) for key, value in numbers.items()}
    return {"id": name, "type": "numeric", **written, "isRight": task.mark(response).is_right}


def marks(assignment: Assignment, progress: Progress, page: str) -> dict[str, Any]:
    """`answers` holds the latest response to each prediction and exercise that has had one, and the
    share of each lab work that is right.

    `columns` lists all of them, in the order of the lecturer's report. An attempt that version 1.0.0 began has none,
    since its answers already stand there in the order in which they were given.
    """
    score = assignment.score(progress)
    answers, columns = list[dict[str, Any]](), list[dict[str, Any]]()
    for name in assignment.lessons:
        for prediction in course().lessons[name].predictions:
            columns.append({"id": f"{name}_{prediction.id}", "type": "choice"})
            if picked := progress.picked(name, prediction.id):
                answers.append(_choice(columns[-1]["id"], picked, prediction.right))
    for name in assignment.exercises:
        columns.append({"id": name, "type": "choice" if EXERCISES[name].unit is None else "numeric"})
        if (response := progress.record(name).response) is not None:
            answers.append(_answer(name, response, progress.variant_in(name)))
    for name in assignment.labs:
        columns.append({"id": name, "type": "numeric"})
        if (record := progress.lab(name)).readings:
            full = dict.fromkeys(("right", "least", "most"), "100")
            answers.append(columns[-1] | full | {"response": str(record.percent), "isRight": record.percent == 100})
    return {
        "percent": score.percent,
        "doneShare": round(score.done / score.total, 4),
        "hasBegun": bool(answers or score.done),
        "isComplete": score.is_complete,
        "isPassed": score.is_passed,
        "progress": write_resume(progress),
        "page": page[:60],
        "answers": answers,
        "columns": columns if progress.began else None,
        "began": progress.began,
    }
