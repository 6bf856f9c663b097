"""Prints the table in Markdown. Arguments choose its sections."""

import sys

from dipolelab_build.bench import dragging, exposure, full_wave, optimiser, sliders, start_up
from dipolelab_build.bench.rig import rig

SECTIONS = {
    "start": start_up.rows,
    "slider": sliders.rows,
    "drag": dragging.rows,
    "memory": sliders.memory_rows,
    "solver": full_wave.rows,
    "grid": full_wave.grid_rows,
    "soil": full_wave.soil_rows,
    "exposure": exposure.rows,
    "optimiser": optimiser.rows,
}

if unknown := set(sys.argv[1:]) - SECTIONS.keys():
    sys.exit(f"There is no section {min(unknown)}. The sections are: {', '.join(SECTIONS)}.")
print("| What | Measured | Target |\n| --- | --- | --- |")
with rig() as running:
    for name in sys.argv[1:] or SECTIONS:
        for row in SECTIONS[name](running):
            print(f"| {row.what} | {row.measured} | {row.target}{', not met' * (row.is_met is False)} |", flush=True)
