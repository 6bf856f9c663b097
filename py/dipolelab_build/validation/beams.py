"""A Yagi as a deck with symbols, for optimising; and nec2c's judgement of a beam."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab_build.validation.nec2c import read_report, run_nec2c


class Judged(NamedTuple):
    """At each frequency, along +x and against 50 Ω."""

    gain_dbi: Floats
    swr: Floats
    front_to_back_db: Floats


@dataclass(frozen=True)
class Yagi:
    """Symbols `l1`, `l2`, … are the elements' half lengths, and `x2`, … the places of the inner ones."""

    halves_m: Sequence[float]
    places_m: Sequence[float]
    radius_m: float
    band_mhz: tuple[float, float]
    bounds: Mapping[str, tuple[float, float]]

    @property
    def symbols(self) -> dict[str, float]:
        places = {f"x{n}": x for n, x in enumerate(self.places_m[1:-1], 2)}
        return {f"l{n}": half for n, half in enumerate(self.halves_m, 1)} | places

    def _cards(self, spelt: Mapping[str, object]) -> str:
        wires = ""
        for n, place in enumerate(self.places_m, 1):
            x, half = spelt.get(f"x{n}", place), spelt[f"l{n}"]
            wires += f"GW {n} 21 {x} -{half} 0 {x} {half} 0 {self.radius_m}\n"
        return wires + "GE 0\nEX 0 2 11 0 1 0\n"

    @property
    def deck(self) -> str:
        symbols = "".join(f"SY {name}={value}\n" for name, value in self.symbols.items())
        cards = self._cards({name: name for name in self.symbols})
        return f"CE\n{symbols}{cards}FR 0 1 0 0 {sum(self.band_mhz) / 2}\nEN\n"

    def judged(self, values: Mapping[str, float]) -> Judged:
        """By nec2c with its extended kernel, at the band's edges and middle."""
        low, high = self.band_mhz
        cards = self._cards({name: f"{value:.8f}" for name, value in {**self.symbols, **values}.items()})
        report = run_nec2c(f"CE\n{cards}EK\nFR 0 3 0 0 {low} {(high - low) / 2}\nRP 0 1 2 1000 90 0 0 180\nEN\n")
        z_ohm = np.array(read_report(report).impedances_ohm)
        # The gain is printed to 0.01 dB, which is too coarse for differences, so it is found from the field.
        rows = [line.split() for line in re.findall(r"(?m)^ +90\.00 +(?:0|180)\.00 .*", report)]
        front, back = np.array([float(row[-2]) for row in rows]).reshape(-1, 2).T
        reflection = np.abs((z_ohm - 50) / (z_ohm + 50))
        gain_dbi = 10 * np.log10(front**2 / (29.979 * (1 / z_ohm).real))
        return Judged(gain_dbi, (1 + reflection) / (1 - reflection), 20 * np.log10(front / back))


SIX_ELEMENTS = Yagi(
    (0.5169, 0.4921, 0.4549, 0.4549, 0.4549, 0.4549),
    (0, 0.4, 0.8, 1.2, 1.6, 2.0),
    0.004,
    (144, 146),
    {f"l{n}": (0.393, 0.558) for n in range(1, 7)}
    | {"x2": (0.06, 0.52), "x3": (0.32, 0.92), "x4": (0.72, 1.32), "x5": (1.12, 1.72)},
)


def is_good_enough(found: Judged) -> bool:
    """What the six elements must reach. The limits are looser than the search's, since the two programs differ."""
    return bool(found.gain_dbi.min() >= 11.4 and found.swr.max() <= 1.75 and found.front_to_back_db.min() >= 17)
