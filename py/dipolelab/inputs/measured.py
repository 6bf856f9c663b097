"""The parameters of a measurement: the feeder through which it was made."""

from dipolelab.inputs.declared import Z0
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.physics.feed.measured import Feeder


def _feeder(
    name: str, default: str, unit: str, low: float, high: float, slider: tuple[float, float] | None = None
) -> Quantity:
    label = f"measured.{name}"
    return Quantity(
        name=f"measured-{name}",
        default=default,
        unit=unit,
        low=low,
        high=high,
        slider=slider,
        group="measured",
        label=label,
    )


MEASURED_THROUGH = (
    _feeder("length", "0m", "m", 0, 1e4, (0, 40)),
    _feeder("z0", Z0.default, "ohm", Z0.low, Z0.high),
    _feeder("vf", "0.66", "", 0.1, 1),
    _feeder("loss", "0dB", "dB", 0, 30),
)


def feeder_of(values: Values, frequency_hz: float) -> Feeder:
    """`measured-loss` is the matched loss of the whole length at `frequency_hz`."""
    length_m = values["measured-length"]
    per_m = values["measured-loss"] / (length_m or 1)
    return Feeder(values["measured-z0"], length_m, values["measured-vf"], per_m, frequency_hz)
