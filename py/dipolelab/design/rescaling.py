"""Moving a template to another frequency."""

import math
from contextlib import suppress

import numpy as np

from dipolelab.design.design import Design
from dipolelab.inputs.editing.scaling import POWERS
from dipolelab.inputs.parameters import Values
from dipolelab.inputs.templates import Template
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.faults import find_faults

_WIRE_M = 0.001  # a template whose conductor is no thicker than this is made of wire, and any other of tube
_WIRE_RADII_M, _TUBE_RADII_M = (0.0005, 0.0015), (0.0015, 0.04)
_THICKEST_WAVES = 0.002
_LEAST_HEIGHT_M = 5.0
_TRIMS = (0.12, 0.02, 0.003)  # how far either side of the frequency each round looks


def scaled_exactly(template: Template, values: Values, frequency_hz: float) -> dict[str, float]:
    """Every dimension, coil and capacitor, in proportion to the wavelength."""
    scale = values["freq"] / frequency_hz
    return {p.name: values[p.name] * scale ** POWERS[p.dimension] for p in template.parameters if p.dimension in POWERS}


def for_band(template: Template, design: Design, frequency_hz: float) -> Steps[Design]:
    """A template's design at another frequency, in a conductor and at a height that a builder would use.

    Those two do not scale, so a resonant antenna is then trimmed until its impedance is nearest to what it was.
    """
    values = design.values
    sizes, radius_m = scaled_exactly(template, values, frequency_hz), values["radius"]
    thinnest_m, thickest_m = _WIRE_RADII_M if radius_m <= _WIRE_M else _TUBE_RADII_M
    thinnest_m = min(thinnest_m, _THICKEST_WAVES * wavelength(frequency_hz))
    fixed = {"radius": float(f"{min(max(sizes['radius'], thinnest_m), thickest_m):.2g}")}
    if "height" in sizes:
        fixed["height"] = float(f"{max(sizes['height'], min(values['height'], _LEAST_HEIGHT_M)):.3g}")
    if find_faults(design.moved_to(sizes | fixed).deck.antenna, frequency_hz):
        fixed["radius"] = float(f"{sizes['radius']:.2g}")  # the usual wire is too thick for so small a copy
    sizes |= fixed
    with suppress(InputError):  # which the page then shows, beside the dimensions as they were scaled
        wanted_ohm = (yield from stage(mom.solve(design.deck.antenna, values["freq"]), 0, 0.1)).impedances_ohm[0]
        for index, reach in enumerate(_TRIMS if template.is_resonant else ()):
            across_hz = frequency_hz * (1 + reach * np.linspace(-1, 1, 1201))
            work = mom.sweep(design.moved_to(sizes).deck.antenna, across_hz)
            z_ohm = (yield from stage(work, 0.1 + 0.3 * index, 0.4 + 0.3 * index)).impedances_ohm[:, 0]
            best_hz = across_hz[np.abs((z_ohm - wanted_ohm) / (z_ohm + wanted_ohm.conjugate())).argmin()]
            sizes = {name: size * float(best_hz) / frequency_hz for name, size in sizes.items()} | fixed
            if math.isclose(best_hz, frequency_hz, rel_tol=1e-5):
                break
    charted = {name: values[name] * frequency_hz / values["freq"] for name in ("from", "to")}
    return design.moved_to(sizes | charted | {"freq": frequency_hz})
