"""Where the transmitter's power goes."""

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.build import system
from dipolelab.views import system_views
from dipolelab.views.markup import Content


def draw(context: Context, shown: Shown) -> Content:
    own = shown.own
    fed = own.fed
    chart = system_views.power_chart(context.lang, fed.budget, fed.feed.power_w)
    over_soil = fed.solution.radiation and fed.solution.radiation.ground_loss_w
    notes = ["start"] * (not fed.ground_ohm and not over_soil and fed.feed.is_direct)
    notes += ["power_note", *["soil_note"] * bool(over_soil)]
    return [
        stack(chart, [hint(context, f"build.{note}") for note in notes]),
        stack(system.system_table(context, own)),
    ]
