"""The radiating field in motion. It always comes from the full-wave solution."""

import numpy as np

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, panels
from dipolelab.page.place import Context
from dipolelab.studies.fields.near_field import field_map
from dipolelab.views import field_film
from dipolelab.views.markup import Content, el, rich


def draw(context: Context, shown: Shown) -> Content:
    lang, antenna = context.lang, shown.own.setup.antenna
    ends_m, solution = antenna.ends_m, shown.own.full_wave()
    x_m, y_m, z_m = np.ptp(ends_m.reshape(-1, 3), axis=0)
    fitting = "xy" if min(x_m, y_m) > z_m and not antenna.ground else "xz" if x_m > y_m else "yz"
    plane = fitting if context.values["plane"] == "auto" else context.values["plane"]
    found = solution and context.later.get(field_map, solution, plane)
    if not found:
        return panels.waiting(lang)
    is_playing = context.values["motion"] == "on"
    tools = [
        controls.setter(name, {"plane": name}, aria_pressed=str(name == plane).lower(), class_="chip")
        for name in panels.PLANES
    ]
    tools.append(controls.toggle(lang("wires.pause"), "motion", "off", not is_playing))
    caption = el("figcaption", lang(f"wires.field_{found.field}", plane=plane), el("span", tools, class_="tools"))
    note = el("p", rich(lang("wires.film_note")), " " + lang.say(found.note) if found.note else None, class_="hint")
    return el("figure", caption, field_film.film(lang, found, ends_m, is_playing), note, class_="box whole")
