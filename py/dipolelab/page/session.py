"""One open page: it takes the user's doings as JSON and answers with what to show.

js/python/protocol.js describes both messages.
"""

import base64
import json
import time
from typing import Any

from dipolelab.formats.csv_sheet import write_csv
from dipolelab.formats.project import read_project, with_designs, write_project
from dipolelab.formats.text import read_lines
from dipolelab.inputs.link import read_link
from dipolelab.messages import InputError, Message
from dipolelab.page.antenna.presets import PRESETS
from dipolelab.page.keeping.autosave import Autosave
from dipolelab.page.keeping.history import design_in
from dipolelab.page.keeping.stores import Stores
from dipolelab.page.later import PATIENCE_S, SLICE_S, Job
from dipolelab.page.place import Place
from dipolelab.page.places import PLACES
from dipolelab.page.screen import OnFigure, Screen
from dipolelab.page.sharing import embedding, hosting
from dipolelab.page.work import Work
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.chart_data import sheet

Json = dict[str, Any]

# While a long action changes the state, the page follows it no more often than these allow.
_REDRAW_S = 0.5
_WORK_PER_DRAWING = 8


class Session:
    def __init__(self, default_lang: str = "en", on_figure: OnFigure | None = None) -> None:
        self.work = Work(default_lang)
        self.screen = Screen(self.work, on_figure)
        self._stores = Stores(self.screen.stores)
        self._action: Job | None = None
        self._queue: list[Json] = []
        self._unfinished: Json | None = None
        self._autosave = Autosave(self.work)
        self._drawn_texts: dict[str, str] = {}
        self._redraw_at = 0.0
        self._typed_in: str | None = None
        self._dropped: dict[str, dict[str, str]] = {}  # the kept design that was last removed

    def handle(self, request: str) -> str:
        return json.dumps(self.answer(json.loads(request)), ensure_ascii=False, separators=(",", ":"))

    def answer(self, doings: list[Json]) -> Json:
        """Apply `doings` in order and draw the page. With none, go on with the work in hand."""
        self._clear_notices([doing for doing in doings if doing["kind"] not in ("size", "stored")])
        self._queue += doings
        try:
            if not self._queue and not self._advance():
                return {"progress": self._progress()}
            while self._queue:
                self._take(self._queue.pop(0))
            screen = self._drawn()
        except ModuleNotFoundError as error:
            # In the browser scipy is fetched when first imported; whatever was interrupted is then done again.
            self._queue.insert(0, self._unfinished or {"kind": "redraw"})
            return {"needs": error.name, "progress": None}
        return {"screen": screen, "progress": self._progress()}

    def _clear_notices(self, doings: list[Json]) -> None:
        """A notice lasts until the user does something else. One that a key has raised outlasts the next key."""
        fields = [doing["name"] if doing["kind"] == "type" else None for doing in doings]
        if any(name is None or name != self._typed_in for name in fields):
            self.screen.notices.clear()
            self.screen.canvas.remarks.clear()
            self.screen.undo_action = ""
        self._typed_in = fields[-1] if fields else self._typed_in

    def _take(self, doing: Json) -> None:
        if self._action:  # what it has done so far stays, and is a step of its own for Undo
            self._finish()
        self._action, self._unfinished = None, doing
        try:
            self._apply(doing)
        except InputError as error:
            self.screen.notices.append(error.message)
        if self._action is None:
            self._finish(doing["name"] if doing["kind"] in ("type", "slide") else doing.get("gesture", ""))

    def _finish(self, gesture: str = "") -> None:
        self._unfinished = None
        self.screen.histories[self.work.place.name].record(self.work.texts, gesture)

    def _progress(self) -> float | None:
        return self._action.progress if self._action else self.screen.later.progress

    def _advance(self, seconds: float = SLICE_S) -> bool:
        action, self._action = self._action, None
        if action is None:
            return self.screen.later.advance()
        try:
            if not action.run(seconds):
                self._action = action
        except InputError as error:
            self.screen.notices.append(error.message)
        if self._action is None:
            self._finish()
        is_due = time.monotonic() >= self._redraw_at and self.work.texts != self._drawn_texts
        return self._action is None or is_due

    def _apply(self, doing: Json) -> None:
        work = self.work
        match doing["kind"]:
            case "restore":
                self.screen.notices += self._stores.hear(doing["stores"])
                self.screen.notices += self._autosave.restore(self.screen.stores)
            case "stored":
                self.screen.notices += self._stores.hear(doing["stores"])
            case "open":
                self.screen.canvas.start_afresh()
                self.screen.forget_results()
                self.screen.notices.extend(work.open_link(doing["link"]))
                self._autosave.link_opened(self.screen.histories[work.place.name].holds(work.texts))
                if "tab=" in doing["link"] and "antenna" in work.texts:
                    self.screen.effects.append({"kind": "reveal", "id": "results"})
            case "type":
                self._type(doing["name"], doing["text"])
            case "slide":
                work.slide(doing["name"], doing["position"])
            case "point" | "key":
                work.place.point(self.screen.context(), doing)
            case "size":
                self.screen.canvas.size = (max(doing["width"], 100), max(doing["height"], 100))
            case "set":
                self.screen.canvas.trouble = None
                work.change(read_link(doing["link"])[0])
            case "file":
                self._open_file(doing["name"], read_lines(base64.b64decode(doing["base64"])))
            case "act":
                self._action = Job(self._act(doing["name"], doing["argument"]))
                self._advance(PATIENCE_S)

    def _type(self, name: str, text: str) -> None:
        screen = self.screen
        if name == hosting.FIELD:
            screen.stores[name] = text
        elif name in embedding.NAMES:
            screen.embed_dialog = (screen.embed_dialog or {}) | {name: text}
        elif not self.work.type(name, text):
            self.work.place.typed(screen.context(), name, text)

    def _offer_undo(self, place: Place, earlier: dict[str, str]) -> None:
        """Work has been replaced that the user may not have meant to lose, or cannot reach by the browser's Back."""
        if not place.is_untouched(design_in(earlier)) and design_in(earlier) != design_in(self.work.states[place.name]):
            self.screen.histories[place.name].record(earlier, "")
            self.screen.notices.append(Message("page.replaced"))
            self.screen.undo_action = "undo"

    def _open_file(self, name: str, lines: list[str]) -> None:
        work = self.work
        if place := next((place for place in (work.place, *PLACES.values()) if place.recognises(lines)), None):
            earlier = dict(work.states[place.name])
            place.take_file(self.screen.context(place=place), name, lines)
            if place is not work.place:
                self._offer_undo(place, earlier)
            work.place = place
        elif (text := "\n".join(lines)).lstrip().startswith("{"):
            work.open_project(read_project(text))
        else:
            raise InputError("files.unknown_format")
        self.screen.forget_results()
        self.screen.notices.insert(0, Message("page.opened", name=name[:80] or Message("wires.pasted")))

    def _act_on_kept(self, action: str, name: str) -> None:
        work, screen = self.work, self.screen
        if action == "restore-design":
            work.kept |= with_designs(work.kept, self._dropped)
        elif name not in work.kept:
            raise InputError("input.unknown_action")
        elif action == "drop-design":
            self._dropped, screen.undo_action = {name: work.kept.pop(name)}, "restore-design"
            screen.notices.append(Message("designs.dropped", name=name))
        else:
            states = dict(work.states)
            work.open_kept(name)
            screen.canvas.start_afresh()
            screen.forget_results()
            self._offer_undo(work.place, states[work.place.name])

    def _act(self, action: str, argument: str) -> Steps[None]:
        work = self.work
        context = self.screen.context()
        if action in ("preset", "template"):
            self.screen.forget_results()
        if action == "preset":
            kept = {
                name: text
                for name, text in work.texts.items()
                if name in ("pin", "overlay", "tab", "scale", "distances")
            }
            before, embedded, states = work.place, work.embedded, dict(work.states)
            work.open_link(PRESETS[argument])
            work.embedded = embedded
            if work.place is before:
                work.change(kept)
            else:
                self._offer_undo(work.place, states[work.place.name])
        elif action in ("open-design", "drop-design", "restore-design"):
            self._act_on_kept(action, argument)
        elif action == "enlarge":
            self.screen.enlarged = "" if self.screen.enlarged else argument
        elif action in ("undo", "redo"):
            work.states[work.place.name] = context.history.go(-1 if action == "undo" else 1, work.texts)
        elif action == "embed":
            self.screen.embed_dialog = {} if self.screen.embed_dialog is None else None
            context.effects.append({"kind": "focus", "id": "embed-what"})
        elif action == "help":
            self.screen.is_helping = not self.screen.is_helping
        elif action == "save":
            context.download("antenna.dipolelab.json", "application/json", write_project(work.project(), indent=2))
        elif action.startswith("csv-"):
            found = sheet(self.screen.charts[argument], work.lang)
            context.download(f"{argument}.csv", "text/csv", write_csv(found.head, found.rows, action == "csv-comma"))
        elif action != "dismiss":
            yield from work.place.act(context, action, argument)

    def _drawn(self) -> Json:
        """The screen, with the stores that have changed and the effects that are due."""
        screen, began = self.screen, time.monotonic()
        screen.is_acting = self._action is not None
        drawn = screen.draw()
        self._drawn_texts, now = dict(self.work.texts), time.monotonic()
        self._redraw_at = now + max(_REDRAW_S, _WORK_PER_DRAWING * (now - began))
        self._autosave.save(screen.stores)
        is_awaited = bool(drawn["regions"]["stale"]) and screen.later.progress is not None
        waiting = [effect for effect in screen.effects if is_awaited and effect["kind"] == "reveal"]
        effects, screen.effects[:] = [effect for effect in screen.effects if effect not in waiting], waiting
        return drawn | {"stores": self._stores.changes(), "effects": effects}
