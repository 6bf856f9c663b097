"""What NEC-2 solves differently, however a written deck is segmented."""

from collections.abc import Iterator

import numpy as np

from dipolelab.formats.nec.cautions import RADIUS_RATIO
from dipolelab.messages import Message
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.mom.loads import part_impedance
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.junctions import Layout
from dipolelab.physics.wires.limits import size_m

_LARGE_LOAD_OHM = 400
_LOW_WAVES, _SMALL_WAVES, _THICK_WAVES = 0.005, 0.15, 0.004
_HAT_WIRES = 3


def weak_spots(antenna: Antenna, layout: Layout, frequency_hz: float) -> Iterator[Message]:
    wave_m, radii = wavelength(frequency_hz), layout.wires.radius[layout.wire]
    joined = (radii[(layout.nodes == node).any(axis=1)] for node in np.flatnonzero(layout.degree > 1))
    if any(meeting.max() > RADIUS_RATIO * meeting.min() for meeting in joined):
        yield Message("nec.step_written")
    ohms = max((abs(part_impedance(load.part, 1, frequency_hz)) for load in antenna.loads if load.lumped), default=0)
    if ohms > _LARGE_LOAD_OHM:
        yield Message("nec.large_load_written", impedance=ohms)
    elif any(load.span.across for load in antenna.loads):
        yield Message("nec.corner_load_written")
    feels_soil = isinstance(antenna.ground, RealGround) and antenna.ground.method != "mininec"
    if feels_soil and (height_m := float(antenna.ends_m[..., 2].min())) < _LOW_WAVES * wave_m:
        yield Message("nec.low_wire_written", height=height_m)
    if feels_soil and float(np.ptp(antenna.ends_m[..., :2].reshape(-1, 2), axis=0).max()) > wave_m:
        yield Message("nec.wide_over_soil_written")
    if layout.degree.max() >= _HAT_WIRES:
        yield Message("nec.junction_written")
    elif not layout.free.any() and size_m(antenna) < _SMALL_WAVES * wave_m:
        yield Message("nec.small_loop_written")
    if radii.max() > _THICK_WAVES * wave_m:
        yield Message("nec.thick_wire_written")
