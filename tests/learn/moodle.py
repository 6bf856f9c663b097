"""What Moodle's server does with a SCORM package's records, as seen in Moodle 4.4 and read in its mod/scorm.

A record is a table of `cmi.` elements. An entry writes a copy of it into the player's page, with the number of its
attempt. Whatever that page commits later goes to that number, even if the attempt has ended or has been deleted.
"""

from typing import NamedTuple

NAMES = {
    "1.2": {
        "id": "cmi.core.student_id",
        "name": "cmi.core.student_name",
        "mode": "cmi.core.lesson_mode",
        "entry": "cmi.core.entry",
        "exit": "cmi.core.exit",
        "status": "cmi.core.lesson_status",
        "score": "cmi.core.score.raw",
    },
    "2004": {
        "id": "cmi.learner_id",
        "name": "cmi.learner_name",
        "mode": "cmi.mode",
        "entry": "cmi.entry",
        "exit": "cmi.exit",
        "status": "cmi.completion_status",
        "score": "cmi.score.raw",
    },
}


class Page(NamedTuple):
    """The player's page as it was served. The browser keeps it, and shows it again after Back."""

    attempt: int
    record: dict


class Enrolment:
    """One learner's attempts at one activity.

    The settings are those under "Attempts management": `most_attempts`, with 0 for no limit; `forces_new`, which is
    "no", "completed" or "always"; and `locks` after the final attempt.
    """

    def __init__(self, version="1.2", learner="s17", most_attempts=0, forces_new="no", locks=False):
        self.version, self.learner, self.names = version, learner, NAMES[version]
        self.most_attempts, self.forces_new, self.locks = most_attempts, forces_new, locks
        self.attempts, self.entries = {}, 0

    @property
    def latest(self):
        return self.attempts[max(self.attempts)] if self.attempts else {}

    def __getitem__(self, name):
        """An element of the latest attempt, by its name in `NAMES` or in full."""
        return self.latest.get(self.names.get(name, name), "")

    @property
    def scores(self):
        return [self.attempts[number].get(self.names["score"]) for number in sorted(self.attempts)]

    @property
    def is_complete(self):
        return self["status"] in ("completed", "passed", "failed")

    def enter(self, preview=False, new_attempt=False):
        """The player's page, or None if the student is locked out. Any entry makes an attempt, a preview too."""
        self.entries += 1
        if self.locks and len(self.attempts) == self.most_attempts > 0:
            return None
        number = max(self.attempts, default=1)
        may_begin = not self.most_attempts or number < self.most_attempts
        wants_new = self.is_complete and may_begin and (new_attempt or self.forces_new == "completed")
        if not preview and self.attempts and (wants_new or self.forces_new == "always"):
            number += 1
        record = dict(self.attempts.setdefault(number, {}))
        mode = "browse" if preview else "review" if self.is_complete else "normal"
        if self.version == "2004" and self["exit"] != "suspend":
            record = {}
        entry = "ab-initio" if not self["status"] else "resume" if self["exit"] == "suspend" else ""
        given = {"id": self.learner, "name": f"Student {self.learner}", "mode": mode, "entry": entry}
        return Page(number, record | {self.names[name]: text for name, text in given.items()})

    def commit(self, page, changes):
        self.attempts.setdefault(page.attempt, {}).update(changes)

    def delete_attempts(self):
        """As a lecturer does in the activity's report."""
        self.attempts.clear()

    def interactions(self):
        """The id and the result in each column of the lecturer's report."""
        count = sum(name.startswith("cmi.interactions.") and name.endswith(".id") for name in self.latest)
        return [(self[f"cmi.interactions.{n}.id"], self[f"cmi.interactions.{n}.result"]) for n in range(count)]
