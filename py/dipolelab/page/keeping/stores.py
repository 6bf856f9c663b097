"""The browser's stores, which other releases on the same origin may share.

A store that a later release has written is never changed. This release then keeps its own work beside it, under the
same name with `-older`. Releases up to 1.1.0 instead moved what they could not read to the same name with `-unread`.
Whoever reads a store takes back from both whatever it can read.
"""

import re

from dipolelab.formats import versions
from dipolelab.messages import Message

OLDER, UNREAD = "-older", "-unread"

_KNOWN_VERSIONS = (
    (re.compile("project"), versions.PROJECT_VERSION),
    (re.compile(r"learn(-\d+|-replaced)?|lms-delivered"), versions.PROGRESS_VERSION),
    (re.compile("learn-draft|learn-lab-drafts"), versions.DRAFT_VERSION),
    (re.compile("learn-exposure"), versions.SEEN_VERSION),
)


def _is_from_a_later_release(name: str, text: str) -> bool:
    name = name.removesuffix(UNREAD)
    return any(names.fullmatch(name) and versions.is_later(text, known) for names, known in _KNOWN_VERSIONS)


class Stores:
    """`texts` holds the stores as this release reads and changes them."""

    def __init__(self, texts: dict[str, str]) -> None:
        self.texts = texts
        self._in_browser: dict[str, str] = {}
        self._left_alone: set[str] = set()

    def hear(self, news: dict[str, str]) -> list[Message]:
        """Take in what the browser holds, or what another tab has saved. Returns what to tell the user."""
        later = {name for name, text in news.items() if _is_from_a_later_release(name, text)} - self._left_alone
        self._left_alone |= later
        self._in_browser |= news
        for name in later:
            if name + OLDER in self.texts:
                self.texts[name] = self.texts.pop(name + OLDER)
        for name, text in news.items():
            if name not in self._left_alone:
                stood_for = name.removesuffix(OLDER)
                self.texts[stood_for if stood_for in self._left_alone else name] = text
        return [Message("input.later_release")] if later & {"project", "learn"} else []

    def changes(self) -> dict[str, str]:
        """What the browser has yet to store."""
        named = {name + OLDER if name in self._left_alone else name: text for name, text in self.texts.items()}
        changed = {name: text for name, text in named.items() if self._in_browser.get(name) != text}
        self._in_browser |= changed
        return changed
