"""Using the built page as a person does."""

import json
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from dipolelab.page.tabs import TAB_OF
from dipolelab_build.workspace import CHECKOUT

DIST = CHECKOUT / "dist"
SITE = DIST / "site"
AXE = CHECKOUT / "node_modules/axe-core/axe.min.js"
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
WIDE, NARROW = {"width": 1366, "height": 768}, {"width": 360, "height": 740}


class App:
    """A page, with a record of its errors and requests. `page` may be a frame."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.errors, self.requests = [], []
        tab = getattr(page, "page", page)
        tab.set_default_timeout(45_000)
        tab.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        tab.on("pageerror", lambda error: self.errors.append(str(error)))
        tab.on("request", lambda request: self.requests.append(request.url))

    def settle(self, state="ready"):
        """Wait until Python has answered everything and the charts are drawn."""
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        self.page.wait_for_selector("html:not([data-state=loading]):not([data-busy])", state="attached")
        assert self.page.get_attribute("html", "data-state") == state, self.page.inner_text("#status")
        return self

    def open(self, link=""):
        self.page.goto(f"{self.url}#{link}")
        return self.settle()

    def type(self, name, text):
        self.page.fill(f'[name="{name}"]', text)
        return self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).first.click()
        return self.settle()

    def view(self, name):
        """Open a view as a person does: by its tab, and then by its own button if it is not the tab's first."""
        self.page.click(f"#tab-{TAB_OF[name]}")
        if self.settle().page.locator(f"#view-{name}[aria-pressed=false]").count():
            self.page.click(f"#view-{name}")
        return self.settle()

    def unfold(self, *folds):
        for fold in folds:
            if self.page.get_attribute(f"#fold-{fold}", "open") is None:
                self.page.click(f"#fold-{fold} > summary")
        return self

    def value(self, quantity):
        return float(self.page.locator(f'[data-quantity="{quantity}"]').first.get_attribute("data-value"))

    def shown(self, quantity):
        return self.page.locator(f'[data-quantity="{quantity}"]').first.inner_text().replace("\u00a0", " ")

    def text(self, selector="body"):
        return self.page.inner_text(selector).replace("\u00a0", " ")

    def link(self):
        """The state in the address, which follows the page by up to 120 ms."""
        self.page.wait_for_timeout(200)
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).fragment))

    def curves(self, chart):
        """Each trace of a chart as Plotly holds it after drawing."""
        return self.page.evaluate(
            """(id) => document.getElementById(`plot-${id}`)._fullData.map((trace) => ({
                name: trace.name, mode: trace.mode, panel: trace.yaxis,
                x: Array.from(trace.x ?? trace.theta ?? trace.real), y: Array.from(trace.y ?? trace.r ?? trace.imag),
            }))""",
            chart,
        )

    def menu(self, entry, within="#bar"):
        self.page.click(f"{within} .menu summary")
        self.page.locator(f"{within} .menu").get_by_text(entry, exact=True).click()

    def download(self, entry, within="#bar"):
        with self.page.expect_download() as download:
            self.menu(entry, within)
        return Path(download.value.path()).read_bytes()

    def open_file(self, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.page.click("#bar .menu summary")
            self.page.click("#bar [data-command=open]")
        self.page.evaluate(
            "void (window.drawn = new Promise((done) => document.addEventListener('dipolelab:drawn', done)))"
        )
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        self.page.evaluate("window.drawn.then(() => {})")
        return self.settle()

    def violations(self):
        """What axe-core finds against WCAG 2.2 AA."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE.read_text(encoding="utf-8") + ";0")
        found = self.page.evaluate(f"axe.run({{runOnly: {json.dumps(WCAG_22_AA)}, resultTypes: ['violations']}})")
        return [(rule["id"], [node["html"][:160] for node in rule["nodes"][:3]]) for rule in found["violations"]]

    def scrolls_sideways(self):
        return self.page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")

    def foreign_requests(self):
        origin = "/".join(self.url.split("/")[:3])
        return [url for url in self.requests if not url.startswith((origin, "blob:", "data:"))]
