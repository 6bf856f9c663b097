"""What stands between an antenna and its transmitter: as the user chose it, and as it is then designed."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.feed import matching, networks
from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.feed.matching import Stock
from dipolelab.physics.feed.networks import Network, Part, Transformer, Tuning


@dataclass(frozen=True)
class Feed:
    """The transmitter is made for `z0_ohm`, and delivers `power_w` whatever it sees."""

    z0_ohm: float
    power_w: float
    stock: Stock
    is_tuned: bool = False
    coupling_h: float = 0.0
    transformer: Transformer | None = None
    network: str = "none"
    network_number: int = 1
    network_q: float = 0.0
    network_at: str = "antenna"
    cable: CableRun | None = None

    @property
    def is_direct(self) -> bool:
        """Whether the transmitter stands at the antenna, with at most its tuning between them."""
        return not (self.transformer or self.cable) and self.network == "none"

    @property
    def is_bare(self) -> bool:
        """Whether nothing at all stands between them."""
        return self.is_direct and not self.is_tuned


class Link(NamedTuple):
    """`role` is "tuning", "transformer", "network" or "feeder"."""

    role: str
    stage: Part | Transformer | CableRun


@dataclass(frozen=True)
class Chain:
    """The links in order from the antenna. `networks` are all that would match, and `chosen` is the one in use."""

    links: tuple[Link, ...] = ()
    tuning: Tuning | None = None
    networks: tuple[Network, ...] = ()
    chosen: int = 0

    @property
    def stages(self) -> list[Part | Transformer | CableRun]:
        return [link.stage for link in self.links]


def design_chain(feed: Feed, terminal_ohm: complex, frequency_hz: float) -> Chain:
    """Tuning, transformer, and then network and cable in either order. Nothing, if the load is unbounded."""
    if not math.isfinite(abs(terminal_ohm)):
        return Chain()
    links: list[Link] = []
    tuning = None
    if feed.is_tuned:
        ideal = networks.tune(terminal_ohm, frequency_hz, feed.coupling_h)
        tuning = Tuning(*(part and feed.stock.real(part, frequency_hz) for part in (ideal.coupling, ideal.element)))
        links += [Link("tuning", part) for part in tuning.network]
    links += [Link("transformer", feed.transformer)] if feed.transformer else []
    feeder = [Link("feeder", feed.cable)] if feed.cable else []
    if feed.network == "none":
        return Chain((*links, *feeder), tuning)
    if feed.network_at == "transmitter":
        links, feeder = links + feeder, []
    target_ohm = feed.cable.cable.impedance_ohm if feed.cable and feeder else feed.z0_ohm
    stages = (link.stage for link in links)
    seen_ohm = complex(networks.input_impedance(stages, np.asarray(terminal_ohm), np.asarray(frequency_hz)))
    found = matching.match(feed.network, seen_ohm, frequency_hz, target_ohm, feed.stock, feed.network_q)
    if not found:
        raise InputError("build.no_network", "network")
    chosen = min(feed.network_number, len(found)) - 1
    return Chain((*links, *(Link("network", part) for part in found[chosen]), *feeder), tuning, tuple(found), chosen)
