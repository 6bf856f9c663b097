"""The maps of the near field: each cell has the field of the place where it is drawn.

The wire is so thin that its current is within 3 % of a sine, whose field is known exactly.
"""

import math

import numpy as np
import pytest

from dipolelab.physics import models
from dipolelab.physics.ground.soils import PerfectGround
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Antenna, Source, Span, Wire
from dipolelab.studies.exposure import maps
from dipolelab.studies.fields.near_field import field_map
from studies.sine_current import C, near_field

SINE = 0.05
X_M, Y_M = 0.3, -0.7  # where the wire stands, away from the origin


def upright(is_grounded):
    """A half-wave dipole with 1 A at its feed, at a wavelength of 1 m; or its upper half on perfect ground."""
    wire = Wire((X_M, Y_M, 0 if is_grounded else -0.25), (X_M, Y_M, 0.25), 1e-9)
    source = Source(Span(0, 0, 0.02) if is_grounded else Span(0, 0.49, 0.51), 0, 1)
    return finish(models.solve(Antenna((wire,), (source,), (), PerfectGround() if is_grounded else None), "mom", C))


def middles(low, high, count):
    return low + (high - low) * (np.arange(count) + 0.5) / count


@pytest.mark.parametrize(("plane", "is_grounded"), [("xz", False), ("xz", True), ("xy", False)])
def test_the_wave_that_crosses_a_plane(plane, is_grounded):
    found = finish(field_map(upright(is_grounded), plane))
    rows, columns = found.phasors.shape
    across_m, up_m = np.meshgrid(middles(*found.across_m, columns) - X_M, middles(*found.up_m, rows))
    if plane == "xz":
        expected = 120 * math.pi * np.sign(across_m) * near_field(math.tau, 0.25, abs(across_m), up_m)[2]
    else:
        expected = near_field(math.tau, 0.25, np.hypot(across_m, up_m - Y_M), 0)[1]
    assert found.field == {"xz": "H", "xy": "E"}[plane]
    assert np.linalg.norm(found.phasors - expected) < SINE * np.linalg.norm(expected)
    assert across_m.min() == pytest.approx(-across_m.max()) and (found.up_m[0] == 0) == is_grounded


@pytest.mark.parametrize(
    ("azimuth_rad", "offset_m", "is_grounded"), [(0.5, 0.1, False), (2, -0.2, True), (None, 0.4, False)]
)
def test_the_strengths_on_the_exposure_map(azimuth_rad, offset_m, is_grounded):
    solution = upright(is_grounded)
    wires_m = solution.meshed.antenna.ends_m
    shown_m = np.concatenate([wires_m[0] + 0.5 * way for way in (*np.eye(3), *-np.eye(3))])
    plane = maps.plane_round(wires_m, shown_m, is_grounded, azimuth_rad, offset_m)
    e_v_m, h_a_m = 3 * np.moveaxis(finish(maps.on_plane(solution, plane)), -1, 0)
    across_m, up_m = np.meshgrid(
        *(
            middles(-size / 2, size / 2, count)
            for size, count in zip((plane.width_m, plane.height_m), e_v_m.shape[::-1], strict=True)
        )
    )
    if azimuth_rad is None:
        rho_m, z_m, height_m = np.hypot(across_m, up_m), offset_m, 1
        assert (plane.across, plane.up) == ((1, 0, 0), (0, 1, 0))
    else:
        rho_m, z_m = np.hypot(across_m, offset_m), up_m + is_grounded * plane.height_m / 2
        height_m = 0.75 if is_grounded else 1.5
        left = (X_M - offset_m * math.sin(azimuth_rad), Y_M + offset_m * math.cos(azimuth_rad))
        assert plane.middle_m[:2] == pytest.approx(left)
    assert plane.height_m == pytest.approx(height_m)  # the wire with half a metre all round, down to any ground
    e_rho, e_z, h_phi = 3 * np.abs(near_field(math.tau, 0.25, rho_m + 1e-9, z_m))
    assert np.linalg.norm(e_v_m - np.hypot(e_rho, e_z)) < SINE * np.linalg.norm(e_v_m)
    assert np.linalg.norm(h_a_m - h_phi) < SINE * np.linalg.norm(h_a_m)
