"""Results on disk, safe for several runs at once: a file appears whole, and a damaged one counts as missing."""

import hashlib
import io
import os
import uuid
import zipfile
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import numpy as np
import platformdirs

from xlsemi.physics.arrays import Array

DAMAGE = (OSError, ValueError, EOFError, KeyError, NotImplementedError, RuntimeError, zipfile.BadZipFile, zlib.error)


def cache_folder() -> Path:
    return Path(os.environ.get("XLSEMI_CACHE") or platformdirs.user_cache_dir("xlsemi", appauthor=False))


def digest(*parts: object) -> str:
    """Arrays are rounded to a micrometre."""
    raw = ((np.round(x, 6) + 0.0).tobytes() if isinstance(x, np.ndarray) else repr(x).encode() for x in parts)
    return hashlib.sha256(b"|".join(raw)).hexdigest()[:32]


def load(name: str, keys: tuple[str, ...]) -> dict[str, Array] | None:
    try:
        # Read whole, so that the archive's checksums are verified.
        with zipfile.ZipFile(cache_folder() / f"{name}.npz") as archive:
            return {key: np.load(io.BytesIO(archive.read(f"{key}.npy"))) for key in keys}
    except DAMAGE:
        return None


def store(name: str, arrays: Mapping[str, Array]) -> None:
    """A cache that cannot be written only costs time."""
    target = cache_folder() / f"{name}.npz"
    draft = target.with_name(f".{uuid.uuid4().hex}.npz")
    with suppress(OSError):
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            np.savez(draft, allow_pickle=False, **arrays)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
