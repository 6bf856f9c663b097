"""Drawing the work: the markup of each region of the page, and the Plotly figures."""

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from dipolelab.design.opening import fields_of
from dipolelab.messages import InputError, Message, distinct
from dipolelab.page.keeping.history import LOOKED_AT, History
from dipolelab.page.later import Later, NotYet
from dipolelab.page.parts import controls, help, panels
from dipolelab.page.parts.header import header
from dipolelab.page.place import Context, Place
from dipolelab.page.places import PLACES
from dipolelab.page.sharing import embedding
from dipolelab.page.wires.canvas import Canvas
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
        self.undo_action = ""  # that of a button beside the notices
        self.enlarged = ""
        self.is_acting = False
        self.is_helping = False
        self.effects: list[dict[str, Any]] = []
        self.charts: dict[str, AnyChart] = {}
        self.embed_dialog: dict[str, str] | None = None  # what is chosen in it, while it is open
        self._on_figure = on_figure
        self._figures: dict[str, str] = {}
        self._last_good: dict[str, dict[str, str]] = {}

    def context(self, texts: dict[str, str] | None = None, place: Place | None = None) -> Context:
        """A view of a place in some state. By default it is the open place, as it stands."""
        work, place = self.work, place or self.work.place
        texts = work.states[place.name] if texts is None else texts
        shared = (self.later, self.histories[place.name], self.stores, self.effects, self.notices)
        embedded = work.embedded.get("embed", "")
        return Context(
            work.lang,
            texts,
            work.read(texts, place),
            *shared,
            self.canvas,
            PLACES,
            work.states,
            self._add_chart,
            embedded_chart=embedded,
            enlarged=self.enlarged,
            kept=work.kept,
            is_acting=self.is_acting,
            is_helping=self.is_helping,
        )

    def draw(self) -> dict[str, Any]:
        work = self.work
        lang, place = work.lang, work.place
        self.later.begin()
        self.charts, self._figures = {}, {}
        context = self.context()
        drawn, results, stale = self._results(context)
        parameters = place.parameters_for(context.texts)
        if context.embedded_chart in self.charts:
            form = embedding.chosen_fields(context, parameters, work.embedded.get("controls", ""))
        else:
            form = join(place.form(context), None if stale else panels.glance(context))
        notices = [el("p", words) for words in map(lang.say, distinct(self.notices))]
        if (
            context.embedded_chart not in (*self.charts, "", embedding.WHOLE)
            and not stale
            and self.later.progress is None
        ):
            notices.append(
                el("p", lang("lms.no_such_chart", name=context.embedded_chart[:40], options=", ".join(self.charts)))
            )
        if self.undo_action:
            notices.append(controls.action(lang("wires.undo"), self.undo_action))
        if self.enlarged not in self.charts and self.later.progress is None:
            self.enlarged = ""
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
                    None if picked is None else embedding.dialog(context, parameters, self.charts, picked),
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

    def forget_results(self) -> None:
        """Another antenna is about to be opened, for which no earlier results may stand in."""
        self._last_good.clear()

    def _results(self, context: Context) -> tuple[Context, Html, Html | None]:
        """The context that was drawn, its results, and why they are out of date if they are."""
        place, texts = self.work.place, context.texts
        try:
            results = place.results(context)
            self._last_good[place.name] = dict(texts)
            return context, results, None
        except NotYet:
            reason = join(context.lang("page.stale_working"))
        except InputError as error:
            if error.field:
                context.reading.errors[error.field] = error.message
            reason = self._fault(context, error)
        for standing_in in self._stand_ins(context):
            earlier = self.context({name: text for name, text in standing_in.items() if text})
            earlier.stands_in_for = context
            with suppress(NotYet, InputError):
                return earlier, place.results(earlier), reason
        return context, place.without_results(context), reason

    def _stand_ins(self, context: Context) -> Iterator[dict[str, str]]:
        """States of the same antenna that may have results: the last good one, and this without its bad settings."""
        texts, errors, good = context.texts, context.reading.errors, self._last_good.get(self.work.place.name)
        if good and texts.get("template") in (good.get("template"), "table"):  # editing makes a table of anything
            yield good | {name: texts.get(name, "") for name in LOOKED_AT if name in context.reading.values}
        if errors and (
            "antenna" not in texts or not errors.keys() & {"template", "file", *(p.name for p in fields_of(texts))}
        ):
            yield texts | dict.fromkeys(errors, "")

    def _fault(self, context: Context, error: InputError) -> Html:
        lang, cause = context.lang, context.lang.say(error.message)
        parameter = next((p for p in self.work.place.parameters_for(context.texts) if p.name == error.field), None)
        if parameter is None:
            return join(lang("page.stale"), " ", cause)
        label = parameter.title(lang).replace("_", " ")
        reset = controls.setter(lang("page.reset_field"), {parameter.name: ""})
        return join(el("span", lang("page.stale"), f" {label}: {cause}"), reset)
