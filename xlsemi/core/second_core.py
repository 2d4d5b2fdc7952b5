"""A second process that takes half of a list of short tasks. Threads cannot: such tasks hold Python's lock."""

import os
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from xlsemi.core.garbage import collected_seldom

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")

_PAYS_FROM_SECONDS = 0.4  # of tasks so far. A job that has had so many will usually outlast the process's start


class SecondCore:
    """Use it in a `with` block. The outcomes are the same with or without the process, so any fault only ends it."""

    def __init__(self) -> None:
        self._may_start, self._seconds = False, 0.0
        self._process: Any = None
        self._pipe: Any = None
        self._expected: list[Any] | None = None
        """Our own outcome of the process's first task, until the process has given the same."""

    def __enter__(self) -> "SecondCore":
        self._may_start = (os.cpu_count() or 1) > 1
        return self

    def __exit__(self, *_: object) -> None:
        self._end()

    def map(self, function: Callable[[_Task], _Outcome], tasks: Sequence[_Task]) -> list[_Outcome]:
        """Return the outcome of each task. The function and the tasks must be such as can be pickled."""
        if len(tasks) > 1 and self.is_ready():
            return self._shared(function, tasks)
        start = time.perf_counter()
        outcomes = list(map(function, tasks))
        self._seconds += time.perf_counter() - start
        if self._may_start and tasks and self._seconds > _PAYS_FROM_SECONDS:
            self._start(function, tasks[0], outcomes[0])
        return outcomes

    def _start(self, function: Callable[[_Task], _Outcome], task: _Task, outcome: _Outcome) -> None:
        """Start the process on a task that is already done, which makes it load all that it needs."""
        from joblib.externals.loky.backend import get_context

        self._may_start, self._expected = False, [outcome]
        context = get_context("loky")  # its processes need no `__main__` guard in the user's script
        try:
            self._pipe, far_end = context.Pipe()
            with far_end:
                process = context.Process(target=_serve, args=(far_end, function, [task]), daemon=True)
                process.start()
            self._process = process
        except Exception:  # as where no process may be started, or a model cannot be pickled
            self._end()

    def is_ready(self) -> bool:
        """Say whether the process has started, and computes just what this one does."""
        try:
            if self._process and self._expected is not None and self._pipe.poll():
                if self._pipe.recv() != self._expected:
                    self._end()
                self._expected = None
        except (OSError, EOFError):
            self._end()
        return self._process is not None and self._expected is None

    def _shared(self, function: Callable[[_Task], _Outcome], tasks: Sequence[_Task]) -> list[_Outcome]:
        half = (len(tasks) + 1) // 2
        try:
            self._pipe.send((function, tasks[half:]))
            return [*map(function, tasks[:half]), *self._pipe.recv()]
        except (OSError, EOFError):
            self._end()
            return list(map(function, tasks))
        except BaseException:  # its answer would be taken for that of the next tasks
            self._end()
            raise

    def _end(self) -> None:
        if self._process:
            self._process.terminate()
            self._process.join()
        if self._pipe:
            self._pipe.close()
        self._may_start, self._process, self._pipe = False, None, None


@collected_seldom()
def _serve(pipe: Any, function: Callable[[Any], Any], tasks: Sequence[Any]) -> None:
    """Do these tasks and all that follow. On a fault end quietly: the first process will meet it, and report it."""
    from threadpoolctl import threadpool_limits

    try:
        outcomes = list(map(function, tasks))
        threadpool_limits(1)  # only now are the libraries loaded
        while True:
            pipe.send(outcomes)
            function, tasks = pipe.recv()
            outcomes = list(map(function, tasks))
    except (Exception, KeyboardInterrupt):
        pipe.close()
