"""The tables of the wires that are in the drawing."""

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.place import Context
from dipolelab.page.wires import editor
from dipolelab.views.markup import Content


def draw(context: Context, shown: Shown) -> Content:
    return editor.editor(context.current)
