"""One-port Touchstone files."""

from collections.abc import Iterable

import numpy as np

from dipolelab.physics.waves import Complexes, Floats


def write_touchstone(frequencies_hz: Floats, z_ohm: Complexes, z0_ohm: float, comments: Iterable[str]) -> str:
    """Version 1, as S11 in real and imaginary parts. Every digit is kept, since |S11| may be within 1e-12 of 1."""
    bounded = np.isfinite(z_ohm)
    z = np.where(bounded, z_ohm, 0)
    s11 = np.where(bounded, (z - z0_ohm) / (z + z0_ohm), 1)
    lines = [f"! {line}" for comment in comments for line in comment.splitlines()]
    lines.append(f"# Hz S RI R {z0_ohm:.12g}")
    lines += [f"{f:.12g} {s.real!r} {s.imag!r}" for f, s in zip(frequencies_hz.tolist(), s11.tolist(), strict=True)]
    return "\n".join(lines) + "\n"
