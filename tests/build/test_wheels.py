"""Where numpy and scipy for the browser come from."""

import hashlib

import pytest

from dipolelab_build.browsers import serving
from dipolelab_build.wheels import from_place, obtain
from dipolelab_build.workspace import SetupError

WHEELS = {"numpy.whl": b"first", "scipy.whl": b"second"}
DIGESTS = {name: hashlib.sha256(content).hexdigest() for name, content in WHEELS.items()}


def folder_with(path, files):
    path.mkdir()
    for name, content in files.items():
        (path / name).write_bytes(content)
    return path


def gone(names):
    raise SetupError("No matching distribution found")


def test_the_release_url_serves_when_the_carrier_is_gone(tmp_path):
    with serving(folder_with(tmp_path / "release", WHEELS)) as url:
        found = obtain(DIGESTS, tmp_path / "cache", {"carrier": gone, "release": from_place(url)})
    assert [path.read_bytes() for path in found] == list(WHEELS.values())


def test_the_cache_comes_first_unless_it_is_damaged(tmp_path):
    cache = folder_with(tmp_path / "cache", WHEELS | {"scipy.whl": b"sec"})
    named = folder_with(tmp_path / "named", {"scipy.whl": b"second"})
    found = obtain(DIGESTS, cache, {"named": from_place(str(named)), "carrier": pytest.fail})
    assert [path.read_bytes() for path in found] == list(WHEELS.values())


def test_a_file_with_another_digest_is_never_taken(tmp_path):
    named = folder_with(tmp_path / "named", {"numpy.whl": b"altered"})
    with pytest.raises(SetupError, match=r"(?s)numpy.whl does not match.*DIPOLELAB_WHEELS"):
        obtain(DIGESTS, tmp_path / "cache", {"named": from_place(str(named)), "carrier": gone})
    assert list((tmp_path / "cache").iterdir()) == []
