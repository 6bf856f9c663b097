"""The user's work: the state of every place, and which one is open."""

from dipolelab.formats.project import Project, with_designs
from dipolelab.inputs import spelling
from dipolelab.inputs.link import read_link, write_address
from dipolelab.inputs.parameters import Parameter, Quantity, Reading, read_all
from dipolelab.language import LANGUAGES, language
from dipolelab.messages import Message
from dipolelab.page.place import Place
from dipolelab.page.places import PLACES, place_of
from dipolelab.page.sharing import embedding


class Work:
    def __init__(self, default_lang: str) -> None:
        self.lang = language(default_lang)
        self.states = {name: place.start() for name, place in PLACES.items()}
        self.place = place_of({})
        self.kept: dict[str, dict[str, str]] = {}  # the project's designs, by name
        self.embedded: dict[str, str] = {}
        # A link that names a place or a language which this release lacks, and the state that was shown in its stead.
        self._stood_in: tuple[dict[str, str], dict[str, str]] = {}, {}

    @property
    def texts(self) -> dict[str, str]:
        return self.states[self.place.name]

    def read(self, texts: dict[str, str], place: Place | None = None) -> Reading:
        return read_all((place or self.place).parameters_for(texts), texts, self.lang.decimal_mark)

    def link(self, name: str) -> str:
        texts, (asked, shown) = self._linked(name), self._stood_in
        return write_address(asked if asked and texts == shown else texts)

    def _linked(self, name: str) -> dict[str, str]:
        return self.states[name] | {"lang": self.lang.code} | self.embedded

    def open_link(self, link: str) -> list[Message]:
        """Go where a link says, and return what is wrong with it. One that names nothing leaves the work as it is.

        The link may be of a later release, to which the user can still switch. So names that are unknown stay in the
        state, and a link to an unknown place or language stays in the address until something is changed.
        """
        texts, faults = read_link(link)
        asked, lacking = dict(texts), self._choose_language(texts.pop("lang", ""))
        faults += lacking
        self.embedded = {name: texts.pop(name) for name in embedding.NAMES if name in texts}
        if texts:
            self.place = place = place_of(texts)
            if "antenna" in texts and not place.claims(texts):
                lacking = [Message("input.link_unknown_place", text=texts["antenna"][:40])]
                faults += lacking
            unknown = [name for name in texts if not place.knows(name)]
            faults += [Message("input.link_unknown_name", name=name[:40]) for name in unknown[:5]]
            self.states[place.name] = place.opened(texts) | (place.home if "antenna" in place.home else {})
        self._stood_in = asked if lacking else {}, self._linked(self.place.name)
        return faults

    def _choose_language(self, text: str) -> list[Message]:
        code = text.strip().lower()
        if code and code not in LANGUAGES:
            return [Message("input.link_unknown_language", text=text[:40], options=", ".join(LANGUAGES))]
        self.lang = language(code or self.lang.code)
        return []

    def change(self, changes: dict[str, str]) -> None:
        """An empty text returns a parameter to its default."""
        for name, text in changes.items():
            if name == "lang":
                self._choose_language(text)
            elif not text:
                self.texts.pop(name, None)
            elif self.place.knows(name):
                self.texts[name] = text

    def _parameter(self, name: str) -> Parameter | None:
        return next((p for p in self.place.parameters_for(self.texts) if p.name == name), None)

    def type(self, name: str, text: str) -> bool:
        """False if the field is not a parameter's."""
        parameter = self._parameter(name)
        if isinstance(parameter, Quantity):
            text = spelling.for_link(parameter, text, self.lang.decimal_mark)
        if parameter and (text or parameter.default):
            self.texts[name] = text
        elif parameter:
            self.texts.pop(name, None)
        if parameter:
            self.place.changed(self.texts, name)
        return parameter is not None

    def slide(self, name: str, position: float) -> None:
        parameter = self._parameter(name)
        if isinstance(parameter, Quantity):
            like = self.texts.get(name, parameter.default)
            values = self.read(self.texts).values if like.endswith("wl") else {}
            self.texts[name] = spelling.slid(parameter, position, like, values)
            self.place.changed(self.texts, name)

    def project(self) -> Project:
        return Project(self.place.name, self.states, self.kept)

    def open_project(self, project: Project) -> None:
        """A place that the project neither opens nor has any work in stays as it is.

        States of places that this version lacks are kept, so that saving again loses nothing.
        """
        for name, texts in project.states.items():
            place = PLACES.get(name)
            if not place or name == project.place or not place.is_untouched(texts):
                self.states[name] = (place.home if place else {}) | texts
        self.place = PLACES.get(project.place, self.place)
        self.kept |= with_designs(self.kept, project.designs)

    def open_kept(self, name: str) -> None:
        """Put a kept design in the form of its place. The open view and the pinned design stay."""
        texts, staying = (
            self.kept[name],
            {key: self.texts[key] for key in ("tab", "scale", "pin", "distances") if key in self.texts},
        )
        if staying.get("tab") == "gallery":
            del staying["tab"]
        self.place = place_of(texts)
        self.states[self.place.name] = self.place.implied() | texts | staying | {"name": name}
