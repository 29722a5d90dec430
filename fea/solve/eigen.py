"""The lowest natural frequencies and buckling factors of a large symmetric problem.

Both come from the largest eigenvalues of B x = μ K x. With B the mass, μ = 1 / ω². With B minus the geometric
stiffness, μ is one over the load factor. They are found by block Davidson iteration (Davidson, 1975).

The block is wider than the number wanted and starts at random, so every copy of a repeated eigenvalue is found;
single-vector Lanczos finds further copies only by round-off. `solve` merely steers the search: with an exact one this
is block Lanczos, and a rough one (a preconditioner) costs more steps but no accuracy.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats
from fea.errors import AnalysisError
from fea.solve.cholesky import NotPositiveDefinite, Solve, factorise_if_definite
from fea.solve.davidson import NEGLIGIBLE_EIGENVALUE, Davidson, Operator, orthonormal

Factorise = Callable[[Operator], Solve]

RESIDUAL = 1e-4  # in the energy norm; an eigenvalue's error is about its square
MOST_STEPS = 300
STEPS_BEFORE_SHIFTING = 15


@dataclass(frozen=True)
class Spectrum:
    """Ascending `values`, with a column of `vectors` each. There may be fewer than were asked for."""

    values: Floats
    vectors: Floats
    spare: Floats | None = None  # rough shapes of the next ones, which spare a search on a finer mesh many steps

    @staticmethod
    def empty(unknowns: int) -> "Spectrum":
        return Spectrum(np.empty(0), np.empty((unknowns, 0)))


def natural_frequencies(
    stiffness: Operator,
    mass: Operator,
    solve: Solve,
    count: int,
    *,
    rigid: Floats | None = None,
    ignored: Floats | None = None,
    start: Floats | None = None,
    residual: float = RESIDUAL,
) -> Spectrum:
    """The lowest `count` frequencies in Hz, with shapes of unit modal mass.

    The columns of `rigid` and `ignored` together span the rigid-body modes. The first are reported, at
    0 Hz, and the second are not. With either, `solve` may invert a stiffness that weak springs or a multiple of the
    mass have made definite. The columns of `start` are guesses, such as the shapes from a coarser mesh.
    """
    none = np.empty((stiffness.shape[0], 0))
    hidden = none if ignored is None else orthonormal(ignored, mass, none, none)[0]
    shown = none if rigid is None else orthonormal(rigid, mass, hidden, mass @ hidden if hidden.size else none)[0]
    if shown.shape[1] >= count:
        return Spectrum(np.zeros(count), shown[:, :count])
    free = np.hstack([hidden, shown])
    free_momentum = mass @ free if free.size else none

    def deflated(vectors: Floats) -> Floats:
        return vectors - free @ (free_momentum.T @ vectors) if free.size else vectors

    def balanced_solve(loads: Floats) -> Floats:
        return solve(loads - free_momentum @ (free.T @ loads) if free.size else loads)

    search = Davidson(stiffness, mass, balanced_solve, count - shown.shape[1], residual, deflated, start)
    if not (search.run(MOST_STEPS) and search.is_sound()):
        raise AnalysisError(
            "The natural frequencies did not settle. Look for a part that is very much stiffer, or more weakly held, "
            "than the rest."
        )
    eigenvalues, vectors = search.positive_eigenpairs()
    hertz = np.append(np.zeros(shown.shape[1]), 1 / (2 * np.pi * np.sqrt(eigenvalues)))
    return Spectrum(hertz, np.hstack([shown, vectors / np.sqrt(eigenvalues)]), search.spare())


def buckling_factors(
    stiffness: Operator,
    geometric: Operator,
    solve: Solve,
    count: int,
    *,
    factorise: Factorise | None = None,
    limit: float = np.inf,
    start: Floats | None = None,
    residual: float = RESIDUAL,
) -> Spectrum:
    """The lowest `count` positive factors below `limit` that make `stiffness + factor * geometric` singular.

    Where the reversed load would buckle something a thousand times sooner (a slender tie), the positive factors hide
    behind the negative ones. `factorise`, which must raise NotPositiveDefinite, lets the search shift past those and
    proves an empty answer. Without it, an empty answer means only that none was found.
    """
    search = Davidson(stiffness, -geometric, solve, count, residual, start=start)
    shift = 0.0
    settled = search.run(STEPS_BEFORE_SHIFTING if factorise else MOST_STEPS)
    if factorise and search.radius > 0 and not (settled and len(search.positive_eigenpairs()[0]) == count):
        limit = min(limit, 1 / (NEGLIGIBLE_EIGENVALUE * search.radius))
        stable = stable_factor(stiffness, geometric, min(0.1 / search.radius, limit), limit, factorise)
        if stable >= limit:
            return Spectrum.empty(stiffness.shape[0])
        shift = 0.9 * stable
        shifted, start = stiffness + shift * geometric, search.positive_eigenpairs()[1]
        search = Davidson(shifted, -geometric, factorise(shifted), count, residual, start=start)
        settled = search.run(MOST_STEPS) and len(search.positive_eigenpairs()[0]) > 0
    if not (settled and search.is_sound()):
        raise AnalysisError("The buckling factors did not settle. Ask for fewer of them.")
    eigenvalues, vectors = search.positive_eigenpairs()
    factors = shift + 1 / eigenvalues
    return Spectrum(factors[factors < limit], vectors[:, factors < limit], search.spare())


def is_stable(
    stiffness: Operator, geometric: Operator, factor: float, factorise: Factorise = factorise_if_definite
) -> bool:
    """Whether no buckling factor lies between 0 and this one."""
    try:
        factorise(stiffness + factor * geometric)
    except NotPositiveDefinite:
        return False
    return True


def stable_factor(
    stiffness: Operator,
    geometric: Operator,
    guess: float,
    limit: float,
    factorise: Factorise = factorise_if_definite,
    within: float = 2,
) -> float:
    """A stable factor that is at least the critical one over `within`, or `limit` if even that is stable."""
    if is_stable(stiffness, geometric, limit, factorise):
        return limit
    low, high = guess, limit
    while not is_stable(stiffness, geometric, low, factorise):
        if low < NEGLIGIBLE_EIGENVALUE * guess:
            raise NotPositiveDefinite("The stiffness matrix is singular, even with no load.")
        low, high = low / 100, low
    while high > within * low:
        middle = float(np.sqrt(low * high))
        low, high = (middle, high) if is_stable(stiffness, geometric, middle, factorise) else (low, middle)
    return low
