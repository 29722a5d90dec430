"""SciPy's BLAS and LAPACK, for compiled kernels. A matrix is stored by columns, from the start of an array."""

from typing import Any

import numba
import numpy as np
from llvmlite import binding
from numba.extending import get_cython_function_address

from fea.arrays import Floats, Ints
from fea.compiled import inner


def _routine(library: str, name: str, arguments: int) -> Any:
    """By a symbol, since a kernel that holds a function's address cannot be cached."""
    binding.add_symbol(f"fea_{name}", get_cython_function_address(f"scipy.linalg.cython_{library}", name))
    return numba.types.ExternalFunction(f"fea_{name}", numba.void(*[numba.intp] * arguments))


_potrf = _routine("lapack", "dpotrf", 5)
_trsm, _syrk, _gemm = _routine("blas", "dtrsm", 11), _routine("blas", "dsyrk", 10), _routine("blas", "dgemm", 13)
_trsv, _gemv = _routine("blas", "dtrsv", 8), _routine("blas", "dgemv", 11)
# Fortran takes every argument by address. These are their places in a `scratch` array, in bytes.
_LOWER, _RIGHT, _PLAIN, _TRANSPOSED, _ONE, _MINUS, _ZERO, _SIZES, _STEP, _INFO = 0, 4, 8, 12, 16, 24, 32, 40, 56, 60
_LETTERS = tuple(b"LRNT")


def room() -> Ints:
    return scratch.py_func()


@inner
def eliminate(room: Ints, panel: Floats, size: int, rest: int, update: Floats) -> bool:
    """The panel (A; B) becomes (L; B L⁻ᵀ) with A = L Lᵀ, and `update` the lower triangle of −B A⁻¹ Bᵀ."""
    at, a, c = np.intp(room.ctypes.data), np.intp(panel.ctypes.data), np.intp(update.ctypes.data)
    room[_SIZES // 4], room[_SIZES // 4 + 1], room[_SIZES // 4 + 2] = size, rest, size + rest
    n, m, lda, b = at + _SIZES, at + _SIZES + 4, at + _SIZES + 8, a + 8 * size
    _potrf(at + _LOWER, n, a, lda, at + _INFO)
    if rest:
        _trsm(at + _RIGHT, at + _LOWER, at + _TRANSPOSED, at + _PLAIN, m, n, at + _ONE, a, lda, b, lda)
        _syrk(at + _LOWER, at + _PLAIN, m, n, at + _MINUS, b, lda, at + _ZERO, c, m)
    return room[_INFO // 4] == 0


@numba.njit(cache=True)
def scratch() -> Ints:
    """Each thread needs its own."""
    room = np.zeros(16, dtype=np.int32)
    room[:4], room[_STEP // 4] = _LETTERS, 1
    room[_ONE // 4 : _SIZES // 4].view(np.float64)[:] = 1.0, -1.0, 0.0
    return room


@numba.njit(cache=True)
def _at(values: Floats | Ints) -> Any:
    return np.intp(values.ctypes.data)


@numba.njit(cache=True)
def _stored(room: Ints, first: int, second: int, third: int = 0, fourth: int = 0) -> Any:
    """The address of the room, and of each size in it."""
    room[_SIZES // 4 : _STEP // 4] = first, second, third, fourth
    at = _at(room)
    return at, at + _SIZES, at + _SIZES + 4, at + _SIZES + 8, at + _SIZES + 12


@numba.njit(cache=True)
def cholesky(room: Ints, a: Floats, size: int, rows: int) -> bool:
    """In place, in the lower triangle of the top of A. False if it is not positive definite."""
    at, n, lda, _, _ = _stored(room, size, rows)
    _potrf(at + _LOWER, n, _at(a), lda, at + _INFO)
    return room[_INFO // 4] == 0


@numba.njit(cache=True)
def divide(room: Ints, b: Floats, count: int, b_rows: int, a: Floats, size: int, rows: int, transposed: bool) -> None:
    """B ← B A⁻ᵀ or B A⁻¹, for `count` rows of B and the lower triangle of A."""
    at, m, n, lda, ldb = _stored(room, count, size, rows, b_rows)
    if count == b_rows == 1:
        way = at + (_PLAIN if transposed else _TRANSPOSED)
        _trsv(at + _LOWER, way, at + _PLAIN, n, _at(a), lda, _at(b), at + _STEP)
    else:
        way = at + (_TRANSPOSED if transposed else _PLAIN)
        _trsm(at + _RIGHT, at + _LOWER, way, at + _PLAIN, m, n, at + _ONE, _at(a), lda, _at(b), ldb)


@numba.njit(cache=True)
def square(room: Ints, c: Floats, size: int, a: Floats, columns: int, rows: int, subtract: bool) -> None:
    """C ← C − A Aᵀ or A Aᵀ, in the lower triangle."""
    at, n, k, lda, _ = _stored(room, size, columns, rows)
    times, keep = (at + _MINUS, at + _ONE) if subtract else (at + _ONE, at + _ZERO)
    _syrk(at + _LOWER, at + _PLAIN, n, k, times, _at(a), lda, keep, _at(c), n)


@numba.njit(cache=True)
def subtract_product(
    room: Ints, c: Floats, b: Floats, count: int, a: Floats, height: int, width: int, rows: int, transposed: bool
) -> None:
    """C ← C − B Aᵀ or C − B A, where B and C have `count` rows, and A is `height` by `width`."""
    at, m, high, wide, lda = _stored(room, count, height, width, rows)
    if count == 1:
        way = at + (_PLAIN if transposed else _TRANSPOSED)
        _gemv(way, high, wide, at + _MINUS, _at(a), lda, _at(b), at + _STEP, at + _ONE, _at(c), at + _STEP)
    else:
        way, n, k = (at + _TRANSPOSED, high, wide) if transposed else (at + _PLAIN, wide, high)
        _gemm(at + _PLAIN, way, m, n, k, at + _MINUS, _at(b), m, _at(a), lda, at + _ONE, _at(c), m)
