"""An antenna's impedance across frequencies."""

from os import PathLike
from typing import TYPE_CHECKING

import numpy as np

from dipolelab.api import arguments, extras, notebook
from dipolelab.api.arguments import Value, path_for, speaking
from dipolelab.design.design import Design
from dipolelab.formats.touchstone import write_touchstone
from dipolelab.language import Language
from dipolelab.physics import mom
from dipolelab.physics.feed import feeder, networks
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.analysis.terminals import with_open_ports
from dipolelab.studies.analysis.warnings import sweep_warnings
from dipolelab.views import impedance_charts
from dipolelab.views.chart import STYLES

if TYPE_CHECKING:
    from plotly.graph_objects import Figure
    from skrf import Network


class SweptAntenna:
    """What `Antenna.sweep` returns. Where a method takes `z0_ohm`, its default is the antenna's own."""

    def __init__(self, design: Design, own_hz: float | None, frequencies_hz: Floats, lang: Language) -> None:
        """Any feed is designed at `own_hz`, the antenna's own frequency, and left alone across the sweep."""
        self._swept = finish(mom.sweep(design.deck.antenna, frequencies_hz))
        self._design, self._z0_ohm, self._lang = design, design.values["z0"], lang
        is_fed = design.setup.loss_ohm or design.setup.antenna.shape or not design.setup.feed.is_bare
        self._fed = finish(design.used_at(own_hz).setup.solve()) if own_hz and is_fed else None

    @property
    def frequencies_hz(self) -> Floats:
        """The frequencies, in the order in which they were given."""
        return self._swept.frequencies_hz.copy()

    @property
    def impedance_ohm(self) -> Complexes:
        """R + jX at the first source that is on, for each frequency."""
        return self.impedances_ohm[:, self._design.deck.antenna.main_source]

    @property
    def impedances_ohm(self) -> Complexes:
        """R + jX by frequency and by source, with all the sources on."""
        loss_ohm = self._fed.loss_ohm if self._fed else 0.0
        return with_open_ports(self._design.deck.antenna, self._swept.impedances_ohm + loss_ohm)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the model is outside its range, and what was assumed in reading its file."""
        return tuple(map(self._lang.say, sweep_warnings(self._design, self._swept)))

    def _feeder_ohm(self, given: Value | None) -> float:
        return arguments.feeder_ohm(given, self._z0_ohm, self._lang)

    def _rising(self) -> tuple[Floats, Complexes]:
        """Each frequency once and in rising order, as charts and Touchstone need them, with its impedance."""
        frequencies_hz, first = np.unique(self.frequencies_hz, return_index=True)
        return frequencies_hz, self.impedance_ohm[first]

    def _at_transmitter(self, frequencies_hz: Floats, z_ohm: Complexes) -> Complexes:
        return networks.input_impedance(self._fed.chain.stages, z_ohm, frequencies_hz) if self._fed else z_ohm

    def _curves(self, at_transmitter: bool = True) -> list[impedance_charts.Curve]:
        frequencies_hz, z_ohm = self._rising()
        z_ohm = self._at_transmitter(frequencies_hz, z_ohm) if at_transmitter else z_ohm
        return [impedance_charts.Curve(self._lang("field.model_mom"), STYLES["mom"], frequencies_hz, z_ohm)]

    def swr(self, z0_ohm: Value | None = None) -> Floats:
        """The standing-wave ratio at each frequency. If the antenna has a feed, it is that at the transmitter."""
        return feeder.swr(self._at_transmitter(self.frequencies_hz, self.impedance_ohm), self._feeder_ohm(z0_ohm))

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
        return extras.figure(impedance_charts.fitted_impedance_chart(self._lang, self._curves(False)), self._lang)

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
        [curve] = self._curves()
        return notebook.of_sweep(self._lang, curve.x, curve.z_ohm, self._z0_ohm, self._swept.ground_note, self.warnings)
