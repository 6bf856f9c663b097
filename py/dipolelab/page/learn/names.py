"""The names in the place's links."""

# The controls of figures and design tasks. They belong to one page, and are dropped on leaving it.
CONTROLS = (
    "length", "radius", "freq", "top", "height", "top-length", "coil", "table",
    "spacing", "parasite", "elements", "phase", "above", "lying", "distance", "tilt", "r", "x", "line",
)  # fmt: skip

NAMES = (
    "learn", "variant", "lessons", "exercises", "labs", "course", "pass", "marking", "variants", "seed", "projector",
    *CONTROLS,
)  # fmt: skip
