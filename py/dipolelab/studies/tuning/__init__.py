"""Bringing an antenna to resonance by its length, by a coil or a capacitor, and improving its earth."""
