"""Input past a limit is refused before the work that the limit guards."""

import pytest

from dipolelab.inputs.link import write_address
from page.visitor import Visitor


def rows(table, count, text):
    return {f"{table}{number}": text for number in range(1, count + 1)}


@pytest.mark.parametrize(
    ("more", "refusal"),
    [
        ({"w1": f"0;0;0;0;0;{'1' * 1_000_000}+;1mm"}, "at most 400 characters"),
        (rows("w", 3001, "bad"), "3001 wires; the limit is 3000"),
        (rows("w", 1000, "bad") | rows("l", 5000, "metal"), "5000000 loads; the limit is 10000"),
        (rows("s", 257, "bad"), "257 sources"),
        (rows("n", 257, "bad"), "257 lines"),
        (rows("v", 101, "bad"), "may have 100 variables"),
        (rows("x", 40_000, ""), "more than 40000 parameters"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_a_limit_is_checked_before_the_rows_are_read(more, refusal):
    """Each table has bad rows too, so reading them first would give another message."""
    visitor = Visitor(write_address({"antenna": "wires", "template": "table", "tab": "model", "w1": "bad"} | more))
    assert refusal in visitor.text("stale") + visitor.text("notices")


def test_a_million_line_ends_are_read_in_one_pass():
    """Looking for a line feed after each of them would take hours."""
    deck = b"GW 1 9 0 0 -5 0 0 5 0.001\r\r\nGE 0" + b"\r" * 1_000_000 + b"EX 0 1 5 0 1"
    assert "300000 characters" in Visitor().open_file("deck.nec", deck).text("notices")
