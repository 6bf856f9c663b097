"""Dipole Lab: wire antennas, from the textbook formulas up. Only the names exported here are public.

    import dipolelab

    antenna = dipolelab.load("yagi.nec")
    solved = antenna.solve(145e6)
    solved.impedance_ohm, solved.gain_dbi(azimuth=0, elevation=0)

Numbers are in SI, with angles in radians. docs/library.md describes every name.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from dipolelab.version import VERSION

__version__ = VERSION

if TYPE_CHECKING:
    from dipolelab.api import *  # noqa: F403
else:
    # The library is imported when one of its names is first used, so that the page and `--version` start without it.
    def __getattr__(name: str) -> object:
        library = import_module("dipolelab.api")
        if name != "__all__" and name not in library.__all__:
            raise AttributeError(f"module 'dipolelab' has no attribute {name!r}")
        return getattr(library, name)

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
