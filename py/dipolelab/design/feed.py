"""Reading the feed from the values of its fields."""

from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError
from dipolelab.physics.feed.cables import CABLES, CableRun
from dipolelab.physics.feed.chain import Feed
from dipolelab.physics.feed.coils import Winding
from dipolelab.physics.feed.matching import PREFERRED, Stock
from dipolelab.physics.feed.networks import Transformer


def read_stock(values: Values) -> Stock:
    winding = None
    if values["parts"] == "wound":
        winding = Winding(values["coil-wire"], values["coil-spacing"], values["former"])
        if winding.former_m and winding.former_m < 3 * winding.wire_m:
            raise InputError("build.former_too_thin", "former", least=3 * winding.wire_m)
    preferred = PREFERRED.get(values.get("preferred", ""), ())
    return Stock(values.get("coil-q", 0.0), values.get("capacitor-q", 0.0), winding, preferred)


def read_feed(values: Values) -> Feed:
    """Read the feed from `z0`, `power`, the parameters in `FEED`, and `coupling` if there is one."""
    transformer = None
    if values["transformer"] != "none":
        ratio = values["transformer-ratio"]
        transformer = Transformer(ratio if values["transformer"] == "up" else 1 / ratio, values["transformer-loss"])
    return Feed(
        z0_ohm=values["z0"],
        power_w=values["power"],
        stock=read_stock(values),
        is_tuned=values["tuning"] == "series",
        coupling_h=values.get("coupling", 0.0),
        transformer=transformer,
        network=values["network"],
        network_number=int(values.get("network-number", 1)),
        network_q=values.get("network-q", 0.0),
        network_at=values.get("network-at", "antenna"),
        cable=CableRun(CABLES[values["cable"]], values["cable-length"]) if values["cable"] in CABLES else None,
    )
