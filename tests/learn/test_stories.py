"""Seeded stories of one student in Moodle, with all that can happen to a mark in any order."""

import random
import re

import pytest

from dipolelab.learn.progress import read_progress
from learn.moodle import Enrolment
from learn.students import FOUR, Computer, enter

SETTINGS = (
    {},
    {"most_attempts": 1, "locks": True},
    {"most_attempts": 3, "locks": True, "forces_new": "always"},
    {"forces_new": "completed"},
)
EVENTS = ("right",) * 4 + ("wrong", "turn", "offline", "online", "close", "back", "restore", "enter", "enter", "delete")


class Story:
    """An epoch is one attempt's life: it ends with a deletion, or when Moodle opens the next attempt.

    The story knows each tab's epoch, which the app does not. A student who is asked leaves the doubtful answers out.
    """

    def __init__(self, seed, marking):
        self.dice, self.marking = random.Random(seed), marking
        self.enrolment = Enrolment(**SETTINGS[seed % len(SETTINGS)])
        self.computers = [Computer(names_history_entries=number > 0) for number in range(3)]
        self.tabs, self.closed, self.epoch_of = [], [], {}
        self.epoch, self.accepted = 0, {}
        self.was_written_by_an_ended_attempt = False

    def solved_in_lms(self):
        held = read_progress(self.enrolment["cmi.suspend_data"])
        return {name: record.tries for name, record in held.answers.items() if record.outcome == "solved"}

    def enter(self, computer):
        computer.is_online, before = True, len(self.enrolment.attempts)
        if not (tab := enter(computer, self.enrolment, marking=self.marking, new_attempt=self.dice.random() < 0.5)):
            return
        if len(self.enrolment.attempts) > before > 0:
            self.end_epoch()
        if tab.is_held_up:
            assert self.marking == "practice"
            tab.act("reply", "no")
        self.tabs.append(tab)
        self.epoch_of[tab] = self.epoch
        solved = self.solved_in_lms()
        # What this browser accepted in this attempt is in the LMS now, and the score is that of the record.
        if not (tab.is_review and self.was_written_by_an_ended_attempt):
            assert all(solved.get(name, 99) <= tries for name, tries in self.accepted.get(computer, {}).items())
        assert self.enrolment["score"] == sum(max(120 - 20 * tries, 40) for tries in solved.values()) // len(FOUR)
        if not self.was_written_by_an_ended_attempt:
            assert solved.keys() <= {name for own in self.accepted.values() for name in own}

    def end_epoch(self):
        self.epoch, self.accepted, self.was_written_by_an_ended_attempt = self.epoch + 1, {}, False

    def answer(self, tab, is_right):
        if tab.is_review or tab.set("learn=contents").is_held_up:
            return
        name, is_current = self.dice.choice(FOUR), self.epoch_of[tab] == self.epoch
        found = re.search(r"Right\. .* Tries: (\d+)", tab.answer(name, is_right).text())
        if found and is_current:
            self.accepted.setdefault(tab.computer, {})[name] = int(found[1])
        # A tab cannot see a deletion, and Moodle gives the next attempt the deleted one's number.
        if not is_current and tab.computer.is_online and tab.page.attempt == max(self.enrolment.attempts, default=0):
            self.was_written_by_an_ended_attempt = True

    def without_writing(self, doing):
        before = {number: dict(record) for number, record in self.enrolment.attempts.items()}
        done = doing()
        assert self.enrolment.attempts == before
        return done

    def happen(self, event):
        tab = self.dice.choice(self.tabs) if self.tabs else None
        if event == "restore" and self.closed:
            self.reopen(self.dice.choice(self.closed))
        elif event == "enter" or not tab:
            self.enter(self.dice.choice(self.computers))
        elif event == "delete":
            self.enrolment.delete_attempts()
            self.end_epoch()
        elif event in ("offline", "online"):
            tab.computer.is_online = event == "online"
        elif event == "turn":
            self.without_writing(lambda: tab.set("learn=report"))
        elif event in ("close", "back"):
            self.tabs.remove(tab)
            self.closed.append(tab)
            if event == "back":
                self.reopen(tab)
        elif event in ("right", "wrong"):
            self.answer(tab, event == "right")

    def reopen(self, old):
        self.tabs.append(self.without_writing(old.again_from_history))
        self.epoch_of[self.tabs[-1]] = self.epoch_of[old]


@pytest.mark.parametrize("marking", ["practice", "assessment"])
@pytest.mark.parametrize("seed", range(20))
def test_no_accepted_answer_is_lost_and_none_strays_into_another_attempt(seed, marking):
    story = Story(seed, marking)
    for _ in range(30):
        story.happen(story.dice.choice(EVENTS))
    for computer in story.computers:
        story.enter(computer)
