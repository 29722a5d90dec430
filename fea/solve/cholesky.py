"""Sparse direct solution of a symmetric positive definite system, by the factorisation K = L Lᵀ."""

from collections.abc import Callable
from functools import cache

import cvxopt
import numpy as np
import scipy.sparse as sp
from cvxopt import amd, cholmod
from scipy.sparse.linalg import splu

from fea.arrays import Floats, Ints
from fea.compiled import kernel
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


def factors_within(graph: sp.csr_array, operations: float, entries: float = np.inf) -> bool:
    """Whether the factor of this symmetric pattern takes no more than so many multiplications, and so many entries."""
    lower = sp.triu(graph, format="coo")
    columns, rows = (cvxopt.matrix(index.astype(np.int64)) for index in lower.coords)
    order = np.asarray(amd.order(cvxopt.spmatrix(1.0, rows, columns, graph.shape))).ravel()
    return _within(graph.indptr, graph.indices, order, np.argsort(order), float(operations), float(entries))


@kernel
def _within(starts: Ints, columns: Ints, order: Ints, ranks: Ints, operations: float, entries: float) -> bool:
    """A row of the factor is filled wherever the elimination tree leads from its own entries (Liu, 1990)."""
    parents, seen, heights = np.full(len(order), -1), np.full(len(order), -1), np.zeros(len(order))
    for row in range(len(order)):
        seen[row] = row
        for neighbour in columns[starts[order[row]] : starts[order[row] + 1]]:
            column = ranks[neighbour]
            while column < row and seen[column] != row:
                seen[column] = row
                heights[column] += 1
                operations -= heights[column]
                entries -= 1
                if parents[column] < 0:
                    parents[column] = row
                column = parents[column]
        if operations < 0 or entries < 0:
            return False
    return True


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
