"""The examples that stand first in each command's help. Their files are in examples/, and the tests run every one."""

EXAMPLES = {
    "dipole": (
        "--length 10.2m --radius 1mm --freq 14.2MHz --model mom",
        "--length 20m --radius 1mm --freq 7.1MHz --model mom --vary length --goal resonance",
        "--length 20m --radius 1mm --freq 7.1MHz --model mom --ground sommerfeld --plot dipole.html",
    ),
    "vertical": (
        "--height 12m --radius 10mm --freq 3.6MHz",
        "--height 15m --radius 1.5mm --freq 475kHz --top t --top-length 15m --model mom --parts wound",
    ),
    "match": (
        "--r 12 --x -300 --freq 3.6MHz",
        "--r 200 --x 40 --freq 7.1MHz --network pi --parts rated --preferred e12",
    ),
    "solve": (
        "yagi.nec",
        "yagi.nec --freq 145MHz --plot yagi.html",
        "yagi.nec --azimuth 180 --elevation 0 --json",
    ),
    "optimise": (
        "yagi.nec --vary driven=0.9:1.05 --band 2m --goal swr",
        "yagi.nec --vary driven --vary director --band 144MHz:146MHz --max-swr 2 --output best.nec",
    ),
    "exposure": (
        "yagi.nec --power 400W --limit fcc-public",
        "dipole.nec --power 100W --limit icnirp-1998-public --mode cw --spot-distance 8m --json",
    ),
    "measured": ("sweep.s1p --freq 7.1MHz", "sweep.s1p --freq 7.1MHz --measured-length 12m --plot sweep.html"),
    "quiz": ("--variants 5 --seed 482913 --folder questions",),
    "serve": ("", "--port 8080 --no-browser"),
}
