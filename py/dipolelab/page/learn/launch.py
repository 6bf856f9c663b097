"""Taking up a student's progress when an LMS launches the course. js/lms/course.js is the other half.

The page gives the store `tab-launch`, which is emptied once the launch is settled. `tab-attempt` then names the attempt
that this page writes to. The stores whose names begin with `lms-` are the browser's knowledge of the LMS, as
`attempts.BrowserCopy` describes it.
"""

import json
import time
from typing import Any

from dipolelab.formats.versions import PROGRESS_VERSION, is_later
from dipolelab.learn.assignment import Assignment
from dipolelab.learn.attempts import BrowserCopy, Launch, Settlement, settle
from dipolelab.learn.marks import variant_of
from dipolelab.learn.progress import Progress, write_progress
from dipolelab.messages import Message
from dipolelab.page.learn import keeping
from dipolelab.page.place import Context

REPLY = "tab-reply"
RESUME_AT = "lms-resume-at"
OUT_OF_DATE, TOO_NEW = "out_of_date", "too_new"

_LAUNCH, _ATTEMPT, _OBSTACLE = "tab-launch", "tab-attempt", "tab-obstacle"
_IN_LMS = "lms-resumed"
_DELIVERED, _HELD_SINCE, _ENTRY, _ENDED = "lms-delivered", "lms-held-since", "lms-entry", "lms-ended"


def take_up(context: Context, assignment: Assignment) -> bool:
    """Settle the launch, unless that is done or waits for the student's reply. True if the LMS is now to be told."""
    stores = context.stores
    if not stores.get(_LAUNCH) or (stores.get(_OBSTACLE) and REPLY not in stores):
        return False
    given, copy = json.loads(stores[_LAUNCH]), _browser_copy(context)
    if is_later(given["progress"], PROGRESS_VERSION):
        stores[_OBSTACLE] = TOO_NEW
        return False
    launch = _launch(context, given, assignment, copy)
    settled = settle(launch, copy, assignment)
    if launch.is_review:
        shown = settled.progress if settled else launch.record or launch.blank
        is_preview = given.get("isPreview") and assignment.is_assessment
        stores[keeping.UNRECORDED] = write_progress(launch.blank if is_preview else shown)
        if settled is None or settled.question:  # the question is left for an entry that counts
            stores[_LAUNCH] = ""
            return False
    if settled is None or (settled.question and REPLY not in stores):
        stores[_OBSTACLE] = settled.question.topic if settled and settled.question else OUT_OF_DATE
        return False
    if settled.question and stores[REPLY] == "yes":
        settled = settled._replace(progress=settled.question.if_yes)
    _keep(context, launch, copy, settled)
    # Nothing is written without a new answer unless the record is known to be the LMS's present one.
    return not launch.is_from_history and (not copy or bool(launch.record) or settled.progress != copy.progress)


def obstacle(context: Context) -> str:
    """What stands in place of the course, if anything does: a question's topic, `OUT_OF_DATE` or `TOO_NEW`."""
    stores = context.stores
    if _ATTEMPT in stores and keeping.UNRECORDED not in stores:
        has_moved_on = stores[_ATTEMPT] != str(keeping.read_store(context, keeping.STORE).began)
        return OUT_OF_DATE if has_moved_on else ""  # another tab of this browser may have opened another attempt
    return stores.get(_OBSTACLE, "")


def _launch(context: Context, given: dict[str, Any], assignment: Assignment, copy: BrowserCopy | None) -> Launch:
    stores = context.stores
    # Every attempt at an assessment has data of its own, and so has every preview.
    learner = f"{stores['lms-id']}/{time.time()}" if assignment.is_assessment else stores["lms-id"]
    blank, record = Progress(variant_of(learner), began=int(given["time"])), None
    if given["progress"]:
        stores[_IN_LMS] = given["progress"]
        record = keeping.read_store(context, _IN_LMS)
        if not stores[_IN_LMS]:  # it is damaged, and has been set aside
            record = copy.progress if copy else None
        stores[_IN_LMS] = ""
    return Launch(record, blank, given["isReview"], given.get("isFromHistory"), given.get("entry", ""))


def _browser_copy(context: Context) -> BrowserCopy | None:
    stores = context.stores
    # Version 1.0.0 kept no knowledge of the LMS but `lms-unsent`, without which its copy adds nothing.
    if not stores.get(keeping.STORE) or not (_DELIVERED in stores or stores.get("lms-unsent")):
        return None
    progress, delivered = (keeping.read_store(context, name) for name in (keeping.STORE, _DELIVERED))
    since = stores.get(_HELD_SINCE, "")
    ended = frozenset(int(began) for began in stores.get(_ENDED, "").split() if began.isdecimal())
    return BrowserCopy(progress, delivered, int(since) if since.isdecimal() else 0, stores.get(_ENTRY, ""), ended)


def _keep(context: Context, launch: Launch, copy: BrowserCopy | None, settled: Settlement) -> None:
    """Make the settled progress the browser's copy, and note what the launch has shown of the LMS."""
    stores, (progress, set_aside, question), record = context.stores, settled, launch.record
    if set_aside and set_aside.began != progress.began:
        stores[_ENDED] = f"{stores.get(_ENDED, '')} {set_aside.began}".strip()
        if set_aside.has_work:
            stores[keeping.REPLACED] = write_progress(set_aside)
            if not question:
                context.notices.append(Message("lms.restored" if set_aside is record else "lms.other_attempt"))
    if not copy or copy.progress.began != progress.began:
        stores |= {_DELIVERED: "", _HELD_SINCE: "", _ENTRY: "" if record else launch.entry}
    if record and record.began == progress.began and not launch.is_from_history:
        stores[_DELIVERED] = write_progress(record)
        stores[_HELD_SINCE] = stores.get(_HELD_SINCE) or str(max(launch.blank.began, record.began))
    stores |= {keeping.STORE: write_progress(progress), _ATTEMPT: str(progress.began), _LAUNCH: "", _OBSTACLE: ""}
