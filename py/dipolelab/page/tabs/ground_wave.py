"""The field along the surface of the soil, against distance."""

from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.views.markup import Content


def applies(view: View, shown: Shown) -> bool:
    has_radials = isinstance(shown.shape, Vertical) and bool(shown.shape.radials)
    return has_radials or isinstance(shown.own.setup.antenna.ground, RealGround)


def draw(view: View, shown: Shown) -> Content:
    from dipolelab.page import earth

    return earth.wave(view, shown)
