"""The licences of everything that a build holds, as one text."""

import json
import zipfile
from collections.abc import Iterable
from pathlib import Path

from dipolelab_build.wheels import browser_wheels
from dipolelab_build.workspace import BUILDER, files_under

_LICENCE_NAMES = ("licen", "copying", "notice")


def _text(content: bytes) -> str:
    return content.decode(errors="replace").replace("\r\n", "\n").strip()


def _npm_package(folder: Path) -> tuple[str, str]:
    about = json.loads((folder / "package.json").read_bytes())
    files = sorted((p for p in folder.iterdir() if p.is_file() and p.name.lower().startswith(_LICENCE_NAMES)), key=str)
    texts = [_text(path.read_bytes()) for path in files]
    return f"{about['name']} {about['version']}", "\n\n".join(
        texts
    ) or f"Licence: {about.get('license', 'see the package')}"


def licences(web: Path, npm_folders: Iterable[str]) -> str:
    entries = [("Dipole Lab", _text((web / "LICENSE").read_bytes()))]
    # The npm package of Pyodide has no licence files, for itself or for what is compiled into it.
    entries += [(path.stem, _text(path.read_bytes())) for path in files_under(BUILDER / "notices").values()]
    for wheel in browser_wheels(web / "node_modules/pyodide"):
        with zipfile.ZipFile(wheel) as archive:
            for name in archive.namelist():
                if ".dist-info/" in name and Path(name).name.lower().startswith(_LICENCE_NAMES) and name[-1] != "/":
                    entries.append((name.replace(".dist-info", ""), _text(archive.read(name))))
    entries += [_npm_package(web / folder) for folder in npm_folders]
    return "\n".join(f"{'=' * 78}\n{name}\n{'=' * 78}\n\n{text}\n" for name, text in entries)
