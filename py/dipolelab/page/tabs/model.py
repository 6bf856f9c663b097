"""The drawing in which wires are edited, and the tables. They are the Wires place's way to enter an antenna."""

from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.page.wires import model_tab
from dipolelab.views.markup import Content


def applies(view: View, shown: Shown) -> bool:
    return "template" in view.values


def draw(view: View, shown: Shown) -> Content:
    return model_tab.draw(view, shown)
