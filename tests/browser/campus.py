"""A Moodle on loopback, and a student's tab in it."""

import io
import json
import re
import threading
import zipfile
from collections import Counter
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import ClassVar
from urllib.parse import parse_qsl, urlencode, urlsplit

from browser.driver import App
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.marks import variant_of
from dipolelab_build.serve import Handler
from learn.moodle import Enrolment, Page

PLAYER = Path(__file__).with_name("lms.html").read_text(encoding="utf-8")
_CONTENT = re.compile(r"^/pluginfile\.php/(\d+)/mod_scorm/content/\d+")


class Moodle(Handler):
    """Serves packages under Moodle's content types, and keeps the records.

    Enter posts a form, and the answer is the player's page with the record in it. Its headers are Moodle's, which let
    the browser show it again after Back without asking. `commits` counts those of each loading of such a page.
    """

    activities: ClassVar[list] = []
    commits: ClassVar[Counter] = Counter()
    changed = threading.Condition()

    def guess_type(self, path):
        known = {".html": "text/html", ".js": "application/x-javascript", ".xml": "application/xml"}
        return known.get(Path(path).suffix, "application/octet-stream")

    def translate_path(self, path):
        return super().translate_path(_CONTENT.sub("", path))

    def reply(self, text, status=200, **headers):
        self.send_response(status)
        usual = {"Content-Type": "text/html", "Cache-Control": "private, max-age=0, no-transform", "Pragma": "no-cache"}
        for name, value in (usual | {"Content-Length": len(text.encode())} | headers).items():
            self.send_header(name, value)
        BaseHTTPRequestHandler.end_headers(self)
        self.wfile.write(text.encode())

    def enter(self, query):
        activity = self.activities[int(query["activity"])]
        with self.changed:
            page = activity.enter("preview" in query, "new_attempt" in query)
        if page is None:
            return self.reply("You have reached the maximum number of attempts.")
        address = f"/pluginfile.php/{activity.context}/mod_scorm/content/1/{activity.package}/index.html"
        served = {"version": activity.version, "address": address, "activity": activity.number, **page._asdict()}
        return self.reply(PLAYER.replace("@@SERVED@@", json.dumps(served)))

    def do_GET(self):
        path, query = urlsplit(self.path).path, dict(parse_qsl(urlsplit(self.path).query))
        if path == "/player":  # as when the lecturer has the activity's own page skipped
            return self.enter(query)
        if path != "/course":
            return super().do_GET()
        fields = "".join(f'<input type="hidden" name="{name}" value="{text}">' for name, text in query.items())
        form = f'<form method="post" action="/player">{fields}<button>Enter</button></form>'
        return self.reply(f'<link rel="icon" href="data:,">{form}')

    def do_HEAD(self):
        content = _CONTENT.match(self.path)
        if content and not self.activities[int(content[1])].is_logged_in:
            return self.reply("", 303, Location="/login")
        return super().do_HEAD()

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        if self.path == "/player":
            return self.enter(dict(parse_qsl(body)))
        sent = json.loads(body)
        activity = self.activities[sent["activity"]]
        with self.changed:
            self.changed.wait_for(lambda: self.commits[sent["load"]] >= sent["number"], timeout=5)
            if activity.is_logged_in:
                activity.commit(Page(sent["attempt"], {}), sent["changes"])
            self.commits[sent["load"]] += 1
            self.changed.notify_all()
        return self.reply("true")


def unpack(packages, folder):
    for name, content in packages.items():
        zipfile.ZipFile(io.BytesIO(content)).extractall(folder / name)


class Activity(Enrolment):
    """A package in a course. `context` is the number by which Moodle tells one activity's files from another's."""

    def __init__(self, url, package, learner="s17", context=None, **settings):
        super().__init__("2004" if "2004" in package else "1.2", learner, **settings)
        self.url, self.package, self.number = url, package, len(Moodle.activities)
        self.context = self.number if context is None else context
        self.is_logged_in = True
        Moodle.activities.append(self)

    def press_enter(self, page, **how):
        page.goto(f"{self.url}course?{urlencode({'activity': self.number} | how)}")
        with page.expect_navigation():
            page.evaluate("document.forms[0].submit()")

    def open(self, page, **how):
        self.press_enter(page, **how)
        return Player(page, self)


