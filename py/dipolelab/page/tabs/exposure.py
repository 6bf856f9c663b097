"""The near field on any plane, and where a limit on RF exposure is exceeded. It comes from the full-wave solution."""

from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.views.markup import Content


def draw(view: View, shown: Shown) -> Content:
    from dipolelab.page import exposure

    return exposure.draw(view, shown)
