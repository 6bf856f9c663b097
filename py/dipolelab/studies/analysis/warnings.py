"""The one list of warnings that goes with a result, whether the page, a command or the library asked for it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from dipolelab.design.design import Design
from dipolelab.design.setup import Setup
from dipolelab.formats.deck import Deck, OtherReading
from dipolelab.inputs.bands import Band
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.messages import InputError, Message, distinct
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import Steps, run_now, stage
from dipolelab.physics.wires.faults import find_faults
from dipolelab.studies.analysis import terminals
from dipolelab.studies.analysis.figures import Analysis, analyse

_MISMATCH = 1 / 3  # the reflection at an SWR of 2


def _other_figures(readings: tuple[OtherReading, ...], setup: Setup) -> Steps[list[Message]]:
    """For each other reading of the file, its cause and the figures that this solver gives for it."""
    notes = []
    for why, antenna in readings:
        try:
            main = (yield from analyse(replace(setup, antenna=antenna))).main
        except InputError:
            notes.append(why)
            continue
        figures = {"r": main.r_in_ohm, "x": main.x_in_ohm, "gain": round(main.gain_dbi, 2)}
        notes.append(Message("files.other_figures", why=why, frequency=setup.frequency_hz, **figures))
    return notes


def _off_tune_in_mmana(deck: Deck, frequency_hz: float, z_ohm: complex) -> list[Message]:
    """A model that is mismatched here at its own frequency may have been tuned on MMANA's coarser segments."""
    z0_ohm = deck.z0_ohm or USUAL_Z0_OHM
    is_own_frequency = deck.is_mmana and math.isclose(frequency_hz, deck.frequencies_hz[0], rel_tol=1e-6)
    if is_own_frequency and abs(z_ohm - z0_ohm) > _MISMATCH * abs(z_ohm + z0_ohm):
        return [Message("maa.tuned_elsewhere", reference=z0_ohm, difference=abs(z_ohm - z0_ohm))]
    return []


def _with_design(design: Design, of_solver: list[Message], z_ohm: complex, run: Callable[..., Any]) -> list[Message]:
    """The solver's warnings, after what the design assumed and before what another program would make of its file."""
    deck, frequency_hz = design.deck, design.values["freq"]
    readings = deck.other_readings
    others = (readings and run(_other_figures, readings, design.setup)) or [reading.why for reading in readings]
    cautions = [caution.message for caution in design.cautions]
    return distinct([*design.notes, *of_solver, *others, *_off_tune_in_mmana(deck, frequency_hz, z_ohm), *cautions])


def warnings_of(design: Design, analysis: Analysis, run: Callable[..., Any] = run_now) -> list[Message]:
    """All that is to be said of a design that is solved at one frequency.

    `run(function, *arguments)` does any further work, and may give None while that is not finished.
    """
    return _with_design(design, analysis.warnings, analysis.solution.own_ohm, run)


def sweep_warnings(design: Design, sweep: mom.MeshSweep) -> list[Message]:
    """The warnings for a design that is solved at several frequencies."""
    antenna, z_ohm = design.deck.antenna, sweep.impedances_ohm[:, design.deck.antenna.main_source]
    of_solver = [fault.message for fault in sweep.warnings] + terminals.array_warnings(antenna, float(z_ohm.real.min()))
    nearest = np.abs(sweep.frequencies_hz - design.values["freq"]).argmin()
    is_solved_there = math.isclose(sweep.frequencies_hz[nearest], design.values["freq"])
    return _with_design(design, of_solver, complex(z_ohm[nearest] if is_solved_there else math.nan), run_now)


def reception_warnings(design: Design) -> list[Message]:
    """The warnings for a design that has no source, and only receives a plane wave."""
    faults = [fault.message for fault in find_faults(design.deck.antenna, max(design.frequencies_hz))]
    return _with_design(design, [Message("wires.only_receives"), *faults], complex(math.nan), lambda *_: None)


def band_warnings(design: Design, bands: Sequence[Band]) -> Steps[list[Message]]:
    """The warnings for a design that is used in several bands. Each kind is given for the first band that has it."""
    found: list[Message] = []
    for band in bands:
        setup = replace(design.setup, model="mom", frequency_hz=band.middle_hz)
        own, known = (yield from stage(analyse(setup), 0, 0)).warnings, {each.key for each in found}
        found += [warning for warning in own if warning.key not in known]
    return _with_design(design, found, complex(math.nan), lambda *_: None)
