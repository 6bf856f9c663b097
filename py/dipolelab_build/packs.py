"""The pack format, which js/python/interpreter.js reads: a 32-bit length, a JSON list of [path, size], the files."""

import json


def write_pack(files: dict[str, bytes]) -> bytes:
    """Shared libraries go first, so that each is linked before the modules that need it."""
    paths = sorted(files, key=lambda path: (".libs/" not in path, path))
    index = json.dumps([[path, len(files[path])] for path in paths], separators=(",", ":")).encode()
    return b"".join([len(index).to_bytes(4, "little"), index, *(files[path] for path in paths)])
