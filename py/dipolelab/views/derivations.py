"""The working behind each headline figure, under the figure's key."""

import math

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.language import Language
from dipolelab.physics.feed import feeder
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.textbook import dipole, vertical
from dipolelab.physics.waves import LIGHT_SPEED, wavenumber
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.studies.analysis.figures import Analysis
from dipolelab.studies.analysis.vertical import height_key
from dipolelab.views import formulas
from dipolelab.views.markup import Html, el, rich
from dipolelab.views.working import Working

Derivations = dict[str, list[Html]]

_R_LOOP = (
    r"30\Bigl\{[<Si>(4<*><kl>) - 2<Si>(2<*><kl>)]\sin(2<*><kl>)"
    r" + [<euler> + \ln <kl> + <Ci>(4<*><kl>) - 2<Ci>(2<*><kl>)]\cos(2<*><kl>)"
    r" + 2[<euler> + \ln(2<*><kl>) - <Ci>(2<*><kl>)]\Bigr\}"
)
_X_LOOP = (
    r"30\Bigl\{2<Si>(2<*><kl>) + [2<Si>(2<*><kl>) - <Si>(4<*><kl>)]\cos(2<*><kl>)"
    r" - \bigl[2<Ci>(2<*><kl>) - <Ci>(4<*><kl>) - <Ci>(<k><*><a>^2/<l>)\bigr]\sin(2<*><kl>)\Bigr\}"
)


def _note(lang: Language, name: str) -> Html:
    return el("p", rich(lang(f"working.{name}")), class_="hint")


def _start(lang: Language, setup: Setup, found: Figures, **known: float) -> tuple[Working, list[Html]]:
    known |= {"c": LIGHT_SPEED, "f": setup.frequency_hz, "a": setup.antenna.wires[0].radius_m, "euler": np.euler_gamma}
    work = Working(lang, R=found["r_in_ohm"], X=found["x_in_ohm"], Z0=setup.feed.z0_ohm, **known)
    return work, [
        work.line("lambda", formulas.WAVELENGTH, setup.wavelength_m, "m"),
        work.line("k", r"\frac{2\pi}{<lambda>}", wavenumber(setup.frequency_hz), "rad/m"),
    ]


def _share_radiated(work: Working, fed: FedAntenna, found: Figures) -> list[Html]:
    work.known |= {"P": fed.feed.power_w, "P_rad": found["radiated_power_w"]}
    return [work.line("eta", r"\frac{<P_rad>}{<P>}", found["efficiency"], "%"), _note(work.lang, "system")]


def derivations(lang: Language, result: Analysis, found: Figures) -> Derivations:
    """`found` are the result's figures, with a vertical's natural wavelength among them."""
    setup, fed, shape = result.setup, result.fed, result.setup.antenna.shape
    working = _dipole_working if isinstance(shape, Dipole) else _vertical_working if shape else _wires_working
    steps = working(lang, setup, fed, found)
    if not (fed.loss_ohm or fed.earth_ohm):
        return steps
    work = Working(lang, R=found["r_in_ohm"], R_foot=fed.other_ohm + fed.earth_ohm)
    at_terminals = [work.line("R_terminal", "<R> + <R_foot>", found["r_terminal_ohm"], "ohm")]
    if fed.solution.earth_ohm:
        x_ohm = found["x_terminal_ohm"]
        steps |= {"x_terminal_ohm": [el("p", lang("working.earth", x=x_ohm, change=x_ohm - found["x_in_ohm"]))]}
        steps = {"x_in_ohm": [], "x_terminal_ohm": []} | steps
    return {"start": [], "r_in_ohm": [], "r_terminal_ohm": at_terminals} | steps


def _system_gain(work: Working, fed: FedAntenna, found: Figures) -> Derivations:
    efficiency = _share_radiated(work, fed, found)
    work.known["D"] = found["directivity_dbi"]
    return {"efficiency": efficiency, "gain_dbi": [work.line("G", "<D> + 10<lg>(<eta>)", found["gain_dbi"], "dBi")]}


def _wires_working(lang: Language, setup: Setup, fed: FedAntenna, found: Figures) -> Derivations:
    work, start = _start(lang, setup, found)
    steps = {"start": start} | _solved_impedance(work, found) | _system_gain(work, fed, found)
    steps["elevation_rad" if setup.antenna.ground else "front_to_back_db"] = [_note(lang, "from_pattern")]
    return steps | {"swr": _swr(work, fed)}


