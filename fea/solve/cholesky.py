"""Sparse direct solution of a symmetric positive definite system, by the factorisation K = L Lᵀ."""

from collections.abc import Callable
from functools import cache

import cvxopt
import numpy as np
import scipy.sparse as sp
from cvxopt import cholmod
from scipy.sparse.linalg import splu

from fea.arrays import Floats
from fea.errors import AnalysisError

BACKWARD_ERROR_LIMIT = 1e-10

Solve = Callable[[Floats], Floats]


class NotPositiveDefinite(AnalysisError):
    """The matrix is singular, or indefinite."""


def factorise(matrix: sp.sparray) -> Solve:
    """A function that solves `matrix @ x = b`, for one right-hand side or a column each.

    CHOLMOD does the work. Its wheel bundles an OpenBLAS that computes wrong answers on some processors, so each
    factorisation is tried on a known problem, and SuperLU takes over if it fails.
    """
    for method in (_cholmod, _superlu):
        try:
            solve = method(matrix)
        except (ArithmeticError, RuntimeError):
            continue
        if _is_accurate(matrix, solve):
            return solve
    raise NotPositiveDefinite("The stiffness matrix is singular: some part of the model can move without straining.")


def factorise_if_definite(matrix: sp.sparray) -> Solve:
    """As `factorise`, for a matrix that may well be indefinite. SuperLU is spared where CHOLMOD's word is good."""
    if not _cholmod_works():
        return factorise(matrix)
    try:
        solve = _cholmod(matrix)
    except ArithmeticError:
        raise NotPositiveDefinite("The matrix is not positive definite.") from None
    return solve if _is_accurate(matrix, solve) else factorise(matrix)


@cache
def _cholmod_works() -> bool:
    """Tried on a dense matrix, which takes it through OpenBLAS."""
    random = np.random.default_rng(0).standard_normal((300, 600))
    matrix = sp.csr_array(random @ random.T)
    try:
        return _is_accurate(matrix, _cholmod(matrix))
    except (ArithmeticError, RuntimeError):
        return False


def _cholmod(matrix: sp.sparray) -> Solve:
    entries = matrix.tocoo()
    # The upper triangle by rows is the lower one by columns, which is the order that cvxopt stores fastest.
    upper = entries.row <= entries.col
    columns, rows = (cvxopt.matrix(index[upper].astype(np.int64)) for index in entries.coords)
    stored = cvxopt.spmatrix(cvxopt.matrix(entries.data[upper]), rows, columns, matrix.shape)
    del entries, rows, columns
    factor = cholmod.symbolic(stored)
    cholmod.numeric(stored, factor)

    def solve(right: Floats) -> Floats:
        work = cvxopt.matrix(np.asarray(right, dtype=np.float64))
        cholmod.solve(factor, work)
        return np.asarray(work).reshape(right.shape)

    return solve


def _superlu(matrix: sp.sparray) -> Solve:
    factor = splu(
        sp.csc_array(matrix), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
    )
    if (factor.U.diagonal() <= 0).any():
        raise ArithmeticError("a pivot is not positive")
    return factor.solve


def _is_accurate(matrix: sp.sparray, solve: Solve) -> bool:
    scale = np.sqrt(np.abs(matrix.diagonal()))
    if not scale.all():
        return False
    right = matrix @ (np.random.default_rng(0).standard_normal(len(scale)) / scale)
    answer = solve(right)
    error = np.linalg.norm((matrix @ answer - right) / scale)
    return bool(error <= BACKWARD_ERROR_LIMIT * np.linalg.norm(answer * scale))
