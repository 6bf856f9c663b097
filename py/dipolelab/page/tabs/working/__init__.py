"""The Working tab: the formulas behind the figures."""
