"""A claim makes millions of words, which hold no cycles: the garbage collector would scan them in vain."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import psutil

#: What the claims leave in cycles is swept up once the process has grown by this many bytes.
_GROWTH = 250 << 20


class Garbage:
    def __init__(self) -> None:
        self._size = _size()

    @contextmanager
    def collected_rarely(self) -> Iterator[None]:
        gc.freeze()  # the modules and caches so far
        usual = gc.get_threshold()
        gc.set_threshold(2_000_000, *usual[1:])
        try:
            yield
        finally:
            if _size() > self._size + _GROWTH:
                gc.unfreeze()
                gc.collect()
                self._size = _size()
            gc.freeze()  # pytest collects several times at exit
            gc.set_threshold(*usual)


def _size() -> int:
    return int(psutil.Process().memory_info().rss)
