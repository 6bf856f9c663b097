"""The lab works, by their ids. Their words are in lab.toml.

As with exercises, a variant must stay as it is: to change a work's draws or its tables, add a new one.
"""

from dipolelab.learn.labs import works
from dipolelab.learn.labs.plan import Lab

LABS = {found.id: found for found in vars(works).values() if isinstance(found, Lab)}
