"""Conjugate gradients on K + factor Kg, which either solve it or meet a shape that shows it to be unstable."""

import numpy as np

from fea.arrays import Floats
from fea.errors import AnalysisError
from fea.solve.cholesky import Solve
from fea.solve.davidson import Operator

TOLERANCE = 1e-4  # on the residual, in the energy norm
MOST_ITERATIONS = 1000


class Unstable(Exception):
    def __init__(self, shape: Floats) -> None:
        self.shape = shape


def solve_stiffened(stiffness: Operator, geometric: Operator, solve: Solve, factor: float, u: Floats) -> Floats:
    """The d of (K + factor Kg) d = -factor Kg u, as a column like u. `solve` roughly inverts K. Raises Unstable."""
    further, residual = np.zeros(u.shape), -factor * (geometric @ u)
    search, energy = solve(residual), np.vdot(u, stiffness @ u)
    measure = np.vdot(residual, search)
    for _ in range(MOST_ITERATIONS):
        if measure <= TOLERANCE**2 * energy:
            return further
        image = stiffness @ search + factor * (geometric @ search)
        if (curvature := np.vdot(search, image)) <= 0:
            raise Unstable(search)
        further += measure / curvature * search
        residual -= measure / curvature * image
        fresh = solve(residual)
        last, measure = measure, np.vdot(residual, fresh)
        search = fresh + measure / last * search
    raise AnalysisError("The equations of the deflected body could not be solved.")


def unstable_shape(stiffness: Operator, geometric: Operator, solve: Solve, factor: float) -> Floats | None:
    """A shape of negative energy, or None if no buckling factor lies between 0 and this one.

    While every step has positive energy, the residual's polynomial has only positive roots, so it shrinks no part of
    the forces that lies along an unstable shape. A random vector has such a part, which factor Kg only enlarges. If
    the equations are solved all the same there is no such shape, and no factorisation was needed to show it.
    """
    u = solve(np.random.default_rng(0).normal(size=(stiffness.shape[0], 1)))
    try:
        solve_stiffened(stiffness, geometric, solve, factor, u)
    except Unstable as found:
        return found.shape
    return None
