"""Keeps linear algebra on one thread while a widget updates, or a costly drag model is optimised.

The matrices are small, and more threads would only take the processor from the browser, or from
each other where a container sees many cores and may use one.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

from . import runtime

_limit = ExitStack()
_lock, _users = threading.Lock(), 0


@cache
def _pools() -> Any:
    from threadpoolctl import ThreadpoolController  # which a browser does not have

    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    """The setting belongs to the whole process, so the last user to leave restores it."""
    global _users
    with _lock:
        _users += 1
        if _users == 1 and not runtime.IN_BROWSER:
            _limit.enter_context(_pools().limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                _limit.close()
