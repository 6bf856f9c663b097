"""Wire antennas that are made from a few dimensions. Level wires run along y, and a beam points along +x.

A template is one function in a module here, which gives the rows of its table. Its name is `template_<name>` in
wires.toml, and its description `about_<name>`.
"""

from dipolelab.inputs.templates import beams, dipoles, loops, verticals
from dipolelab.inputs.templates.template import TEMPLATES, Template

FAMILIES = {
    module.__name__.rpartition(".")[2]: [
        name for name, own in TEMPLATES.items() if own.build.__module__ == module.__name__
    ]
    for module in (dipoles, verticals, loops, beams)
}

__all__ = ["FAMILIES", "TEMPLATES", "Template"]
