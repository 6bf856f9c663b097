"""How far to keep from the antenna, where not to stand, and the field on any plane, all by the full-wave model."""

import math
from collections.abc import Sequence

from dipolelab.inputs.exposure import EXPOSURE, MAP, SPOT
from dipolelab.inputs.parameters import Parameter
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, form, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.safety import findings, pictures
from dipolelab.physics.exposure.limits import Limit
from dipolelab.physics.wires.antenna import Point
from dipolelab.studies.exposure.assessment import Assessment, BandExposure, Transmission, transmission
from dipolelab.studies.fields import at_points
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, table

_MOST_POINTS_LISTED = 200
_NO_LIMIT = Limit(math.inf, math.inf, 0)


def _asked_points(context: Context, sent: Transmission, points: Sequence[Point]) -> Content:
    """The field at the points of a deck's NE and NH cards."""
    lang, listed = context.lang, tuple(points[:_MOST_POINTS_LISTED])
    if not (found := context.later.get(at_points.at_points, sent.solution, sent.scale, listed)):
        return None
    rows = [[figure(lang, key, each, f"point{number}") for key in each] for number, each in enumerate(found, 1)]
    more = hint(context, "exposure.more_points", count=len(points)) if len(points) > len(listed) else None
    return [table(lang("exposure.points"), [lang(f"figure.{key}") for key in at_points.KEYS], rows), more]


def _mapped_band(context: Context, found: Assessment) -> tuple[BandExposure, Html | None]:
    """The band in the pictures, which is the worst one unless another is chosen; and the buttons that choose it."""
    worst = max(found.bands, key=lambda each: each.on_foot.ratio if each.on_foot else each.reach.distance_m)
    chosen = next((each for each in found.bands if each.band.key == context.values["map-band"]), worst)
    buttons = [
        controls.setter(
            context.lang.say(each.band.title),
            {"map-band": each.band.key},
            aria_pressed=str(each is chosen).lower(),
            class_="chip",
        )
        for each in found.bands
    ]
    label = context.lang("exposure.mapped_band")
    return chosen, el("div", buttons, role="group", aria_label=label, class_="buttons") if buttons[1:] else None


def _onto_soil(context: Context, shown: Shown) -> Html | None:
    """A button that puts the antenna over average soil, if it stands clear of the ground as it is."""
    design = shown.design
    if design.deck.antenna.ground or "ground" not in design.values:
        return None
    if not shown.shape and design.deck.antenna.ends_m[..., 2].min() <= 0:
        return None
    return controls.changer(context, context.lang("exposure.onto_soil"), {"ground": "sommerfeld"})


def _results(context: Context, shown: Shown) -> tuple[Content, Content, Content]:
    """The answer; the plan with its figures; and the map."""
    lang = context.lang
    found, own = findings.assessed(context, shown.own), transmission(shown.own.setup, _NO_LIMIT, 1, context.later.get)
    if not (found and own):
        return panels.waiting(lang), None, None
    troubles, asked = panels.warnings(lang, found.troubles), shown.design.deck.field_points
    points = _asked_points(context, own, asked) if asked else None
    if not found.bands:
        return troubles, None, [pictures.section(context, own, None), points]
    mapped, buttons = _mapped_band(context, found)
    return (
        [findings.answer(context, found), troubles, _onto_soil(context, shown)],
        [buttons, pictures.plan(context, mapped), findings.figures(context, found), findings.notes(context, found)],
        [pictures.section(context, mapped.sent, mapped), points],
    )


def draw(context: Context, shown: Shown) -> Content:
    """The fields stand apart from the results, so that they stay where they are while those are worked out."""

    def fields(*parameters: Parameter) -> Html:
        return el("div") if context.owner else el("div", form.fields(context, parameters, {}), class_="box settings")

    answer, plan, section = _results(context, shown)
    return [
        panels.steady(f"exposure-answer{context.owner}", answer, class_="whole opening"),
        panels.steady(f"exposure-plan{context.owner}", stack(plan)),
        fields(*EXPOSURE, *SPOT),
        panels.steady(f"exposure-map{context.owner}", stack(section)),
        fields(*MAP),
    ]
