"""Imports point one way, as docs/architecture.md says."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from dipolelab_build.workspace import PACKAGE

# Each may import only from those before it.
LAYERS = ["version", "messages", "physics", "language", "inputs", "formats", "design", "studies", "reports"]
LAYERS += ["views", "learn", "page", "api", "cli"]
SUBJECTS = ["numerics", "waves", "ground", "wires", "textbook", "mom", "models", "feed", "exposure"]


def name_of(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


MODULES = {name_of(path): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}


def imported(nodes):
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)


IMPORTS = {name: set(imported(ast.walk(tree))) for name, tree in MODULES.items()}


@pytest.mark.parametrize(("package", "order"), [("dipolelab", LAYERS), ("dipolelab.physics", SUBJECTS)])
def test_no_layer_imports_from_a_later_one(package, order):
    def layer(name):
        return order.index(name.removeprefix(f"{package}.").split(".")[0])

    inner = {name for name in MODULES if name.startswith(f"{package}.")} - {"dipolelab.__main__"}
    assert [(name, other) for name in inner for other in IMPORTS[name] & inner if layer(other) > layer(name)] == []
    assert [name for name in inner if "dipolelab" in IMPORTS[name]] == []


def test_no_imports_go_round_in_a_circle():
    order = TopologicalSorter({name: others & MODULES.keys() for name, others in IMPORTS.items()}).static_order()
    assert set(order) == MODULES.keys()


def test_only_the_command_line_knows_of_the_build():
    users = {name for name, others in IMPORTS.items() if any(other.startswith("dipolelab_build") for other in others)}
    assert {name.split(".")[1] for name in users} == {"cli"}


def test_scipy_is_imported_only_when_it_is_used():
    assert [name for name, tree in MODULES.items() if any("scipy" in other for other in imported(tree.body))] == []
    used = {other for others in IMPORTS.values() for other in others if other.startswith("scipy")}
    assert {".".join(name.split(".")[:2]) for name in used} <= {"scipy.special", "scipy.linalg"}


@pytest.mark.parametrize("layer", ["api", "cli"])
def test_neither_the_library_nor_the_command_imports_the_page(layer):
    own = (others for name, others in IMPORTS.items() if name.startswith(f"dipolelab.{layer}"))
    assert [other for others in own for other in others if other.startswith("dipolelab.page")] == []


def test_a_study_takes_types_and_not_the_values_of_fields():
    """Only the optimiser has flags of its own to read."""
    users = {
        name for name, tree in MODULES.items() if any(getattr(node, "id", "") == "Values" for node in ast.walk(tree))
    }
    assert {name for name in users if name.startswith("dipolelab.studies")} == {"dipolelab.studies.optimiser.reading"}


def test_each_class_has_a_name_of_its_own():
    """The library's `Antenna` is a released name, and the physics' is the field's own word."""
    names = Counter(node.name for tree in MODULES.values() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == ["Antenna"]
