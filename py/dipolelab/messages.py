"""Things to tell the user, held as catalogue keys and values until a language is known."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Amount(NamedTuple):
    """A number in SI with its unit, for a text that cannot know the unit in advance."""

    value: float
    unit: str


class Message:
    """A catalogue key, `topic.name`, with the values that its text takes. Numbers are in SI."""

    def __init__(self, key: str, **values: Any) -> None:
        self.key = key
        self.values = values

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"


class InputError(ValueError):
    """Input that cannot be used. `field` names the parameter at fault, if one is."""

    def __init__(self, key: str, field: str | None = None, **values: Any) -> None:
        super().__init__(key)
        self.message = Message(key, **values)
        self.field = field


def distinct(messages: Iterable[Message]) -> list[Message]:
    return list({repr(message): message for message in messages}.values())
