"""A student, and their computers and tabs in an LMS. The page's Python is real, and `Tab` stands in for js/lms/."""

import itertools
import json
import re

from dipolelab.learn.exercises import EXERCISES
from page.visitor import Visitor

RHO, LOOP = "dipole-rho", "loop-resistance"
FOUR = (LOOP, RHO, "input-resistance", "rod-reactance")

SERVER_TIMES_MS = itertools.count(1_800_000_000_000, 1000)
_HISTORY_ENTRIES = itertools.count()


class Student(Visitor):
    def task(self, exercise):
        return EXERCISES[exercise].task(int(re.search(r"Variant (\d+)", self.set(f"learn={exercise}").text())[1]))

    def answer(self, exercise, is_right=True):
        right = self.task(exercise).problem.answer
        return self.type("answer", f"{right if is_right else 1:.6g}").act("check")

    def give_up(self, exercise):
        return self.set(f"learn={exercise}").act("give-up")

    @property
    def score(self):
        return int(re.search(r'data-score="(\d+)"', self.screen["regions"]["form"])[1])


class Computer:
    """One that `is_deceived` cannot tell when it is offline, and takes every commit for delivered."""

    def __init__(self, is_deceived=False, names_history_entries=True):
        self.storage, self.is_online = {}, True
        self.is_deceived, self.names_history_entries = is_deceived, names_history_entries


class Tab(Student):
    """The course in the player's `page`. A package that is not `able_to_tell` is a small one of release 1.1.0."""

    def __init__(self, computer, enrolment, page, assignment, entry=None, able_to_tell=True):
        self.computer, self.enrolment, self.page, self.assignment = computer, enrolment, page, assignment
        self.entry, self.able_to_tell = entry or f"entry {next(_HISTORY_ENTRIES)}", able_to_tell
        self.sent, self.commits, self.has_started = dict(page.record), 0, False
        mode = page.record[enrolment.names["mode"]]
        self.is_review = mode != "normal"
        launch = {"progress": page.record.get("cmi.suspend_data", ""), "time": next(SERVER_TIMES_MS)}
        launch |= {"isReview": self.is_review, "isPreview": mode == "browse"}
        if able_to_tell:
            launch |= {"isFromHistory": bool(entry), "entry": self.entry * computer.names_history_entries}
        link = f"learn=contents&{assignment}"
        given = {"lms-assignment": link, "lms-id": enrolment.learner, "lms-name": "", "tab-launch": json.dumps(launch)}
        super().__init__(link, stores=computer.storage | given)

    def again_from_history(self):
        """The tab as Back shows it, or as the browser restores it."""
        return Tab(self.computer, self.enrolment, self.page, self.assignment, self.entry, self.able_to_tell)

    @property
    def is_held_up(self):
        return 'id="obstacle"' in self.screen["regions"]["results"]

    def do(self, *doings):
        storage, heard = self.computer.storage, len(self.effects)
        super().do(*([{"kind": "stored", "stores": dict(storage)}] if self.has_started else []), *doings)
        self.has_started = True
        storage |= {name: text for name, text in self.changed.items() if not name.startswith("tab-")}
        for marks in (effect["marks"] for effect in self.effects[heard:] if effect["kind"] == "marks"):
            if not self.is_review or marks["hasBegun"]:
                self.commit(marks)
        return self

    def commit(self, marks):
        computer, names = self.computer, self.enrolment.names
        values = {"cmi.suspend_data": marks["progress"], names["score"]: marks["percent"]}
        values[names["status"]] = "passed" if marks["isComplete"] else "incomplete"
        changes = {name: value for name, value in values.items() if self.sent.get(name) != value}
        # Moodle takes a change as sent whether or not it arrived, so after a failure the page has all sent anew.
        self.sent, self.commits = (self.sent | changes if computer.is_online else {}), self.commits + 1
        if computer.is_online:
            self.enrolment.commit(self.page, changes)
        if computer.is_online or computer.is_deceived:
            since = computer.storage.get("lms-held-since") or str(next(SERVER_TIMES_MS))
            computer.storage |= {"lms-delivered": marks["progress"], "lms-held-since": since}


def enter(computer, enrolment, exercises=FOUR, marking="practice", labs="", able_to_tell=True, **how):
    """A tab from the activity's Enter button, or None if Moodle refuses it."""
    assignment = f"exercises={','.join(exercises)}&labs={labs}&marking={marking}"
    page = enrolment.enter(**how)
    return page and Tab(computer, enrolment, page, assignment, able_to_tell=able_to_tell)
