"""The amateur bands from 2200 m to 23 cm, in each of the three regions of the IARU. A country's own may differ."""

from functools import cache
from typing import NamedTuple

from dipolelab.inputs.parameters import Choices, ViewChoice

# Megahertz in regions 1, 2 and 3. One pair serves all three, and None means that a region has no such band.
_EDGES: dict[str, tuple[tuple[float, float] | None, ...]] = {
    "2200m": ((0.1357, 0.1378),),
    "630m": ((0.472, 0.479),),
    "160m": ((1.81, 2), (1.8, 2), (1.8, 2)),
    "80m": ((3.5, 3.8), (3.5, 4), (3.5, 3.9)),
    "60m": ((5.3515, 5.3665),),
    "40m": ((7, 7.2), (7, 7.3), (7, 7.2)),
    "30m": ((10.1, 10.15),),
    "20m": ((14, 14.35),),
    "17m": ((18.068, 18.168),),
    "15m": ((21, 21.45),),
    "12m": ((24.89, 24.99),),
    "10m": ((28, 29.7),),
    "6m": ((50, 52), (50, 54), (50, 54)),
    "4m": ((70, 70.5), None, None),
    "2m": ((144, 146), (144, 148), (144, 148)),
    "125cm": (None, (222, 225), None),
    "70cm": ((430, 440), (420, 450), (430, 440)),
    "23cm": ((1240, 1300),),
}
NAMES = tuple(_EDGES)
REGION = ViewChoice(name="region", default="1", options=("1", "2", "3", "off"), label="bands.region")
BANDS = Choices(name="bands", options=NAMES, label="bands.band")


class Band(NamedTuple):
    """Its title is `band_<name>` in bands.toml."""

    name: str
    low_hz: float
    high_hz: float

    @property
    def middle_hz(self) -> float:
        return (self.low_hz + self.high_hz) / 2


@cache
def bands_of(region: str) -> tuple[Band, ...]:
    """A region's bands, from the lowest. With the marks switched off they are region 1's."""
    index = int(region) - 1 if region.isdigit() else 0
    found = ((name, edges[index % len(edges)]) for name, edges in _EDGES.items())
    return tuple(Band(name, 1e6 * edges[0], 1e6 * edges[1]) for name, edges in found if edges)


def spelt(text: str) -> str:
    """A band's name as it is listed, from any way of typing it: "20 m" and "20 м" are "20m"."""
    return "".join(text.lower().split()).translate(str.maketrans("мс", "mc"))


def named(text: str, region: str = "1") -> Band | None:
    """The band of this name in the region. If the region has none, it is that of another."""
    return next((band for each in (region, "2", "1") for band in bands_of(each) if band.name == spelt(text)), None)
