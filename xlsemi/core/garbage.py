"""Python's collector of garbage, whose usual pace costs a search a twentieth of its time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# A rig's arrays are in cycles that die young. So young objects are still collected often enough, and old ones seldom.
_THRESHOLDS = 10_000, 2, 50


@contextmanager
def collected_seldom() -> Iterator[None]:
    """Within this, the collector runs less often."""
    usual = gc.get_threshold()
    gc.set_threshold(*_THRESHOLDS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
