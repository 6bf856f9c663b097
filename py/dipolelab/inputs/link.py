"""The part of a link after `#`: `name=text` pairs under the parameters' names.

A long link is compressed: most of its pairs then stand in one, `packed`, as zlib's stream in URL-safe base64.
"""

import base64
import re
import zlib
from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import quote, unquote_plus

from dipolelab.messages import Message

MAX_LINK = 2_000_000

_PACKED = "packed"
_PACK_FROM = 60_000  # characters; some browsers cut an address at 80,000, and Firefox refuses one of a million
_MOST_PAIRS = 40_000  # three times as many as the largest table has rows
_MOST_UNPACKED = 8_000_000
# The page reads these before Python has started, so they are never packed.
_IN_THE_OPEN = ("antenna", "learn", "lang", "embed", "controls")

_BROKEN_ESCAPE = re.compile(r"%(?![0-9A-Fa-f]{2})")


def read_link(link: str) -> tuple[dict[str, str], list[Message]]:
    """The texts in a link, and what is wrong with it. Whatever can be read is kept."""
    if len(link) > MAX_LINK:
        return {}, [Message("input.link_too_long", limit=MAX_LINK)]
    texts, faults = _read_pairs(link)
    if _PACKED in texts:
        inner, inner_faults = _unpack(texts.pop(_PACKED))
        texts, faults = inner | texts, inner_faults + faults
    return texts, faults[:5]


def _unpack(packed: str) -> tuple[dict[str, str], list[Message]]:
    stream = zlib.decompressobj()
    try:
        link = stream.decompress(base64.urlsafe_b64decode(packed + "=="), _MOST_UNPACKED).decode()
    except (ValueError, zlib.error):
        return {}, [Message("input.link_garbled", name=_PACKED)]
    if len(link) == _MOST_UNPACKED:
        return {}, [Message("input.link_too_long", limit=_MOST_UNPACKED)]
    return _read_pairs(link) if stream.eof else ({}, [Message("input.link_cut", part=_PACKED)])


def _read_pairs(link: str) -> tuple[dict[str, str], list[Message]]:
    texts: dict[str, str] = {}
    faults: list[Message] = []
    if link.count("&") >= _MOST_PAIRS:
        return texts, [Message("input.link_too_many_names", limit=_MOST_PAIRS)]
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
    return texts, faults


def write_link(texts: Mapping[str, str]) -> str:
    return "&".join([_pair(name, text) for name, text in texts.items()])


def write_address(texts: Mapping[str, str]) -> str:
    """The link as it goes into a browser's address, which is compressed if it is long."""
    link = write_link(texts)
    if len(link) < _PACK_FROM:
        return link
    packed = _pack(write_link({name: text for name, text in texts.items() if name not in _IN_THE_OPEN}))
    return write_link({name: texts[name] for name in _IN_THE_OPEN if name in texts} | {_PACKED: packed})


@lru_cache(maxsize=4)
def _pack(link: str) -> str:
    return base64.urlsafe_b64encode(zlib.compress(link.encode())).decode().rstrip("=")


@lru_cache(maxsize=4096)
def _pair(name: str, text: str) -> str:
    return f"{quote(name, safe='')}={quote(text, safe=',/:;')}"
