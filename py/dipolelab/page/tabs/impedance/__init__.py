"""The Impedance tab: the match, the resonances and the bands."""
