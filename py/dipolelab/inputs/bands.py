"""The amateur bands from 2200 m to 23 cm, in each of the three regions of the IARU. A country's own may differ."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from dipolelab.inputs import declared, spelling
from dipolelab.inputs.parameters import Choices, Values, ViewChoice
from dipolelab.messages import InputError, Message

# Megahertz in regions 1, 2 and 3. One pair serves all three, and None means that a region has no such band.
_EDGES: dict[str, tuple[tuple[float, float] | None, ...]] = {
    "2200m": ((0.1357, 0.1378),),
    "630m": ((0.472, 0.479),),
    "160m": ((1.81, 2), (1.8, 2), (1.8, 2)),
    "80m": ((3.5, 3.8), (3.5, 4), (3.5, 3.9)),
    "60m": ((5.3515, 5.3665),),
    "40m": ((7, 7.2), (7, 7.3), (7, 7.3)),
    "30m": ((10.1, 10.15),),
    "20m": ((14, 14.35),),
    "17m": ((18.068, 18.168),),
    "15m": ((21, 21.45),),
    "12m": ((24.89, 24.99),),
    "10m": ((28, 29.7),),
    "6m": ((50, 54),),
    "4m": ((70, 70.5), None, None),
    "2m": ((144, 146), (144, 148), (144, 148)),
    "125cm": (None, (222, 225), None),
    "70cm": ((430, 440), (420, 450), (430, 450)),
    "23cm": ((1240, 1300),),
}
NAMES = tuple(_EDGES)
REGION = ViewChoice(name="region", default="1", options=("1", "2", "3", "off"), label="bands.region", group="bands")
MOST_BANDS = 6  # that are compared or optimised together

RANGE_MARK = re.compile(r":|\.\.+|…|(?<=[^eE\s:=(])\s*[-–—]\s*(?=[\d.,])")
_LONGEST_LIST = 400  # characters
_WIDEST = 4  # the ratio of a band's edges


class Band(NamedTuple):
    """An amateur band, whose title is `band_<name>` in bands.toml; or any other span or one frequency, with no name."""

    name: str
    low_hz: float
    high_hz: float

    @property
    def middle_hz(self) -> float:
        return (self.low_hz + self.high_hz) / 2

    @property
    def key(self) -> str:
        """What tells it from other bands in the id of a chart or a figure."""
        return self.name or f"{self.low_hz:.0f}-{self.high_hz:.0f}"

    @property
    def title(self) -> Message:
        if self.name:
            return Message(f"bands.band_{self.name}")
        return Message(
            "bands.span" if self.low_hz < self.high_hz else "bands.point", low=self.low_hz, high=self.high_hz
        )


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


def _band(text: str, region: str, decimal_mark: str) -> Band:
    if known := [band for band in bands_of(region) if band.name == spelt(text)]:
        return known[0]
    ends = [end.strip() for end in RANGE_MARK.split(text)]
    if len(ends) > 2 or not all(ends):
        raise InputError("optimise.bad_band", text=text[:40])
    if spelling.is_bare(ends[0]):
        ends[0] += ends[-1].lstrip("0123456789., ")
    low, high = sorted(declared.FREQ.read(end, {}, decimal_mark) or 0.0 for end in (ends[0], ends[-1]))
    if high > _WIDEST * low:
        raise InputError("optimise.too_wide", text=text[:40], limit=_WIDEST)
    return Band("", low, high)


def entries(text: str) -> list[str]:
    """The entries of a list. A comma parts two of them unless it stands between digits."""
    return [entry.strip() for entry in re.split(r";|(?<=[^\W\d]),|,\s", text) if entry.strip()]


def read_bands(text: str, region: str, decimal_mark: str) -> tuple[Band, ...]:
    """A list of bands. Each is two frequencies, one frequency, or an amateur band's name such as 20m."""
    if len(entries(text)) > MOST_BANDS:
        raise InputError("optimise.too_many_bands", "band", limit=MOST_BANDS)
    try:
        return tuple(dict.fromkeys(_band(entry, region, decimal_mark) for entry in entries(text)))
    except InputError as error:
        raise InputError(error.message.key, "band", **error.message.values) from error


@dataclass(frozen=True, eq=False, kw_only=True)
class BandList(Choices):
    """The bands that a design is meant for, from the lowest. Here `40 20` also means the bands of 40 m and 20 m."""

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> Any:
        if len(text) > _LONGEST_LIST:
            raise InputError("input.too_long", limit=_LONGEST_LIST)
        region, found = values.get("region", "1"), set()
        for entry in entries(text):
            names = [
                word if word[-1] == "m" else f"{word}m"
                for word in re.findall(r"\d+(?:c?m)?", spelt(re.sub(r"(?<=\d) +(?=\d)", ",", entry)))
            ]
            if re.fullmatch(r"(\d+(c?m)?[,/+]?)+", spelt(entry)) and set(names) <= set(NAMES):
                found |= set(filter(None, (named(name, region) for name in names)))
            else:
                found.add(_band(entry, region, decimal_mark))
        return tuple(sorted(found, key=lambda band: band[1:]))


BANDS = BandList(name="bands", options=NAMES, label="bands.bands", group="bands")
