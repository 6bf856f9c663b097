"""The live figures, by the names under which lessons ask for them."""

from dipolelab.learn.live import dipoles, links, radiators, three_models, verticals

FIGURES = {
    "current": dipoles.CURRENT,
    "link": dipoles.LINK,
    "radiation": dipoles.RADIATION,
    "impedance": dipoles.IMPEDANCE,
    "thickness": dipoles.THICKNESS,
    "mast": verticals.MAST,
    "tuning": verticals.TUNING,
    "models": three_models.MODELS,
    "patterns": radiators.PATTERNS,
    "pair": radiators.PAIR,
    "yagi": radiators.YAGI,
    "row": radiators.ROW,
    "ground": radiators.GROUND,
    "reception": links.RECEPTION,
    "feeder": links.FEEDER,
}
