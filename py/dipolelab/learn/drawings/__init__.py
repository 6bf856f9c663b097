"""The lessons' drawings, by the names under which lessons ask for them. Their words are in drawings.toml."""

from collections.abc import Callable

from dipolelab.language import Language
from dipolelab.learn.drawings import dipoles, feeding, groups, verticals
from dipolelab.learn.live.figure import Picture

DRAWINGS: dict[str, Callable[[Language], Picture]] = {
    name.replace("_", "-"): getattr(module, name)
    for module in (dipoles, verticals, groups, feeding)
    for name in module.__all__
}