class Player:
    """A tab with the package running in it."""

    def __init__(self, page, activity):
        self.page, self.activity = page, activity
        self.attach()

    def attach(self):
        frame = self.page.frame_locator("iframe")
        frame = frame.frame_locator("iframe") if "Small" in self.activity.package else frame
        self.app = App(frame.locator("html[data-host]").element_handle().owner_frame(), self.activity.url)
        return self.settle()

    def settle(self):
        """Wait until the server has every commit that this tab will make."""
        if not self.app.page.is_detached():
            self.app.settle().page.wait_for_selector("html:not([data-reporting])", state="attached")
        load, sent = self.page.evaluate("[load, sent]")
        with Moodle.changed:
            assert Moodle.changed.wait_for(lambda: Moodle.commits[load] >= sent, timeout=10)
        return self

    def go(self, page):
        self.app.page.evaluate(
            "(page) => document.querySelector(`[data-set^='learn=${page}&']`).click()",
            page,
        )
        return self.settle()

    def enter(self, exercise, is_right=True):
        """Open an exercise, and put in an answer for the variant that the page shows."""
        self.go("contents").go(exercise)
        variant = int(re.search(r"Variant (\d+)", self.app.text("#results"))[1])
        task = EXERCISES[exercise].task(variant)
        if task.exercise.unit is None:
            self.app.page.check(f"[name=answer][value='{task.problem.answer if is_right else 1:g}']")
            self.app.settle()
        else:
            self.app.type("answer", f"{task.problem.answer if is_right else 1:.5g}")
        return self

    def answer(self, exercise, is_right=True):
        self.enter(exercise, is_right).app.page.click("#check")
        return self.settle()

    def give_up(self, exercise):
        self.go("contents").go(exercise).app.click("Hint").page.click("#give-up")
        return self.settle()

    @property
    def score(self):
        return self.app.page.get_attribute("#score", "data-score")

    def lie_idle(self, minutes):
        self.page.frames[1].evaluate(f"void ((now) => Date.now = () => now() + {minutes} * 60_000)(Date.now)")

    def exit_and_go_back(self):
        self.page.get_by_text("Exit activity").click()
        self.page.get_by_text("Enter").wait_for()
        self.page.go_back(wait_until="commit")
        return self.attach()

    def kill(self):
        """The browser goes with no last word to the LMS."""
        self.page.evaluate("isKilled = true")
        self.page.goto("about:blank")

    def close(self):
        self.page.evaluate("document.querySelector('iframe').remove()")
        self.settle().check_calls()
        assert self.activity.version == "2004" or self.page.evaluate("calls.at(-1).what") == "end"

    def check_calls(self):
        """None is rejected; and the rules hold that scorm-again does not enforce."""
        calls = self.page.evaluate("calls")
        unset = ("get", "403")  # how 2004 says that an element has no value yet
        rejected = [call for call in calls if call["error"] != "0" and (call["what"], call["error"]) != unset]
        assert not rejected, rejected
        assert "end" not in [call["what"] for call in calls[:-1]]
        rules = {
            "suspend_data": ".{1,4096}",
            "core.exit": "suspend|",
            "core.session_time": r"\d\d:\d\d:\d\d",
            "core.lesson_status": "incomplete|passed|failed|browsed",
            ".id": r"[\w-]{1,255}",
            "_response": ".{1,255}",
            ".result": "correct|wrong" if self.activity.version == "1.2" else "correct|incorrect",
        }
        for name, text in (call["given"] for call in calls if call["what"] == "set"):
            for ending, rule in rules.items():
                assert not name.endswith(ending) or re.fullmatch(rule, text), (name, text)
        assert [error for error in self.app.errors if "ERR_INTERNET_DISCONNECTED" not in error] == []


def right(exercise, learner):
    return EXERCISES[exercise].task(variant_of(learner)).problem.answer
