"""The calculations that the command line and the Python API offer, by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from dipolelab.design.opening import FILE_SETTING, FILE_SETTING_WITH_BANDS, open_design
from dipolelab.inputs import aims, building, declared, exposure
from dipolelab.inputs.measured import MEASURED_THROUGH
from dipolelab.inputs.parameters import Parameter, Text, Values, read_flags
from dipolelab.language import Language
from dipolelab.reports.files import solve_report
from dipolelab.reports.matching import match_report, measured_report
from dipolelab.reports.plain import CommandResult
from dipolelab.reports.shapes import shape_report


@dataclass(frozen=True)
class Command:
    """A parameter in `required` has no default here, though the page starts with one.

    A command that takes a file has its name among the values, as "file". If that file is to hold an antenna, the flags
    in `setting` overrule the antenna's own, and the outcome is among the values as "design". A command
    that `reads_link` takes its own parameters from a link or a project too, unless flags give them.
    """

    own: tuple[Parameter, ...]
    required: tuple[str, ...]
    report: Callable[[Values, Language], CommandResult]
    takes_file: bool = False
    setting: tuple[Parameter, ...] = ()
    reads_link: bool = False

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return (*self.setting, *self.own)

    def read(self, texts: Mapping[str, str], lang: Language, file: str = "") -> Values:
        values = read_flags(self.own, texts, lang.decimal_mark, self.required) | {"file": file}
        if self.setting:
            flags = {p.name: texts[p.name] for p in self.setting if p.name in texts}
            values["design"] = open_design(file, flags, lang.decimal_mark)
        if self.reads_link:
            values |= read_flags(tuple(p for p in self.own if p.name not in texts), values["design"].texts)
        return values


def _optimise(values: Values, lang: Language) -> CommandResult:
    from dipolelab.reports.optimum import optimise_report  # the other commands do not wait for it

    return optimise_report(values, lang)


def _exposure(values: Values, lang: Language) -> CommandResult:
    from dipolelab.reports.exposure import exposure_report  # nor for this

    return exposure_report(values["design"], values, lang)


_OUTPUT = Text(name="output", limit=4096, label="optimise.output")
_BUILDER = (*building.DESIGN, declared.SHEET)

COMMANDS = {
    "dipole": Command((*declared.DIPOLE, *_BUILDER), ("length", "radius", "freq"), partial(shape_report, "dipole")),
    "vertical": Command(
        (*declared.VERTICAL, *_BUILDER), ("height", "radius", "freq", "top-length"), partial(shape_report, "vertical")
    ),
    "match": Command(declared.MATCH, ("r", "x", "freq"), match_report),
    "solve": Command((*declared.DIRECTION, *_BUILDER), (), solve_report, takes_file=True, setting=FILE_SETTING),
    "optimise": Command((*aims.PARAMETERS, _OUTPUT), ("vary",), _optimise, takes_file=True, setting=FILE_SETTING[1:]),
    "exposure": Command(
        exposure.FLAGS, (), _exposure, takes_file=True, setting=FILE_SETTING_WITH_BANDS, reads_link=True
    ),
    "measured": Command((*FILE_SETTING[:2], *MEASURED_THROUGH), (), measured_report, takes_file=True),
}
