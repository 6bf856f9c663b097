"""Values as people type them."""

import random

import pytest

from dipolelab.inputs import spelling
from dipolelab.inputs.bands import bands_of
from dipolelab.inputs.declared import FREQ, LENGTH, POWER, RADIUS, Z0
from dipolelab.language import LANGUAGES, language
from dipolelab.messages import InputError

C = 299_792_458.0
AT_20_METRES = {"freq": C / 20}

SPELLINGS = [
    *(
        (FREQ, text, 14.2e6)
        for text in ("14.2MHz", "14,2 МГц", "14.2", " 14,2 мгц ", "14.2 mhz", "14.2 MHZ", "14 200 кГц")
    ),
    *((FREQ, text, 14.2e6) for text in ("1.42e7 Hz", "1,42·10⁷ Гц", "1.42 x 10^7 hz", "14,200,000 Hz", "１４.２ MHz")),
    (FREQ, "7100 kHz", 7.1e6),
    (FREQ, "2.4 ГГц", 2.4e9),
    (FREQ, "40 m", C / 40),
    (FREQ, "70см", C / 0.7),
    *((LENGTH, text, 10.0584) for text in ("33 ft", "33'", "33 Feet", "33 футов", "11yd", "396 in", '396"')),
    *((LENGTH, text, 10.2108) for text in ("33' 6\"", "33'6", "33′6″", "33’ 6”", "33 ft 6 in", "33'-6\"", "33½ ft")),
    (LENGTH, "33' 6 1/2\"", 10.2235),
    *(
        (LENGTH, text, 1.2)
        for text in ("1 200 mm", "1\u00a0200\u202fмм", "1,200.0 mm", "1.200,0 mm", "120 CM", "1,2 м.")
    ),
    *((LENGTH, text, 9.6) for text in ("0.48λ", "0,48 λ", ".48 wl", "0.48 Lambda")),
    *((LENGTH, text, 12.5) for text in ("5/8λ", "5λ/8", "⅝ λ", "\ufeff12.5\u200b", "+12.5 M")),
    # 12 AWG is 0.0808 in across, and 0000 is 0.46 in.
    *((RADIUS, text, 0.0010263) for text in ("#12", "12 AWG", "awg12", "#12 awg")),
    (RADIUS, "#0000", 0.005842),
    *((RADIUS, text, 0.001) for text in ("1", "d=2", "⌀2 мм", "dia 2mm", "1000 µm", "1000 мкм")),
    *((Z0, text, 600) for text in ("600", "600 Ω", "600Ω", "600 ом", "0.6 kOhm", "0,6 КОМ")),
    (POWER, "5 mW", 0.005),
    (POWER, "5 MW", 5e6),
    (POWER, "1,5 кВт", 1500),
]


@pytest.mark.parametrize(("parameter", "text", "expected"), SPELLINGS, ids=lambda value: str(value)[:20])
def test_spellings(parameter, text, expected):
    assert parameter.read(text, AT_20_METRES) == pytest.approx(expected, rel=5e-5 if parameter is RADIUS else 1e-12)


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_value_means_the_same_in_the_link_and_back_in_the_field(code):
    lang = language(code)
    for parameter, text, _ in SPELLINGS:
        in_link = spelling.for_link(parameter, text, ".")
        expected = pytest.approx(parameter.read(text, AT_20_METRES), rel=1e-13)
        assert parameter.read(in_link, AT_20_METRES, lang.decimal_mark) == expected
        assert parameter.read(spelling.for_field(in_link, lang), AT_20_METRES, lang.decimal_mark) == expected


def test_a_comma_before_three_digits_is_decimal_in_russian_and_refused_in_english():
    assert FREQ.read("14,200", {}, ",") == pytest.approx(14.2e6)
    with pytest.raises(InputError) as caught:
        FREQ.read("7,100 kHz", {}, ".")
    assert language("en").say(caught.value.message) == "“7,100” could be 7100 or 7.100. Type one of those."


@pytest.mark.parametrize(
    ("parameter", "text", "cause"),
    [
        (LENGTH, "", "empty"),
        (LENGTH, "0", "not_positive"),
        (LENGTH, "−3 m", "not_positive"),
        (LENGTH, "nan", "not_finite"),
        (LENGTH, "-inf", "not_finite"),
        (LENGTH, "1e999", "not_finite"),
        (LENGTH, "1/0", "not_finite"),
        (LENGTH, "ten", "not_a_number"),
        (LENGTH, "1.2.3", "not_a_number"),
        (LENGTH, "1 2 m", "not_a_number"),
        (LENGTH, "10 parsecs", "unknown_unit"),
        (LENGTH, "7 MHz", "wrong_dimension"),
        (LENGTH, "#12", "wrong_dimension"),
        (LENGTH, "1e9 m", "out_of_range"),
        (LENGTH, "9" * 5000, "too_long"),
        (FREQ, "0.5λ", "wrong_dimension"),
        (FREQ, "50 ohm", "wrong_dimension"),
        (RADIUS, "#99", "bad_gauge"),
        (FREQ, "14.2M", "mega_or_metres"),
        (FREQ, "40 М", "mega_or_metres"),
        (Z0, "1 MOHM", "milli_or_mega"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_refusals_name_their_cause(parameter, text, cause):
    with pytest.raises(InputError) as caught:
        parameter.read(text, AT_20_METRES)
    assert caught.value.message.key == f"input.{cause}"


def test_any_text_gives_a_value_within_the_limits_or_a_message():
    rng = random.Random(1)
    pieces = [*"0123456789.,,  -+e/'\"#λ½²٣^·", "10", "m", "MHz", "ft", "awg", "d=", "e308", "000"]
    for _ in range(5000):
        parameter, text = rng.choice([LENGTH, RADIUS, FREQ]), "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            assert parameter.low * 0.999 <= parameter.read(text, AT_20_METRES) <= parameter.high * 1.001
        except InputError as error:
            assert "{" not in language("ru").say(error.message)


def test_a_slider_keeps_feet_and_wavelengths():
    assert spelling.slid(LENGTH, 1.0, "30ft", {}) == "32.81ft"
    assert spelling.slid(LENGTH, 1.0, "0.3wl", AT_20_METRES) == "0.5wl"
    assert spelling.slid(FREQ, 5.5, "14MHz", {}) == "316.2kHz"


@pytest.mark.parametrize(
    ("region", "edges"),
    [
        ("1", "160m 1.81 2; 80m 3.5 3.8; 40m 7 7.2; 6m 50 54; 4m 70 70.5; 2m 144 146; 70cm 430 440"),
        ("2", "160m 1.8 2; 80m 3.5 4; 40m 7 7.3"),
        ("3", "160m 1.8 2; 80m 3.5 3.9; 40m 7 7.3; 6m 50 54; 2m 144 148; 70cm 430 450; 23cm 1240 1300"),
    ],
)
def test_the_edges_of_the_bands(region, edges):
    """The IARU's plans, as the program CHIRP has transcribed them."""
    common = "30m 10.1 10.15; 20m 14 14.35; 17m 18.068 18.168; 15m 21 21.45; 12m 24.89 24.99; 10m 28 29.7"
    own = {f"{band.name} {band.low_hz / 1e6:g} {band.high_hz / 1e6:g}" for band in bands_of(region)}
    assert own >= set(f"{edges}; {common}".split("; "))
