"""One open page: it takes the user's doings as JSON and answers with what to show.

js/python/protocol.js describes both messages.
"""

import base64
import json
from collections.abc import Callable
from typing import Any

from dipolelab.formats.csv_sheet import write_csv
from dipolelab.formats.project import read_project, write_project
from dipolelab.formats.text import read_lines
from dipolelab.inputs.link import read_link
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import controls
from dipolelab.page.header import header
from dipolelab.page.history import LOOKED_AT, History
from dipolelab.page.later import SLICE_S, Job, Later, NotYet
from dipolelab.page.place import Place, View
from dipolelab.page.places import PLACES
from dipolelab.page.work import Work
from dipolelab.physics.steps import Steps
from dipolelab.studies.presets import PRESETS
from dipolelab.views.chart import AnyChart, Chart, Globe
from dipolelab.views.chart_data import sheet
from dipolelab.views.markup import Html, el, join
from dipolelab.views.plotly import flat_figure
from dipolelab.views.plotly_3d import globe_figure, scene_figure

Json = dict[str, Any]

_AUTOSAVE = "project"
_ACTION_PATIENCE_S = 0.25


class Session:
    """`on_figure` is given each chart's id and figure as soon as they exist, so that the browser can be drawing one
    while the rest of the screen is worked out."""

    def __init__(self, default_lang: str = "en", on_figure: Callable[[str, str], None] | None = None) -> None:
        self._on_figure = on_figure
        self._figures: dict[str, str] = {}
        self.work = Work(default_lang)
        self.later = Later()
        self.stores: dict[str, str] = {}
        self.notices: list[Message] = []
        self.effects: list[Json] = []
        self.charts: dict[str, AnyChart] = {}
        self._histories = {name: History() for name in PLACES}
        self._stored: dict[str, str] = {}
        self._last_good: dict[str, dict[str, str]] = {}
        self._action: Job | None = None
        self._queue: list[Json] = []
        self._unfinished: Json | None = None
        self._edited = False

    def handle(self, request: str) -> str:
        return json.dumps(self.answer(json.loads(request)), ensure_ascii=False, separators=(",", ":"))

    def answer(self, doings: list[Json]) -> Json:
        """Apply `doings` in order and draw the page. With none, go on with the work in hand."""
        if doings:
            self.notices = []
        self._queue += doings
        try:
            if not self._queue and not self._advance():
                return {"progress": self._progress()}
            while self._queue:
                self._take(self._queue.pop(0))
            screen = self._screen()
        except ModuleNotFoundError as error:
            # In the browser scipy is fetched when first imported; whatever was interrupted is then done again.
            self._queue.insert(0, self._unfinished or {"kind": "redraw"})
            return {"needs": error.name, "progress": None}
        return {"screen": screen, "progress": self._progress()}

    def _take(self, doing: Json) -> None:
        self._action, self._unfinished = None, doing
        self._edited |= doing["kind"] not in ("restore", "open", "redraw")
        try:
            self._apply(doing)
        except InputError as error:
            self.notices.append(error.message)
        if self._action is None:
            self._finish(doing["name"] if doing["kind"] in ("type", "slide") else "")

    def _finish(self, gesture: str = "") -> None:
        self._unfinished = None
        self._histories[self.work.place.name].record(self.work.texts, gesture)

    def _progress(self) -> float | None:
        return self._action.progress if self._action else self.later.progress

    def _advance(self, seconds: float = SLICE_S) -> bool:
        action, self._action = self._action, None
        if action is None:
            return self.later.advance()
        try:
            if not action.run(seconds):
                self._action = action
        except InputError as error:
            self.notices.append(error.message)
        if self._action is None:
            self._finish()
        return self._action is None

    def _apply(self, doing: Json) -> None:
        work = self.work
        match doing["kind"]:
            case "restore":
                self._restore(doing["stores"])
            case "open":
                self.notices += work.open_link(doing["link"])
            case "type":
                if not work.type(doing["name"], doing["text"]):
                    work.place.typed(self._view(work.texts), doing["name"], doing["text"])
            case "slide":
                work.slide(doing["name"], doing["position"])
            case "set":
                work.change(read_link(doing["link"])[0])
            case "file":
                self._open_file(doing["name"], read_lines(base64.b64decode(doing["base64"])))
            case "act":
                self._action = Job(self._act(doing["name"], doing["argument"]))
                self._advance(_ACTION_PATIENCE_S)

    def _restore(self, stores: dict[str, str]) -> None:
        self.stores, self._stored = dict(stores), dict(stores)
        if saved := stores.get(_AUTOSAVE):
            try:
                self.work.open_project(read_project(saved))
            except InputError as error:
                self.stores[f"{_AUTOSAVE}-unread"] = saved
                self.notices.append(Message("input.autosave_unread", cause=error.message))

    def _open_file(self, name: str, lines: list[str]) -> None:
        work = self.work
        if place := next((place for place in (work.place, *PLACES.values()) if place.recognises(lines)), None):
            place.take_file(self._view(work.states[place.name], place), name, lines)
            work.place = place
        elif (text := "\n".join(lines)).lstrip().startswith("{"):
            work.open_project(read_project(text))
        else:
            raise InputError("files.unknown_format")
        self.notices.insert(0, Message("page.opened", name=name[:80] or Message("wires.pasted")))

    def _act(self, action: str, argument: str) -> Steps[None]:
        work = self.work
        view = self._view(work.texts)
        if action == "preset":
            kept = {name: text for name, text in work.texts.items() if name in ("pin", "overlay", "tab", "scale")}
            before = work.place
            work.open_link(PRESETS[argument])
            work.change(kept if work.place is before else {})
        elif action in ("undo", "redo"):
            work.states[work.place.name] = view.history.go(-1 if action == "undo" else 1, work.texts)
        elif action == "save":
            view.download("antenna.dipolelab.json", "application/json", write_project(work.project(), indent=2))
        elif action.startswith("csv-"):
            found = sheet(self.charts[argument], work.lang)
            view.download(f"{argument}.csv", "text/csv", write_csv(found.head, found.rows, action == "csv-comma"))
        elif action != "dismiss":
            yield from work.place.act(view, action, argument)

    def _view(self, texts: dict[str, str], place: Place | None = None) -> View:
        reading, history = self.work.read(texts, place), self._histories[(place or self.work.place).name]
        return View(
            self.work.lang,
            texts,
            reading,
            self.later,
            history,
            self.stores,
            self.effects,
            self.notices,
            self._add_chart,
        )

    def _add_chart(self, chart: AnyChart) -> None:
        self.charts[chart.id] = chart
        self._figures[chart.id] = _plotly_figure(chart, self.work.lang)
        if self._on_figure:
            self._on_figure(chart.id, self._figures[chart.id])

    def _results(self, view: View) -> tuple[View, Html, Html | None]:
        """The view that was drawn, its results, and why they are out of date if they are."""
        place, lang = self.work.place, view.lang
        try:
            results = place.results(view)
            self._last_good[place.name] = dict(view.texts)
            return view, results, None
        except NotYet:
            reason = join(lang("page.stale_working"))
        except InputError as error:
            if error.field:
                view.reading.errors[error.field] = error.message
            reason = self._fault(view, error)
        good = self._last_good.get(place.name, place.home)
        looked_at = {name: view.texts.get(name, "") for name in LOOKED_AT if name in view.reading.values}
        for texts in (good | looked_at, place.home | looked_at):
            earlier = self._view({name: text for name, text in texts.items() if text})
            earlier.stands_in_for = view
            try:
                return earlier, place.results(earlier), reason
            except (NotYet, InputError):
                continue
        return view, Html(), reason

    def _fault(self, view: View, error: InputError) -> Html:
        lang, cause = view.lang, view.lang.say(error.message)
        parameter = next((p for p in self.work.place.parameters_for(view.texts) if p.name == error.field), None)
        if parameter is None:
            return join(lang("page.stale"), " ", cause)
        label = parameter.title(lang).replace("_", " ")
        reset = controls.setter(lang("page.reset_field"), {parameter.name: ""})
        return join(el("span", lang("page.stale"), f" {label}: {cause}"), reset)

    def _screen(self) -> Json:
        work = self.work
        lang, place = work.lang, work.place
        self.later.begin()
        self.charts, self._figures = {}, {}
        view = self._view(work.texts)
        drawn, results, stale = self._results(view)
        if self._edited:
            self.stores[_AUTOSAVE] = write_project(work.project())
        changed = {name: text for name, text in self.stores.items() if self._stored.get(name) != text}
        self._stored |= changed
        notices = [el("p", lang.say(notice)) for notice in self.notices]
        links = tuple((name, "" if name == place.name else work.link(name)) for name in PLACES)
        screen = {
            "link": work.link(place.name),
            "place": place.name,
            "lang": lang.code,
            "title": f"{lang(f'page.place_{place.name}')} · Dipole Lab",
            "regions": {
                "bar": header(lang, place, links),
                "notices": join(notices, controls.action(lang("page.dismiss"), "dismiss") if notices else None),
                "form": place.form(view),
                "stale": stale or "",
                "results": results,
            },
            "charts": {
                id_: figure for id_, figure in self._figures.items() if id_ != drawn.reading.values.get("table")
            },
            "announcement": "" if stale else drawn.announcement,
            "stores": changed,
            "effects": self.effects[:],
        }
        self.effects.clear()
        return screen


def _plotly_figure(chart: AnyChart, lang: Language) -> str:
    if isinstance(chart, Chart):
        figure = flat_figure(chart, lang)
    else:
        figure = globe_figure(chart, lang) if isinstance(chart, Globe) else scene_figure(chart, lang)
    return json.dumps(figure, separators=(",", ":"))
