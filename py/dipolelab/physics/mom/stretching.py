"""Meshes that keep their elements while the antenna's dimensions change, so that its figures change smoothly."""

from dataclasses import dataclass, replace

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.mom.mesh import Elements, Mesh, Mesher, element_radii
from dipolelab.physics.mom.system import admit
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Indices, norm
from dipolelab.physics.wires.antenna import Antenna


def _marks(mesher: Mesher) -> Floats:
    """The places that elements must go on ending at: the edges of pieces, gaps and loads.

    Each is twice its wire's index plus the fraction of that wire, so that all the wires lie along one line.
    """
    antenna, layout = mesher.antenna, mesher.layout
    spans = [source.gap for source in antenna.sources] + [load.span for load in antenna.loads]
    spans += [gap for network in antenna.networks for gap in network.gaps]
    edges = [2 * part.wire + edge for span in spans for part in span.stretches for edge in (part.start, part.stop)]
    return np.concatenate([(2 * layout.wire[:, None] + layout.fractions).ravel(), edges])


def _points(antenna: Antenna, wire: Indices, fractions: Floats) -> Floats:
    ends = antenna.ends_m[wire]
    return np.asarray(ends[:, :1] + fractions[..., None] * (ends[:, 1:] - ends[:, :1]))


def check_joined_alike(old: Mesher, new: Mesher) -> None:
    """Refuse an antenna that is not the old one with other dimensions."""
    a, b = old.layout, new.layout
    if any(part.any() for part in (a.on_ground, a.in_soil, b.on_ground, b.in_soil)):
        counts = [(int(each.on_ground.sum()), int(each.in_soil.sum())) for each in (a, b)]
        if counts[0] != counts[1]:
            raise InputError("optimise.meets_ground")
    stars = [getattr(mesher, "star", None) is None for mesher in (old, new)]
    if not np.array_equal(a.nodes, b.nodes) or len(_marks(old)) != len(_marks(new)) or stars[0] != stars[1]:
        raise InputError("optimise.joints_change")


@dataclass(frozen=True, eq=False)
class Meshes:
    """An antenna's meshes for some frequencies. `which` is the index of each frequency's mesh."""

    antenna: Antenna
    frequencies_hz: Floats
    mesher: Mesher
    meshes: tuple[Mesh, ...]
    which: Indices

    @classmethod
    def of(cls, antenna: Antenna, frequencies_hz: Floats, refinement: int = 0) -> "Meshes":
        mesher, _ = admit(antenna, frequencies_hz)
        bands, which = np.unique(mesher.bands(frequencies_hz), return_inverse=True)
        return cls(antenna, frequencies_hz, mesher, tuple(mesher.mesh(float(b), refinement) for b in bands), which)

    @property
    def is_in_soil(self) -> bool:
        """Whether they are of the kind for wires in the soil, or for many radials."""
        return type(self.mesher) is not Mesher

    def stretched(self, antenna: Antenna, is_near: bool = False) -> "Meshes":
        """The same elements on another antenna. One that `is_near` differs too little to have faults of its own."""
        old = self.mesher
        if is_near and not self.is_in_soil and len(old.layout.wire) == len(antenna.wires):
            new = replace(old, antenna=antenna)
        else:
            new, _ = admit(antenna, self.frequencies_hz)
            check_joined_alike(old, new)
        before, first = np.unique(_marks(old), return_index=True)
        if len(marks := _marks(new)) <= first.max() or (np.diff(marks[first]) < -1e-9).any():
            raise InputError("optimise.joints_change")
        meshes = tuple(self._stretch(mesh, new, before, marks[first] - before) for mesh in self.meshes)
        return replace(self, antenna=antenna, mesher=new, meshes=meshes)

    def _stretch(self, mesh: Mesh, new: Mesher, marks: Floats, shifts: Floats) -> Mesh:
        fractions = mesh.fractions + np.interp(2 * mesh.wire[:, None] + mesh.fractions, marks, shifts)
        moved = _points(new.antenna, mesh.wire, fractions) - _points(self.mesher.antenna, mesh.wire, mesh.fractions)
        start, step = mesh.elements.start + moved[:, 0], mesh.elements.step + (moved[:, 1] - moved[:, 0])
        if not norm(step).all():
            raise InputError("optimise.joints_change")
        changes = {"elements": Elements(start, step, element_radii(new.antenna, mesh.wire, fractions))}
        if radial := getattr(mesh, "radial", None):
            changes["radial"] = replace(radial, axis=new.layout.position[new.star.hub])  # type: ignore[attr-defined]
        return replace(mesh, fractions=fractions, ground=mesh.ground and new.antenna.ground, **changes)  # type: ignore[arg-type]

    def strain(self, other: "Meshes") -> float:
        """The greatest factor by which an element has grown or shrunk between these meshes and the other's."""
        pairs = zip(self.meshes, other.meshes, strict=True)
        ratios = np.concatenate([norm(a.elements.step) / norm(b.elements.step) for a, b in pairs])
        return float(np.maximum(ratios, 1 / ratios).max())
