"""The project file, which is also the autosave: each place's fields as text, under their names in the link."""

import json
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from itertools import count

from dipolelab.formats.own_json import read_json
from dipolelab.formats.versions import PROJECT_VERSION
from dipolelab.messages import InputError

FORMAT = "dipolelab-project"
MOST_DESIGNS = 200


@dataclass(frozen=True)
class Project:
    """`states` has each place's fields, and `designs` those of each design that is kept, by its name."""

    place: str
    states: dict[str, dict[str, str]]
    designs: dict[str, dict[str, str]] = field(default_factory=dict)


def write_project(project: Project, indent: int | None = None) -> str:
    """A project that keeps no designs is written as version 1, which every release can open."""
    content = {"format": FORMAT, "version": 1, "place": project.place, "places": project.states}
    if project.designs:
        content |= {"version": PROJECT_VERSION, "designs": project.designs}
    return json.dumps(content, ensure_ascii=False, indent=indent)


def read_project(text: str) -> Project:
    if not text.lstrip().startswith("{"):
        raise InputError("input.not_a_project")
    # A number put in by hand is read as it was written, like any other field's text.
    content = read_json(text, parse_float=str, parse_int=str, parse_constant=str)
    if content.get("format") != FORMAT:
        raise InputError("input.not_a_project")
    version = str(content.get("version"))
    if version.removesuffix(".0") not in ("1", str(PROJECT_VERSION)):
        raise InputError("input.project_version", version=version[:20], known=PROJECT_VERSION)
    place, states, designs = content.get("place"), content.get("places"), content.get("designs", {})
    if not (isinstance(place, str) and isinstance(states, dict) and isinstance(designs, dict)):
        raise InputError("input.not_a_project")
    if len(designs) > MOST_DESIGNS:
        raise InputError("input.too_many_designs", limit=MOST_DESIGNS)
    for name, state in (*states.items(), *designs.items()):
        if not isinstance(state, dict) or not all(_is_text(word) for word in (name, *state, *state.values())):
            raise InputError("input.project_field", place=name[:40].encode(errors="replace").decode())
    return Project(place.strip().lower(), states, designs)


def _is_text(value: object) -> bool:
    """JSON can spell half of a surrogate pair, which no link or file can hold."""
    return isinstance(value, str) and value.encode(errors="ignore").decode() == value


def free_name(name: str, taken: Container[str]) -> str:
    """The name, with a number after it if it is taken."""
    return next(each for number in count(1) if (each := f"{name} {number}" if number > 1 else name) not in taken)


def with_designs(own: Mapping[str, dict[str, str]], more: Mapping[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    """Both sets of designs. Of two different ones with one name, the second gets a number."""
    merged = dict(own)
    for name, texts in more.items():
        if texts not in merged.values():
            merged[free_name(name, merged)] = texts
    return merged
