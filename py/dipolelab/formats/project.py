"""The project file, which is also the autosave: each place's fields as text, under their names in the link."""

import json
from dataclasses import dataclass

from dipolelab.formats.own_json import read_json
from dipolelab.formats.versions import PROJECT_VERSION
from dipolelab.messages import InputError

FORMAT = "dipolelab-project"


@dataclass(frozen=True)
class Project:
    place: str
    states: dict[str, dict[str, str]]


def write_project(project: Project, indent: int | None = None) -> str:
    content = {"format": FORMAT, "version": PROJECT_VERSION, "place": project.place, "places": project.states}
    return json.dumps(content, ensure_ascii=False, indent=indent)


def read_project(text: str) -> Project:
    if not text.lstrip().startswith("{"):
        raise InputError("input.not_a_project")
    # A number put in by hand is read as it was written, like any other field's text.
    content = read_json(text, parse_float=str, parse_int=str, parse_constant=str)
    if content.get("format") != FORMAT:
        raise InputError("input.not_a_project")
    version = str(content.get("version"))
    if version.removesuffix(".0") != str(PROJECT_VERSION):
        raise InputError("input.project_version", version=version[:20], known=PROJECT_VERSION)
    place, states = content.get("place"), content.get("places")
    if not isinstance(place, str) or not isinstance(states, dict):
        raise InputError("input.not_a_project")
    for name, state in states.items():
        if not isinstance(state, dict) or not all(_is_text(word) for pair in state.items() for word in (name, *pair)):
            raise InputError("input.project_field", place=name[:40].encode(errors="replace").decode())
    return Project(place.strip().lower(), states)


def _is_text(value: object) -> bool:
    """JSON can spell half of a surrogate pair, which no link or file can hold."""
    return isinstance(value, str) and value.encode(errors="ignore").decode() == value
