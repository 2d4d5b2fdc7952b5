"""The finished tasks of a study, kept on disk until all are done, so that an interrupted study resumes."""

import json
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from xlsemi.core.version import __version__
from xlsemi.core.workers import Failure, spread

_KEPT_FROM_SECONDS = 1.0


def resumable(function: Callable[[Any], Any], tasks: Sequence[Any], study: object) -> Generator[tuple[int, Any]]:
    """As `spread`, for outcomes that JSON can hold. The `repr` of `study` must tell it from every other."""
    from xlsemi.physics.cache import cache_folder, digest

    path = cache_folder() / "studies" / f"{digest(__version__, study)}.jsonl"
    kept = _read(path, len(tasks))
    yield from kept.items()
    places = [place for place in range(len(tasks)) if place not in kept]
    unwritten: list[str] = []
    start, is_whole = time.perf_counter(), True
    try:
        for number, outcome in spread(function, [tasks[place] for place in places]):
            if isinstance(outcome, Failure):
                is_whole &= outcome.is_bad_input
            else:
                unwritten.append(json.dumps([places[number], outcome]))
            if time.perf_counter() - start > _KEPT_FROM_SECONDS:
                _append(path, unwritten)
            yield places[number], outcome
    except BaseException:
        is_whole = False
        raise
    finally:
        with suppress(OSError):
            path.unlink(missing_ok=True) if is_whole else _append(path, unwritten)


def _append(path: Path, lines: list[str]) -> None:
    with suppress(OSError):  # a journal that cannot be written only costs time
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8") as file:
            file.write("".join(f"\n{line}" for line in lines))
    lines.clear()


def _read(path: Path, count: int) -> dict[int, Any]:
    kept = {}
    with suppress(OSError):
        for line in path.read_bytes().splitlines():
            with suppress(ValueError, TypeError):  # a line that was cut short
                place, outcome = json.loads(line)
                if place in range(count):
                    kept[place] = outcome
    return kept
