"""Dipole Lab: wire antennas, from the textbook formulas up."""
