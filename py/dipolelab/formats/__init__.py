"""Readers of the files that other antenna programs write."""
