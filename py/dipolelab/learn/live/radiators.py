"""Live figures of patterns, and of several dipoles at once. Each sets the textbook's result beside the solver's.

They work at a wavelength of 20 m, and their controls give lengths in wavelengths.
"""

import cmath
import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from dipolelab.design.opening import from_shape
from dipolelab.design.setup import Figures
from dipolelab.inputs import declared
from dipolelab.inputs.ground import ground_of
from dipolelab.inputs.parameters import Choice, Values
from dipolelab.inputs.wire_rows import model_of, rows_in
from dipolelab.language import Language
from dipolelab.learn.live.figure import LiveFigure, Picture, knob, point
from dipolelab.physics import models, mom
from dipolelab.physics.models.solution import Solution, beamwidth
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.textbook import arrays, coupling, dipole
from dipolelab.physics.textbook.radio_link import DIPOLE_GAIN
from dipolelab.physics.waves import frequency
from dipolelab.views.chart import STYLES, Axis, Chart, Series

State = dict[str, str]

_WAVE_M, _RADIUS_M = 20.0, 0.002
_TURN = np.linspace(0, math.tau, 361)
_FROM_TOP = _TURN - math.pi  # θ from an upright wire, or α from the normal to a level row
_SPACINGS = np.concatenate([[0.02], np.arange(1, 31) / 20])
_FLOOR_DB = -30.0
_SHORTENED = 0.485  # wavelengths: near resonance for this wire


def _table(places: Iterable[tuple[float, float]], phases_deg: Iterable[float]) -> State:
    """A table of upright dipoles, each at an x and of a length. The first few are fed, in these phases."""
    state = {"antenna": "wires", "template": "table", "freq": "20m", "tab": "patterns"}
    for number, (x, length) in enumerate(places, 1):
        x_m, half_m = _WAVE_M * x, _WAVE_M * length / 2
        state[f"w{number}"] = f"{x_m:g};0;{-half_m:g};{x_m:g};0;{half_m:g};{_RADIUS_M}m"
    return state | {f"s{n}": f"voltage;{n};50%;2%;1V;{phase:g}deg" for n, phase in enumerate(phases_deg, 1)}


@lru_cache(maxsize=8)
def _solved_items(items: tuple[tuple[str, str], ...]) -> Solution:
    state, frequency_hz = dict(items), frequency(_WAVE_M)
    ground = ground_of({"ground": state.get("ground", "none"), "soil": state.get("soil", "average")})
    antenna = replace(model_of(rows_in(state), {"freq": frequency_hz}), ground=ground)
    return finish(models.solve(antenna, "mom", frequency_hz))


def _solved(state: State) -> Solution:
    return _solved_items(tuple(state.items()))


def _db(ratio: Floats | float) -> Floats:
    return np.asarray(10 * np.log10(np.maximum(ratio, 1e-12)))


def _polar(id_: str, title: str, curves: Iterable[tuple[str, str, Floats]], angles: Floats = _TURN) -> Chart:
    """`curves` have a name, a style and gains as power ratios. They are drawn as fields, on one scale."""
    listed = list(curves)
    largest = max(float(gains.max()) for *_, gains in listed)
    series = tuple(Series(name, angles, np.sqrt(gains / largest), STYLES[style]) for name, style, gains in listed)
    axes = Axis("", "deg"), (Axis("F / F_max", span=(0, 1)),)
    return Chart(
        id_, title, *axes, series, "polar" if len(angles) == len(_TURN) else "sky", from_top=angles is _FROM_TOP
    )


def _side_lobe_db(gains: Floats) -> float:
    """The highest lobe that is lower than the main one; nan if there is none."""
    tops = gains[1:-1][(gains[1:-1] > gains[:-2]) & (gains[1:-1] >= gains[2:])] / gains.max()
    lower = tops[(tops < 0.999) & (tops > 1e-6)]
    return float(_db(lower.max())) if len(lower) else math.nan


def _dipole_solutions(values: Values) -> list[Solution]:
    setup = from_shape("dipole", values).setup
    return [finish(models.solve(setup.antenna, model, setup.frequency_hz)) for model in ("line", "mom")]


