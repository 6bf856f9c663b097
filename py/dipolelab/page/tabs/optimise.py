"""Optimising the antenna by the full-wave model, and how exactly it must then be cut."""

from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.views.markup import Content


def draw(view: View, shown: Shown) -> Content:
    from dipolelab.page import optimiser

    return optimiser.draw(view, shown)
