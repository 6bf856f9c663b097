"""Checks the solver against nec2c, measurements and itself, and writes docs/validation.md."""
