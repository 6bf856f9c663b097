"""Damages files at random and reads them: each must be read or refused in words, and soon.

python -m dipolelab_build.fuzz [--rounds 20000] [--seed 1] FILE...
"""

import argparse
import random
import re
import sys
import time
import warnings
from collections import Counter
from pathlib import Path

import numpy as np

from dipolelab.formats.detect import MEASUREMENTS, kind_of
from dipolelab.formats.maa import write_maa
from dipolelab.formats.measured_files import read_measurement
from dipolelab.formats.models import read_model
from dipolelab.formats.nec import find_cautions, write_deck
from dipolelab.formats.text import read_lines
from dipolelab.language import LANGUAGES, language
from dipolelab.messages import InputError, Message

_SLOW_S = 5
_WORDS = (
    "0 -1 1 2 3 7 -3 0.5 100 99999 999999999 1e300 -1e300 1e-300 1e-9 nan inf , ; ( ) ^ / * % 50% #12 # ! ' $$$ ### "
    "ft x=1 SY GW GA GH GM GR GX GC GS GE GN GD LD TL NT EX FR NX w1b w2e9 w1c-1 [End] [Reference] DB Y Z R IS"
)


def damaged(content: bytes, choose: random.Random) -> bytes:
    for _ in range(choose.randint(1, 3)):
        way = choose.random()
        parts = re.split(rb"([\s,]+)", content) if way < 0.8 else content.splitlines(keepends=True) or [b""]
        place = choose.randrange(len(parts))
        if way < 0.7:
            parts[place - place % 2] = choose.choice(_WORDS.split()).encode()
        elif way < 0.8:
            parts[place] = choose.randbytes(choose.randint(0, 3))
        elif way < 0.97:
            parts[place] = choose.choice(parts) * choose.choice((0, 1, 2, 50))
        else:
            del parts[place:]
        content = b"".join(parts)
    return content


def outcome(content: bytes) -> str:
    """The key of the refusal, or "read". Whatever is read is written again, and every message is put into words."""
    messages: list[Message]
    try:
        if kind_of(read_lines(content)) in MEASUREMENTS:
            measured = read_measurement(content)
            assert np.isfinite(measured.impedances_ohm).all() and (np.diff(measured.frequencies_hz) > 0).all()
            messages = [*measured.notes]
        else:
            deck = read_model(content)
            frequency = deck.frequencies_hz[0]
            messages = [*deck.notes, *(reading.why for reading in deck.other_readings)]
            messages += [*(caution.message for caution in find_cautions(deck, frequency))]
            messages += [
                *write_deck(deck.antenna, deck.frequencies_hz, "")[1],
                *write_maa(deck.antenna, frequency, "", 50)[1],
            ]
        result = "read"
    except InputError as refusal:
        messages, result = [refusal.message], refusal.message.key
    assert all(language(code).say(message) for code in LANGUAGES for message in messages)
    return result


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--rounds", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    warnings.simplefilter("error", RuntimeWarning)
    samples, outcomes, slowest = [path.read_bytes() for path in arguments.files], Counter[str](), 0.0
    for seed in range(arguments.seed, arguments.seed + arguments.rounds):
        content, began = damaged(samples[seed % len(samples)], random.Random(seed)), time.process_time()
        try:
            outcomes[outcome(content)] += 1
        except Exception as error:
            outcomes["crash"] += 1
            print(f"Seed {seed}: {error!r}", file=sys.stderr)
        slowest = max(slowest, time.process_time() - began)
    print(f"{outcomes['read']} read, {outcomes['crash']} crashes, {len(outcomes)} outcomes, slowest {slowest:.2f} s")
    return int(outcomes["crash"] > 0 or slowest > _SLOW_S)


if __name__ == "__main__":
    sys.exit(main())