def _measure_pattern(values: Values) -> Figures:
    setup = from_shape("dipole", values).setup
    sine = finish(models.solve(setup.antenna, "line", setup.frequency_hz))
    return {
        "directivity": sine.beam.gain,
        "directivity_dbi": sine.beam.dbi,
        "beamwidth_rad": beamwidth(sine),
        "side_lobe_db": _side_lobe_db(sine.pattern(np.linspace(0, math.pi, 721), 0.0)),
    }


def _draw_pattern(lang: Language, values: Values, found: Figures) -> list[Picture]:
    looks, half = (("live.sine", "line"), ("live.name_mom", "mom")), _TURN[:181]
    named = [(lang(name), style, each) for (name, style), each in zip(looks, _dipole_solutions(values), strict=True)]
    round_about = [(name, style, each.pattern(np.abs(_FROM_TOP), 0.0)) for name, style, each in named]
    flat = tuple(
        Series(name, half, np.maximum(_db(each.pattern(half, 0.0) / each.beam.gain), 2 * _FLOOR_DB), STYLES[style])
        for name, style, each in named
    )
    level = Axis(lang("live.level"), "dB", (_FLOOR_DB, 1))
    return [
        _polar("polar", lang("live.polar"), round_about, _FROM_TOP),
        Chart("flat", lang("live.cartesian"), Axis("θ", "deg", (0, math.pi)), (level,), flat),
    ]


def _pair(spacing: float, phase_deg: float = 0) -> State:
    return _table([(0, 0.5), (spacing, 0.5)], [0, phase_deg])


def _mutual_by_solver(spacing: float) -> complex:
    """Half the difference between the impedances with the pair in phase and in opposition."""
    frequency_hz = frequency(_WAVE_M)
    both = (model_of(rows_in(_pair(spacing, phase)), {"freq": frequency_hz}) for phase in (0, 180))
    together, opposed = (finish(mom.solve(antenna, frequency_hz)).impedances_ohm[0] for antenna in both)
    return (together - opposed) / 2


@cache
def _mutual_curve() -> Complexes:
    return np.array([_mutual_by_solver(spacing) for spacing in _SPACINGS.tolist()])


def _measure_pair(values: Values) -> Figures:
    mutual, solved = (
        complex(coupling.mutual_impedance(math.tau * values["spacing"])),
        _mutual_by_solver(values["spacing"]),
    )
    own = complex(coupling.mutual_impedance(0.0))
    return {
        "mutual_r_ohm": mutual.real,
        "mutual_x_ohm": mutual.imag,
        "in_phase_ohm": coupling.driven_impedance(own, mutual, 1).real,
        "mutual_r_mom_ohm": solved.real,
        "mutual_x_mom_ohm": solved.imag,
        "opposed_ohm": coupling.driven_impedance(own, mutual, -1).real,
        "own_r_ohm": own.real,
        "own_x_ohm": own.imag,
    }


def _draw_pair(lang: Language, values: Values, found: Figures) -> list[Picture]:
    x, series = np.linspace(0, 1.5, 151), []
    for name, style, at, z_ohm in (
        ("live.name_emf", "emf", x, coupling.mutual_impedance(math.tau * x)),
        ("live.name_mom", "mom", _SPACINGS, _mutual_curve()),
    ):
        series += [
            Series(lang(name), at, part, STYLES[style], panel) for panel, part in enumerate((z_ohm.real, z_ohm.imag))
        ]
    series += [
        point("", values["spacing"], found[f"mutual_{part}_ohm"], STYLES["emf"], n) for n, part in enumerate("rx")
    ]
    axes = (Axis("R_12", "ohm", (-40, 90)), Axis("X_12", "ohm", (-50, 50)))
    return [Chart("mutual", lang("live.mutual"), Axis("d / λ", span=(0, 1.5)), axes, tuple(series))]


def _yagi(values: Values) -> State:
    return _table([(0, _SHORTENED), (values["spacing"], values["parasite"])], [0])


