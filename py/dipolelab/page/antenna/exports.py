"""The File menu's entries for an antenna: its report, its impedance, and its wires for other programs."""

import math

import numpy as np

from dipolelab.design.saving import save
from dipolelab.formats.csv_sheet import write_csv
from dipolelab.formats.touchstone import write_touchstone
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import tabs
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.physics.feed.feeder import BAND_REACH
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.analysis import terminals
from dipolelab.studies.impedance.resonances import chart_span
from dipolelab.views.markup import Html, join


def menu(lang: Language) -> Html:
    return join(
        controls.setter(lang("page.report"), {"tab": tabs.REPORT}),
        controls.action(lang("page.touchstone"), "touchstone"),
        [controls.action(lang(f"wires.export_{kind}"), "export", kind) for kind in ("nec", "maa")],
    )


def impedance(context: Context, _: str) -> Steps[None]:
    """Download a Touchstone file of what an analyser at the feed point would read, with the loss at the foot."""
    setup = context.design.setup
    values, fed = context.values, (yield from stage(setup.solve(), 0, 0.3))
    low_hz, high_hz = (setup.frequency_hz * (1 + side * BAND_REACH) for side in (-1, 1))
    if not setup.antenna.shape:
        low_hz, high_hz = chart_span(setup, values["from"], values["to"])
    sweep, frequencies_hz = (yield from stage(setup.sweep(low_hz, high_hz), 0.3, 1)), np.linspace(low_hz, high_hz, 401)
    comments = [f"Dipole Lab, model {setup.model}, at the antenna's terminals", values["note"]]
    text = write_touchstone(frequencies_hz, sweep(frequencies_hz) + fed.loss_ohm, values["z0"], comments)
    context.download("antenna.s1p", "text/plain", text)


def currents(context: Context, mark: str) -> Steps[None]:
    """Download the table of currents, with the decimal mark "point" or "comma"."""
    setup = context.design.setup
    rows = terminals.currents(setup.antenna, (yield from setup.solve()))
    head = ["wire", "along_m", "x_m", "y_m", "z_m", "current_a", "phase_deg"]
    cells: list[list[float | None]] = [[*row[:-1], math.degrees(row.phase_rad)] for row in rows]
    context.download("currents.csv", "text/csv", write_csv(head, cells, mark == "comma"))


def wires(context: Context, kind: str) -> None:
    """Download the antenna, and say what the format could not carry."""
    content, notes = save(context.design, kind)
    is_maa = kind == "maa"
    context.download(
        f"antenna.{'maa' if is_maa else 'nec'}", "application/octet-stream", content if is_maa else content.decode()
    )
    if notes:
        context.notices += [Message("wires.exported"), *notes]
