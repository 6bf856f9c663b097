"""Taking up a student's progress when an LMS launches the course. js/lms/course.js is the other half.

The page gives the store `tab-launch`. The stores `lms-delivered`, `lms-held-since` and `lms-seen` are the browser's
knowledge of the LMS, as `attempts.BrowserCopy` describes it.
"""

import json
import time
from dataclasses import replace

from dipolelab.learn.assignment import Assignment
from dipolelab.learn.attempts import BrowserCopy, is_of_an_earlier_attempt, merged
from dipolelab.learn.marks import variant_of
from dipolelab.learn.progress import Progress, write_progress
from dipolelab.messages import Message
from dipolelab.page.learn import keeping
from dipolelab.page.place import View

_LAUNCH = "tab-launch"
_IN_LMS = "lms-resumed"
_DELIVERED, _HELD_SINCE, _SEEN = "lms-delivered", "lms-held-since", "lms-seen"


def take_up(view: View, assignment: Assignment) -> None:
    """Merge the LMS's progress with the browser's. It does nothing once that has been done."""
    stores = view.stores
    if not stores.get(_LAUNCH):
        return
    launch, stores[_LAUNCH] = json.loads(stores[_LAUNCH]), ""
    # Every attempt at an assessment has data of its own, and so has every preview.
    learner = f"{stores['lms-id']}/{time.time()}" if assignment.is_assessment else stores["lms-id"]
    fresh = Progress(variant_of(learner), began=int(launch["time"]))
    stores[_IN_LMS] = launch["progress"]
    in_lms = keeping.read_store(view, _IN_LMS) if launch["progress"] else None
    held, stores[_IN_LMS] = stores[_IN_LMS], ""  # empty if it could not be read, and has been set aside
    progress = in_lms if in_lms and held else fresh

    copy = _browser_copy(view)
    if copy and is_of_an_earlier_attempt(copy, in_lms, assignment.score(copy.progress).is_complete):
        if copy.progress.has_work:
            stores[keeping.REPLACED] = write_progress(copy.progress)
            view.notices.append(Message("lms.new_attempt"))
        copy = None
    if copy:
        progress = merged(progress if held else replace(progress, variant=copy.progress.variant), copy.progress)

    held_since = str(max((copy.held_since if copy else 0) or fresh.began, progress.began)) if held else ""
    stores |= {_DELIVERED: held, _HELD_SINCE: held_since, _SEEN: "yes" if held else ""}
    stores[keeping.STORE] = write_progress(progress)
    if launch["isReview"]:
        is_preview = launch.get("isPreview") and assignment.is_assessment
        stores[keeping.UNRECORDED] = write_progress(fresh if is_preview else progress)


def _browser_copy(view: View) -> BrowserCopy | None:
    stores = view.stores
    # Version 1.0.0 kept no knowledge of the LMS but `lms-unsent`, without which its copy adds nothing.
    if not stores.get(keeping.STORE) or not (_SEEN in stores or stores.get("lms-unsent")):
        return None
    delivered = keeping.read_store(view, _DELIVERED) if stores.get(_DELIVERED) else None
    since = stores.get(_HELD_SINCE, "")
    progress = keeping.read_store(view, keeping.STORE)
    return BrowserCopy(progress, delivered, int(since) if since.isdecimal() else 0, bool(stores.get(_SEEN)))
