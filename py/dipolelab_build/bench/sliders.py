"""A slider's step: its Python, the whole way to drawn charts, Plotly alone on the same figures, and memory."""

from collections.abc import Iterator
from statistics import median

from dipolelab_build.bench.rig import Rig, Row, call_script

_TEXTBOOK = {
    "dipole, length": ("antenna=dipole", "length"),
    "dipole, radius, two models": ("antenna=dipole&overlay=emf", "radius"),
    "rod, frequency": ("antenna=vertical", "freq"),
    "T, height": ("antenna=vertical&top=t", "height"),
}
_WARM_UP, _STEPS = 30, 300


def _medians(rig: Rig, link: str, slider: str) -> dict[str, float]:
    with rig.app(link) as page:
        return {
            name: median(times[_WARM_UP:])
            for name, times in call_script(page, "slider", "compare", slider, _WARM_UP + _STEPS).items()
        }


def rows(rig: Rig) -> Iterator[Row]:
    for name, (link, slider) in _TEXTBOOK.items():
        ms = _medians(rig, link, slider)
        yield Row(f"Step, {name}: Python", f"{ms['python']:.1f} ms", "≤ 15 ms", ms["python"] <= 15)
        ratio = ms["charts"] / ms["plotly"]
        measured = f"{ms['charts']:.0f} ms, {ratio:.2f} × Plotly's {ms['plotly']:.0f} ms"
        measured += f"; {ms['whole']:.0f} ms with the text"
        yield Row(f"Step, {name}: input to drawn charts", measured, "≤ 1.5 ×", ratio <= 1.5)
    whole_ms = _medians(rig, "antenna=dipole&model=mom", "length")["whole"]
    yield Row("Step, dipole by `mom`: input to charts and figures", f"{whole_ms:.0f} ms", "≤ 100 ms", whole_ms <= 100)


def memory_rows(rig: Rig) -> Iterator[Row]:
    with rig.app("antenna=dipole") as page:
        debugger = page.context.new_cdp_session(page)

        def after(steps: int) -> tuple[float, float, int]:
            python_bytes = call_script(page, "slider", "drag", "length", steps)["heapBytes"][-1]
            debugger.send("HeapProfiler.collectGarbage")
            script_bytes = debugger.send("Runtime.getHeapUsage")["usedSize"]
            return python_bytes / 1e6, script_bytes / 1e6, debugger.send("Memory.getDOMCounters")["nodes"]

        first, last = after(500), after(5000)
    for name, form, before, now in zip(
        ("Python's heap", "script heap", "DOM nodes"), ("{:.1f} MB", "{:.1f} MB", "{}"), first, last, strict=True
    ):
        measured = f"{form.format(before)} → {form.format(now)}"
        yield Row(f"Over 5,000 steps: {name}", measured, "flat, within 10 %", now <= 1.1 * before)
