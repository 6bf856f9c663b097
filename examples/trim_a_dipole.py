"""Build a dipole for 40 m from one wire, trim it to resonance at its real height, and save it for NEC."""

import numpy as np

import dipolelab


def dipole(length: float) -> dipolelab.Antenna:
    wire = dipolelab.Wire((0, -length / 2, 12), (0, length / 2, 12), radius_m=0.001)
    copper = dipolelab.Metal(conductivity_s_per_m=5.8e7)
    return dipolelab.Antenna([wire]).with_source(wire=0, at=0.5).with_load(copper).with_ground("average")


antenna = dipolelab.Antenna.from_function(dipole, length=21.0)
best = antenna.optimise({"length": (19, 22)}, band=7.1e6, goal="resonance")
solved = best.antenna.solve(7.1e6, power_w=100)
print(f"Cut it to {best.values['length']:.2f} m")
print(f"Its resistance is then {solved.impedance_ohm.real:.1f} ohm")

# The field at head height, along a path that crosses under the wire.
path = np.array([(x, 0, 1.8) for x in np.linspace(-20, 20, 41)])
electric, magnetic = solved.near_field(path)
strongest = np.linalg.norm(electric, axis=-1).max()
print(f"At 100 W the peak field on the path below is {strongest:.1f} V/m")

best.antenna.save("dipole.nec", 7.1e6)
