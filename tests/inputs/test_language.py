"""The catalogues, and numbers as each language writes them."""

import math
import re

import pytest

from dipolelab.language import LANGUAGES, language
from dipolelab.language.catalogue import FOLDER, PLACEHOLDER, topic

TOPICS = sorted(path.stem for path in (FOLDER / "en").glob("*.toml"))
TEX_TOPICS = {"symbol", "notation"}


@pytest.mark.parametrize("name", TOPICS)
@pytest.mark.parametrize("code", sorted(set(LANGUAGES) - {"en"}))
def test_every_language_has_the_same_texts_with_the_same_values(code, name):
    def outline(texts):
        return {key: set() if name in TEX_TOPICS else set(PLACEHOLDER.findall(text)) for key, text in texts.items()}

    assert outline(topic(code, name)) == outline(topic("en", name))


@pytest.mark.parametrize("name", sorted(set(TOPICS) - TEX_TOPICS))
def test_no_russian_text_is_left_in_english(name):
    english = topic("en", name)
    words = {key: re.sub(r"\\[a-z]+|\$.*?\$", "", PLACEHOLDER.sub("", text)) for key, text in english.items()}
    same = [
        key for key, text in topic("ru", name).items() if text == english[key] and re.search("[a-z]{4}", words[key])
    ]
    assert same == []


@pytest.mark.parametrize(
    ("value", "unit", "english", "russian"),
    [
        (14.2e6, "Hz", "14.2 MHz", "14,2 МГц"),
        (999_999.0, "Hz", "1 MHz", "1 МГц"),
        (-2057.48, "ohm", "−2057 Ω", "−2057 Ом"),
        (3.274583e-4, "H", "327.5 µH", "327,5 мкГн"),
        (2.11e-9, "F", "2110 pF", "2110 пФ"),
        (1.9e-17, "ohm", "1.9·10⁻⁸ nΩ", "1,9·10⁻⁸ нОм"),
        (-0.0, "ohm", "0 Ω", "0 Ом"),
        (math.pi / 4, "deg", "45°", "45°"),
        (0.5, "%", "50 %", "50 %"),
        (math.inf, "ohm", "∞", "∞"),
        (math.nan, "m", "—", "—"),
    ],
)
def test_quantities(value, unit, english, russian):
    assert [language(code).quantity(value, unit).replace("\u00a0", " ") for code in ("en", "ru")] == [english, russian]
