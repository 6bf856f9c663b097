"""The reports that need no antenna: networks for a given load, and a measurement."""

from pathlib import Path

from dipolelab.design.feed import read_stock
from dipolelab.design.opening import file_content
from dipolelab.formats.measured_files import read_measurement
from dipolelab.inputs.measured import feeder_of
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder, matching, networks
from dipolelab.reports.plain import CommandResult, in_words, network_entries, point_entries
from dipolelab.studies.building.measurement import findings


def match_report(values: Values, lang: Language) -> CommandResult:
    """Every network that matches a load. With real parts, each also has the SWR and efficiency that it gives."""
    z_ohm, frequency_hz, stock = complex(values["r"], values["x"]), values["freq"], read_stock(values)
    found = matching.match(values["network"], z_ohm, frequency_hz, values["z0"], stock, values.get("network-q", 0.0))
    listed = network_entries(found)
    for entry, network in zip(listed, found, strict=True) if stock != matching.Stock() else ():
        seen_ohm, efficiency = networks.delivery(network, z_ohm, frequency_hz)
        entry |= {"swr": float(feeder.swr(seen_ohm, values["z0"])), "efficiency": efficiency}
    q = abs(z_ohm.imag) / z_ohm.real
    warnings = [Message("warning.match_high_q", q=q)] if q > 30 and values["parts"] == "ideal" else []
    warnings += [] if found else [Message("build.no_network")]
    return CommandResult({"frequency_hz": frequency_hz, "networks": listed, **in_words(warnings, lang)})


def measured_report(values: Values, lang: Language) -> CommandResult:
    """The points, less any feeder. With a frequency: the impedance there, the trim, and the networks that match it."""
    measurement = read_measurement(file_content(Path(values["file"])))
    frequencies_hz, z0_ohm = measurement.frequencies_hz.tolist(), values["z0"] or measurement.z0_ohm
    frequency_hz = values["freq"] or frequencies_hz[len(frequencies_hz) // 2]
    found = findings(measurement, frequency_hz, z0_ohm, feeder_of(values, frequency_hz))
    at_frequency = {
        "frequency_hz": values["freq"],
        **found.figures._asdict(),
        "networks": network_entries(found.networks),
    }
    report = {"z0_ohm": z0_ohm, **(at_frequency if values["freq"] else {})}
    report["points"] = point_entries(frequencies_hz, found.z_ohm, z0_ohm)
    return CommandResult(report | in_words(found.warnings, lang))
