"""Progress on standard error."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from xlsemi.core.scope import Progress


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """The bar appears with the first step, so that a refusal is the only thing printed."""
    shown: list[Any] = []
    with ExitStack() as stack:

        def advance(done: int, total: int) -> None:
            if not shown:
                from rich import console, progress

                columns = (title, progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
                bar = progress.Progress(*columns, console=console.Console(stderr=True), redirect_stdout=False)
                shown.extend([stack.enter_context(bar), bar.add_task(title)])
            shown[0].update(shown[1], completed=done, total=total)

        yield advance
