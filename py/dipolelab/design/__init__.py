"""A design: the one description of an antenna that the page, the command and the library all work with.

`design.py` has the `Design` itself, `opening.py` every way to make one, and `saving.py` the way to write one.
"""
