"""A browser and a loopback server, for the tests and the benchmark."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from dipolelab_build.programs import program
from dipolelab_build.serve import Handler, Server

if TYPE_CHECKING:  # the quick tests use the server, and may have no Playwright
    from playwright.sync_api import Browser, Playwright

CHROMIUM_FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--enable-unsafe-swiftshader",  # WebGL without a graphics card
)

# A promise, for any browser, that the page has answered everything and drawn it.
SETTLED = """new Promise(function check(done) {
    const {state, busy} = document.documentElement.dataset;
    if (state === "loading" || busy !== undefined) setTimeout(check, 5, done);
    else done();
})"""


def chromium(playwright: "Playwright", *flags: str, prefers_shell: bool = False) -> "Browser":
    """The headless shell starts sooner than the whole browser, and has no window to make for each visitor."""
    path = (prefers_shell and program("shell")) or program("chromium")
    return playwright.chromium.launch(executable_path=path, args=[*CHROMIUM_FLAGS, *flags])


@contextmanager
def serving(folder: Path, handler: type[Handler] = Handler) -> Iterator[str]:
    """Serve a folder on a free port, and give its URL."""
    with Server(("127.0.0.1", 0), partial(handler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
