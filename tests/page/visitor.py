"""The page's Python, driven as the browser drives it, but without one."""

import base64
import html
import json
import re

from dipolelab.inputs.link import read_link
from dipolelab.page.session import Session


class Visitor:
    def __init__(self, link="", lang="en", stores=None):
        self.session = Session(lang)
        self.stores, self.effects = dict(stores or {}), []
        self.do({"kind": "restore", "stores": self.stores}, {"kind": "open", "link": link})

    def do(self, *doings):
        """Send doings, and carry on until all work is finished. `screens` then has all that were drawn on the way."""
        answer, self.changed, self.screens = {"progress": 0}, {}, []
        while answer["progress"] is not None:
            answer, doings = json.loads(self.session.handle(json.dumps(doings))), ()
            assert "needs" not in answer
            if "screen" in answer:
                self.screen = answer["screen"]
                self.screens.append(self.screen)
                self.changed |= self.screen["stores"]
                self.stores |= self.screen["stores"]
                self.effects += self.screen["effects"]
        return self

    def type(self, name, text):
        return self.do({"kind": "type", "name": name, "text": text})

    def set(self, link):
        return self.do({"kind": "set", "link": link})

    def act(self, name, argument=""):
        return self.do({"kind": "act", "name": name, "argument": argument})

    def open_file(self, name, content):
        return self.do({"kind": "file", "name": name, "base64": base64.b64encode(content).decode()})

    @property
    def link(self):
        return read_link(self.screen["link"])[0]

    def value(self, quantity):
        found = re.search(rf'data-quantity="{quantity}" data-value="([^"]+)"', self.screen["regions"]["results"])
        return float(found[1])

    def error(self, field):
        """What stands beneath a field that is marked as wrong."""
        markup = self.screen["regions"]["form"] + self.screen["regions"]["results"]
        note = re.search(rf'id="note-{field}" class="error"[^>]*><span>([^<]*)', markup)[1]
        return note.replace("\u00a0", " ")

    def text(self, region="results"):
        plain = re.sub(r"<[^>]+>", " ", re.sub("</?sub>", "", self.screen["regions"][region]))
        return " ".join(html.unescape(plain).split())
