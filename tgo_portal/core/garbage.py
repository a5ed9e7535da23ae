"""Pausing Python's garbage collector while a long file is worked on."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Keep the collector from going over a long file's millions of objects again and again.

    The pause is the whole process's. If another thread's ends first, only time is lost.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
