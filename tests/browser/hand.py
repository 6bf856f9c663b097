"""Pointing at the drawing, with a real mouse or a real finger."""


class Hand:
    """Points at places in metres, which it finds from the drawing's own axes and scale."""

    def __init__(self, app, is_finger):
        self.app, self.is_finger = app, is_finger
        self.touch = app.page.context.new_cdp_session(app.page)

    def pixel(self, right_m, up_m):
        self.app.page.locator("#canvas").scroll_into_view_if_needed()
        return self.app.page.evaluate(
            """([right, up]) => {
                const canvas = document.getElementById("canvas"), box = canvas.getBoundingClientRect();
                const [, y, , x] = canvas.querySelector("path.axis").getAttribute("d").match(/-?[\\d.]+/g).map(Number);
                const tick = [...canvas.querySelectorAll("text.tick")].find((t) => t.textContent !== "0");
                const scale = (tick.getAttribute("x") - x) / tick.textContent.replace("−", "-");
                return {x: box.left + x + scale * right, y: box.top + y - scale * up};
            }""",
            [right_m, up_m],
        )

    def send(self, phase, pixel):
        if self.is_finger:
            points = [] if phase == "End" else [pixel]
            self.touch.send("Input.dispatchTouchEvent", {"type": f"touch{phase}", "touchPoints": points})
        else:
            mouse = self.app.page.mouse
            mouse.move(pixel["x"], pixel["y"])
            {"Start": mouse.down, "Move": lambda: None, "End": mouse.up}[phase]()
        self.app.settle()

    def drag(self, start, end=None, lets_go=True):
        first, last = self.pixel(*start), self.pixel(*(end or start))
        self.send("Start", first)
        for share in (0.5, 1) if end else ():
            self.send("Move", {axis: first[axis] + share * (last[axis] - first[axis]) for axis in "xy"})
        if lets_go:
            self.send("End", last)
        return self

    def tap(self, *places):
        for place in places:
            self.drag(place)
        return self
