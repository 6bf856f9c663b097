"""The autosave. A place goes into it once the user has changed its design, so that a link can be looked at freely."""

from dipolelab.formats.project import Project, read_project, write_project
from dipolelab.messages import InputError, Message
from dipolelab.page.history import design_in
from dipolelab.page.work import Work

_STORE = "project"


class Autosave:
    def __init__(self, work: Work) -> None:
        self._work = work
        self._saved: dict[str, dict[str, str]] = {}
        self._untouched = {name: design_in(texts) for name, texts in work.states.items()}

    def restore(self, stores: dict[str, str]) -> list[Message]:
        """Open what was saved. If that cannot be read, it is set aside and the notice is returned."""
        if not (text := stores.get(_STORE)):
            return []
        try:
            self._work.open_project(read_project(text))
        except InputError as error:
            stores[f"{_STORE}-unread"] = text
            return [Message("input.autosave_unread", cause=error.message)]
        self._saved = {name: dict(texts) for name, texts in self._work.states.items()}
        self._untouched = {name: design_in(texts) for name, texts in self._saved.items()}
        return []

    def link_opened(self) -> None:
        self._untouched[self._work.place.name] = design_in(self._work.texts)

    def save(self, stores: dict[str, str]) -> None:
        work = self._work
        changed = [name for name, texts in work.states.items() if design_in(texts) != self._untouched.get(name)]
        if changed and not work.embedded:
            for name in changed:
                self._saved[name] = dict(work.states[name])
                self._untouched.pop(name, None)
            stores[_STORE] = write_project(Project(work.place.name, self._saved))
