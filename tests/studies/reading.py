"""A dipole or a vertical from a few words, such as `vertical height=10 freq=2MHz`."""

from dipolelab.design.opening import from_texts


def setup_from(words):
    kind, *pairs = words.split()
    return from_texts({"antenna": kind, **dict(pair.split("=") for pair in pairs)}).setup
