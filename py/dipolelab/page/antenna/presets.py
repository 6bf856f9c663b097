"""Examples to start from, as links. Each one's label is `preset.<name>` in the catalogue."""

PRESETS = {
    "half-wave": "antenna=dipole&model=line&length=10.56m&radius=1mm&freq=14.2MHz",
    "dipole-40m": "antenna=dipole&model=emf&length=20.565m&radius=1mm&freq=7.1MHz&z0=75ohm",
    "short-dipole": "antenna=dipole&model=line&length=2m&radius=5mm&freq=3.6MHz",
    "full-wave": "antenna=dipole&model=line&length=1wl&radius=25mm&freq=50MHz&z0=600ohm",
    "extended-zepp": "antenna=dipole&model=line&length=1.25wl&radius=1mm&freq=28.4MHz",
    "dipole-2m": "antenna=dipole&model=emf&length=0.983m&radius=3mm&freq=145MHz&z0=75ohm",
    "umbrella-lw": "antenna=vertical&top=umbrella&height=150m&top-length=60m&ribs=6&rib-angle=55deg&radius=50mm"
    "&freq=171kHz&loss=2ohm&power=50kW&distance=100km",
    "t-630m": "antenna=vertical&top=t&height=15m&top-length=15m&radius=1.5mm&freq=475kHz&loss=25ohm&coupling=30uH",
    "l-160m": "antenna=vertical&top=l&height=15m&top-length=27.2m&radius=1.5mm&freq=1.83MHz&loss=10ohm",
    "whip-80m": "antenna=vertical&top=none&height=2.5m&radius=4mm&freq=3.6MHz&loss=12ohm&rho-formula=short",
    "quarter-wave": "antenna=vertical&top=none&height=0.25wl&radius=10mm&freq=7.1MHz&loss=5ohm",
    "tall-mast": "antenna=vertical&top=none&height=12m&radius=10mm&freq=7.1MHz&loss=5ohm",
    "built-40m": "antenna=dipole&model=mom&length=19.881m&radius=1mm&freq=7.1MHz&ground=sommerfeld&height=10m"
    "&metal=copper&insulation=pvc&cable=rg-213&cable-length=25m&tab=build",
    "built-160m": "antenna=vertical&model=mom&top=l&height=12m&top-length=20m&radius=1mm&freq=1.83MHz&radials=buried"
    "&radial-count=16&radial-length=20m&metal=copper&parts=wound&tuning=none&network=l&preferred=e12&cable=rg-213"
    "&cable-length=30m&tab=build",
    "built-630m": "antenna=vertical&model=mom&top=t&height=15m&top-length=15m&radius=1.5mm&freq=475kHz&radials=buried"
    "&radial-count=24&radial-length=20m&other-loss=15ohm&metal=copper&parts=wound&coil-wire=2mm&band=1.5%25"
    "&transformer=down&transformer-ratio=2.78&cable=rg-213&cable-length=30m&tab=build",
}
