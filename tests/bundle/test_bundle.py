"""The package's own tests, inside the Pyodide that ships."""

import gzip
import importlib.util
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from dipolelab_build.packs import write_pack
from dipolelab_build.runtime import compiled_libraries, python_command
from dipolelab_build.workspace import BUILDER, CHECKOUT

NATIVE_ONLY = {"browser", "build", "bundle", "cli", "native", "__pycache__"}
SUITES = sorted(path.name for path in (CHECKOUT / "tests").iterdir() if path.is_dir() and path.name not in NATIVE_ONLY)


@pytest.fixture(scope="module")
def run_inside(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bundle")
    for name in ("core", "scipy"):
        [asset] = (CHECKOUT / "dist/site/assets").glob(f"{name}-*")
        (folder / name).write_bytes(gzip.decompress(asset.read_bytes()))
    modules = {path: code for path, code in compiled_libraries(CHECKOUT).items() if path.endswith(".pyc")}
    (folder / "spare").write_bytes(write_pack({f"/spare{path}": code for path, code in modules.items()}))
    tools = folder / "tools"
    for name in ("pytest", "_pytest", "pluggy", "iniconfig", "packaging", "pygments"):
        shutil.copytree(Path(importlib.util.find_spec(name).origin).parent, tools / name)
    shutil.copy(Path(pytest.__file__).parents[1] / "py.py", tools)
    shutil.copytree(BUILDER, tools / BUILDER.name)

    def run(tests, packs, *arguments):
        script, mounts = Path(__file__).with_name("inside_pyodide.py"), {"/tools": tools, "/project/tests": tests}
        command = python_command(CHECKOUT, script, [folder / pack for pack in (*packs, "spare")], mounts)
        done = subprocess.run([*command, *arguments], capture_output=True, encoding="utf-8")
        return done.stdout + done.stderr

    return run


@pytest.mark.parametrize(
    ("suites", "fewest"), [(["page"], 600), ([name for name in SUITES if name != "page"], 2400)], ids=["page", "others"]
)
def test_the_packages_tests_pass_inside_the_bundle(run_inside, suites, fewest):
    output = run_inside(CHECKOUT / "tests", ["core", "scipy"], *(f"/project/tests/{suite}" for suite in suites))
    assert "exit status 0" in output, output[-6000:]
    assert int(re.search(r"(\d+) passed", output)[1]) > fewest


def test_a_wrong_value_or_a_module_left_out_would_fail_there(run_inside, tmp_path):
    (tmp_path / "test_faults.py").write_text(
        "from dipolelab.physics.textbook import dipole\n"
        "def test_value(): assert dipole.radiation_resistance(1.5708) > 74\n"
        "def test_import(): dipole.radiation_resistance_si_ci(1.0)\n"
    )
    output = run_inside(tmp_path, ["core"], "/project/tests")
    assert "2 failed" in output and "No module named 'scipy'" in output, output