def _dipole_working(lang: Language, setup: Setup, fed: FedAntenna, found: Figures) -> Derivations:
    shape = setup.dipole
    work, start = _start(lang, setup, found, l=shape.arm_m)
    kl = work.known["k"] * shape.arm_m
    start.append(work.line("kl", r"<k>\cdot<l>", kl, "rad"))
    if setup.model == "mom":
        steps = {"start": start} | _solved_dipole(work, setup, fed.solution, found)
        work.known["F"] = math.sqrt(fed.directivity * found["r_rad_loop_ohm"] / 120)
    else:
        steps = {"start": start} | _sine_dipole(work, setup, found)
        work.known["F"] = abs(float(dipole.field_pattern(kl, found["beam_angle_rad"])))
    steps["directivity_dbi"] = [
        work.line("D", r"10<lg>\frac{120<*><F>^2}{<R_loop>}", found["directivity_dbi"], "dBi"),
        _note(lang, "directivity_mom" if setup.model == "mom" else "directivity"),
    ]
    if not shape.is_ideal:
        steps = {key: steps[key] for key in ("start", "r_in_ohm", "x_in_ohm")} | _system_gain(work, fed, found)
        steps["elevation_rad" if shape.ground else "directivity_dbi"] = [_note(lang, "from_pattern")]
    return steps | {"swr": _swr(work, fed)}


def _swr(work: Working, fed: FedAntenna) -> list[Html]:
    work.known |= {"R": fed.impedance_ohm.real, "X": fed.impedance_ohm.imag}
    reflection = feeder.reflection(fed.impedance_ohm, fed.feed.z0_ohm)
    return [
        *[_note(work.lang, "at_transmitter")] * bool(fed.chain.links or fed.loss_ohm),
        work.line("Gamma", r"\sqrt{\frac{(<R> - <Z0>)^2 + <X>^2}{(<R> + <Z0>)^2 + <X>^2}}", reflection, "num"),
        work.line("swr", r"\frac{1 + <Gamma>}{1 - <Gamma>}", fed.swr, "num"),
    ]


def _solved_impedance(work: Working, found: Figures) -> Derivations:
    current_a = 1 / complex(found["r_in_ohm"], found["x_in_ohm"])
    work.known |= {"U": 1.0, "I_re": current_a.real, "I_im": current_a.imag}
    below = "{<I_re>^2 + <I_im>^2}"
    return {
        "r_in_ohm": [_note(work.lang, "mom"), work.line("R", r"\frac{<U><*><I_re>}" + below, found["r_in_ohm"], "ohm")],
        "x_in_ohm": [work.line("X", r"-\frac{<U><*><I_im>}" + below, found["x_in_ohm"], "ohm")],
    }


def _solved_length(work: Working, name: str, factor: int, resistance: str, length_m: float) -> list[Html]:
    """An effective length from the gain in its direction, which the solver finds from the current."""
    work.known["G"] = 120 * (length_m * work.known["k"] / factor) ** 2 / work.known[resistance]
    formula = rf"\frac{{{factor}}}{{<k>}}\sqrt{{\frac{{<G><*><{resistance}>}}{{120}}}}"
    return [work.line(name, formula, length_m, "m"), _note(work.lang, "length_mom")]


def _solved_dipole(work: Working, setup: Setup, solution: Solution, found: Figures) -> Derivations:
    steps = _solved_impedance(work, found)
    work.known["share"] = abs(solution.feed_current)
    steps["r_rad_loop_ohm"] = [work.line("R_loop", "<R><*><share>^2", found["r_rad_loop_ohm"], "ohm")]
    resistance = "R" if setup.dipole.length_m <= setup.wavelength_m / 2 else "R_loop"
    return steps | {"effective_length_m": _solved_length(work, "l_eff", 2, resistance, found["effective_length_m"])}


def _solved_vertical(work: Working, found: Figures) -> Derivations:
    return _solved_impedance(work, found) | {
        "effective_height_m": _solved_length(work, "h_eff", 1, "R", found["effective_height_m"]),
        "natural_wavelength_m": _natural_from_root(work, found),
    }


