"""CSV that Excel opens by double click."""

import csv
import io
import math
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(head: Sequence[str], rows: Iterable[Sequence[float | str | None]], decimal_comma: bool) -> str:
    """Russian Excel expects semicolons and decimal commas, English Excel commas and points. Both need a BOM."""

    def cell(value: float | str | None) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value
        if value is None or not math.isfinite(value):
            return ""
        return f"{value:.10g}".replace(".", "," if decimal_comma else ".")

    out = io.StringIO()
    csv.writer(out, delimiter=";" if decimal_comma else ",").writerows(map(cell, row) for row in (head, *rows))
    return "\ufeff" + out.getvalue()
