"""How loops are compiled, by numba, and shared among the cores.

numba's own parallel loops take three times as long to compile. They serve only where one call is too short for a
thread to start: in the iterative solvers.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
CHUNK = 256  # items that one thread takes at a time
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
_INNER: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """A compiled function that Python calls. Division by zero gives infinity, as in numpy."""
    return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """One that only kernels call: a call from Python would crash. It is cached as a part of each."""
    return cast(Function, numba.njit(**_INNER)(function))


def shared(loop: Callable[..., None], count: int, *arguments: Any, chunk: int = CHUNK) -> None:
    """Calls `loop(ranges, *arguments)` on each core, with its rows of (first, end) among `count` items.

    The ranges do not depend on the number of cores, so neither do the results.
    """
    firsts = np.arange(0, count, chunk)
    ranges = np.column_stack([firsts, np.minimum(firsts + chunk, count)])
    cores = min(numba.get_num_threads(), len(ranges) // 2) or 1
    own, *others = (np.array(ranges[core::cores]) for core in range(cores))
    with ThreadPoolExecutor(cores) as pool:
        started = [pool.submit(loop, each, *arguments) for each in others]
        loop(own, *arguments)
    for each in started:
        each.result()