def _yagi_gains(values: Values, azimuth: Floats) -> tuple[complex, Floats]:
    """I₂/I₁ and the gains, by induced EMF. Both dipoles couple and radiate as half-wave ones do."""
    kd, own = math.tau * values["spacing"], complex(coupling.mutual_impedance(0.0))
    reactance = dipole.emf_impedance(math.pi * values["parasite"], _WAVE_M * values["parasite"] / 2 / _RADIUS_M).imag
    mutual = complex(coupling.mutual_impedance(kd))
    ratio = coupling.parasitic_current(mutual, complex(own.real, float(reactance)))
    r_ohm = coupling.driven_impedance(own, mutual, ratio).real
    return ratio, DIPOLE_GAIN * own.real / r_ohm * arrays.pair_factor(ratio, kd, azimuth) ** 2


def _measure_yagi(values: Values) -> Figures:
    ways = np.array([0, math.pi])
    (ratio, gains), solution = _yagi_gains(values, ways), _solved(_yagi(values))
    keys = ("towards_dbi", "away_dbi", "towards_mom_dbi", "away_mom_dbi")
    found = dict(zip(keys, _db(np.append(gains, solution.pattern(math.pi / 2, ways))).tolist(), strict=True))
    return found | {
        "current_ratio": abs(ratio),
        "lead_rad": cmath.phase(ratio),
        "r_mom_ohm": solution.impedance_ohm.real,
    }


def _draw_yagi(lang: Language, values: Values, found: Figures) -> list[Picture]:
    curves = [(lang("live.name_emf"), "emf", _yagi_gains(values, _TURN)[1])]
    curves.append((lang("live.name_mom"), "mom", _solved(_yagi(values)).pattern(math.pi / 2, _TURN)))
    return [_polar("polar", lang("live.yagi"), curves)]


def _row(values: Values) -> State:
    places = range(int(values["elements"]))
    lags = (-n * math.degrees(values["phase"]) % 360 for n in places)
    return _table([(n * values["spacing"], _SHORTENED) for n in places], lags)


def _row_gains(values: Values, azimuth: Floats) -> Floats:
    count, kd = int(values["elements"]), math.tau * values["spacing"]
    return arrays.array_factor(count, kd, values["phase"], math.pi / 2 - azimuth) ** 2


def _measure_row(values: Values) -> Figures:
    sine = values["phase"] / (math.tau * values["spacing"])
    alphas = np.linspace(-math.pi / 2, math.pi / 2, 3601)
    gains = _row_gains(values, math.pi / 2 - alphas)
    found = {"steer_rad": math.nan, "beamwidth_rad": math.nan}
    if abs(sine) <= 1:
        edges = alphas[gains < 0.5] - math.asin(sine)
        width = edges[edges > 0].min(initial=math.inf) - edges[edges < 0].max(initial=-math.inf)
        found = {"steer_rad": math.asin(sine), "beamwidth_rad": float(width) if width < math.inf else math.nan}
    return found | {"side_lobe_db": _side_lobe_db(gains), "gain_mom_dbi": _solved(_row(values)).beam.dbi}


def _draw_row(lang: Language, values: Values, found: Figures) -> list[Picture]:
    azimuth = math.pi / 2 - _FROM_TOP
    factor, solved = _row_gains(values, azimuth), _solved(_row(values)).pattern(math.pi / 2, azimuth)
    curves = [
        (lang("live.factor"), "line", factor / factor.max()),
        (lang("live.name_mom"), "mom", solved / solved.max()),
    ]
    return [_polar("polar", lang("live.row"), curves, _FROM_TOP)]


def _centre(values: Values) -> float:
    """An upright dipole is kept clear of the ground."""
    return float(values["above"] if values["lying"] == "horizontal" else max(values["above"], 0.26))


def _over_soil(values: Values) -> State:
    z_m, half_m = _WAVE_M * _centre(values), _WAVE_M * _SHORTENED / 2
    is_level = values["lying"] == "horizontal"
    ends = (0, -half_m, z_m, 0, half_m, z_m) if is_level else (0, 0, z_m - half_m, 0, 0, z_m + half_m)
    wire = ";".join(f"{metres:g}" for metres in ends)
    return _table([], [0]) | {"w1": f"{wire};{_RADIUS_M}m", "ground": "sommerfeld", "soil": "average"}


