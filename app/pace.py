"""Tells quick work from heavy. A server hurries each request, and hands one that turns out heavy to a back room.

Unless something is being hurried, nothing here has any effect. No result depends on where it was worked out.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import thread_time

QUICK_SECONDS = 0.15
QUICK_CELLS = 1000
QUICK_WORK = 12_000_000

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)


class Heavy(BaseException):
    """Like a cancellation, it passes every handler of errors on its way out."""


@contextmanager
def hurrying() -> Iterator[None]:
    token = _deadline.set(thread_time() + QUICK_SECONDS)
    try:
        yield
    finally:
        _deadline.reset(token)


def is_hurried() -> bool:
    return _deadline.get() is not None


def check(heavy: bool = False) -> None:
    """To be called now and then in anything long, and with `heavy` before what is known to be so."""
    if (deadline := _deadline.get()) is not None and (heavy or thread_time() > deadline):
        raise Heavy
