"""The frequencies at which the reactance passes through zero."""

from dipolelab.language import Language
from dipolelab.page.antenna import charts
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import panels
from dipolelab.page.parts.panels import stack
from dipolelab.page.place import Context
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.studies.impedance.resonances import resonances
from dipolelab.views.markup import Content, Html, el, table


def _listed(lang: Language, subject: Subject) -> Html:
    sweep, shape = subject.sweep(*subject.span_hz), subject.setup.antenna.shape
    if not sweep:
        return panels.waiting(lang)
    lengths_m = [shape.length_m] if isinstance(shape, Dipole) else []
    rows = [
        (
            lang(f"page.kind_{found.kind}"),
            lang.quantity(found.frequency_hz, "Hz"),
            *(lang.number(length_m / wavelength(found.frequency_hz)) for length_m in lengths_m),
            lang.quantity(found.r_in_ohm + subject.fed.loss_ohm, "ohm"),
        )
        for found in resonances(subject.setup, sweep, *subject.span_hz)
    ]
    if not rows:
        return el("p", lang("page.no_resonances", name=subject.name))
    head = [lang("figure.kind"), lang("chart.frequency"), *["2l / λ"] * len(lengths_m), "R"]
    return table(lang("page.resonances", name=subject.name), head, rows)


def draw(context: Context, shown: Shown) -> Content:
    return [
        charts.impedance(context, shown, by_frequency=True),
        stack([_listed(context.lang, each) for each in shown.subjects]),
    ]
