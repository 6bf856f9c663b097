"""The field away from the wires: round the antenna, along the ground, and by way of the ionosphere."""
