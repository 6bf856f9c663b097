"""Carrying out one command."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from dipolelab.cli.arguments import parse
from dipolelab.cli.progress import shown_progress
from dipolelab.cli.readable import readable
from dipolelab.design.design import Design
from dipolelab.language import Language, language
from dipolelab.messages import InputError
from dipolelab.reports.commands import COMMANDS
from dipolelab.reports.plain import plain

BAD_INPUT = 2
_TITLES = {"dipole": "page.place_dipole", "vertical": "page.place_vertical", "match": "page.view_matching"}


def run(words: Sequence[str]) -> int:
    """Returns the exit status. What only one command needs is imported by it, so that the others start sooner."""
    given = parse(words)
    if given["command"] == "serve":
        from dipolelab_build.serve import serve_installed

        return serve_installed(given["port"], open_browser=not given["no_browser"])
    lang = language(given["lang"])
    texts = {name: text for name, text in given.items() if isinstance(text, str) and name not in ("command", "lang")}
    try:
        with shown_progress(sys.stderr, lang):
            if given["command"] == "quiz":
                from dipolelab.cli.quiz import quiz

                print(quiz(texts, lang, given["folder"]))
            else:
                _calculate(given, texts, lang)
    except InputError as error:
        flag = f"--{error.field}: " if error.field else ""
        print(f"dipolelab: {flag}{lang.say(error.message)}", file=sys.stderr)
        return BAD_INPUT
    return 0


def _title(given: dict[str, Any], design: Design | None, lang: Language) -> str:
    if given["command"] in _TITLES:
        return lang(_TITLES[given["command"]])
    return lang("page.name", name=design.name) if design and design.texts else Path(given["file"]).name


def _calculate(given: dict[str, Any], texts: dict[str, str], lang: Language) -> None:
    command, plot = COMMANDS[given["command"]], given["plot"]
    values = command.read(texts, lang, given.get("file", ""))
    if plot:
        from dipolelab.cli import plot_charts, plot_file

        plot_file.check_path(plot)
    outcome = command.report(values, lang)
    report, known = outcome.report, (*command.parameters, *(outcome.design.parameters if outcome.design else ()))
    in_words = readable(report, lang, known) if plot or not given["json"] else ""
    # The report is printed even if the charts fail, and the charts are written even if nobody reads the report.
    try:
        if plot:
            title = _title(given, outcome.design, lang)
            sections = plot_charts.sections(given["command"], values, outcome, lang)
            plot_file.write(plot, title, sections, in_words, report["warnings"], lang)
    except InputError:
        _print(report, in_words, given["json"])
        raise
    _print(report, in_words, given["json"])


def _print(report: dict[str, Any], in_words: str, as_json: bool) -> None:
    print(json.dumps(plain(report), ensure_ascii=False, indent=2) if as_json else in_words)
