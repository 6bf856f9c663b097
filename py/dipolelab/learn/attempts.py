"""Bringing together the progress that an LMS holds and the copy in a browser.

Neither can be trusted to be the newer. Moodle reports a commit as saved while the computer is offline, and lets a tab
that was left open write over later work. So a browser keeps its copy, and every launch merges the two. The hard part
is a new attempt, which must start empty, for SCORM does not say which attempt is open. Progress therefore carries the
time at which its attempt began, by the LMS's own clock, since those of two computers may differ by hours.
"""

from dataclasses import dataclass, replace

from dipolelab.learn.progress import LabRecord, Progress, Record


@dataclass(frozen=True)
class BrowserCopy:
    """A browser's progress, and what that browser knows of the LMS's. Times are in milliseconds since 1970.

    `delivered` is the latest progress that it has reason to think the LMS received, and `held_since` is when it first
    had such reason. `was_seen` means that a launch has shown the attempt to be there.
    """

    progress: Progress
    delivered: Progress | None
    held_since: int
    was_seen: bool


def merged(first: Progress, second: Progress) -> Progress:
    """All the work in either. Where they are equally good, and in all that is not work, `first` stands."""
    answers = first.answers | {
        name: _better(first.answers.get(name, record), record) for name, record in second.answers.items()
    }
    added = {name: option for name, option in second.predictions.items() if name not in first.predictions}
    labs = first.labs | {name: max(first.lab(name), record, key=_lab_worth) for name, record in second.labs.items()}
    return replace(
        first,
        name=first.name or second.name,
        predictions=first.predictions | added,
        answers=answers,
        labs=labs if first.variant == second.variant else first.labs,  # readings suit only their own variant
        conclusions=second.conclusions | first.conclusions,
    )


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


def is_of_an_earlier_attempt(copy: BrowserCopy, in_lms: Progress | None, is_complete: bool) -> bool:
    """Whether the LMS has moved on from the copy's attempt. Work that never arrived is carried over even if it has.

    An attempt begins when a launch finds the LMS empty. If the LMS held the copy's attempt before that, it is a new
    one. Otherwise two computers began the same attempt, one of them offline. A delivery that no launch has confirmed
    may have been lost, so it is believed only of complete work, which an LMS asks for before it allows a new attempt.
    """
    if copy.delivered is None or merged(copy.delivered, copy.progress).for_lms != copy.delivered:
        return False
    return in_lms is None or (in_lms.began > copy.held_since and (copy.was_seen or is_complete))
