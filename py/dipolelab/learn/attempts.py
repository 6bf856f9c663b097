"""Deciding, at each launch, what an LMS's record and the copy in the browser add up to.

Neither can be trusted to be the newer. Moodle reports a commit as saved while the computer is offline, and lets a tab
that was left open write over later work. SCORM does not say which attempt is open, and a new attempt looks just like
one that the lecturer has deleted. So progress carries the time at which its attempt began, by the LMS's own clock, and
that time names the attempt. The rules are these:

1. Work on the same attempt is merged.
2. Only a true entry that finds the LMS empty begins an attempt. A page that comes from the browser's history never
   does: it goes on with the browser's copy if that is of its own attempt, and is otherwise out of date.
3. Of two attempts the later one is open, and the other's marks stay out of it. But two records are one attempt if the
   LMS did not yet hold the browser's when the other began.
4. Where these leave a doubt, both records are kept and the student is asked.
"""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from dipolelab.learn.assignment import Assignment
from dipolelab.learn.progress import LabRecord, Progress, Record


@dataclass(frozen=True)
class Launch:
    """What the LMS's page has handed over. `record` is None if it is empty, and `blank` is a new attempt's progress.

    `is_from_history` is None where a small package of an earlier release cannot tell. `entry` names the page's place in
    the browser's history, if the browser gives such names.
    """

    record: Progress | None
    blank: Progress
    is_review: bool
    is_from_history: bool | None
    entry: str


@dataclass(frozen=True)
class BrowserCopy:
    """A browser's progress, and what that browser knows of the LMS's. Times are in milliseconds since 1970.

    `delivered` is the latest progress that reached the LMS, and `held_since` is when the LMS was first known to hold
    this attempt, or 0. `entry` is that of the launch which began the attempt. `ended` names the attempts that this
    browser has seen give way to others.
    """

    progress: Progress
    delivered: Progress
    held_since: int
    entry: str
    ended: frozenset[int]


class Question(NamedTuple):
    """What the student is asked, and the progress if they say yes.

    "unsent": whether to add answers that never reached an attempt which has ended. "overwritten": whether to keep the
    answers of an earlier record that was written over this attempt's. "returned": whether they came here by Back.
    """

    topic: Literal["unsent", "overwritten", "returned"]
    if_yes: Progress


class Settlement(NamedTuple):
    """The open attempt's progress, and the record of another attempt that is kept out of it."""

    progress: Progress
    set_aside: Progress | None = None
    question: Question | None = None


def settle(launch: Launch, copy: BrowserCopy | None, assignment: Assignment) -> Settlement | None:
    """None means that the page is out of date, and must record nothing."""
    record = launch.record
    if copy is None:
        return None if launch.is_from_history else Settlement(record or launch.blank)
    own = copy.progress
    if record and record.began == own.began:
        return Settlement(merged(record, own))
    if launch.is_from_history:
        is_first_page = not record and (not copy.ended or launch.entry == copy.entry != "")
        return Settlement(own) if is_first_page else None
    if _is_one_attempt(record, copy):
        blank = replace(launch.blank, variant=own.variant) if own.has_work else launch.blank
        return Settlement(merged(record or blank, own))
    if record and record.began < own.began and not launch.is_review:
        may_count = record.has_work and record.began not in copy.ended and not assignment.is_assessment
        return Settlement(own, record, Question("overwritten", merged(own, record)) if may_count else None)
    return _after_an_ended_attempt(launch, copy, assignment)


def _is_one_attempt(record: Progress | None, copy: BrowserCopy) -> bool:
    """Whether the LMS was empty only because the copy had not reached it, as when the connection fails at a launch."""
    if record and record.began in copy.ended:
        return False
    return not copy.held_since or (record is not None and copy.progress.began < record.began <= copy.held_since)


def _after_an_ended_attempt(launch: Launch, copy: BrowserCopy, assignment: Assignment) -> Settlement:
    """The conclusions of lab works carry no marks, so they stay for as long as they suit the variant."""
    own, progress = copy.progress, launch.record or launch.blank
    if own.variant == progress.variant:
        progress = replace(progress, conclusions=own.conclusions)
    question = None
    if launch.is_from_history is None and not launch.record and own.for_lms.has_work:
        is_resit = assignment.is_assessment and assignment.score(own).is_complete
        question = None if is_resit else Question("returned", own)
    elif not assignment.is_assessment and (added := merged(progress, _unsent(copy))) != progress:
        question = Question("unsent", added)
    return Settlement(progress, own, question)


def _unsent(copy: BrowserCopy) -> Progress:
    """The work that the LMS never had, and that no lecturer can therefore have deleted."""
    own, sent = copy.progress, copy.delivered
    return Progress(
        own.variant,
        predictions={name: option for name, option in own.predictions.items() if name not in sent.predictions},
        answers={name: record for name, record in own.answers.items() if record != sent.record(name)},
        labs={name: record for name, record in own.labs.items() if record.right > sent.lab(name).right},
    )


def merged(first: Progress, second: Progress) -> Progress:
    """All the work in either. Where they are equally good, and in all that is not work, `first` stands."""
    answers = first.answers | {
        name: _better(first.answers.get(name, record), record) for name, record in second.answers.items()
    }
    added = {name: option for name, option in second.predictions.items() if name not in first.predictions}
    labs = first.labs | {name: _better_lab(first.lab(name), record) for name, record in second.labs.items()}
    return replace(
        first,
        name=first.name or second.name,
        predictions=first.predictions | added,
        answers=answers,
        labs=labs if first.variant == second.variant else first.labs,  # readings suit only their own variant
        conclusions=second.conclusions | first.conclusions,
    )


def _better_lab(first: LabRecord, second: LabRecord) -> LabRecord:
    """A lab work that has been handed in anywhere stays handed in."""
    best = max(first, second, key=_lab_worth)
    return best._replace(awaits_hand_in=False) if first.is_done or second.is_done else best


def _lab_worth(record: LabRecord) -> tuple[int, int, int]:
    return record.right, sum(each is not None for each in record.readings), len(record.readings)


def _better(first: Record, second: Record) -> Record:
    is_same_task = first.variant == second.variant
    if is_same_task and first.closed_at and second.closed_at and first.outcome != second.outcome:
        # In an assessment the first to close stands, so a solution seen on one computer earns nothing on another.
        return min(first, second, key=lambda record: (record.closed_at, record.outcome == "solved"))
    return max(first, second, key=_worth)


def _worth(record: Record) -> tuple[int, int]:
    """A solved exercise is worth more for fewer tries. One that is still open keeps every try that was made."""
    rank = ("open", "hinted", "shown", "solved").index(record.outcome)
    return rank, -record.tries if record.outcome == "solved" else record.tries
