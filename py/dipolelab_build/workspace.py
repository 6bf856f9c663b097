"""Where the sources are, and where downloads and half-built parts are kept."""

import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

BUILDER = Path(__file__).resolve().parent
PACKAGE = BUILDER.parent / "dipolelab"
CHECKOUT = BUILDER.parent.parent


class SetupError(Exception):
    """Something that the build needs could not be had. The message says what to do."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def cache_folder() -> Path:
    """DIPOLELAB_CACHE, or else the system's usual place."""
    if named := os.environ.get("DIPOLELAB_CACHE"):
        return Path(named).resolve()
    home = Path.home()
    usual = {
        "win32": Path(os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local"),
        "darwin": home / "Library" / "Caches",
    }
    return usual.get(sys.platform, Path(os.environ.get("XDG_CACHE_HOME") or home / ".cache")) / "dipolelab"


def files_under(folder: Path) -> dict[str, Path]:
    """Source files by their relative names, in an order that is the same on every system."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    named = {path.relative_to(folder).as_posix(): path for path in paths}
    return {name: named[name] for name in sorted(named) if "__pycache__" not in name and not name.startswith(".")}


def fingerprint(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part).digest())
    return digest.hexdigest()[:16]


@contextmanager
def filling(folder: Path) -> Iterator[Path]:
    """A scratch folder that becomes `folder` only if it is filled without error, so that none is ever half made."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix="partial-", dir=folder.parent))
    try:
        (scratch / "content").mkdir()
        yield scratch / "content"
        if not folder.exists():  # another build may have got there first
            (scratch / "content").rename(folder)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
