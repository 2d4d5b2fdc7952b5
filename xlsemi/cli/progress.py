"""Progress on standard error."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from xlsemi.core.scope import Progress, no_progress


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """Show a bar on a terminal. It appears with the first step, so that a refusal is the only thing printed."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield no_progress
        return
    shown: list[Any] = []
    with ExitStack() as stack:

        def advance(done: int, total: int, doing: str = "") -> None:
            if not shown:
                from rich import console, progress

                clock = progress.TimeElapsedColumn() if doing else progress.TimeRemainingColumn()
                columns = ("{task.description}", progress.BarColumn(), progress.MofNCompleteColumn(), clock)
                screen = console.Console(stderr=True)
                bar = progress.Progress(*columns, console=screen, redirect_stdout=False, transient=bool(doing))
                shown.extend([stack.enter_context(bar), bar.add_task(title)])
            shown[0].update(shown[1], completed=done, total=total, description=doing or title)

        yield advance