def _sine_dipole(work: Working, setup: Setup, found: Figures) -> Derivations:
    shape, lang, kl = setup.dipole, work.lang, work.known["kl"]
    r_loop = float(dipole.radiation_resistance_si_ci(kl))
    steps = {"r_rad_loop_ohm": [work.line("R_loop", _R_LOOP, r_loop, "ohm"), _note(lang, "r_loop")]}
    if setup.model == "line":
        work.known["rho"] = found["rho_ohm"]
        steps["r_in_ohm"] = [
            _note(lang, "rho_given")
            if shape.rho_ohm
            else work.line("rho", formulas.DIPOLE_RHO, found["rho_ohm"], "ohm"),
            work.line("R", formulas.LINE_RESISTANCE, found["r_in_ohm"], "ohm"),
        ]
        steps["x_in_ohm"] = [
            work.line("X", formulas.LINE_REACTANCE, found["x_in_ohm"], "ohm"),
            _note(lang, "line_resonance"),
        ]
    else:
        steps |= _emf_impedance(work, found, "")
    at_feed = found["length_wavelengths"] <= 0.5
    length = formulas.LENGTH_AT_FEED if at_feed else formulas.LENGTH_AT_LOOP
    steps["effective_length_m"] = [
        work.line("l_eff", length, found["effective_length_m"], "m"),
        _note(lang, "length_feed" if at_feed else "length_loop"),
    ]
    return steps


def _emf_impedance(work: Working, found: Figures, halved: str) -> Derivations:
    x_loop = float(dipole.loop_reactance(work.known["kl"], work.known["l"] / work.known["a"]))
    below = "{" + halved + r"\sin^2 <kl>}"
    return {
        "r_in_ohm": [work.line("R", r"\frac{<R_loop>}" + below, found["r_in_ohm"], "ohm")],
        "x_in_ohm": [
            work.line("X_loop", _X_LOOP, x_loop, "ohm"),
            work.line("X", r"\frac{<X_loop>}" + below, found["x_in_ohm"], "ohm"),
        ],
    }


def _vertical_working(lang: Language, setup: Setup, fed: FedAntenna, found: Figures) -> Derivations:
    shape, coupling_h = setup.vertical, setup.feed.coupling_h
    sizes = {"h": shape.height_m, "b": shape.top_length_m, "n": shape.top_wires, "alpha": shape.top_angle_rad}
    work, start = _start(
        lang,
        setup,
        found,
        R_loss=fed.tuned_ohm - found["r_in_ohm"] if fed.feed.stock.capacitor_q else fed.loss_ohm,
        L_c=coupling_h,
        **sizes,
    )
    if setup.model == "mom":
        steps = {"start": start} | _solved_vertical(work, found)
    else:
        steps = {"start": start} | _sine_vertical(work, setup, found, start)
    omega = work.line("omega", r"2\pi<*><f>", 2 * math.pi * setup.frequency_hz, "rad/s")
    work.known["X"] = found["x_terminal_ohm"]
    if found["capacitance_f"] > 0:
        formula = r"\frac{1}{<omega><*>(<X> + <omega><*><L_c>)}" if coupling_h else r"\frac{1}{<omega><*><X>}"
        steps["capacitance_f"] = [omega, work.line("C", formula, found["capacitance_f"], "F")]
    elif setup.feed.is_tuned:
        formula = r"-\frac{<X>}{<omega>}" + (" - <L_c>" if coupling_h else "")
        value = found["inductance_h"] if found["inductance_h"] > 0 or math.isinf(found["x_in_ohm"]) else 0.0
        steps["inductance_h"] = [omega, work.line("L", formula, value, "H")]
    if shape.is_ideal and setup.feed.is_direct:
        steps["efficiency"] = [work.line("eta", r"\frac{<R>}{<R> + <R_loss>}", found["efficiency"], "%")]
    else:
        steps["efficiency"] = _share_radiated(work, fed, found)
    if not shape.is_ideal:
        steps["effective_height_m"] = [_note(lang, "height_built")]
    if height_key(setup) == "effective_height_loop_m":
        work.known |= {"h_eff": found["effective_height_m"], "share": abs(fed.solution.feed_current)}
        formula = "<h_eff><*><share>" if setup.model == "mom" or shape.top_wires else r"\frac{1 - \cos(<k><*><h>)}{<k>}"
        at_loop = work.line("h_loop", formula, found["effective_height_loop_m"], "m")
        steps["effective_height_loop_m"] = [at_loop, _note(lang, "height_loop")]
    if not (setup.feed.is_tuned and setup.feed.is_direct):
        steps["swr"] = _swr(work, fed)
    return steps


