"""Every table holds 50 + j50 Ω at 7.1 MHz: |Z| is 70.711 Ω at 45°, and S11 is 0.2 + j0.4, or 0.44721 at 63.435°."""

import pytest

from dipolelab.formats.measured_files import read_measurement
from dipolelab.messages import InputError


def keys(measured):
    return [note.key for note in measured.notes]


@pytest.mark.parametrize(
    "text",
    [
        "#Frequency(MHz);R;X\n7.1,50.0,50.0",
        "#Frequency(MHz);R;X,,\n7.1,50,50",
        "#Frequency(MHz);R;X\n7.1,50.0,50.0;;\n;;\n",
        '"#Frequency(MHz)";"R";"X"\n"7.1,50.0,50.0"',
        '/"Freq(MHz)" "Rs" "Xs"/\n7.1 50.0 50.0',
        '/"Freq(MHz)" "Rs" "Xs"/\n7,1 50,0 50,0',
        "sep=;\nMy dipole, 12 May\n\nFreq (kHz);SWR;Rs (Ohm);Xs (Ohm)\n7100;2,62;50,0;50,0\nMeasured in the rain",
        "Частота, МГц;R, Ом;X, Ом\n7,1;50;50",
        'Frequency [Hz],Xs,Rs\n"7,100,000",50.0,50.0',
        'Frequency [kHz],R,X\n"7,100",50.0,50.0',
        'Frequency [MHz],R,X\n"7,1","50,0","50,0"',
        "Frequency (Hz)\tR\tX\n7\N{NO-BREAK SPACE}100\N{NO-BREAK SPACE}000\t50\t5,0E+01",
        "Frequency (Hz);R;X\n7.100.000,00;50;50",
        "F (MHz)  Rp  Xp  Rs  Xs\n7.100  100  100  50  50",
        "Frequency(Hz),Returnloss(dB),Returnphase(deg),Rs,Xs,|Z|,SWR,Theta\n7100000,-1,1,50,50,1,1,1",
        "Freq (GHz),|Z|,Phase (deg)\n0.0071,70.711,45",
        "Freq (MHz),|Z|,Phase (rad)\n7.1,70.711,0.7854",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_impedance_however_it_is_saved(text, encoding):
    measured = read_measurement(text.replace("\n", "\r\n").encode(encoding))
    assert measured.frequencies_hz == pytest.approx([7.1e6])
    assert (measured.impedances_ohm, keys(measured)) == (pytest.approx([50 + 50j], rel=1e-4), [])


@pytest.mark.parametrize(
    ("names", "values"),
    [
        ("S11(REAL);S11(IMAG)", "0.2;0.4"),
        ("S11 (dB);S11 (deg)", "-6.9897;63.435"),
        ("Return loss (dB);Phase", "6.9897;63.435"),
        ("Return loss (dB);Phase", "-6.9897;63.435"),
        ("|Rho|;Rho phase", "0.44721;63.435"),
        ("VSWR;Phase", "2.61803;63.435"),
    ],
)
def test_reflection(names, values):
    measured = read_measurement(f"Freq(Hz);{names}\n7100000;{values}")
    assert measured.impedances_ohm == pytest.approx([50 + 50j], rel=1e-4)
    assert keys(measured) == ["table.reference_assumed"]


@pytest.mark.parametrize("frequency", ["7.1", "7100", "7100000"])
def test_a_missing_unit_is_assumed_and_said(frequency):
    measured = read_measurement(f"freq,r,x\n{frequency},50,50")
    assert (measured.frequencies_hz, keys(measured)) == (pytest.approx([7.1e6]), ["table.unit_assumed"])


@pytest.mark.parametrize(
    ("text", "key", "line"),
    [
        ("Freq(MHz),SWR\n7.1,2.6", "table.no_impedance", 1),
        ("Title\nFreq(MHz),R,|X|\n7.1,50,50", "table.no_impedance", 2),
        ("Freq(MHz),|Z|,SWR,Phase\n7.1,70,2.6,45", "table.no_impedance", 1),
        ("Freq(MHz),R,X\n7.0,1,2\n7,1,50,5,50,5", "table.bad_row", 3),
        ("Freq(MHz),R,X\n7.0,1,2\n7.1,50", "table.bad_row", 3),
        ("Freq(MHz),R,X\n7.0,1,2\nSecond sweep\n7.1,50,5", "table.bad_row", 3),
        ("Freq(MHz),R,X\n", "touchstone.no_data", None),
        ("# MHz S RI R 50 75\n7 0 0", "touchstone.bad_reference", 1),
    ],
)
def test_refusal_names_the_line(text, key, line):
    with pytest.raises(InputError) as refusal:
        read_measurement(text)
    assert (refusal.value.message.key, refusal.value.message.values.get("line")) == (key, line)


@pytest.mark.parametrize(
    ("text", "z_ohm"),
    [
        ("# MHz S RI R 50 75\n7 .2 .4 .3 0 .3 0 .2 .1", 50 + 50j),
        # Z11 = 100, Z12 = Z21 = 50 and Z22 = 100 Ω, ended in 100 Ω: 100 − 50²/200
        ("# MHz Z RI R 25 100\n7 4 0 1 0 1 0 1 0", 87.5),
    ],
)
def test_touchstone_with_a_reference_for_each_port(text, z_ohm):
    assert read_measurement(text).impedances_ohm == pytest.approx([z_ohm])
