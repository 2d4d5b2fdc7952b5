"""Loops compiled with Numba, on first use. The machine code is kept in our cache, whose faults only cost time."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import config, serialize
from numba.core.caching import FunctionCache
from threadpoolctl import ThreadpoolController

from xlsemi.core.version import __version__
from xlsemi.physics.cache import cache_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")
_THREADS = min(os.cpu_count() or 1, 3)
_thread_pools = cache(ThreadpoolController)

# To hand back a result, compiled code looks up its type by this function, and crashes if Ctrl+C lands in it.
# A cache answers without running any Python, so no signal is handled there.
if _look_up_type := vars(serialize).get("_numba_unpickle"):
    vars(serialize)["_numba_unpickle"] = cache(_look_up_type)


class _Forgiving(FunctionCache):  # type: ignore[misc]
    """Unpickling a damaged file may raise anything."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def compiled(function: _Function) -> _Function:
    dispatcher = numba.njit(error_model="numpy", nogil=True)(function)
    settings: Any = config
    users_own = settings.CACHE_DIR
    settings.CACHE_DIR = users_own or str(cache_folder() / f"compiled-{__version__}")
    try:
        with suppress(RuntimeError, OSError):  # no folder can be written
            dispatcher._cache = _Forgiving(function)
    finally:
        settings.CACHE_DIR = users_own
    return cast(_Function, dispatcher)


@cache
def _threads() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(_THREADS)


def side_by_side(function: Callable[[_Item], _Outcome], items: Sequence[_Item]) -> Iterator[_Outcome]:
    """Map a function over items, in threads. It gains where compiled loops take the time: they free Python's lock."""
    if _THREADS == 1 or len(items) < 2 * _THREADS:
        return map(function, items)
    return _threads().map(function, items)


def one_blas_thread() -> AbstractContextManager[Any]:
    """Within this, BLAS keeps to one thread. Our matrices are small, and its idle threads would spin against ours."""
    return _thread_pools().limit(limits=1, user_api="blas")