def _sine_vertical(work: Working, setup: Setup, found: Figures, start: list[Html]) -> Derivations:
    shape, lang, k = setup.vertical, work.lang, work.known["k"]
    rho = formulas.VERTICAL_RHO.replace("2<*>", "") if shape.short_rho else formulas.VERTICAL_RHO
    start.append(work.line("rho_v", rho, found["rho_ohm"], "ohm"))
    sloping = shape.top_drop_m > 1e-6 * shape.height_m
    le = "<l_e>" if shape.top_wires else "<h>"
    height = r"\frac{1 - \cos(<k><*><h>)}{<k><*>\sin(<k><*><h>)}"
    natural = [work.line("lambda_0", "4<*><h>", found["natural_wavelength_m"], "m")]
    if shape.top_wires:
        top = r"60\ln\frac{2<*><h>" + (r" - <b><*>\cos <alpha>" if sloping else "") + "}{<a>}"
        top_length = r"\frac{1}{<k>}<arctan>\left(<n><*>\frac{<rho_v>}{<rho_top>}<tan>(<k><*><b>)\right)"
        turns = round(k * shape.top_length_m / math.pi)
        top_length += rf" + \frac{{{turns}\pi}}{{<k>}}" if turns else ""
        start += [
            work.line("rho_top", top, vertical.top_impedance(shape), "ohm"),
            work.line("b_e", top_length, found["equivalent_length_m"] - shape.height_m, "m"),
            work.line("l_e", "<h> + <b_e>", found["equivalent_length_m"], "m"),
        ]
        ribs = r" - \cos <alpha><*>\sin(<k><*><b_e>)<*><tan>(<k><*><b>/2)" if sloping else ""
        height = r"\frac{\cos(<k><*><b_e>) - \cos(<k><*><l_e>)" + ribs + r"}{<k><*>\sin(<k><*><l_e>)}"
        work.known["l_e0"] = found["natural_wavelength_m"] / 4
        natural = [work.line("lambda_0", "4<*><l_e0>", found["natural_wavelength_m"], "m"), _note(lang, "natural_top")]
    r_loop = float(vertical.radiation_resistance(shape, k))
    if setup.model == "line":
        flux = (
            r"\frac{30}{\pi}\int_0^{2\pi}\!\!\int_0^{\pi/2} |F(\theta,\varphi;\ <k><*>"
            + le
            + r")|^2\sin\theta\,d\theta\,d\varphi"
        )
        steps = {
            "r_in_ohm": [
                work.line("R_loop", flux, r_loop, "ohm"),
                work.line("R", r"\frac{<R_loop>}{\sin^2(<k><*>" + le + ")}", found["r_in_ohm"], "ohm"),
                _note(lang, "vertical_r"),
            ],
            "x_in_ohm": [work.line("X", "-<rho_v><*><cot>(<k><*>" + le + ")", found["x_in_ohm"], "ohm")],
        }
    else:
        work.known["l"] = shape.height_m
        start += [work.line("kl", "<k><*><h>", k * shape.height_m, "rad"), _note(lang, "image")]
        start.append(work.line("R_loop", _R_LOOP, 2 * r_loop, "ohm"))
        steps = _emf_impedance(work, found, "2")
        natural = _natural_from_root(work, found)
    if vertical.reaches_loop(shape, k):  # beyond it the formula may turn negative
        height = rf"\left|{height}\right|"
    steps["effective_height_m"] = [work.line("h_eff", height, found["effective_height_m"], "m")]
    return steps | {"natural_wavelength_m": natural}


def _natural_from_root(work: Working, found: Figures) -> list[Html]:
    work.known["f_0"] = found["natural_frequency_hz"]
    line = work.line("lambda_0", r"\frac{<c>}{<f_0>}", found["natural_wavelength_m"], "m")
    return [line, _note(work.lang, "natural_root")]
