"""The File menu's entries for an antenna: its report, its impedance, and its wires for other programs."""

from collections.abc import Iterable

from dipolelab.formats.maa import write_maa
from dipolelab.formats.nec import write_deck
from dipolelab.formats.touchstone import write_touchstone
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import controls, panels
from dipolelab.page.place import View
from dipolelab.physics.waves import Complexes, Floats
from dipolelab.physics.wires import WireModel
from dipolelab.views.markup import Html, join


def menu(lang: Language) -> Html:
    return join(
        controls.setter(lang("page.report"), {"tab": panels.REPORT}),
        controls.action(lang("page.touchstone"), "touchstone"),
        [controls.action(lang(f"wires.export_{kind}"), "export", kind) for kind in ("nec", "maa")],
    )


def impedance(view: View, model_name: str, frequencies_hz: Floats, z_ohm: Complexes) -> None:
    comments = [f"Dipole Lab, model {model_name}, at the antenna's terminals", view.values["note"]]
    view.download("antenna.s1p", "text/plain", write_touchstone(frequencies_hz, z_ohm, view.values["z0"], comments))


def wires(view: View, model: WireModel, kind: str, left_out: Iterable[Message] = ()) -> None:
    """Download the model, and say what the format could not carry."""
    values, title = view.values, view.values["note"] or "Dipole Lab"
    content: str | bytes
    if kind == "maa":
        content, notes = write_maa(model, values["freq"], title, values["z0"])
    else:
        content, notes = write_deck(model, [values["freq"]], title)
        if values["z0"] != USUAL_Z0_OHM:
            notes = (*notes, Message("wires.z0_left_out", z0=values["z0"]))
    view.download(f"antenna.{kind}", "application/octet-stream", content)
    if notes := (*notes, *left_out):
        view.notices += [Message("wires.exported"), *notes]
