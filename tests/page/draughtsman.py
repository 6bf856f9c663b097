"""A visitor who edits wires in the drawing, and points at places in metres."""

import numpy as np

from page.visitor import Visitor


class Draughtsman(Visitor):
    gestures = 0

    @property
    def antenna(self):
        return self.session.screen.context().design.deck.antenna

    @property
    def impedance(self):
        return complex(self.value("r_in_ohm"), self.value("x_in_ohm"))

    def pixel(self, point):
        x, y = self.session.screen.canvas.projection.on_paper(np.array(point, dtype=float)).tolist()
        return {"x": x, "y": y}

    def point(self, phase, pixel, **how):
        return self.do({"kind": "point", "phase": phase, "gesture": f"drag {self.gestures}", **pixel, **how})

    def drag(self, start, *way, last="up", **how):
        self.gestures += 1
        pixels = [self.pixel(point) for point in (start, *way)]
        self.point("down", pixels[0], **how)
        for pixel in pixels[1:]:
            self.point("move", pixel)
        return self.point(last, pixels[-1]) if last else self

    def tap(self, *points, **how):
        for point in points:
            self.drag(point, **how)
        return self

    def press(self, *keys, shifted=False):
        for key in keys:
            self.gestures += 1
            self.do({"kind": "key", "key": key, "shifted": shifted, "gesture": f"drag {self.gestures}"})
        return self

    def fill(self, button, **texts):
        for name, text in texts.items():
            self.type(f"edit.{name}", str(text))
        return self.act(button)
