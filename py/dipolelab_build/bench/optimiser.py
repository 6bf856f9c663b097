"""Optimising a Yagi in the page, beside scipy's SLSQP on native nec2c."""

import time
from collections.abc import Iterator
from functools import cache
from statistics import median
from urllib.parse import parse_qsl, quote, urlencode

import numpy as np
from scipy.optimize import minimize

from dipolelab.physics.numerics.arrays import Floats
from dipolelab_build.bench.rig import Rig, Row
from dipolelab_build.validation.beams import SIX_ELEMENTS, Judged, is_good_enough

_RUNS = 3
_SEARCH = """() => new Promise((done) => {
    const [began, seen] = [performance.now(), []];
    document.addEventListener("dipolelab:drawn", ({detail}) => {
        seen.push([(performance.now() - began) / 1000, detail.link]);
        if (document.getElementById("search").dataset.action === "search") done(seen);
    });
    document.getElementById("search").click();
})"""


def _with_nec2c() -> tuple[float, float, int, float]:
    """Seconds until a design is good enough and until the end; the number of runs; and the gain that it ends with."""
    yagi, began, good_at = SIX_ELEMENTS, time.perf_counter(), []
    low, high = np.array(list(yagi.bounds.values())).T

    @cache
    def judged(*fractions: float) -> Judged:
        found = yagi.judged(dict(zip(yagi.bounds, low + np.array(fractions) * (high - low), strict=True)))
        good_at.extend([time.perf_counter() - began] * is_good_enough(found))
        return found

    def room(x: Floats) -> Floats:
        """The last unknown is a gain that all three frequencies must reach."""
        found = judged(*x[:-1])
        return np.concatenate([found.gain_dbi - x[-1], 1.5 - found.swr, (found.front_to_back_db - 20) / 10])

    start = (np.array([yagi.symbols[name] for name in yagi.bounds]) - low) / (high - low)
    result = minimize(  # type: ignore[call-overload]
        lambda x: -x[-1],
        np.append(start, judged(*start).gain_dbi.min()),
        method="SLSQP",
        bounds=[(0, 1)] * len(start) + [(0, 30)],
        constraints={"type": "ineq", "fun": room},
        options={"eps": 2e-3, "ftol": 1e-3},
    )
    whole_s = time.perf_counter() - began
    return min(good_at, default=whole_s), whole_s, judged.cache_info().currsize, float(result.x[-1])


def _in_page(rig: Rig) -> tuple[float, float, Judged]:
    """Seconds until the page shows a design that is good enough and until the end; and the last design."""
    yagi = SIX_ELEMENTS
    link = {"antenna": "wires", "template": "file", "file": yagi.deck, "freq": "145MHz", "tab": "optimise"}
    link |= {"aim-band": "144:146", "aim-max-swr": "1.5", "aim-min-front-to-back": "20"}
    link["aim-vary"] = ";".join(f"{name}={low}:{high}" for name, (low, high) in yagi.bounds.items())
    with rig.app(urlencode(link, quote_via=quote)) as page:
        seen = [(seconds, dict(parse_qsl(shown))) for seconds, shown in page.evaluate(_SEARCH)]
    judged = [
        (seconds, yagi.judged({name: float(texts[f"sy-{name}"]) for name in yagi.bounds if f"sy-{name}" in texts}))
        for seconds, texts in seen
    ]
    return next((seconds for seconds, found in judged if is_good_enough(found)), np.inf), *judged[-1]


def rows(rig: Rig) -> Iterator[Row]:
    their_good_s, their_whole_s, runs, their_dbi = _with_nec2c()
    ours = [_in_page(rig) for _ in range(_RUNS)]
    good_s, whole_s, found = median(each[0] for each in ours), median(each[1] for each in ours), ours[-1][2]
    measured = f"{found.gain_dbi.min():.2f} dBi, SWR {found.swr.max():.2f}, {found.front_to_back_db.min():.1f} dB"
    yield Row("Six-element Yagi, as nec2c judges it", measured, "≥ 11.4 dBi, ≤ 1.75, ≥ 17 dB", is_good_enough(found))
    measured = f"{their_dbi:.2f} dBi in {runs} runs and {their_whole_s:.1f} s; good enough after {their_good_s:.1f} s"
    yield Row("SLSQP on native nec2c", measured)
    measured = f"{good_s:.1f} s, {their_whole_s / good_s:.1f} times as soon; all its starts end after {whole_s:.1f} s"
    yield Row("The page shows a design that is good enough", measured, "≥ 3 × that search", their_whole_s >= 3 * good_s)