def _image_gains(values: Values, elevation: Floats) -> Floats:
    """Over perfect ground, in the plane across a horizontal dipole. The resistance is that of the pair."""
    kh, is_level = math.tau * _centre(values), values["lying"] == "horizontal"

    def field(angle: Floats) -> Floats:
        return arrays.ground_factor(kh, angle, is_level) * (
            1 if is_level else dipole.field_pattern(math.pi / 2, math.pi / 2 - angle)
        )

    if is_level:
        r_ohm = float((coupling.mutual_impedance(0.0) - coupling.mutual_impedance(2 * kh)).real)
    else:
        angles = (np.arange(400) + 0.5) * math.pi / 800
        r_ohm = 60 * float((field(angles) ** 2 * np.cos(angles)).mean()) * math.pi / 2
    return 120 * field(elevation) ** 2 / r_ohm


def _measure_ground(values: Values) -> Figures:
    angles, solution = np.linspace(0, math.pi / 2, 901), _solved(_over_soil(values))
    gains = _image_gains(values, angles)
    lowest = int(np.argmax(np.append(np.diff(gains), -1) < 0))
    return {
        "image_elevation_rad": float(angles[lowest]),
        "image_gain_dbi": float(_db(gains[lowest])),
        "soil_elevation_rad": math.pi / 2 - solution.beam.theta_rad,
        "soil_gain_dbi": solution.beam.dbi,
        "r_mom_ohm": solution.impedance_ohm.real,
    }


def _draw_ground(lang: Language, values: Values, found: Figures) -> list[Picture]:
    half = _TURN[:181]
    curves = [(lang("live.images"), "line", _image_gains(values, np.minimum(half, math.pi - half)))]
    curves.append((lang("live.soil"), "mom", _solved(_over_soil(values)).pattern(math.pi / 2 - half, 0.0)))
    return [_polar("sky", lang("chart.elevation"), curves, half)]


PATTERNS = LiveFigure(
    "antenna=dipole&freq=20m&radius=1mm&length=0.5wl&tab=patterns",
    (replace(declared.LENGTH, low=1, high=40, slider=(0, 40)),),
    "live.model_patterns",
    _measure_pattern,
    ("directivity", "directivity_dbi", "beamwidth_rad", "side_lobe_db"),
    _draw_pattern,
)
PAIR = LiveFigure(
    lambda values: _pair(values["spacing"]) | {"tab": "current"},
    (knob("spacing", "0.25", 0.02, 1.5),),
    "live.model_pair",
    _measure_pair,
    ("mutual_r_ohm", "mutual_x_ohm", "in_phase_ohm", "mutual_r_mom_ohm", "mutual_x_mom_ohm", "opposed_ohm"),
    _draw_pair,
)
YAGI = LiveFigure(
    _yagi,
    (knob("parasite", "0.485", 0.3, 0.6), knob("spacing", "0.15", 0.05, 0.5)),
    "live.model_yagi",
    _measure_yagi,
    ("towards_dbi", "away_dbi", "lead_rad", "towards_mom_dbi", "away_mom_dbi", "r_mom_ohm"),
    _draw_yagi,
)
ROW = LiveFigure(
    _row,
    (
        replace(knob("elements", "4", 2, 8), is_whole=True),
        knob("spacing", "0.5", 0.1, 1.2),
        knob("phase", "0deg", -math.pi, math.pi, "deg"),
    ),
    "live.model_row",
    _measure_row,
    ("steer_rad", "beamwidth_rad", "side_lobe_db", "gain_mom_dbi"),
    _draw_row,
)
GROUND = LiveFigure(
    _over_soil,
    (
        knob("above", "0.25", 0.05, 2),
        Choice(name="lying", default="horizontal", options=("horizontal", "vertical"), label="live.lying"),
    ),
    "live.model_ground",
    _measure_ground,
    ("image_elevation_rad", "image_gain_dbi", "soil_elevation_rad", "soil_gain_dbi", "r_mom_ohm"),
    _draw_ground,
)
