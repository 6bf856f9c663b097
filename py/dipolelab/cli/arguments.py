"""Flags, made from the parameters' declarations."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from dipolelab.cli import quiz
from dipolelab.inputs.parameters import Choice, Listing, Parameter, Quantity
from dipolelab.language import LANGUAGES, language
from dipolelab.studies.commands import COMMANDS
from dipolelab_build import serve


class _Joined(argparse.Action):
    """A flag that may be repeated. Its values are joined by semicolons."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, ";".join(filter(None, (getattr(namespace, self.dest), values))))


def _help(parameter: Parameter, required: bool) -> str:
    lang = language("en")
    text = parameter.title(lang)
    if isinstance(parameter, Choice):
        text += ": " + ", ".join(parameter.options)
    if isinstance(parameter, Quantity):
        low, high = (lang.quantity(end, parameter.dimension) for end in (parameter.low, parameter.high))
        text += f": {low} to {high}" + (f"; a bare number is in {parameter.unit}" if parameter.unit else "")
    if parameter.when:
        text += f"; with --{parameter.when[0]} {', '.join(parameter.when[1])}"
    text += " (required)" if required else f" (default {parameter.default})" if parameter.default else ""
    return text.replace("%", "%%")


def _parser() -> argparse.ArgumentParser:
    lang = language("en")
    parser = argparse.ArgumentParser(prog="dipolelab", description=lang("cli.description"), allow_abbrev=False)
    commands = parser.add_subparsers(dest="command", required=True)

    def add(name: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=lang(f"cli.{name}"), description=lang(f"cli.{name}"), allow_abbrev=False)

    def add_with(name: str, parameters: Sequence[Parameter], required: Sequence[str] = ()) -> argparse.ArgumentParser:
        flags = add(name)
        for parameter in parameters:
            text = _help(parameter, parameter.name in required)
            action = _Joined if isinstance(parameter, Listing) else "store"
            flags.add_argument(f"--{parameter.name}", dest=parameter.name, action=action, metavar="VALUE", help=text)
        flags.add_argument("--lang", choices=LANGUAGES, default="en", type=str.lower)
        return flags

    for name, command in COMMANDS.items():
        flags = add_with(name, command.parameters, command.required)
        flags.add_argument("--json", action="store_true", help="print one JSON object, in SI")
        if command.takes_file:
            flags.add_argument("file", type=Path, metavar="FILE")
    folder_help = "write the bank there, in files of under 2 MB, instead of printing it"
    add_with("quiz", quiz.PARAMETERS).add_argument("--folder", type=Path, help=folder_help)
    serve.add_flags(add("serve"))
    return parser


def parse(words: Sequence[str]) -> dict[str, Any]:
    joined: list[str] = []
    for word in words:
        # argparse would take a negative value with a unit, such as -300ohm, for a flag.
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-([\d.,]|inf)", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return vars(_parser().parse_args(joined))
