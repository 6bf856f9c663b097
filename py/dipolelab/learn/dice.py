"""Chance that is the same on every machine and in every release: FNV-1a of a phrase seeds SplitMix64."""

from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")

_WORD = 2**64


class Dice:
    def __init__(self, phrase: str) -> None:
        self._state = 0xCBF29CE484222325
        for byte in phrase.encode():
            self._state = (self._state ^ byte) * 0x100000001B3 % _WORD

    def _roll(self) -> int:
        word = self._state = (self._state + 0x9E3779B97F4A7C15) % _WORD
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % _WORD
        word = (word ^ word >> 27) * 0x94D049BB133111EB % _WORD
        return word ^ word >> 31

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * (self._roll() / _WORD)

    def pick(self, *options: T) -> T:
        return options[self._roll() % len(options)]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return sorted(items, key=lambda _: self._roll())
