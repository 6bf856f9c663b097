"""What the benchmark's sections share: a server with the app beside stock Pyodide, and the form of a result."""

import gzip
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import BrowserContext, Page, Playwright, ViewportSize, sync_playwright

from dipolelab_build.browsers import CHROMIUM_FLAGS, SETTLED, chromium, serving
from dipolelab_build.programs import program
from dipolelab_build.wheels import browser_wheels
from dipolelab_build.workspace import CHECKOUT

SITE = CHECKOUT / "dist/site"
_VIEWPORT = ViewportSize(width=1366, height=768)


@dataclass(frozen=True)
class Row:
    """`is_met` is None for a figure that has no target."""

    what: str
    measured: str
    target: str = ""
    is_met: bool | None = None


@dataclass(frozen=True)
class Rig:
    """Under `url`: the app in site/, stock Pyodide in stock/, and the shipped packs in packs/."""

    playwright: Playwright
    url: str

    @contextmanager
    def blank_page(self) -> Iterator[Page]:
        """A page of a browser that has just started, with nothing cached."""
        with chromium(self.playwright) as browser:
            yield browser.new_page(viewport=_VIEWPORT, service_workers="block")

    @contextmanager
    def page(self, path: str) -> Iterator[Page]:
        with self.blank_page() as page:
            page.goto(self.url + path)
            yield page

    def browser_with(self, profile: str) -> BrowserContext:
        """A browser that keeps its caches and storage in the folder `profile`, as a user's does."""
        return self.playwright.chromium.launch_persistent_context(
            profile, executable_path=program("chromium"), args=CHROMIUM_FLAGS, viewport=_VIEWPORT
        )

    @contextmanager
    def app(self, link: str) -> Iterator[Page]:
        with self.page(f"site/#{link}") as page:
            page.evaluate(SETTLED)
            yield page


def call_script(page: Page, bench: str, name: str, *arguments: object) -> dict[str, list[float]]:
    """Call a function of js/build/<bench>-bench.js."""
    source = (CHECKOUT / f"js/build/{bench}-bench.js").read_text(encoding="utf-8")
    script = f"""async ([source, given]) =>
        (await import(URL.createObjectURL(new Blob([source], {{type: "text/javascript"}})))).{name}(...given)"""
    return dict(page.evaluate(script, [source, arguments]))


@contextmanager
def rig() -> Iterator[Rig]:
    pyodide = CHECKOUT / "node_modules/pyodide"
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        root = Path(name)
        shutil.copytree(SITE, root / "site")
        shutil.copytree(pyodide, root / "stock")
        for wheel in browser_wheels(pyodide):
            shutil.copy(wheel, root / "stock")
        (root / "packs").mkdir()
        for pack in ("core", "scipy"):
            (root / "packs" / pack).write_bytes(gzip.decompress(next(SITE.glob(f"assets/{pack}-*")).read_bytes()))
        shutil.copy(CHECKOUT / "js/python/interpreter.js", root / "packs")
        imports = '<script type="importmap">{"imports": {"pyodide": "./stock/pyodide.mjs", "pyodide/": "./stock/"}}'
        (root / "index.html").write_text(f"<!doctype html><title>Benchmark</title>{imports}</script>")
        with serving(root) as url:
            yield Rig(playwright, url)
