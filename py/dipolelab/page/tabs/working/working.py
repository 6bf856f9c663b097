"""The formula behind each headline figure, with the numbers put in."""

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import panels
from dipolelab.page.place import Context
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.views.derivations import derivations
from dipolelab.views.markup import Content, el, rich


def draw(context: Context, shown: Shown) -> Content:
    found, sections = shown.own.column.figures, []
    if isinstance(shown.shape, Vertical) and "natural_wavelength_m" not in found:
        return panels.waiting(context.lang)
    for key, lines in derivations(context.lang, shown.own.analysis, found).items():
        title, marked = (
            context.lang("working.start" if key == "start" else f"figure.{key}"),
            key == context.values["working"] and not context.owner,
        )
        sections.append(
            el(
                "section",
                el("h2", rich(title)),
                lines,
                id=None if context.owner else f"working-{key}",
                data_reveal=marked,
            )
        )
    return sections
