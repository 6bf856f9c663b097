"""Serving the built site on this computer alone."""

import argparse
import contextlib
import os
import shutil
import sys
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, ClassVar

from dipolelab_build.dist import build
from dipolelab_build.workspace import (
    BUILDER,
    CHECKOUT,
    PACKAGE,
    SetupError,
    cache_folder,
    files_under,
    filling,
    fingerprint,
    say,
)

USUAL_PORT = 8000


class Handler(SimpleHTTPRequestHandler):
    # Windows takes these from its registry, where they are often wrong.
    extensions_map: ClassVar[dict[str, str]] = {  # type: ignore[misc]
        ".html": "text/html; charset=utf-8",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
    }

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # on Windows it would let two servers share a port
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that leaves in the middle of a download is no fault."""
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


def port(text: str) -> int:
    if not 0 <= int(text) <= 65535:
        raise ValueError(text)
    return int(text)


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=port, help="default 8000, or any free port if that is taken")
    parser.add_argument("--no-browser", action="store_true", help="do not open the page")


def serve(site: Path, port: int | None, open_browser: bool) -> None:
    """Serve until interrupted."""
    handler = partial(Handler, directory=str(site))
    try:
        server = Server(("127.0.0.1", USUAL_PORT if port is None else port), handler)
    except OSError as error:
        if port is not None:
            raise SetupError(f"Port {port} cannot be used ({error.strerror}). Choose another with --port.") from error
        server = Server(("127.0.0.1", 0), handler)
    url = f"http://127.0.0.1:{server.server_port}/"
    print(f"Dipole Lab is at {url} (Ctrl+C stops it)", flush=True)
    if open_browser:
        webbrowser.open(url)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


def installed_site() -> Path:
    """The site for the installed package, built once in the user's cache."""
    if not (BUILDER / "web").exists():  # an editable install
        build(CHECKOUT, CHECKOUT / "dist")
        return CHECKOUT / "dist/site"
    sources = [*files_under(PACKAGE).values(), *files_under(BUILDER).values()]
    folder = cache_folder() / f"app-{fingerprint(path.read_bytes() for path in sources)}"
    if not folder.exists():
        say(f"Setting up in {cache_folder()}. This takes a minute or two, once.")
        with filling(folder) as scratch:
            shutil.copytree(BUILDER / "web", scratch / "web")
            build(scratch / "web", scratch / "dist")
            shutil.rmtree(scratch / "web")
    return folder / "dist/site"


def serve_installed(port: int | None, open_browser: bool) -> int:
    try:
        serve(installed_site(), port, open_browser)
    except (SetupError, OSError) as error:
        say(f"dipolelab: {error}")
        return 2
    return 0
