"""Which tests reach a line of the code, and how long each of them takes."""

import ast
import json
import re
from collections import defaultdict
from pathlib import Path

from dipolelab_build.mutation.mutants import PARTS, files_of
from dipolelab_build.mutation.running import record_lines
from dipolelab_build.workspace import cache_folder, files_under, fingerprint, say

# The folders of tests that need the built page, and the test of this command.
_LEFT_OUT = {"browser", "build", "bundle", "test_mutation.py"}


class Reach:
    """Found by running every test once, without a mutant. The record of each file is kept until it or the code changes.

    Only tests that pass are counted. What a test runs in another process is not seen.
    """

    def __init__(self, root: Path) -> None:
        self._root = root
        self.seconds: dict[str, float] = {}
        self._tests: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
        self._files: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))  # as they are imported
        self._texts: dict[str, str] = {}
        sources = [file for part in PARTS for file in files_of(root, part)]
        code = fingerprint(path.read_bytes() for path in files_under(root / "py/dipolelab").values())
        for file in sorted((root / "tests").rglob("test_*.py")):
            if _LEFT_OUT.isdisjoint(file.relative_to(root).parts):
                self._add(file.relative_to(root).as_posix(), sources, code)

    def _add(self, test_file: str, sources: list[Path], code: str) -> None:
        text = self._texts[test_file] = (self._root / test_file).read_text(encoding="utf-8")
        kept = cache_folder() / "mutation" / f"{fingerprint(map(str.encode, (code, test_file, text)))}.json"
        if not kept.exists():
            say(f"Finding the lines that {test_file} runs")
            kept.parent.mkdir(parents=True, exist_ok=True)
            record_lines(self._root, test_file, sources, kept)
        record = json.loads(kept.read_text())
        if record["not_passed"] or not record["seconds"]:
            say(f"Some tests in {test_file} do not pass without a mutant, and are left out")
            kept.unlink()
        self.seconds |= record["seconds"]
        for path, lines in record["lines"].items():
            for line, tests in lines.items():
                self._tests[path][int(line)] |= set(tests) & record["seconds"].keys()
                if "" in tests:
                    self._files[path][int(line)].add(test_file)

    def tests_of(self, path: str, line: int) -> list[str]:
        """The tests that run the statement on this line, quickest first.

        A constant is set before any test begins. Its tests are those that run any line of its file, and those in files
        that name it. If there are none, it may matter to any test.
        """
        statements = [
            node
            for node in ast.walk(ast.parse((self._root / path).read_text(encoding="utf-8")))
            if isinstance(node, ast.stmt) and node.lineno <= line <= (node.end_lineno or 0)
        ]
        innermost, by_line = statements[-1], self._tests[path]
        if any(isinstance(node, ast.FunctionDef) for node in statements):
            first = innermost.body[0] if isinstance(innermost, ast.FunctionDef) else innermost
            lines = range(first.lineno, (innermost.end_lineno or 0) + 1)
            found = {test for each in lines for test in by_line[each]}
            found |= self._tests_in({file for each in lines for file in self._files[path][each]})
        else:
            found = {test for tests in by_line.values() for test in tests}
            found = found | self._tests_in(self._files_that_name(innermost)) or set(self.seconds)
        return self.quickest_first(found)

    def quickest_first(self, tests: set[str]) -> list[str]:
        return sorted(tests, key=lambda test: (self.seconds[test], test))

    def _files_that_name(self, statement: ast.stmt) -> set[str]:
        names = {n.id for n in ast.walk(statement) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
        return {file for file, text in self._texts.items() if any(re.search(rf"\b{name}\b", text) for name in names)}

    def _tests_in(self, files: set[str]) -> set[str]:
        return {test for test in self.seconds if test.partition("::")[0] in files}
