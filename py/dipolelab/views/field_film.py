"""The radiating field in motion: the frames of one period in one picture, which the style sheet steps through."""

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.studies.fields.near_field import FieldMap
from dipolelab.views import svg
from dipolelab.views.markup import Html, el
from dipolelab.views.png import paletted

FRAMES = 24  # js/styles/wires.css steps through as many
_WIDTH = 840
_NEGATIVE, _POSITIVE = (0x2B, 0x7B, 0xD6), (0xD9, 0x48, 0x2B)
# Two colours that fade to nothing at zero, so that they suit either theme.
_PALETTE = [(*(_NEGATIVE if level < 0 else _POSITIVE), 2 * abs(level)) for level in range(-127, 128)]


def film(lang: Language, field: FieldMap, ends_m: Floats, is_playing: bool) -> Html:
    """`ends_m` are the wires, which are drawn as projected on the map's plane."""
    phases = np.exp(2j * np.pi * np.arange(FRAMES) / FRAMES)[:, None, None]
    sizes = np.abs(field.phasors)
    typical = float(np.median(sizes[sizes > 0])) if sizes.any() else 1.0
    levels = np.tanh((field.phasors[::-1] * phases).real / (2.5 * typical))
    data = paletted(np.round(127 * (1 + levels.reshape(-1, levels.shape[-1]))), _PALETTE)
    (left, right), (bottom, top) = field.across_m, field.up_m
    scale = _WIDTH / (right - left)
    height = round((top - bottom) * scale)
    frames = el("image", href=data, width=_WIDTH, height=height * FRAMES, preserveAspectRatio="none")
    flat = (ends_m[..., field.axes] - [left, top]) * [scale, -scale]
    bar = field.wavelength_m * scale
    marks = [
        el("svg", frames, width=_WIDTH, height=height),
        svg.path("".join(svg.through(*pair.T) for pair in flat), "wire"),
        svg.dimension(14, 30, 14 + bar, 30),
        svg.label(14 + bar / 2, 22, f"λ = {lang.quantity(field.wavelength_m, 'm')}"),
    ]
    return svg.picture(_WIDTH, height, lang("wires.film"), marks, class_="drawing film" + " playing" * is_playing)
