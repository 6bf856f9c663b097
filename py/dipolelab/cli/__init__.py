"""The `dipolelab` command."""

import io
import json
import sys
from collections.abc import Sequence

from dipolelab.cli.arguments import parse
from dipolelab.cli.readable import readable
from dipolelab.language import language
from dipolelab.messages import InputError
from dipolelab.studies.commands import COMMANDS
from dipolelab.studies.reports import plain
from dipolelab_build.serve import serve_installed

BAD_INPUT = 2


def main(words: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a redirected stream on Windows could not take Ω or λ
            stream.reconfigure(encoding="utf-8", errors="replace")
    given = parse(sys.argv[1:] if words is None else words)
    if given["command"] == "serve":
        return serve_installed(given["port"], open_browser=not given["no_browser"])
    lang, command = language(given["lang"]), COMMANDS[given["command"]]
    try:
        texts = {p.name: given[p.name] for p in command.parameters if given[p.name] is not None}
        report = command.run(texts, lang, given.get("file"))
    except InputError as error:
        flag = f"--{error.field}: " if error.field else ""
        print(f"dipolelab: {flag}{lang.say(error.message)}", file=sys.stderr)
        return BAD_INPUT
    print(
        json.dumps(plain(report), ensure_ascii=False, indent=2)
        if given["json"]
        else readable(report, lang, command.parameters)
    )
    return 0
