"""The answer on RF exposure and its table, as the Safety tab and the build sheet show them."""

from dipolelab.inputs.exposure import ExposureQuestion
from dipolelab.page.antenna.subject import Subject
from dipolelab.page.place import Context
from dipolelab.studies.exposure import wording
from dipolelab.studies.exposure.assessment import Assessment, assess
from dipolelab.views.figures import exposure_keys, figure
from dipolelab.views.markup import Html, el, rich, table


def assessed(context: Context, own: Subject) -> Assessment | None:
    """None until every band is done, so that no distance is shown which a later band would lengthen."""
    return assess(own.design, ExposureQuestion.of(context.values), context.later.get)


def answer(context: Context, found: Assessment) -> Html:
    first, *others = map(context.lang.say, wording.answer(found))
    return el("p", el("strong", first), " ", " ".join(others), class_="finding")


def figures(context: Context, found: Assessment) -> Html:
    """A column for each band, after one for them all if there are several."""
    lang, bands = context.lang, [(band.band, band.figures) for band in found.bands]
    columns = [(lang.say(band.title), f"band{band.key}", own) for band, own in bands] if len(bands) > 1 else []
    whole, keys = found.figures, [*exposure_keys([own for _, own in bands]), "average_power_w"]
    rows = [
        [
            rich(lang(f"figure.{key}")),
            el("span") if columns and key.startswith("limit") else figure(lang, key, whole),
            *(figure(lang, key, own, owner) for _, owner, own in columns),
        ]
        for key in keys
    ]
    head = [lang("page.quantity"), lang("exposure.all_bands"), *(title for title, _, _ in columns)] if columns else ()
    return table(lang("exposure.findings", power=found.bands[0].power_w), head, rows)


def in_brief(context: Context, found: Assessment) -> Html:
    """The distance and the powers, in a row for each band."""
    lang, bands = context.lang, [(band.band, band.figures) for band in found.bands]
    keys = [key for key in exposure_keys([own for _, own in bands]) if key.endswith(("distance_m", "power_w"))]
    rows = [
        [lang.say(band.title), *(figure(lang, key, own, f"band{band.key}" if bands[1:] else "") for key in keys)]
        for band, own in bands
    ]
    head = [lang("exposure.band"), *(lang(f"figure.{key}") for key in keys)]
    return table(lang("exposure.findings", power=found.bands[0].power_w), head, rows)


def notes(context: Context, found: Assessment) -> list[Html]:
    *basis, caveat = map(context.lang.say, wording.notes(found))
    return [el("p", text, class_="hint") for text in (" ".join(basis), caveat)]
