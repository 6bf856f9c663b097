"""The tables and the circuit of an antenna with its feed, which the sheet and several other views show."""

import math

from dipolelab.page.antenna.subject import Subject
from dipolelab.page.parts.panels import hint
from dipolelab.page.place import Context
from dipolelab.studies.building.parts import parts_of
from dipolelab.studies.impedance.bandwidth import SWR_BAND, system_band_figures
from dipolelab.views import circuits, system_views
from dipolelab.views.figures import figure_table
from dipolelab.views.markup import Html, join


def system_table(context: Context, *subjects: Subject) -> Html:
    lang, columns = context.lang, []
    for subject in subjects:
        fed, sweep = subject.fed, subject.nearby()
        figures = fed.figures | (system_band_figures(fed, sweep) if sweep else {})
        if subject.owner:
            figures = dict.fromkeys(subjects[0].fed.figures, math.nan) | figures
        columns.append((subject.name if subjects[1:] else lang("build.value"), subject.owner, figures))
    own = columns[0][2]
    keys = [key for key in dict.fromkeys((*own, *SWR_BAND)) if not key.endswith("_transmitter_ohm")]
    note = hint(context, "page.band_note") if math.isnan(own.get("swr_bandwidth_hz", 0)) else None
    return join(figure_table(lang, lang("build.system"), keys, columns), note)


def circuit(context: Context, own: Subject) -> Html:
    return circuits.system_circuit(context.lang, parts_of(own.fed), own.fed.terminal_ohm, own.fed.impedance_ohm)


def parts_table(context: Context, own: Subject) -> Html | None:
    parts = parts_of(own.fed)
    return system_views.parts_table(context.lang, parts, own.fed.feed.power_w) if parts else None
