"""What a place of the page is, and what it is given to draw itself with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from dipolelab.design.design import Design
from dipolelab.design.opening import fields_of, origin_of
from dipolelab.inputs.parameters import Parameter, Reading
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page.keeping.history import History, design_in
from dipolelab.page.later import Later
from dipolelab.page.wires.canvas import Canvas
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.chart import AnyChart
from dipolelab.views.markup import Html


@lru_cache(maxsize=8)
def _same_as_before(design: Design, *words: str | None) -> Design:
    """An equal design from an earlier drawing, if there is one, since that has its wires ready."""
    return design


@dataclass
class Context:
    """One drawing of a place, or one action in it.

    `texts` is the place's state, as in the link; an action changes it. `stores` is what the browser keeps between
    visits, by name. A drawing adds its charts, the labels and values of its headline figures, and the sentence that a
    screen reader should hear.
    `effects` are things for the browser to do, such as a download.
    """

    lang: Language
    texts: dict[str, str]
    reading: Reading
    later: Later
    history: History
    stores: dict[str, str]
    effects: list[dict[str, Any]]
    notices: list[Message]
    canvas: Canvas
    places: "Mapping[str, Place]"
    states: Mapping[str, dict[str, str]]  # of every place, by name
    add_chart: Callable[[AnyChart], None]
    headline: tuple[tuple[str, str], ...] = ()
    announcement: str = ""
    embedded_chart: str = ""
    enlarged: str = ""  # the chart that fills the window
    kept: dict[str, dict[str, str]] = field(default_factory=dict)  # the project's designs, by name
    owner: str = ""  # "pin" while a view is drawn a second time, for the pinned design
    is_acting: bool = False  # whether this is drawn while a long action is still changing the state
    is_helping: bool = False
    stands_in_for: "Context | None" = None

    @property
    def current(self) -> "Context":
        """The state in the form, even while an earlier one is being drawn in its stead."""
        return self.stands_in_for or self

    @property
    def values(self) -> dict[str, Any]:
        return self.reading.checked()

    @property
    def design(self) -> Design:
        """The design in the form, for a place that has one. It raises the first of the fields' errors."""
        design = Design.of(origin_of(self.texts), fields_of(self.texts), self.values, self.texts)
        return _same_as_before(design, self.texts.get("name"), self.texts.get("note"))

    def download(self, name: str, media_type: str, content: str | bytes) -> None:
        body = {"text": content} if isinstance(content, str) else {"bytes": list(content)}
        self.effects.append({"kind": "download", "name": name, "type": media_type, **body})


Action = Callable[[Context, str], Steps[None] | None]
"""What a button does, given its `data-argument`. Long work returns its steps."""


class Place:
    """Its name is `page.place_<name>` in the catalogue. A link is this place's if it has all the pairs in `home`."""

    name: str
    home: dict[str, str]
    parameters: tuple[Parameter, ...]
    actions: Mapping[str, Action] = {}

    def implied(self) -> dict[str, str]:
        """What a link means by the names that it leaves out.

        This never changes, so that old links keep their meaning.
        """
        return dict(self.home)

    def start(self) -> dict[str, str]:
        """The state in which a new design opens."""
        return self.implied()

    def opened(self, texts: dict[str, str]) -> dict[str, str]:
        """The state in which a link opens."""
        return self.implied() | texts

    def is_untouched(self, texts: dict[str, str]) -> bool:
        return design_in(texts) in (design_in(self.start()), self.implied())

    def claims(self, texts: dict[str, str]) -> bool:
        return all(texts.get(name, "").strip().lower() == text for name, text in self.home.items())

    def knows(self, name: str) -> bool:
        """Whether `name` may stand in this place's link."""
        return name in self.home or any(parameter.name == name for parameter in self.parameters)

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        """The parameters to read, for a place in which they depend on the state."""
        return self.parameters

    def form(self, context: Context) -> Html:
        """The inputs, with `context.reading.errors` beside them."""
        raise NotImplementedError

    def results(self, context: Context) -> Html:
        """May raise `InputError` or `NotYet`; the last good results are then shown as out of date."""
        raise NotImplementedError

    def without_results(self, context: Context) -> Html:
        """What to show when there are no results of this antenna, not even old ones."""
        return Html()

    def file_menu(self, lang: Language) -> Html:
        """This place's own entries in the File menu."""
        return Html()

    def act(self, context: Context, action: str, argument: str) -> Steps[None]:
        """Carry out a button's `data-action`."""
        if action not in self.actions:
            raise InputError("input.unknown_action")
        yield from self.actions[action](context, argument) or ()

    def typed(self, context: Context, name: str, text: str) -> None:
        """Take what was typed in a field that is not a parameter, and so stays out of the link."""

    def changed(self, texts: dict[str, str], name: str) -> None:
        """Change whatever else must follow the parameter of this name, which the user has just set."""

    def point(self, context: Context, doing: dict[str, Any]) -> None:
        """Take what the pointer or a key did in the drawing of wires."""

    def recognises(self, lines: list[str]) -> bool:
        """Whether a file is of a kind that this place opens."""
        return False

    def take_file(self, context: Context, name: str, lines: list[str]) -> None:
        """Open a file that it recognises. If that fails with `InputError`, the state must be as it was."""
        raise NotImplementedError

    def previews(self) -> list[dict[str, str]]:
        """The states to draw at build time, for showing while Python loads. The first is the fallback."""
        return [self.home]

    def rehearsals(self) -> list[dict[str, str]]:
        """States that between them reach all of this place's code, so that the build finds what it imports."""
        return self.previews()
