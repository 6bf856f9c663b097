"""The autosave. A place goes into it once the user has changed its design, so that a link can be looked at freely."""

from dipolelab.formats.project import Project, read_project, with_designs, write_project
from dipolelab.messages import InputError, Message
from dipolelab.page.keeping.history import design_in
from dipolelab.page.keeping.stores import OLDER, UNREAD
from dipolelab.page.work import Work

_STORE = "project"


def _design(texts: dict[str, str]) -> dict[str, str]:
    return {name: text for name, text in design_in(texts).items() if name != "overlay"}


class Autosave:
    def __init__(self, work: Work) -> None:
        self._work = work
        self._opened = {name: _design(texts) for name, texts in work.states.items()}  # those not changed since
        self._written: dict[str, dict[str, str]] = {}
        self._place = ""
        self._kept: dict[str, dict[str, str]] = {}  # the kept designs, as this tab last read or wrote them

    def restore(self, stores: dict[str, str]) -> list[Message]:
        """Open what was saved. If that cannot be read, it is set aside and the notice is returned."""
        _take_back(stores)
        if not (text := stores.get(_STORE)):
            return []
        try:
            self._work.open_project(read_project(text))
        except InputError as error:
            stores[_STORE + UNREAD] = text
            return [Message("input.autosave_unread", cause=error.message)]
        self._opened = {name: _design(texts) for name, texts in self._work.states.items()}
        self._kept = dict(self._work.kept)
        return []

    def link_opened(self, is_step_back: bool) -> None:
        """Note that a link was opened. Going Back among the user's own changes counts as one more change."""
        name = self._work.place.name
        if not (is_step_back and name in self._written):
            self._opened[name] = _design(self._work.texts)
            self._written.pop(name, None)

    def save(self, stores: dict[str, str]) -> None:
        """The other places and designs stay as they are stored, since another tab may have saved them."""
        work = self._work
        changed = {
            name: dict(texts)
            for name, texts in work.states.items()
            if texts != self._written.get(name) and _design(texts) != self._opened.get(name)
        }
        if work.embedded or not (
            changed or work.kept != self._kept or (self._written and self._place != work.place.name)
        ):
            return
        self._written, self._place = self._written | changed, work.place.name
        self._opened = {name: design for name, design in self._opened.items() if name not in changed}
        saved = _read(stores, _STORE) or Project(self._place, {})
        gone = [(name, texts) for name, texts in self._kept.items() if work.kept.get(name) != texts]
        added = {name: texts for name, texts in work.kept.items() if self._kept.get(name) != texts}
        designs = with_designs(dict(entry for entry in saved.designs.items() if entry not in gone), added)
        self._kept = dict(work.kept)
        stores[_STORE] = write_project(Project(self._place, saved.states | changed, designs))


def _read(stores: dict[str, str], name: str) -> Project | None:
    """None if the store is empty, or cannot be read."""
    try:
        return read_project(stores.get(name, ""))
    except InputError:
        return None


def _take_back(stores: dict[str, str]) -> None:
    """Bring in what an older release set aside or kept apart. A place that has another design by now stays aside."""
    for name in (_STORE + UNREAD, _STORE + OLDER):
        aside, saved = _read(stores, name), _read(stores, _STORE)
        if aside and not stores.get(_STORE):
            stores[_STORE], stores[name] = stores[name], ""
        elif aside and saved:
            stores[_STORE] = write_project(
                Project(saved.place, aside.states | saved.states, with_designs(saved.designs, aside.designs))
            )
            left = {place: texts for place, texts in aside.states.items() if saved.states.get(place, texts) != texts}
            stores[name] = write_project(Project(aside.place, left)) if left else ""
