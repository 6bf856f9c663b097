"""Whatever is typed in any field, each later screen still has that field, with that text.

tests/browser/test_typing.py checks that the browser then leaves it alone.
"""

import re

import pytest

from page.visitor import Visitor

TABLE = "antenna=wires&template=table&v1=arm;5m&w1=0;0;2;0;0;arm*2;1mm&s1=voltage;1;50%25&l1=coil;1;80%25&selected=1"
LINKS = [
    *(f"{TABLE}&tab={tab}" for tab in ("model", "patterns", "exposure")),
    "antenna=wires&template=dipole&tab=model&selected=1",
    "antenna=dipole&tab=optimise&aim-vary=length",
    "antenna=vertical&tab=sweep&vary=height&cable=rg-58&parts=wound",
    *(f"learn={page}" for page in ("lecturer", "report", "impedance", "dipole-rho", "cut-dipole", "lab-ground")),
]


def fields_of(screen):
    """The text of each text field, by its name."""
    boxes = re.findall(r'<input type="text"[^>]*>', "".join(screen["regions"].values()))
    return {re.search(' name="([^"]*)"', box)[1]: re.search(' value="([^"]*)"', box)[1] for box in boxes}


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.slow
def test_a_field_keeps_a_text_that_is_wrong(link):
    visitor = Visitor(link)
    for name, good in fields_of(visitor.screen).items():
        if not re.fullmatch(r"reading-\d\d+", name):
            assert {fields_of(screen).get(name) for screen in visitor.type(name, "7x(").screens} == {"7x("}, name
            visitor.type(name, good)


@pytest.mark.parametrize("tab", ["optimise&aim-vary=length", "exposure", "patterns"])
def test_a_tabs_fields_are_there_while_its_results_are_being_worked_out(tab):
    visitor = Visitor(f"antenna=dipole&tab={tab}")
    names = fields_of(visitor.screen).keys()
    assert all(fields_of(screen).keys() == names for screen in visitor.type("length", "10.1").screens)
