"""Small pictures as PNG. No library for this ships with the page, and one would cost more than these few lines."""

import base64
import struct
import zlib
from collections.abc import Sequence

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Indices


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))


def paletted(indices: Indices | Floats, palette: Sequence[Sequence[int]]) -> str:
    """The data URL of a picture whose pixels are indices into a palette of red, green, blue and opacity."""
    rows = np.pad(indices.astype(np.uint8), ((0, 0), (1, 0)))  # each begins with its filter, 0
    colours = np.array(palette, dtype=np.uint8)
    chunks = (
        _chunk(b"IHDR", struct.pack(">IIBBBBB", indices.shape[1], indices.shape[0], 8, 3, 0, 0, 0)),
        _chunk(b"PLTE", colours[:, :3].tobytes()),
        _chunk(b"tRNS", colours[:, 3].tobytes()),
        _chunk(b"IDAT", zlib.compress(rows.tobytes(), 1)),
        _chunk(b"IEND", b""),
    )
    return "data:image/png;base64," + base64.b64encode(b"\x89PNG\r\n\x1a\n" + b"".join(chunks)).decode()
