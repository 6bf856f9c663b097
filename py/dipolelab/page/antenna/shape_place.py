"""The Dipole and Vertical places, whose antennas the textbook's models take too."""

from dataclasses import replace
from functools import cache

from dipolelab.design.opening import fields_of
from dipolelab.inputs import declared, spelling
from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import Parameter, Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import tabs
from dipolelab.page.antenna import comparing, folds, measurement
from dipolelab.page.antenna.place import ACTIONS, SHARED, AntennaPlace
from dipolelab.page.antenna.presets import PRESETS
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavelength
from dipolelab.studies.tuning.cutting import cut
from dipolelab.views.markup import Html, el, join


def _cut_to_resonance(context: Context, _: str) -> Steps[None]:
    """Cut by the model whose figures are on show. For a textbook's, a notice also gives the length of real wire."""
    design = context.design
    if tabs.asked(context) in tabs.FOR_BUILDING:
        design = design.moved_to({"model": "mom"})
    setup = design.setup
    name, length_m = yield from cut(setup)
    parameter = design.quantities[name]
    if setup.model != "mom":
        words = {"what": Message(parameter.key), "model": Message(f"page.by_{setup.model}"), "length": length_m}
        try:
            _, real_m = yield from cut(replace(setup, model="mom"))
            context.notices.append(Message("page.cut_both", real=real_m, **words))
        except InputError as error:
            context.notices.append(Message("page.cut_textbook_only", cause=error.message, **words))
    context.texts[name] = spelling.written(parameter, length_m, 7, context.texts.get(name, ""), context.values)
    context.texts["model"] = design.values["model"]


class ShapePlace(AntennaPlace):
    """The `built` states use the place's ground, so that the build finds the code for it."""

    actions = ACTIONS | {"cut": _cut_to_resonance}

    def __init__(self, name: str, printed: tuple[str, ...], preferred: str, *built: dict[str, str]) -> None:
        self.name, self.home, self.printed, self.preferred = name, {"antenna": name}, printed, preferred
        self.parameters, self._built = (*fields_of(self.home), declared.OVERLAY, *SHARED), built

    def implied(self) -> dict[str, str]:
        """The main inputs are spelt out, so that a link says what it shows."""
        return self.home | {p.name: p.default for p in fields_of(self.home) if not p.group and not p.when}

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        return self.parameters + measurement.parameters(texts)

    def form(self, context: Context) -> Html:
        lang, main = context.lang, [*(p for p in fields_of(self.home) if not p.group), declared.OVERLAY]
        return join(
            _presets(lang),
            form.fields(context, main, _notes(lang, context.reading.values)),
            el("div", controls.action(lang("page.cut"), "cut"), comparing.pin_buttons(context), class_="buttons"),
            folds.draw(context),
        )

    def rehearsals(self) -> list[dict[str, str]]:
        compared = {"overlay": ",".join(declared.MODELS)}
        others = [self.home | {"model": "mom", "tab": "working"}, *(self.home | state for state in self._built)]
        return [*(state | compared for state in super().rehearsals()), *others]


DIPOLE = ShapePlace(
    "dipole",
    ("overview", "resonances", "current", "radiation", "patterns", "feeder", "working", "power"),
    "",
    {"ground": "sommerfeld", "metal": "copper", "loading": "trap"},
)
VERTICAL = ShapePlace(
    "vertical",
    ("overview", "tuning", "matching", "current", "patterns", "earth", "ground_wave", "working", "power"),
    "tuning",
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
