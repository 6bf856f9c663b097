"""The recipes under "Adding things" in docs/architecture.md, followed to the letter in a copy of the package."""

import json
import re
import shutil
import subprocess
import sys
import textwrap

from dipolelab_build.workspace import CHECKOUT, PACKAGE

# A step names a file, and any line to go after, and then gives a block of code.
STEP = re.compile(r"`([\w/]+\.(?:py|toml))`(?:[^`]*?after `([^`]+)`)?[^`]*?:\n\n *```\w+\n(.*?)\n *```", re.S)
SCRIPT = """
import json, sys
from page.visitor import Visitor
def seen(link):
    regions = Visitor(link).act("help").screen["regions"]
    return regions["form"] + regions["results"] + regions["stale"] + regions["notices"]
pages = [seen(link) for link in sys.argv[1:]]
print(json.dumps([pages, [name for name in sys.modules if name.startswith("dipolelab.")]]))
"""


def visited(package_folder, *links):
    """The markup of each link, and the modules that were imported on the way."""
    script = f"import sys; sys.path[:0] = {[str(package_folder), str(CHECKOUT / 'tests')]!r}\n{SCRIPT}"
    return json.loads(subprocess.run([sys.executable, "-c", script, *links], stdout=subprocess.PIPE, check=True).stdout)


def test_a_template_a_view_and_a_parameter_can_be_added_as_the_manual_says(tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "dipolelab")
    recipes = (CHECKOUT / "docs/architecture.md").read_text(encoding="utf-8").partition("## Adding things")[2]
    steps = STEP.findall(recipes.partition("\n## ")[0])
    assert len(steps) == recipes.partition("\n## ")[0].count("```") // 2
    for name, line, code in steps:
        names = [name, name.replace("/en/", "/ru/")] if "/en/" in name else [name]
        for file in (copy / each for each in names):
            text, code = file.read_text(encoding="utf-8") if file.exists() else "", textwrap.dedent(code)
            assert not line or text.count(line) == 1
            file.write_text(text.replace(line, f"{line}\n{code}") if line else f"{text}\n{code}\n", encoding="utf-8")
    links = ("tab=gallery", "template=sloper&tab=sheet", "template=sloper&tab=wire_length&spare=10%25")
    for lang in ("en", "ru"):
        (gallery, sheet, view), _ = visited(tmp_path, *(f"antenna=wires&{link}&lang={lang}" for link in links))
        assert 'data-argument="sloper"' in gallery and 'data-quantity="cut1.length_m" data-value="10.2' in sheet
        assert re.search(r"22[.,]44", view) and 'name="spare"' in view and 'id="view-wire_length"' in sheet


def test_the_first_answer_imports_only_the_view_that_it_shows():
    _, modules = visited(PACKAGE.parent, "antenna=dipole")
    assert {name for name in modules if ".tabs." in name} == {
        "dipolelab.page.tabs.overview",
        "dipolelab.page.tabs.overview.overview",
    }
    assert [
        name for name in modules if re.search("optimiser|workbench|tabulating|reports|studies.exposure", name)
    ] == []
