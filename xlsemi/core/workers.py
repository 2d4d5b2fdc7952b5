"""Independent tasks on this machine's cores, or on a Dask cluster."""

import os
import re
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.version import __version__

_Task = TypeVar("_Task")
_Outcome = TypeVar("_Outcome")

# Starting the processes and loading the libraries in them takes about two seconds.
_PAYS_FROM_SECONDS = 8.0
_CONNECT_SECONDS, _WORKER_WAIT_SECONDS = 5, 60

_ADDRESS = re.compile(r"((tcp|tls|ws|wss)://)?([\w.-]+|\[[\da-fA-F:]+\]):\d{1,5}|inproc://\S+")

_client: ContextVar[Any] = ContextVar("client", default=None)
_is_in_task: ContextVar[bool] = ContextVar("is_in_task", default=False)


@dataclass(frozen=True)
class Failure:
    """In place of a task's outcome."""

    message: str
    is_bad_input: bool = False


def attempt(function: Callable[[_Task], _Outcome], task: _Task) -> _Outcome | Failure:
    token = _is_in_task.set(True)
    try:
        return function(task)
    except InputError as error:
        return Failure(str(error), True)
    except Exception as error:  # whatever it is, the other tasks go on
        return Failure(f"{type(error).__name__}: {error}")
    finally:
        _is_in_task.reset(token)


def _version() -> str:
    return __version__


@contextmanager
def cluster(address: str | None) -> Iterator[None]:
    """Within this, tasks go to the Dask scheduler at the address, if one is given."""
    if address is None:
        yield
        return
    from distributed import Client

    subject = f"The Dask scheduler {quoted(address, 80)}"
    if not isinstance(address, str) or not _ADDRESS.fullmatch(address.strip()):
        raise InputError(f"{subject} must be an address, such as tcp://HOST:8786.")
    try:
        client = Client(address.strip(), timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"{subject} cannot be reached: {error}. Check the address, and that it runs.") from None
    with client:
        _wait_for_a_worker(client)
        try:
            versions = set(client.run(_version).values())
        except ImportError:
            versions = {"none"}
        if others := versions - {__version__}:
            raise InputError(f"{subject} has a worker with xlsemi {others.pop()}; each needs {__version__}.")
        token = _client.set(client)
        try:
            yield
        finally:
            _client.reset(token)


def _wait_for_a_worker(client: Any) -> None:
    try:
        client.wait_for_workers(1, timeout=_WORKER_WAIT_SECONDS)
    except (TimeoutError, OSError):
        raise InputError("The Dask cluster has no worker, or is lost. Finished cases are kept: run it again.") from None


def has_cluster() -> bool:
    return _client.get() is not None and not _is_in_task.get()


def spread(
    function: Callable[[_Task], _Outcome], tasks: Sequence[_Task], may_use_cores: bool = True
) -> Iterator[tuple[int, _Outcome | Failure]]:
    """Each task's place and outcome, as they finish. The first tasks run here, and their time says if cores pay."""
    if has_cluster():
        yield from _on_cluster(_client.get(), function, tasks)
        return
    may_use_cores = may_use_cores and not _is_in_task.get() and (os.cpu_count() or 1) > 1
    times: list[float] = []
    for place, task in enumerate(tasks):
        left = len(tasks) - place
        # The first task may have paid for imports, so it counts only if it was slow.
        typical = sum(times[1:]) / len(times[1:]) if times[1:] else sum(times) * (sum(times) > 2)
        if may_use_cores and left > 1 and left * typical > _PAYS_FROM_SECONDS:
            yield from _on_cores(function, dict(list(enumerate(tasks))[place:]))
            return
        start = time.perf_counter()
        outcome = attempt(function, task)
        times.append(time.perf_counter() - start)
        yield place, outcome


def _placed(place: int, function: Callable[[_Task], _Outcome], task: _Task) -> tuple[int, _Outcome | Failure]:
    return place, attempt(function, task)


def _on_cores(
    function: Callable[[_Task], _Outcome], tasks: dict[int, _Task]
) -> Iterator[tuple[int, _Outcome | Failure]]:
    """Joblib's processes need no `__main__` guard in the user's script, and share the cores between their threads."""
    from concurrent.futures import BrokenExecutor

    from joblib import Parallel, delayed

    parallel = Parallel(n_jobs=-1, return_as="generator_unordered")
    waiting = dict(tasks)
    try:
        for place, outcome in parallel(delayed(_placed)(place, function, task) for place, task in tasks.items()):
            del waiting[place]
            yield place, outcome
    except BrokenExecutor:  # a process was ended, as for want of memory
        yield from (_placed(place, function, task) for place, task in waiting.items())


def _run(job: "_Job") -> Any:
    return attempt(job.function, job.task)


class _Job:
    """Opaque to Dask, which would otherwise look into a task's tuples and dictionaries."""

    def __init__(self, function: Callable[[Any], Any], task: Any) -> None:
        self.function, self.task = function, task


def _on_cluster(
    client: Any, function: Callable[[_Task], _Outcome], tasks: Sequence[_Task]
) -> Iterator[tuple[int, _Outcome | Failure]]:
    futures = client.map(_run, [_Job(function, task) for task in tasks], pure=False)
    finished: SimpleQueue[Any] = SimpleQueue()
    waiting = {future.key: place for place, future in enumerate(futures)}
    for future in futures:
        future.add_done_callback(finished.put)
    while waiting:
        try:
            future = finished.get(timeout=_CONNECT_SECONDS)
        except Empty:
            _wait_for_a_worker(client)
            continue
        try:
            outcome = future.result(timeout=_WORKER_WAIT_SECONDS)
        except Exception as error:  # such as a task that ended one worker after another
            outcome = Failure(f"{type(error).__name__}: {error}")
        yield waiting.pop(future.key), outcome
