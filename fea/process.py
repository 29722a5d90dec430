"""Settings of a whole process that shorten a run. They are for our own commands: a library must not impose them."""

import ctypes
import gc
import platform
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_M_TRIM_THRESHOLD, _M_MMAP_MAX, _M_ARENA_MAX = -1, -4, -8  # from glibc's malloc.h


@contextmanager
def loading() -> Iterator[None]:
    """For imports. What they make stays for good, so the garbage collector need never look at it."""
    modules, collecting = len(sys.modules), gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if len(sys.modules) > modules:
            gc.freeze()
        if collecting:
            gc.enable()


def reuse_memory() -> None:
    """glibc hands each large array back to the system when it is freed, and fresh pages are slow to come by."""
    if platform.libc_ver()[0] == "glibc":
        for setting, value in ((_M_TRIM_THRESHOLD, 2**31 - 1), (_M_MMAP_MAX, 0), (_M_ARENA_MAX, 1)):
            ctypes.CDLL(None).mallopt(setting, value)


def release_memory() -> None:
    """Hands back freed memory that glibc has kept, for another process to use."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)
