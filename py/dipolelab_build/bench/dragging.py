"""Dragging a wire's end in the drawing, beside one solve of the same model."""

from collections.abc import Iterator
from statistics import median

from dipolelab_build.bench.full_wave import timing_page
from dipolelab_build.bench.rig import Rig, Row, call_script

_STEPS = 80
_FRAME_MS = 1000 / 60
# Five elements and 105 unknowns.
_ELEMENTS = [(0.0, 0.515), (0.3, 0.485), (0.65, 0.46), (1.15, 0.455), (1.7, 0.45)]
_DECK = "".join(f"GW {n} 21 {x} {-y} 0 {x} {y} 0 0.001\n" for n, (x, y) in enumerate(_ELEMENTS, 1))
_DECK += "GE 0\nEX 0 2 11 0 1 0\nFR 0 1 0 0 145\n"
_LINK = "antenna=wires&template=table&tab=model&freq=145MHz&snap=off&selected=2&end=2&s1=voltage;2;50;4.762"
_LINK += "".join(f"&w{n}={x};{-y};0;{x};{y};0;1mm" for n, (x, y) in enumerate(_ELEMENTS, 1))


def rows(rig: Rig) -> Iterator[Row]:
    with timing_page(rig) as page:
        timed = "(deck) => pyodide.globals.get('seconds_with_pattern')(deck)"
        solve_ms = 1000 * median(float(page.evaluate(timed, _DECK)) for _ in range(_STEPS))
    with rig.app(_LINK) as page:
        x, y = page.evaluate(
            "(({x, y, width, height}) => [x + width / 2, y + height / 2])"
            "(document.querySelector('#canvas .grip').getBoundingClientRect())"
        )
        page.mouse.move(x, y)
        page.mouse.down()
        page.wait_for_timeout(500)
        ms = {name: median(times) for name, times in call_script(page, "drag", "moveHeldEnd", x, y, _STEPS).items()}
    what = "Dragging an end, 105 unknowns"
    yield Row(f"{what}: the outline follows", f"{ms['ghost']:.1f} ms", "within a frame", ms["ghost"] <= _FRAME_MS)
    ratio = ms["impedance"] / solve_ms
    measured = f"{ms['impedance']:.0f} ms, {ratio:.1f} × one solve's {solve_ms:.0f} ms"
    yield Row(f"{what}: the drawing and the figures follow", measured, "≤ 3 ×", ratio <= 3)
