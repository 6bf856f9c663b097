"""The calculations that the command line and the Python API offer, by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Parameter, Values, read_all
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.studies import reports


@dataclass(frozen=True)
class Command:
    """A parameter in `required` has no default here, though the page starts with one."""

    parameters: tuple[Parameter, ...]
    required: tuple[str, ...]
    report: Callable[[Values, Language], reports.Report]

    def read(self, texts: Mapping[str, str], lang: Language) -> Values:
        reading = read_all(self.parameters, texts, lang.decimal_mark)
        for parameter in self.parameters:
            applies = parameter.applies(reading.values)
            if applies and parameter.name in self.required and parameter.name not in texts:
                raise InputError("input.required", parameter.name)
            if not applies and parameter.when and parameter.name in texts and not reading.errors:
                choice, options = parameter.when
                raise InputError("input.does_not_apply", parameter.name, choice=choice, options=", ".join(options))
        return reading.checked()


COMMANDS = {
    "dipole": Command(declared.DIPOLE, ("length", "radius", "freq"), reports.dipole_report),
    "vertical": Command(declared.VERTICAL, ("height", "radius", "freq", "top-length"), reports.vertical_report),
    "match": Command(declared.MATCH, ("r", "x", "freq"), reports.match_report),
}
