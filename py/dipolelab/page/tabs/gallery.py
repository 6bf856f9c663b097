"""The templates from which a design in the Wires place can start."""

from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.page.wires import gallery
from dipolelab.views.markup import Content


def applies(view: View, shown: Shown) -> bool:
    return "template" in view.values


def draw(view: View, shown: Shown) -> Content:
    return gallery.draw(view)
