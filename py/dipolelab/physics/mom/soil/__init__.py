"""Wires in and on the soil, and fields that run along it. docs/ground.md describes the method.

Nothing here is imported until a model needs it.
"""
