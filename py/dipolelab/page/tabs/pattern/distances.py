"""Each design's gain at the angles that some distances need. It stands with the cuts through the pattern."""

from dipolelab.inputs import paths
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, form, panels
from dipolelab.page.parts.panels import hint
from dipolelab.page.place import Context
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies.fields.paths import E_LAYER_M, LEAST_ANGLE_RAD, gain_along, sky_paths
from dipolelab.views.figures import figure
from dipolelab.views.markup import Content, Html, el, join, table

_ON_RADIALS = {"model": "mom", "radials": "buried", "radial-length": "0.25wl"}


def _over_no_soil(context: Context, subject: Subject) -> Html | None:
    """The soil decides the gain at low angles, so a design without it is pointed out."""
    if isinstance(subject.setup.antenna.ground, RealGround):
        return None
    lang, shape = context.lang, subject.setup.antenna.shape
    changes, words = {"ground": "sommerfeld"}, "paths.add_soil"
    if isinstance(shape, Vertical):
        changes, words = (
            ({"model": "mom", "radial-model": ""}, words) if shape.radials else (_ON_RADIALS, "paths.add_radials")
        )
    button = None if subject.owner else controls.setter(lang(words), changes, class_="chip")
    return el("li", lang("paths.no_soil", name=lang("page.name", name=subject.design.name)), " ", button)


def _table(context: Context, shown: Shown) -> Html:
    lang, values, rows = context.lang, context.values, []
    for number, path in enumerate(
        (each for d in values["distances"] for each in sky_paths(d, values["layer-height"])), 1
    ):
        gains = [gain_along(path, subject.fed, values["azimuth"]) for subject in shown.designs]
        owners = [f"{subject.owner}.path{number}".lstrip(".") for subject in shown.designs]
        cells = [figure(lang, "gain_dbi", {"gain_dbi": gain}, owner) for gain, owner in zip(gains, owners, strict=True)]
        if max(gains) > min(gains) + 0.5:
            cells[gains.index(max(gains))] = el("b", cells[gains.index(max(gains))])
        way = lang("paths.way", layer=path.layer, hops=path.hops)
        angle = figure(lang, "elevation_rad", {"elevation_rad": path.elevation_rad}, f"path{number}")
        rows.append([lang.quantity(path.distance_m, "m"), way, angle, *cells])
    names = (
        join(lang("page.name", name=shown.design.name) if not shown.pinned else each.name) for each in shown.designs
    )
    head = [lang("paths.distance"), lang("paths.by"), lang("paths.angle"), *names]
    return table(
        lang("paths.gains_turned" if values["azimuth"] is None else "paths.gains_towards", azimuth=values["azimuth"]),
        head,
        rows,
    )


def draw(context: Context, shown: Shown) -> Html:
    distances = context.values["distances"]
    fields = form.fields(context, paths.PARAMETERS, {})
    found: Content = None
    if distances:
        cautions = list(filter(None, (_over_no_soil(context, subject) for subject in shown.designs)))
        note = hint(context, "paths.note", f=context.values["layer-height"], e=E_LAYER_M, least=LEAST_ANGLE_RAD)
        found = [_table(context, shown), el("ul", cautions, class_="warnings") if cautions else None, note]
    return el(
        "div",
        el("div", fields, class_="box settings"),
        panels.steady("paths", found, class_="stack"),
        class_="whole distances",
    )
