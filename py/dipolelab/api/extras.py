"""Results as the objects of Plotly and scikit-rf. Neither package is needed until one of these is asked for."""

import base64
from importlib import import_module
from types import ModuleType
from typing import Any

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.views.chart import AnyChart
from dipolelab.views.plotly_figures import titled_figure


def _imported(module: str, package: str, lang: Language) -> ModuleType:
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(lang("library.needs_package", package=package), name=error.name) from error


def _with_arrays(spec: Any) -> Any:
    """A figure with numpy arrays in place of Plotly's binary form, so that its data can be read and changed."""
    if isinstance(spec, list):
        return [_with_arrays(item) for item in spec]
    if not isinstance(spec, dict):
        return spec
    if "bdata" not in spec:
        return {key: _with_arrays(item) for key, item in spec.items()}
    values = np.frombuffer(base64.b64decode(spec["bdata"]), f"<{spec['dtype']}").astype(float)
    return values.reshape([int(size) for size in spec.get("shape", "-1").split(",")])


def figure(chart: AnyChart, lang: Language) -> Any:
    plotly = _imported("plotly.graph_objects", "plotly", lang)
    return plotly.Figure(_with_arrays(titled_figure(chart, lang))).update_layout(template="none")


def network(frequencies_hz: Floats, z_ohm: Complexes, z0_ohm: float, lang: Language) -> Any:
    skrf = _imported("skrf", "scikit-rf", lang)
    frequency = skrf.Frequency.from_f(frequencies_hz, unit="Hz")
    frequency.unit = "MHz"  # for the axes of its plots
    return skrf.Network(frequency=frequency, s=(z_ohm - z0_ohm) / (z_ohm + z0_ohm), z0=z0_ohm, name="antenna")
