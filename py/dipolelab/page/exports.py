"""The File menu's entries for an antenna: its report, its impedance, and its wires for other programs."""

import math

import numpy as np

from dipolelab.formats.csv_sheet import write_csv
from dipolelab.formats.maa import write_maa
from dipolelab.formats.nec import write_deck
from dipolelab.formats.nec.symbol_cards import Formulas
from dipolelab.formats.touchstone import write_touchstone
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import controls, panels
from dipolelab.page.place import View
from dipolelab.physics.feed.feeder import BAND_REACH
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.studies import terminals
from dipolelab.studies.resonances import chart_span
from dipolelab.studies.setup import Setup
from dipolelab.views.markup import Html, join


def menu(lang: Language) -> Html:
    return join(
        controls.setter(lang("page.report"), {"tab": panels.REPORT}),
        controls.action(lang("page.touchstone"), "touchstone"),
        [controls.action(lang(f"wires.export_{kind}"), "export", kind) for kind in ("nec", "maa")],
    )


def impedance(view: View, setup: Setup) -> Steps[None]:
    """Download a Touchstone file of what an analyser at the feed point would read, with the loss at the foot."""
    values, fed = view.values, (yield from stage(setup.solve(), 0, 0.3))
    low_hz, high_hz = (setup.frequency_hz * (1 + side * BAND_REACH) for side in (-1, 1))
    if not setup.antenna.shape:
        low_hz, high_hz = chart_span(setup, values["from"], values["to"])
    sweep, frequencies_hz = (yield from stage(setup.sweep(low_hz, high_hz), 0.3, 1)), np.linspace(low_hz, high_hz, 401)
    comments = [f"Dipole Lab, model {setup.model}, at the antenna's terminals", values["note"]]
    text = write_touchstone(frequencies_hz, sweep(frequencies_hz) + fed.loss_ohm, values["z0"], comments)
    view.download("antenna.s1p", "text/plain", text)


def currents(view: View, setup: Setup, with_commas: bool) -> Steps[None]:
    """Download the table of currents."""
    rows = terminals.currents(setup.antenna, (yield from setup.solve()))
    head = ["wire", "along_m", "x_m", "y_m", "z_m", "current_a", "phase_deg"]
    cells: list[list[float | None]] = [[*row[:-1], math.degrees(row.phase_rad)] for row in rows]
    view.download("currents.csv", "text/csv", write_csv(head, cells, with_commas))


def wires(view: View, setup: Setup, kind: str, formulas: Formulas | None) -> None:
    """Download the antenna, and say what the format could not carry."""
    values, title, antenna = view.values, view.values["note"] or "Dipole Lab", setup.antenna
    content: str | bytes
    if kind == "maa":
        content, notes = write_maa(antenna, values["freq"], title, values["z0"])
    else:
        content, notes = write_deck(antenna, [values["freq"]], title, formulas)
        if values["z0"] != USUAL_Z0_OHM:
            notes = (*notes, Message("wires.z0_left_out", z0=values["z0"]))
    view.download("antenna.maa" if kind == "maa" else "antenna.nec", "application/octet-stream", content)
    if setup.loss_ohm or (isinstance(antenna.shape, Vertical) and antenna.shape.estimated) or not setup.feed.is_bare:
        notes = (*notes, Message("wires.feed_left_out"))
    if notes:
        view.notices += [Message("wires.exported"), *notes]
