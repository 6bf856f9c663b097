"""An antenna's impedance across frequencies."""

from os import PathLike
from typing import TYPE_CHECKING

import numpy as np

from dipolelab.api import arguments, extras, notebook
from dipolelab.api.arguments import Value, speaking
from dipolelab.api.saving import path_for
from dipolelab.formats.deck import Deck
from dipolelab.formats.nec import find_cautions
from dipolelab.formats.touchstone import write_touchstone
from dipolelab.language import Language
from dipolelab.physics import mom
from dipolelab.physics.feed import feeder
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies import terminals
from dipolelab.views import impedance_charts
from dipolelab.views.chart import STYLES

if TYPE_CHECKING:
    from plotly.graph_objects import Figure
    from skrf import Network


class SweptAntenna:
    """What `Antenna.sweep` returns. Where a method takes `z0_ohm`, its default is the antenna's own."""

    def __init__(self, deck: Deck, frequencies_hz: Floats, z0_ohm: float, has_frequency: bool, lang: Language) -> None:
        self._swept = finish(mom.sweep(deck.antenna, frequencies_hz))
        self._deck, self._z0_ohm, self._has_frequency, self._lang = deck, z0_ohm, has_frequency, lang

    @property
    def frequencies_hz(self) -> Floats:
        """The frequencies, in the order in which they were given."""
        return self._swept.frequencies_hz.copy()

    @property
    def impedance_ohm(self) -> Complexes:
        """R + jX at the first source that is on, for each frequency."""
        return self.impedances_ohm[:, self._deck.antenna.main_source]

    @property
    def impedances_ohm(self) -> Complexes:
        """R + jX by frequency and by source, with all the sources on."""
        return self._swept.impedances_ohm.copy()

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the model is outside its range, and what was assumed in reading its file."""
        deck = self._deck
        found = [*deck.notes_at(self._has_frequency), *(fault.message for fault in self._swept.warnings)]
        found += terminals.array_warnings(deck.antenna, float(self.impedance_ohm.real.min()))
        found += [reading.why for reading in deck.other_readings]
        found += [caution.message for caution in find_cautions(deck, float(self.frequencies_hz.max()))]
        return tuple(map(self._lang.say, found))

    def _feeder_ohm(self, given: Value | None) -> float:
        return arguments.feeder_ohm(given, self._z0_ohm, self._lang)

    def _rising(self) -> tuple[Floats, Complexes]:
        """Each frequency once and in rising order, as charts and Touchstone need them, with its impedance."""
        frequencies_hz, first = np.unique(self.frequencies_hz, return_index=True)
        return frequencies_hz, self.impedance_ohm[first]

    def _curves(self) -> list[impedance_charts.Curve]:
        return [impedance_charts.Curve(self._lang("field.model_mom"), STYLES["mom"], *self._rising())]

    def swr(self, z0_ohm: Value | None = None) -> Floats:
        """The standing-wave ratio at each frequency."""
        return feeder.swr(self.impedance_ohm, self._feeder_ohm(z0_ohm))

    def to_network(self, z0_ohm: Value | None = None) -> "Network":
        """`impedance_ohm` as a one-port of scikit-rf, in rising order of frequency."""
        return extras.network(*self._rising(), self._feeder_ohm(z0_ohm), self._lang)

    def save(self, file: str | PathLike[str], z0_ohm: Value | None = None) -> None:
        """Write `impedance_ohm` as a Touchstone file (.s1p)."""
        with speaking(self._lang.code):
            path = path_for(file, ".s1p")
        comment = "Dipole Lab, model mom, at the antenna's terminals"
        path.write_text(write_touchstone(*self._rising(), self._feeder_ohm(z0_ohm), [comment]), encoding="ascii")

    def plot_impedance(self) -> "Figure":
        """R and X against frequency, as a Plotly figure."""
        return extras.figure(impedance_charts.fitted_impedance_chart(self._lang, self._curves()), self._lang)

    def plot_swr(self, z0_ohm: Value | None = None) -> "Figure":
        """The SWR against frequency, as a Plotly figure."""
        chart = impedance_charts.swr_chart(self._lang, self._curves(), self._feeder_ohm(z0_ohm))
        return extras.figure(chart, self._lang)

    def plot_smith(self, z0_ohm: Value | None = None) -> "Figure":
        """The Smith chart, as a Plotly figure."""
        chart = impedance_charts.smith_chart(self._lang, self._curves(), self._feeder_ohm(z0_ohm))
        return extras.figure(chart, self._lang)

    def __repr__(self) -> str:
        summary = notebook.best_match(self._lang, self.frequencies_hz, self.swr(), self._z0_ohm)
        return f"<SweptAntenna: {summary}{notebook.caution(self._lang, self.warnings)}>"

    def _repr_html_(self) -> str:
        return notebook.of_sweep(self._lang, *self._rising(), self._z0_ohm, self._swept.ground_note, self.warnings)
