"""A vertical's earth system: what it costs, the current in its radials, and how best to lay the wire."""

from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.views.markup import Content


def applies(view: View, shown: Shown) -> bool:
    return isinstance(shown.shape, Vertical)


def draw(view: View, shown: Shown) -> Content:
    from dipolelab.page import earth

    return earth.radials(view, shown)
