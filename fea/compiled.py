"""How loops are compiled, by numba, and shared among the cores.

numba's own parallel loops take three times as long to compile, so threads of ours run plain ones side by side. Some of
its threading layers also end the process if two threads enter such loops at once.
"""

import os
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from platformdirs import user_cache_path

from fea.scratch import try_writing

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Result = TypeVar("Result")
CHUNK = 256  # items that one thread takes at a time
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
# Counting references to an array that two cores share makes each wait for the other.
_INNER: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True, "_nrt": False, "forceinline": True}


def _avoid_read_only_cache(settings: Any) -> None:
    """numba tries the code's folder with `tempfile`, which on Windows would try for hours: as in Program Files."""
    if settings.CACHE_DIR:
        return
    try:
        try_writing(Path(__file__).parent)
    except OSError:
        settings.CACHE_DIR = str(user_cache_path("machine-fea") / "kernels")


if os.name == "nt":
    _avoid_read_only_cache(numba.config)


def kernel(function: Function) -> Function:
    """A compiled function that Python calls. Division by zero gives infinity, as in numpy."""
    return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))


def summing_kernel(function: Function) -> Function:
    """One whose sums may be taken in any order, as vector instructions need."""
    return cast(Function, numba.njit(cache=True, nogil=True, fastmath={"reassoc", "contract"}, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """One that only kernels call: a call from Python would crash. It neither makes nor returns an array."""
    return cast(Function, numba.njit(**_INNER)(function))


def cores() -> int:
    return int(numba.get_num_threads())


def side_by_side(task: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """`task` of each item, on as many cores as there are. The caller's thread takes the first.

    It gains only while the task is in a kernel, or in numpy.
    """
    if len(items) < 2 or cores() < 2:
        return [task(item) for item in items]
    results: dict[int, Result] = {}
    waiting: deque[tuple[int, Callable[[], Result]]] = deque((at, partial(task, its)) for at, its in enumerate(items))
    waiting.popleft()
    helpers = [_pool(os.getpid()).submit(_work, waiting, results) for _ in range(min(cores(), len(items)) - 1)]
    try:
        results[0] = task(items[0])
        _work(waiting, results)
    finally:
        # One that has not started is not waited for, so a task may itself share its work. It stays in the pool's
        # queue, where it must hold on to no array.
        waiting.clear()
        wait(started := [each for each in helpers if not each.cancel()])
    for each in started:
        each.result()
    return [results.pop(at) for at in range(len(items))]


def _work(waiting: deque[tuple[int, Callable[[], Result]]], results: dict[int, Result]) -> None:
    while True:
        try:
            at, job = waiting.popleft()
        except IndexError:
            return
        results[at] = job()


def by_name(task: Callable[[Item], Result], items: Mapping[str, Item]) -> dict[str, Result]:
    return dict(zip(items, side_by_side(task, list(items.values())), strict=True))


def meanwhile(task: Callable[[], Result], other: Callable[[], object]) -> Result:
    """What `task` gives. Another core does the `other` job, and then helps with the first."""
    tasks: list[Callable[[], Any]] = [task, other]
    return side_by_side(lambda each: each(), tasks)[0]


def shared(loop: Callable[..., None], count: int, *arguments: Any, chunk: int = CHUNK) -> None:
    """Calls `loop(ranges, *arguments)` on each core, with its rows of (first, end) among `count` items.

    The ranges do not depend on the number of cores, so neither do the results.
    """
    firsts = np.arange(0, count, chunk)
    ranges = np.column_stack([firsts, np.minimum(firsts + chunk, count)])
    used = min(cores(), len(ranges) // 2) or 1
    side_by_side(lambda core: loop(np.array(ranges[core::used]), *arguments), range(used))


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """A forked process has none of its parent's threads."""
    return ThreadPoolExecutor(max(numba.config.NUMBA_NUM_THREADS - 1, 1))  # type: ignore[attr-defined]
