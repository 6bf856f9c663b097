"""The places of the page, in the order of its menu. The first takes any link that no other claims."""

from dipolelab.page.antenna.shape_place import DIPOLE, VERTICAL
from dipolelab.page.learn.place import LearnPlace
from dipolelab.page.place import Place
from dipolelab.page.wires.place import WiresPlace

PLACES: dict[str, Place] = {place.name: place for place in (DIPOLE, VERTICAL, WiresPlace(), LearnPlace())}


def place_of(texts: dict[str, str]) -> Place:
    return next((place for place in PLACES.values() if place.claims(texts)), next(iter(PLACES.values())))
