"""Writing the builds to disk."""

import shutil
from pathlib import Path

from dipolelab_build import pages
from dipolelab_build.app import build_app
from dipolelab_build.workspace import filling, say


def build(web: Path, dist: Path) -> None:
    site = pages.site(build_app(web))
    files = {f"site/{name}": content for name, content in site.items()} | {pages.SINGLE_FILE: site[pages.SINGLE_FILE]}
    with filling(dist) as scratch:
        for name, content in files.items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)
        if dist.exists():
            shutil.rmtree(dist)
    say(f"Built {dist}")
