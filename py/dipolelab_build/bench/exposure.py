"""How long the Safety tab takes to settle, as a share of stock Pyodide's start-up in the same run."""

from collections.abc import Iterator
from statistics import median

from dipolelab.inputs.link import write_link
from dipolelab.inputs.templates import TEMPLATES
from dipolelab_build.bench.rig import Rig, Row
from dipolelab_build.bench.start_up import stock_ms
from dipolelab_build.browsers import SETTLED

BAR = 0.5
_LISTED = 5
_VERTICAL = "antenna=vertical&radials=buried&model=mom"
_OPENING = f"""async () => {{
    const start = performance.now();
    document.querySelector("#tab-safety").click();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    await {SETTLED};
    return document.querySelector("[data-quantity=keep_distance_m]") ? performance.now() - start : Infinity;
}}"""


def rows(rig: Rig) -> Iterator[Row]:
    """Each antenna is opened as the gallery gives it, and timed from the click on the tab until its maps are sharp."""
    whole_ms = median(stock_ms(rig) for _ in range(3))
    designs = {name: {"antenna": "wires", "template": name, **each.new_design} for name, each in TEMPLATES.items()}
    in_free_space = (name for name, each in TEMPLATES.items() if each.setting["ground"] == "none")
    groups = {
        "a gallery antenna": {name: write_link(texts) for name, texts in designs.items()},
        "one of those in free space, put over soil": {
            name: write_link(designs[name] | {"ground": "sommerfeld"}) for name in in_free_space
        },
        "the default vertical": {"on buried radials": _VERTICAL},
    }
    with rig.app(_VERTICAL.replace("buried", "none")) as page:
        for group, links in groups.items():
            times_ms = {}
            for name, link in links.items():
                page.goto(f"{rig.url}site/#{link}")
                page.wait_for_timeout(100)
                page.evaluate(SETTLED)
                times_ms[name] = page.evaluate(_OPENING)
            for name in sorted(times_ms, key=lambda name: -times_ms[name])[:_LISTED]:
                share = times_ms[name] / whole_ms
                measured = f"{times_ms[name]:.0f} ms, {share:.2f} of stock Pyodide's start-up"
                yield Row(f"RF exposure of {group}: {name}", measured, f"≤ {BAR}", share <= BAR)
