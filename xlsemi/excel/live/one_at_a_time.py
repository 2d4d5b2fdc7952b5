"""A mark that a button is running on a workbook. On macOS Excel does not wait for Python, and takes a second press."""

import hashlib
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def claim(workbook: str) -> Iterator[bool]:
    """Mark a workbook as in use, and say whether it was free. The system drops the mark of a process that dies."""
    if sys.platform == "win32":  # Excel waits for Python
        yield True
        return
    import fcntl

    key = hashlib.sha256(workbook.encode()).hexdigest()[:16]
    with Path(tempfile.gettempdir(), f"xlsemi-{key}.lock").open("w") as mark:
        try:
            fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
            is_free = True
        except BlockingIOError:
            is_free = False
        yield is_free
