"""The part of a link after `#`: `name=text` pairs under the parameters' names."""

import re
from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import quote, unquote_plus

from dipolelab.messages import Message

MAX_LINK = 2_000_000

_BROKEN_ESCAPE = re.compile(r"%(?![0-9A-Fa-f]{2})")


def read_link(link: str) -> tuple[dict[str, str], list[Message]]:
    """The texts in a link, and what is wrong with it. Whatever can be read is kept."""
    if len(link) > MAX_LINK:
        return {}, [Message("input.link_too_long", limit=MAX_LINK)]
    texts: dict[str, str] = {}
    faults: list[Message] = []
    for pair in filter(None, link.removeprefix("#").split("&")):
        raw_name, equals, raw_text = pair.partition("=")
        name, text = unquote_plus(raw_name).removeprefix("amp;"), unquote_plus(raw_text)
        if not equals:
            faults.append(Message("input.link_cut", part=name[:40]))
            continue
        if "\ufffd" in text or _BROKEN_ESCAPE.search(raw_text.removesuffix("%")):
            faults.append(Message("input.link_garbled", name=name[:40]))
        elif texts.get(name, text) != text:
            faults.append(Message("input.link_repeats", name=name[:40]))
        texts[name] = text
    return texts, faults[:5]


def write_link(texts: Mapping[str, str]) -> str:
    return "&".join([_pair(name, text) for name, text in texts.items()])


@lru_cache(maxsize=4096)
def _pair(name: str, text: str) -> str:
    return f"{quote(name, safe='')}={quote(text, safe=',/:;')}"
