"""The versions of the formats in which work is stored, and telling a text that a later release has written."""

import re

PROJECT_VERSION = 2
PROGRESS_VERSION = 3
DRAFT_VERSION = 1
SEEN_VERSION = 1

# Each format names its version once, as a key of JSON or as a pair in a link. A quote within a JSON string is escaped.
_VERSION = re.compile(r'(?:[{,]\s*"version"\s*:\s*|(?:^|&)version=)(\d{1,9})')


def is_later(text: str, known: int) -> bool:
    found = _VERSION.search(text)
    return found is not None and int(found[1]) > known
