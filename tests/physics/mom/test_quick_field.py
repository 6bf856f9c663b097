"""The quick field against the solver's exact one, which is itself held against nec2c."""

import numpy as np
import pytest

from dipolelab.design.opening import open_design
from dipolelab.physics import mom
from dipolelab.physics.mom.quick.field import QuickField
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import wavelength

WIRES = "antenna=wires&template="
MAST = "antenna=vertical&model=mom&radials=buried&radial-count=4&radial-length=8m&freq=7MHz"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("link", "far_tolerance"),
    [
        (WIRES + "magnetic-loop&ground=none", 0.002),
        (WIRES + "phased", 0.002),
        (WIRES + "j-pole&ground=sommerfeld&soil=very-poor&height=1m", 0.03),
        (WIRES + "inverted-v&ground=reflection", 0.01),
        (MAST, 0.05),
    ],
)
def test_it_is_within_one_per_cent_near_the_wires_and_a_few_along_the_ground_far_away(link, far_tolerance):
    setup = open_design("#" + link).setup
    currents, random = finish(mom.solve(setup.antenna, setup.frequency_hz)).currents, np.random.default_rng(1)
    quick, starts = finish(QuickField.of(currents, 0.2)), currents.mesh.elements.start
    for waves, tolerance in ((0.02, 0.01), (0.3, 0.01), (6.5, far_tolerance)):
        ways = random.normal(size=(24, 3))
        ways *= waves * wavelength(setup.frequency_hz) / np.linalg.norm(ways, axis=1, keepdims=True)
        points = np.maximum(random.choice(starts, 24) + ways, [-np.inf, -np.inf, 0.2])
        direct, *_, added = finish(quick.parts(points))
        exact = finish(mom.near_field(currents, points))
        for ours, theirs in zip(np.moveaxis(direct + added, 1, 0), (exact.e_v_per_m, exact.h_a_per_m), strict=True):
            sizes = np.linalg.norm(theirs, axis=1)
            errors = np.abs(np.linalg.norm(ours, axis=1) - sizes) / np.maximum(sizes, np.median(sizes))
            assert errors.max() < tolerance


def test_points_that_are_too_far_apart_for_one_table_are_not_refused():
    """Those far away then have the field that the pattern gives."""
    setup = open_design(f"#{WIRES}yagi&ground=sommerfeld").setup
    solved, theta = finish(mom.solve(setup.antenna, setup.frequency_hz)), np.radians([84.0, 72, 40])
    outward = np.column_stack([np.sin(theta), 0 * theta, np.cos(theta)])
    near = finish(mom.near_field(solved.currents, np.concatenate([3000 * outward, 10 * outward]))).e_v_per_m
    far = finish(mom.pattern(solved, theta, 0.0)).e_phi_v
    assert 3000 * np.abs(near[:3, 1]) == pytest.approx(np.abs(far), rel=0.01)
