"""Whole answers for files, as plain data."""

from dipolelab.formats.nec import read_deck
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.physics import feeder, mom
from dipolelab.physics.steps import finish
from dipolelab.studies import wire_model
from dipolelab.studies.design import trust_figures
from dipolelab.studies.reports import Report, in_words


def solve_report(values: Values, lang: Language) -> Report:
    """At one frequency, everything. Over a sweep, the impedances."""
    deck, z0_ohm = read_deck(values["file"]), values["z0"]
    frequencies_hz = (values["freq"],) if values["freq"] else deck.frequencies_hz
    notes = [note for note in deck.notes if not (values["freq"] and note.key == "nec.default_frequency")]
    if len(frequencies_hz) == 1:
        result = finish(wire_model.analyse(deck.model, frequencies_hz[0], z0_ohm))
        assert result.solution.meshed
        ground = result.solution.meshed.ground_note
        points = [{"frequency_hz": frequencies_hz[0], **result.figures, **finish(trust_figures(result.solution))}]
        notes += result.warnings
    else:
        sweep = finish(mom.sweep(deck.model, frequencies_hz))
        ground, z_ohm = sweep.ground_note, sweep.impedances_ohm[:, 0]
        rows = zip(frequencies_hz, z_ohm.tolist(), feeder.swr(z_ohm, z0_ohm).tolist(), strict=True)
        points = [{"frequency_hz": f, "r_in_ohm": z.real, "x_in_ohm": z.imag, "swr": swr} for f, z, swr in rows]
        notes += [fault.message for fault in sweep.warnings]
    return {"model": "mom", "ground": lang.say(ground), "points": points, **in_words(notes, lang)}
