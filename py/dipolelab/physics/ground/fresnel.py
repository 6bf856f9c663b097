"""The reflection-coefficient approximation: an image's field, scaled as a plane wave along the same ray would be."""

from dataclasses import dataclass

import numpy as np

from dipolelab.physics.ground.soils import Ground, RealGround, image_factors
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import cross, norm


@dataclass(frozen=True)
class Mirror:
    """Soil at one wavenumber. The image as a whole takes the factor for normal incidence, and the rest is added."""

    k: float
    permittivity: complex

    @classmethod
    def of(cls, ground: Ground | None, k: float) -> "Mirror | None":
        return cls(k, ground.soil.complex_permittivity(k)) if isinstance(ground, RealGround) else None

    @property
    def image_weights(self) -> tuple[complex, complex]:
        """The factors by which the soil weakens the image's current and the image's charge."""
        weight = complex(image_factors(self.permittivity, np.ones(1))[0][0])
        return weight, weight

    def reflect(self, field: Complexes, ray: Floats, magnetic: bool = False) -> Complexes:
        """What becomes of a perfect image's field that travels along the unit vectors `ray`."""
        in_plane, across = image_factors(self.permittivity, np.abs(ray[..., 2:]))
        if magnetic:
            in_plane, across = across, in_plane
        normal = cross(ray, np.array([0.0, 0.0, 1.0]))
        normal /= np.maximum(norm(normal), 1e-12)[..., None]
        return np.asarray(in_plane * field + (across - in_plane) * (field * normal).sum(-1, keepdims=True) * normal)

    def refract(self, outward: Floats) -> tuple[Complexes, Complexes]:
        """For plane waves that come down against the unit vectors `outward`: how each goes on into the soil.

        The first result, (…, 3, 3), turns the wave's field in the air (rows) into its field just below the surface
        (columns). The second is q, where the field at a height z < 0 has the further factor e^{jkqz}.
        """
        cosine, up = np.abs(outward[..., 2:]), np.array([0.0, 0.0, 1.0])
        sine, bearing = np.hypot(outward[..., :1], outward[..., 1:2]), np.arctan2(outward[..., 1], outward[..., 0])
        level = np.stack([np.cos(bearing), np.sin(bearing), 0 * bearing], axis=-1)
        across, q = cross(up, level), np.sqrt(self.permittivity - 1 + cosine * cosine + 1e-24)
        in_plane = 2 * cosine / (self.permittivity * cosine + q) * (q * level - sine * up)
        transfer = (cosine * level - sine * up)[..., None] * in_plane[..., None, :]
        return transfer + across[..., None] * (2 * cosine / (cosine + q) * across)[..., None, :], q[..., 0]

    def electric_rest(self, apart: Floats, step: Floats) -> Complexes:
        """E beyond the weighted image's, over −jkη/4π, at `apart` from an image of unit current along `step`."""
        ray, inverse, wave = self._spherical_wave(apart)
        near = inverse * (1j + inverse)
        field = wave * ((1 - near) * step - (1 - 3 * near) * (ray * step).sum(-1, keepdims=True) * ray)
        return np.asarray(self.reflect(field, ray) - self.image_weights[0] * field)

    def magnetic_rest(self, apart: Floats, step: Floats) -> Complexes:
        """The magnetic field that the weighted image leaves out, divided by −jk/4π."""
        ray, inverse, wave = self._spherical_wave(apart)
        field = np.asarray(wave * (1 - 1j * inverse) * cross(ray, step), dtype=complex)
        return np.asarray(self.reflect(field, ray, magnetic=True) - self.image_weights[0] * field)

    def _spherical_wave(self, apart: Floats) -> tuple[Floats, Floats, Complexes]:
        """The ray's direction, 1/kR and e^{−jkR}/R."""
        distance = norm(apart)[..., None]
        return apart / distance, 1 / (self.k * distance), np.exp(-1j * self.k * distance) / distance
