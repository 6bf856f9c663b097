"""Reading the JSON of our own files."""

import json
import re
from itertools import accumulate
from typing import Any

from dipolelab.messages import InputError

# In the browser the parser has no guard of its own against deep nesting, and would take the interpreter down.
_DEEPEST = 20
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|([][{}])')


def read_json(text: str, **options: Any) -> Any:
    brackets = "".join(_STRING_OR_BRACKET.findall(text))
    if any(depth > _DEEPEST for depth in accumulate(1 if bracket in "[{" else -1 for bracket in brackets)):
        raise InputError("input.nested_too_deep", limit=_DEEPEST)
    try:
        return json.loads(text, **options)
    except json.JSONDecodeError as error:
        raise InputError("input.project_damaged", line=error.lineno) from error
