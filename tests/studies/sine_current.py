"""A thin dipole with a sine current, worked out from first principles without any of the package's code.

The dipole lies along z with its middle at the origin. Its current at the loop is 1 A, and all values are peak values.
"""

import math

import numpy as np

C = 299_792_458.0

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(200)


def integral(function, low, high):
    return (high - low) / 2 * function(low + (high - low) * (_NODES + 1) / 2) @ _WEIGHTS


def near_field(k, arm_m, rho_m, z_m):
    """E_ρ, E_z and H_φ. They are exact: three spherical waves, from the two tips and from the feed."""
    e_rho = e_z = h_phi = 0
    for source_m, weight in ((arm_m, 1), (-arm_m, 1), (0, -2 * math.cos(k * arm_m))):
        distance_m = np.hypot(rho_m, z_m - source_m)
        wave = weight * np.exp(-1j * k * distance_m)
        e_rho = e_rho + 30j * wave * (z_m - source_m) / (distance_m * rho_m)
        e_z = e_z - 30j * wave / distance_m
        h_phi = h_phi + 1j * wave / (4 * math.pi * rho_m)
    return e_rho, e_z, h_phi


def pattern(kl, theta):
    """F(θ), where the far field is 60 F / r."""
    return (np.cos(kl * np.cos(theta)) - math.cos(kl)) / np.sin(theta)


def loop_resistance(kl):
    """The radiation resistance at the loop, from the power that crosses a large sphere."""
    return 60 * integral(lambda theta: pattern(kl, theta) ** 2 * np.sin(theta), 0, math.pi)


def mutual_impedance(k, arm_m, spacing_m):
    """That of two such dipoles side by side, referred to their loops, from the EMF that one induces in the other."""
    return -2 * integral(lambda z: near_field(k, arm_m, spacing_m, z)[1] * np.sin(k * (arm_m - z)), 0, arm_m)


def rod_impedance(k, height_m, radius_m):
    """A rod on perfect ground as the textbook's open line, with half the radiation resistance of its dipole."""
    kh, rho_ohm = k * height_m, 60 * (math.log(2 * height_m / radius_m) - 1)
    return complex(loop_resistance(kh) / 2 / math.sin(kh) ** 2, -rho_ohm / math.tan(kh))
