"""Lets a front end show that a long run is alive, and stop it. Long loops call `pulse` often."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Other threads do not inherit it. That is wanted: Excel may be called only from the thread that it called.
_listener: ContextVar[Callable[[], None] | None] = ContextVar("listener", default=None)


class Stopped(KeyboardInterrupt):
    """The user has stopped the run. It is no `InputError`, which a search would take for a hull that is refused."""


def pulse() -> None:
    """Call the listener, if there is one. It may raise `Stopped`."""
    if listener := _listener.get():
        listener()


@contextmanager
def listening(listener: Callable[[], None]) -> Iterator[None]:
    """Within this, each `pulse` of this thread calls the listener."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
