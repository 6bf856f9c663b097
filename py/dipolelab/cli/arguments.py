"""Flags and their help, made from the parameters' declarations."""

import argparse
import re
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from dipolelab.cli.examples import EXAMPLES
from dipolelab.inputs import aims, declared
from dipolelab.inputs.measured import MEASURED_THROUGH
from dipolelab.inputs.parameters import Choice, Listing, Parameter, Quantity
from dipolelab.language import LANGUAGES, Language, language
from dipolelab.reports.commands import COMMANDS
from dipolelab.version import VERSION

_WIDTH = 79
# The headings of the flags that are in no fold of the page's form.
_HEADINGS: dict[Parameter, str] = {
    **dict.fromkeys(aims.LIMITS, "cli.group_limits"),
    **dict.fromkeys((*aims.TOWARDS, aims.STARTS, aims.CUT_ERROR, aims.TRADE), "cli.group_search"),
    **dict.fromkeys(MEASURED_THROUGH, "cli.group_measured"),
    declared.SHEET: "cli.group_output",
}


class _Joined(argparse.Action):
    """A flag that may be repeated. Its values are joined by semicolons."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, ";".join(filter(None, (getattr(namespace, self.dest), values))))


def _help(parameter: Parameter, required: bool, lang: Language) -> str:
    text = lang("cli.band") if parameter is aims.BAND else parameter.title(lang)
    if parameter is aims.VARY:
        text += "; " + lang("cli.vary")
    if isinstance(parameter, Choice):
        text += ": " + ", ".join(parameter.options)
    if isinstance(parameter, Quantity):
        low, high = (lang.quantity(end, parameter.dimension) for end in (parameter.low, parameter.high))
        text += ": " + lang("cli.range", low=low, high=high)
        if parameter.unit:
            text += "; " + lang("cli.bare", unit=lang.unit(parameter.bare_unit.base, parameter.bare_unit.power))
    if parameter.when:
        text += "; " + lang("cli.when", choice=parameter.when[0], options=", ".join(parameter.when[1]))
    if required or parameter.default:
        text += f" ({lang('cli.required') if required else lang('cli.default', value=parameter.default)})"
    return text.replace("%", "%%")


def _opening(about: str, examples: Iterable[str], lang: Language) -> dict[str, Any]:
    """What every parser is made with: its description, and then its examples."""
    lines = (f"  dipolelab {example}".rstrip() for example in examples)
    description = "\n".join([textwrap.fill(about[0].upper() + about[1:], _WIDTH), "", lang("cli.examples"), *lines])
    formatter = argparse.RawDescriptionHelpFormatter
    return {"description": description, "formatter_class": formatter, "allow_abbrev": False, "add_help": False}


def _add_flags(parser: argparse.ArgumentParser, name: str, lang: Language) -> None:
    """One command's flags, under the headings of the page's folds."""
    groups: dict[str, Any] = {}

    def under(heading: str) -> Any:
        if heading not in groups:
            groups[heading] = parser.add_argument_group(lang(heading))
        return groups[heading]

    def add_parameters(parameters: Sequence[Parameter], required: Sequence[str] = ()) -> None:
        for p in sorted(parameters, key=lambda p: p is declared.SHEET):
            flags = under(_HEADINGS.get(p) or (f"field.group_{p.group}" if p.group else "cli.group_main"))
            action, text = _Joined if isinstance(p, Listing) else "store", _help(p, p.name in required, lang)
            flags.add_argument(f"--{p.name}", dest=p.name, action=action, metavar="VALUE", help=text)

    main, output = under("cli.group_main"), under("cli.group_output")
    if name == "serve":
        from dipolelab_build import serve

        serve.add_flags(main)
    elif name == "quiz":
        from dipolelab.cli import quiz

        add_parameters(quiz.PARAMETERS)
        output.add_argument("--folder", type=Path, help=lang("cli.folder"))
    else:
        command = COMMANDS[name]
        if command.takes_file:
            main.add_argument("file", metavar="FILE", help=lang(f"cli.file_{name}"))
        output.add_argument("--json", action="store_true", help=lang("cli.json"))
        output.add_argument("--plot", type=Path, metavar="FILE.html", help=lang("cli.plot"))
        add_parameters(command.parameters, command.required)
    output.add_argument("--lang", choices=LANGUAGES, default=lang.code, type=str.lower, help=lang("cli.lang"))
    output.add_argument("-h", "--help", action="help", help=lang("cli.help"))


def _usage(name: str, lang: Language) -> str:
    command = COMMANDS.get(name)
    needed = [p.name for p in command.parameters if p.name in command.required and not p.when] if command else []
    file = ["FILE"] if command and command.takes_file else []
    return " ".join(["dipolelab", name, *file, *(f"--{flag} VALUE" for flag in needed), f"[{lang('cli.options')}]"])


def _parser(words: Sequence[str], lang: Language) -> argparse.ArgumentParser:
    """Only a command that is among the `words` gets its flags, since some take long to import."""
    firsts = [f"{name} {EXAMPLES[name][0]}" for name in ("dipole", "vertical", "solve", "measured", "serve")]
    opening = _opening(lang("cli.description"), firsts, lang)
    parser = argparse.ArgumentParser("dipolelab", epilog=lang("cli.more_help"), **opening)
    commands = parser.add_subparsers(dest="command", required=True, title=lang("cli.commands"), metavar="COMMAND")
    for name, examples in EXAMPLES.items():
        opening = _opening(lang(f"cli.{name}") + ".", (f"{name} {example}" for example in examples), lang)
        flags = commands.add_parser(name, help=lang(f"cli.{name}"), usage=_usage(name, lang), **opening)
        if name in words:
            _add_flags(flags, name, lang)
    others = parser.add_argument_group(lang("cli.options"))
    others.add_argument("--version", action="version", version=f"dipolelab {VERSION}", help=lang("cli.version"))
    others.add_argument("--lang", choices=LANGUAGES, default=lang.code, type=str.lower, help=lang("cli.lang"))
    others.add_argument("-h", "--help", action="help", help=lang("cli.help"))
    return parser


def parse(words: Sequence[str]) -> dict[str, Any]:
    joined: list[str] = []
    for word in words:
        # argparse would take a negative value with a unit, such as -300ohm, for a flag.
        is_negative = joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-([\d.,]|inf)", word)
        if is_negative or joined[-1:] == ["--lang"]:
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    asked = [code for word in joined for code in LANGUAGES if word.lower() == f"--lang={code}"]
    parser = _parser(joined, language(asked[-1] if asked else "en"))
    if not joined:
        parser.exit(2, parser.format_help())
    return vars(parser.parse_args(joined))
