"""The space round a solved antenna: its wires, its field, and how quickly that field can change from place to place."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dipolelab.physics.exposure.symmetry import Wedge
from dipolelab.physics.ground.soils import RealGround, takes_buried_wires
from dipolelab.physics.mom import MeshSolution
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.mom.quick.field import QuickField
from dipolelab.physics.mom.soil.mesh import SoilMesh
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, norm
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import wavelength

_ANKLE_M = 0.2  # over wires that lie on the soil or in it, the field is taken from this height up
_PROBES = 12
_ALIKE = 0.004  # of a field, within which it counts as its own mirror image


def _ankle_m(frequency_hz: float) -> float:
    return min(_ANKLE_M, wavelength(frequency_hz) / 10)


def is_underfoot(ends_m: Floats, frequency_hz: float) -> Flags:
    """Which wires, given by their two ends, are so low that a person would walk over them on soil."""
    return np.asarray(ends_m[..., 2].max(axis=1) < _ankle_m(frequency_hz) / 2)


def _ball(ends: Floats) -> tuple[Floats, float]:
    """The middle and the radius of a ball that holds the points."""
    middle = (ends.min(axis=0) + ends.max(axis=0)) / 2
    return middle, float(norm(ends - middle).max())


@dataclass(frozen=True, eq=False)
class Surroundings:
    """`floor_m` is the height from which the field is taken: −∞ in free space, and above zero over wires underfoot."""

    meshed: MeshSolution
    field: QuickField
    floor_m: float
    wedge: Wedge | None = None  # outside it the field only repeats itself

    @classmethod
    def of(cls, meshed: MeshSolution) -> "Steps[Surroundings]":
        yield 0.0
        is_low = (
            meshed.currents.mesh.elements.buried.any() or is_underfoot(meshed.antenna.ends_m, meshed.frequency_hz).any()
        )
        has_radials = is_low and takes_buried_wires(meshed.ground)
        floor_m = _ankle_m(meshed.frequency_hz) if has_radials else 0.0 if meshed.ground else -math.inf
        plain = cls(meshed, (yield from stage(QuickField.of(meshed.currents, max(floor_m, 0)), 0, 0.9)), floor_m)
        for wedge in plain._likely_wedges():
            if (yield from stage(plain._repeats_in(wedge), 0.9, 1)):
                return replace(plain, wedge=wedge)
        return plain

    @property
    def wires(self) -> Elements:
        return self.field.panels.lines

    @cached_property
    def raised_wires(self) -> Elements:
        """The wires that are not underfoot; or all of them, if the whole antenna lies on the soil."""
        is_low = is_underfoot(self.wires.ends, self.meshed.frequency_hz) & (self.floor_m > 0)
        return self.wires if is_low.all() else self.wires[~is_low]

    @cached_property
    def ends(self) -> Floats:
        return self.wires.ends.reshape(-1, 3)

    @cached_property
    def ball(self) -> tuple[Floats, float]:
        """The middle and the radius of a ball round the wires."""
        return _ball(self.ends)

    @cached_property
    def _ball_with_image(self) -> tuple[Floats, float]:
        return _ball(np.concatenate([self.ends, self.ends * [1, 1, -1]])) if self.meshed.ground else self.ball

    @cached_property
    def has_fringes(self) -> bool:
        """Whether the antenna is so high that its wave and the ground's make lobes that are finer than its own."""
        return bool(self.meshed.ground) and self.field.k * float(self.ends[:, 2].min()) > math.pi

    def rates(self, points: Floats, clearances_m: Floats, with_fringes: bool) -> Floats:
        """The inverse of the field's own scale: within 1/rate of a maximum, it falls no faster than a cosine does.

        Waves from sources that fill an angle of ±α beat at k sin α at most, and the field of the nearest wire changes
        over half its distance. Without the fringes, the reflection coefficient's own change is all that the soil adds.
        """
        middle, radius_m = self.ball if self.has_fringes and not with_fringes else self._ball_with_image
        apart_m = norm(points - middle) + 1e-12
        rates = np.hypot(self.field.k * np.minimum(radius_m / apart_m, 1), 2 / np.maximum(clearances_m, 1e-6))
        if self.has_fringes and isinstance(ground := self.meshed.ground, RealGround):
            grazing = abs(ground.soil.complex_permittivity(self.field.k)) ** -0.5
            rates = np.hypot(rates, 1 / (np.abs(points[:, 2]) + self.ball[0][2] + grazing * apart_m))
        return np.asarray(rates)

    def strengths(
        self, points: Floats, reach_m: Floats | float = 0.0, heights_m: tuple[float, float] = (0.0, math.inf)
    ) -> Steps[Floats]:
        """The peak sizes of E and H for the solver's own drive, at the points and then round them: (2, points, 2).

        The second differ only where there are fringes. They are the strongest that the two waves make at any phase
        that they have within `reach_m` of the point, between the `heights_m`.
        """
        direct, *added = yield from self.field.parts(points)
        at_points = np.max([np.linalg.norm(direct + each, axis=-1) for each in added], axis=0)
        if not self.has_fringes:
            return np.array([at_points, at_points])
        least, most = self._lags(points, reach_m, heights_m)
        around = np.max([_in_step(direct, each, least[:, None], most[:, None]) for each in added], axis=0)
        return np.array([at_points, around])

    def _lags(self, points: Floats, reach_m: Floats | float, heights_m: tuple[float, float]) -> tuple[Floats, Floats]:
        """The least and the most by which the ground's wave lags further round each point than it does at the point."""
        middle, z_m = self.ball[0], points[:, 2]
        level_m = np.hypot(*(points - middle)[:, :2].T)

        def lag(out_m: Floats, up_m: Floats) -> Floats:
            return np.asarray(self.field.k * (np.hypot(out_m, up_m + middle[2]) - np.hypot(out_m, up_m - middle[2])))

        least = lag(level_m + reach_m, np.clip(z_m - reach_m, *heights_m))
        most = lag(np.maximum(level_m - reach_m, 0), np.clip(z_m + reach_m, *heights_m))
        return least - lag(level_m, z_m), most - lag(level_m, z_m)

    def _likely_wedges(self) -> list[Wedge]:
        """Those of a star of radials, of two mirrors through the antenna's middle, and of either one."""
        middle, mesh = complex(*_ball(self.raised_wires.ends.reshape(-1, 3))[0][:2]), self.meshed.mesh
        wedges = [Wedge(middle, 0, math.pi / 2), Wedge(middle, 0, math.pi), Wedge(middle, math.pi / 2, math.pi)]
        if isinstance(mesh, SoilMesh) and (star := mesh.radial):
            x, y, _ = (mesh.elements[star.elements].points(np.array([0.5]))[:, 0] - star.axis).sum(axis=0)
            wedges.insert(0, Wedge(complex(*star.axis[:2]), math.atan2(y, x), math.pi / len(star.wires)))
        return wedges

    def _repeats_in(self, wedge: Wedge) -> Steps[bool]:
        """Whether the mirrors map every wire onto a wire, and the field beside the wires onto the same field."""
        marks, radius_m = self.wires.points(np.array([0.0, 0.5, 1.0])).reshape(-1, 3), self.ball[1]
        if any(self.wires.clearances(each).max() > 1e-4 * radius_m for each in wedge.reflections(marks)):
            return False
        count, own = np.arange(_PROBES), self.raised_wires.points(np.array([0.0, 0.5, 1.0])).reshape(-1, 3)
        ways = np.stack([np.cos(2.4 * count + 1), np.sin(2.4 * count + 1), np.full(_PROBES, 0.5)], axis=1)
        probes = own[count * (len(own) - 1) // (_PROBES - 1)] + radius_m * 0.7 ** (count % 6)[:, None] * ways
        probes[:, 2] = np.maximum(probes[:, 2], self.floor_m)
        first, *others = np.split(
            (yield from self.strengths(np.concatenate([probes, *wedge.reflections(probes)])))[0], 3
        )
        return all(np.allclose(first, each, rtol=_ALIKE, atol=0) for each in others)


def _in_step(direct: Complexes, added: Complexes, least_rad: Floats, most_rad: Floats) -> Floats:
    """The greatest size of the sum of two vectors, if the second lags by anything between two further angles."""
    product = (direct * added.conj()).sum(axis=-1)
    off_rad = np.abs((np.angle(product) + (least_rad + most_rad) / 2 + math.pi) % math.tau - math.pi)
    cosine = np.cos(np.maximum(off_rad - (most_rad - least_rad) / 2, 0))
    squares = (np.abs(direct) ** 2 + np.abs(added) ** 2).sum(axis=-1)
    return np.asarray(np.sqrt(np.maximum(squares + 2 * np.abs(product) * cosine, 0)))
