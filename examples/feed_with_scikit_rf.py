"""Sweep a NEC deck, and see it through 20 m of cable with scikit-rf. This needs the package scikit-rf."""

from pathlib import Path

import numpy as np
from skrf.media import DefinedGammaZ0

import dipolelab

antenna = dipolelab.load(Path(__file__).with_name("yagi.nec"))
swept = antenna.sweep(np.linspace(140e6, 150e6, 101))
network = swept.to_network()

# A cable of 50 ohms with a velocity factor of 0.66, which loses 0.08 dB in each metre.
gamma = 0.08 / 8.686 + 2j * np.pi * swept.frequencies_hz / (0.66 * 299_792_458)
cable = DefinedGammaZ0(network.frequency, z0=50, gamma=gamma).line(20, "m")
at_the_radio = cable**network

print(f"SWR at the antenna: {network['145MHz'].s_vswr.item():.2f}")
print(f"SWR at the radio: {at_the_radio['145MHz'].s_vswr.item():.2f}")
swept.save("yagi.s1p")
