"""The pattern in three dimensions, beside the wires with their solved current."""

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import panels
from dipolelab.page.place import Context
from dipolelab.views import pattern_charts
from dipolelab.views.markup import Content
from dipolelab.views.wire_drawings import wire_scene


def draw(context: Context, shown: Shown) -> Content:
    lang, own, antenna = context.lang, shown.own, shown.own.setup.antenna
    meshed = own.solution.meshed
    scene = panels.frame(context, wire_scene(lang, antenna, meshed.currents, shown.faults)) if meshed else None
    globe = pattern_charts.globe(lang, own.solved, antenna, context.values["scale"] == "db")
    return [scene, panels.frame(context, globe, panels.scale_toggle(context), class_="" if scene else "whole")]
