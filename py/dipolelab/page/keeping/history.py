"""Undo and redo for one place."""

_MOST_STEPS = 100
# These say what is being looked at, and are no part of the design.
LOOKED_AT = (
    "tab", "scale", "table", "working", "rows", "plane", "motion", "step", "family", "axes", "azimuth", "elevation",
    "region", "limit", "mode", "on-air", "mapped", "map", "map-height", "map-azimuth", "map-offset",
    "view", "tool", "selected", "end", "snap", "joints", "grid", "for-band", "listed", "aim-trade",
    "distances", "layer-height", "units",
)  # fmt: skip


def design_in(texts: dict[str, str]) -> dict[str, str]:
    return {name: text for name, text in texts.items() if name not in LOOKED_AT}


class History:
    def __init__(self) -> None:
        self._states: list[dict[str, str]] = []
        self._here = -1
        self._gesture = ""

    def record(self, texts: dict[str, str], gesture: str) -> None:
        """Note a state. Changes in a row by one `gesture`, such as the keys typed in one field, are one step."""
        state = design_in(texts)
        if self._states and state == self._states[self._here]:
            self._gesture = gesture if gesture == self._gesture else ""
            return
        kept = self._here if gesture and gesture == self._gesture else self._here + 1
        self._states = [*self._states[:kept][-_MOST_STEPS:], state]
        self._here, self._gesture = len(self._states) - 1, gesture

    def holds(self, texts: dict[str, str]) -> bool:
        return design_in(texts) in self._states

    def can_go(self, step: int) -> bool:
        return 0 <= self._here + step < len(self._states)

    def go(self, step: int, texts: dict[str, str]) -> dict[str, str]:
        """The state one step back (−1) or forward (+1). The open tab and other view settings are those of `texts`."""
        if not self.can_go(step):
            return texts
        self._here, self._gesture = self._here + step, ""
        return self._states[self._here] | {name: text for name, text in texts.items() if name in LOOKED_AT}
