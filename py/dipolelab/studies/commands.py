"""The calculations that the command line and the Python API offer, by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from dipolelab.formats.text import MAX_BYTES
from dipolelab.inputs import aims, building, declared
from dipolelab.inputs.measured import MEASURED_THROUGH
from dipolelab.inputs.parameters import Parameter, Text, Values, read_all
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.studies import file_reports, reports


@dataclass(frozen=True)
class Command:
    """A parameter in `required` has no default here, though the page starts with one."""

    parameters: tuple[Parameter, ...]
    required: tuple[str, ...]
    report: Callable[[Values, Language], reports.Report]
    takes_file: bool = False  # its bytes are then among the values, as "file"

    def run(self, texts: Mapping[str, str], lang: Language, file: Path | None = None) -> reports.Report:
        return self.report(self.read(texts, lang, file), lang)

    def read(self, texts: Mapping[str, str], lang: Language, file: Path | None = None) -> Values:
        reading = read_all(self.parameters, texts, lang.decimal_mark)
        for parameter in self.parameters:
            applies = parameter.applies(reading.values)
            if applies and parameter.name in self.required and parameter.name not in texts:
                raise InputError("input.required", parameter.name)
            if not applies and parameter.when and parameter.name in texts and not reading.errors:
                choice, options = parameter.when
                raise InputError("input.does_not_apply", parameter.name, choice=choice, options=", ".join(options))
        return reading.checked() | ({"file": file_content(file)} if file else {})


def file_content(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)  # enough for the reader to refuse one that is too large
    except OSError as error:
        raise InputError("input.unreadable", name=str(file), cause=error.strerror) from error


def _optimise(values: Values, lang: Language) -> reports.Report:
    from dipolelab.studies.design.report import optimise_report  # the other commands do not wait for it

    return optimise_report(values, lang)


# Left out, these are the file's own.
_OF_FILE = (replace(declared.FREQ, default=""), replace(declared.Z0, default=""))
_BUILDER = (*building.DESIGN, declared.SHEET)

COMMANDS = {
    "dipole": Command((*declared.DIPOLE, *_BUILDER), ("length", "radius", "freq"), reports.dipole_report),
    "vertical": Command(
        (*declared.VERTICAL, *_BUILDER), ("height", "radius", "freq", "top-length"), reports.vertical_report
    ),
    "match": Command(declared.MATCH, ("r", "x", "freq"), reports.match_report),
    "solve": Command(
        (*_OF_FILE, declared.POWER, *declared.DIRECTION, *building.FEED, *_BUILDER),
        (),
        file_reports.solve_report,
        takes_file=True,
    ),
    "optimise": Command(
        (
            *aims.PARAMETERS,
            _OF_FILE[1],
            declared.POWER,
            *building.FEED,
            Text(name="output", limit=4096, label="optimise.output"),
        ),
        ("vary",),
        _optimise,
        takes_file=True,
    ),
    "measured": Command((*_OF_FILE, *MEASURED_THROUGH), (), file_reports.measured_report, takes_file=True),
}
