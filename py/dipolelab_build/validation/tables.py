"""Markdown tables, and numbers as they stand in them."""

from collections.abc import Sequence


def ohms(z: complex) -> str:
    return f"{z.real:.4g} {'−' if z.imag < 0 else '+'} j{float(f'{abs(z.imag):.4g}'):g}"


def table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heading, ["---"] * len(heading), *rows))
