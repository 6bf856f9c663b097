"""The Dipole and Vertical places, whose antennas the textbook's models take too."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from dipolelab.inputs import building, declared, spelling
from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import Parameter, Quantity, Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import builder, controls, form, measurement
from dipolelab.page.antenna_place import SHARED, AntennaPlace
from dipolelab.page.place import View
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavelength
from dipolelab.studies import dipole, vertical
from dipolelab.studies.presets import PRESETS
from dipolelab.studies.setup import Setup
from dipolelab.views.markup import Html, el, join

Cut = Callable[[Setup], Steps[tuple[str, float]]]


class ShapePlace(AntennaPlace):
    """`cut` finds a parameter's value at resonance. The `built` states use the place's ground, for the build."""

    def __init__(
        self,
        name: str,
        inputs: tuple[Parameter, ...],
        read: Callable[[Values], Setup],
        cut: Cut,
        first_tabs: tuple[str, ...],
        *built: dict[str, str],
    ) -> None:
        self.name, self.home, self.first_tabs = name, {"antenna": name}, first_tabs
        self.parameters = (*inputs, declared.OVERLAY, declared.NOTE, *SHARED)
        self._inputs, self._read, self._cut, self._built = inputs, read, cut, built

    def implied(self) -> dict[str, str]:
        """The main inputs are spelt out, so that a link says what it shows."""
        return self.home | {p.name: p.default for p in self._inputs if not p.group and not p.when}

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return self.parameters + measurement.parameters(texts)

    def inputs(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return self._inputs

    def reader(self, texts: dict[str, str]) -> Callable[[Values], Setup]:
        return self._read

    def form(self, view: View) -> Html:
        lang, notes = view.lang, _notes(view.lang, view.reading.values)
        return join(
            _presets(lang),
            form.fields(view, [*(p for p in self._inputs if not p.group), declared.OVERLAY], notes),
            el("div", controls.action(lang("page.cut"), "cut"), self.pin_buttons(view), class_="buttons"),
            measurement.fold(view),
            builder.folds(view, self._inputs),
            form.folds(view, [*(p for p in self._inputs if p.group not in building.GROUPS), declared.NOTE], notes),
        )

    def act(self, view: View, action: str, argument: str) -> Steps[None]:
        yield from self._cut_to_resonance(view) if action == "cut" else super().act(view, action, argument)

    def _cut_to_resonance(self, view: View) -> Steps[None]:
        """Cut by the chosen model. If that is a textbook's, a notice also gives the length for a real wire."""
        setup = self.setup(view)
        name, length_m = yield from self._cut(setup)
        parameter = next(p for p in self._inputs if p.name == name and isinstance(p, Quantity))
        if setup.model != "mom":
            words = {"what": Message(parameter.key), "model": Message(f"page.by_{setup.model}"), "length": length_m}
            try:
                _, real_m = yield from self._cut(replace(setup, model="mom"))
                view.notices.append(Message("page.cut_both", real=real_m, **words))
            except InputError as error:
                view.notices.append(Message("page.cut_textbook_only", cause=error.message, **words))
        view.texts[name] = spelling.written(parameter, length_m, 7, view.texts.get(name, ""), view.values)

    def rehearsals(self) -> list[dict[str, str]]:
        compared = {"overlay": ",".join(declared.MODELS)}
        others = [self.home | {"model": "mom", "tab": "working"}, *(self.home | state for state in self._built)]
        return [*(state | compared for state in super().rehearsals()), *others]


DIPOLE = ShapePlace(
    "dipole",
    declared.DIPOLE,
    dipole.read_setup,
    dipole.cut,
    ("overview", "resonances", "current", "radiation", "patterns", "globe", "feeder", "working", "build"),
    {"ground": "sommerfeld", "metal": "copper", "loading": "trap"},
)
VERTICAL = ShapePlace(
    "vertical",
    declared.VERTICAL,
    vertical.read_setup,
    vertical.cut,
    ("overview", "tuning", "matching", "current", "patterns", "globe", "earth", "ground_wave", "working", "build"),
    {"top": "umbrella", "radials": "buried", "tab": "patterns"},
    *({"top": "l", "radials": "buried", "model": "mom", "tab": tab} for tab in ("earth", "ground_wave", "field")),
)


@cache
def _presets(lang: Language) -> Html:
    groups: dict[str, dict[str, str]] = {}
    for name, link in PRESETS.items():
        place = lang(f"page.place_{read_link(link)[0]['antenna']}")
        groups.setdefault(place, {})[name] = lang(f"preset.{name}")
    return form.picker(lang("page.presets"), "preset", groups)


def _notes(lang: Language, values: Values) -> dict[str, str]:
    """What each main field was understood as, so that arm and length, or radius and diameter, cannot be confused."""
    notes = form.echoes(lang, values)
    if "freq" in values:
        wavelength_m = wavelength(values["freq"])
        for name in ("length", "height", "top-length"):
            if size_m := values.get(name):
                notes[name] = lang(f"field.{name}_echo", size=size_m, half=size_m / 2, waves=size_m / wavelength_m)
    return notes
