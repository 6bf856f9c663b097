"""The parts of which every report is made."""

import math
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, NamedTuple

from dipolelab.design.design import Design
from dipolelab.inputs.bands import Band
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder, networks
from dipolelab.physics.numerics.arrays import Complexes

Report = dict[str, Any]


def plain(value: Any) -> Any:
    """`value` with every number that is not finite as None, as JSON needs."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value


def network_entries(found: Iterable[networks.Network]) -> list[Report]:
    return [{"parts": [{k: v for k, v in asdict(part).items() if v} for part in network]} for network in found]


def in_words(warnings: Iterable[Message], lang: Language) -> Report:
    """The `warnings` key of a report."""
    return {"warnings": [lang.say(warning) for warning in warnings]}


POINT = ("frequency_hz", "r_in_ohm", "x_in_ohm", "swr")


def point_entries(frequencies_hz: list[float], z_ohm: Complexes, z0_ohm: float) -> list[Report]:
    rows = zip(frequencies_hz, z_ohm.tolist(), feeder.swr(z_ohm, z0_ohm).tolist(), strict=True)
    return [dict(zip(POINT, (f, z.real, z.imag, swr), strict=True)) for f, z, swr in rows]


class CommandResult(NamedTuple):
    """A command's report; and for its charts, the design that was solved and any bands that it was optimised for."""

    report: Report
    design: Design | None = None
    bands: tuple[Band, ...] = ()
