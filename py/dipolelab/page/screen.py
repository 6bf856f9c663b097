"""Drawing the work: the markup of each region of the page, and the Plotly figures."""

import json
from collections.abc import Callable
from typing import Any

from dipolelab.messages import InputError, Message, distinct
from dipolelab.page import controls, embedding, help, panels
from dipolelab.page.canvas import Canvas
from dipolelab.page.header import header
from dipolelab.page.history import LOOKED_AT, History
from dipolelab.page.later import Later, NotYet
from dipolelab.page.place import Place, View
from dipolelab.page.places import PLACES
from dipolelab.page.work import Work
from dipolelab.views.chart import AnyChart
from dipolelab.views.markup import Html, el, join
from dipolelab.views.plotly_figures import plotly_figure

OnFigure = Callable[[str, str], None]


class Screen:
    """`on_figure` is given each chart's id and figure as soon as they exist, so that the browser can be drawing one
    while the rest is worked out."""

    def __init__(self, work: Work, on_figure: OnFigure | None) -> None:
        self.work = work
        self.later = Later()
        self.histories = {name: History() for name in PLACES}
        self.canvas = Canvas()
        self.stores: dict[str, str] = {}
        self.notices: list[Message] = []
        self.offers_undo = False  # beside the notices
        self.is_acting = False
        self.is_helping = False
        self.effects: list[dict[str, Any]] = []
        self.charts: dict[str, AnyChart] = {}
        self.embed_dialog: dict[str, str] | None = None  # what is chosen in it, while it is open
        self._on_figure = on_figure
        self._figures: dict[str, str] = {}
        self._last_good: dict[str, dict[str, str]] = {}

    def view(self, texts: dict[str, str] | None = None, place: Place | None = None) -> View:
        """A view of a place in some state. By default it is the open place, as it stands."""
        work, place = self.work, place or self.work.place
        texts = work.states[place.name] if texts is None else texts
        shared = (self.later, self.histories[place.name], self.stores, self.effects, self.notices)
        embedded = work.embedded.get("embed", "")
        return View(
            work.lang,
            texts,
            work.read(texts, place),
            *shared,
            self.canvas,
            PLACES,
            work.states,
            self._add_chart,
            embedded_chart=embedded,
            is_acting=self.is_acting,
            is_helping=self.is_helping,
        )

    def draw(self) -> dict[str, Any]:
        work = self.work
        lang, place = work.lang, work.place
        self.later.begin()
        self.charts, self._figures = {}, {}
        view = self.view()
        drawn, results, stale = self._results(view)
        parameters = place.parameters_for(view.texts)
        if view.embedded_chart in self.charts:
            form = embedding.chosen_fields(view, parameters, work.embedded.get("controls", ""))
        else:
            form = join(place.form(view), None if stale else panels.glance(view))
        notices = [el("p", words) for words in map(lang.say, distinct(self.notices))]
        if view.embedded_chart not in (*self.charts, "", embedding.WHOLE) and not stale and self.later.progress is None:
            notices.append(
                el("p", lang("lms.no_such_chart", name=view.embedded_chart[:40], options=", ".join(self.charts)))
            )
        notices += [controls.action(lang("wires.undo"), "undo")] * self.offers_undo
        links = tuple((name, "" if name == place.name else work.link(name)) for name in PLACES)
        picked = self.embed_dialog
        return {
            "link": work.link(place.name),
            "place": place.name,
            "lang": lang.code,
            "title": f"{lang(f'page.place_{place.name}')} · Dipole Lab",
            "regions": {
                "bar": header(lang, place, links, self.is_helping),
                "notices": el("div", notices, controls.action(lang("page.dismiss"), "dismiss")) if notices else "",
                "dialog": join(
                    None if picked is None else embedding.dialog(view, parameters, self.charts, picked),
                    help.introduction(lang, place) if self.is_helping else None,
                ),
                "form": form,
                "stale": stale or "",
                "results": results,
            },
            "charts": self._figures,
            "announcement": "" if stale else drawn.announcement,
        }

    def _add_chart(self, chart: AnyChart) -> None:
        self.charts[chart.id] = chart
        if chart.id == self.work.texts.get("table"):
            return
        self._figures[chart.id] = json.dumps(plotly_figure(chart, self.work.lang), separators=(",", ":"))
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
            earlier = self.view({name: text for name, text in texts.items() if text})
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
