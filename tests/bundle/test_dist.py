"""What the build leaves in dist/."""

import json
import re

from dipolelab_build.workspace import CHECKOUT, files_under

DIST = CHECKOUT / "dist"


def test_the_single_file_is_within_22_mb_and_offered_by_the_site():
    single = (DIST / "dipolelab.html").read_bytes()
    assert len(single) <= 22_000_000
    assert (DIST / "site/dipolelab.html").read_bytes() == single


def test_the_site_has_only_kinds_of_file_that_any_host_serves():
    assert {path.suffix for path in files_under(DIST / "site").values()} <= {
        ".html",
        ".js",
        ".json",
        ".svg",
        ".txt",
        ".bin",
    }


def test_the_policy_names_no_other_origin():
    for page in ("site/index.html", "dipolelab.html"):
        policy = re.search(r'Content-Security-Policy" content="([^"]+)', (DIST / page).read_text(encoding="utf-8"))[1]
        sources = {source for rule in policy.split(";") for source in rule.split()[1:] if "sha256" not in source}
        assert policy.startswith("default-src 'none'")
        assert sources <= {"'none'", "'self'", "'unsafe-inline'", "'wasm-unsafe-eval'", "blob:", "data:"}


def test_the_licences_cover_what_is_bundled():
    text = (DIST / "site/LICENSES.txt").read_text(encoding="utf-8")
    npm = json.loads((CHECKOUT / "package.json").read_bytes())["dependencies"]
    for name in (*(f"{name} {npm[name]}" for name in npm.keys() - {"esbuild"}), "numpy-", "scipy-", "OpenBLAS"):
        assert name in text
    assert "Mozilla Public License Version 2.0" in text and "PYTHON SOFTWARE FOUNDATION LICENSE" in text
