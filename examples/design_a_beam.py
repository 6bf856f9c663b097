"""Optimise the Yagi template across the 2 m band, and plot its pattern. The plot needs the package plotly."""

import numpy as np

import dipolelab

yagi = dipolelab.template("yagi", directors=3)
bounds = {
    name: (0.9 * yagi.variables[name], 1.1 * yagi.variables[name]) for name in ("length", "reflector", "director")
}
best = yagi.optimise(bounds | {"spacing": (0.3, 0.7)}, band="2m", max_swr=1.5, min_front_to_back=15, z0_ohm=50)
print("The limits are met" if best.met else "The limits are not met")
for name, metres in best.values.items():
    print(f"{name:10} {1000 * metres:.0f} mm")

solved = best.antenna.solve(145e6)
front, back = solved.gain_dbi(azimuth=np.radians([0, 180]), elevation=0)
print(f"Gain {front:.1f} dBi, front to back {front - back:.1f} dB, SWR {solved.swr(50):.2f}")
solved.plot_pattern("azimuth").write_html("pattern.html")
