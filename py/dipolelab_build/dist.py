"""Writing the builds to disk."""

import shutil
from pathlib import Path

from dipolelab_build import pages, scorm
from dipolelab_build.app import build_app
from dipolelab_build.workspace import filling, say


def build(web: Path, dist: Path) -> None:
    app = scorm.with_kit(build_app(web))
    site = pages.site(app)
    files = {f"site/{name}": content for name, content in site.items()} | {pages.SINGLE_FILE: site[pages.SINGLE_FILE]}
    files |= scorm.packages(app)
    with filling(dist) as scratch:
        for name, content in files.items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)
        if dist.exists():
            shutil.rmtree(dist)
    say(f"Built {dist}")
