"""The lowest natural frequencies and buckling factors of a large symmetric problem.

Both come from the largest eigenvalues of B x = μ K x. With B the mass, μ = 1 / ω². With B minus the geometric
stiffness, μ is one over the load factor. They are found by block Davidson iteration (Davidson, 1975).

The block is wider than the number wanted and starts at random, so every copy of a repeated eigenvalue is found;
single-vector Lanczos finds further copies only by round-off. `solve` merely steers the search: with an exact one this
is block Lanczos, and a rough one (a preconditioner) costs more steps but no accuracy.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from fea.arrays import Floats
from fea.errors import AnalysisError
from fea.solve.cholesky import NotPositiveDefinite, Solve, factorise_if_definite

Operator = Any  # has `shape`, and `@` for a block of columns
Factorise = Callable[[Operator], Solve]

RESIDUAL = 1e-4  # in the energy norm; an eigenvalue's error is about its square
SPARE_VECTORS = 2
MOST_STEPS = 300
STEPS_BEFORE_SHIFTING = 15
STEPS_WITH_NO_EIGENVALUE = 40
NEGLIGIBLE_EIGENVALUE = 1e-12  # of the largest
CORRUPT = 1e-2  # a basis this far from orthonormal gives eigenvalues that mean nothing


@dataclass(frozen=True)
class Spectrum:
    """Ascending `values`, with a column of `vectors` each. There may be fewer than were asked for."""

    values: Floats
    vectors: Floats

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
        return vectors - free @ (free_momentum.T @ vectors)

    def balanced_solve(loads: Floats) -> Floats:
        return solve(loads - free_momentum @ (free.T @ loads))

    search = _Davidson(stiffness, mass, balanced_solve, count - shown.shape[1], residual, deflated, start)
    if not (search.run(MOST_STEPS) and search.is_sound()):
        raise AnalysisError(
            "The natural frequencies did not settle. Look for a part that is very much stiffer, or more weakly held, "
            "than the rest."
        )
    eigenvalues, vectors = search.positive_eigenpairs()
    hertz = np.append(np.zeros(shown.shape[1]), 1 / (2 * np.pi * np.sqrt(eigenvalues)))
    return Spectrum(hertz, np.hstack([shown, vectors / np.sqrt(eigenvalues)]))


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
    search = _Davidson(stiffness, -geometric, solve, count, residual, start=start)
    shift = 0.0
    settled = search.run(STEPS_BEFORE_SHIFTING if factorise else MOST_STEPS)
    if factorise and search.radius > 0 and not (settled and len(search.positive_eigenpairs()[0]) == count):
        limit = min(limit, 1 / (NEGLIGIBLE_EIGENVALUE * search.radius))
        stable = stable_factor(stiffness, geometric, min(0.1 / search.radius, limit), limit, factorise)
        if stable >= limit:
            return Spectrum.empty(stiffness.shape[0])
        shift = 0.9 * stable
        shifted, start = stiffness + shift * geometric, search.positive_eigenpairs()[1]
        search = _Davidson(shifted, -geometric, factorise(shifted), count, residual, start=start)
        settled = search.run(MOST_STEPS) and len(search.positive_eigenpairs()[0]) > 0
    if not (settled and search.is_sound()):
        raise AnalysisError("The buckling factors did not settle. Ask for fewer of them.")
    eigenvalues, vectors = search.positive_eigenpairs()
    factors = shift + 1 / eigenvalues
    return Spectrum(factors[factors < limit], vectors[:, factors < limit])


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


class _Davidson:
    """A growing basis, orthonormal in `stiffness`, and the best eigenvalues of `other x = mu stiffness x` within it."""

    def __init__(
        self,
        stiffness: Operator,
        other: Operator,
        solve: Solve,
        count: int,
        residual: float,
        project: Callable[[Floats], Floats] = lambda vectors: vectors,
        start: Floats | None = None,
    ) -> None:
        self.stiffness, self.other, self.solve, self.project = stiffness, other, solve, project
        self.count, self.residual, self.block = count, residual, count + SPARE_VECTORS
        size = stiffness.shape[0]
        self.basis = self.stiffness_basis = self.other_basis = np.empty((size, 0))
        self.eigenvalues, self.ritz = np.empty(0), np.empty((0, 0))
        self.radius = 0.0  # the largest eigenvalue of either sign seen so far
        random = np.random.default_rng(0)
        if start is not None:
            self._extend(start)
        guessed = self.basis.shape[1]
        self._extend(solve(other @ random.standard_normal((size, self.block))))
        lost = guessed + self.block - self.basis.shape[1]
        if lost > 0:
            self._extend(solve(random.standard_normal((size, lost))))

    def run(self, steps: int) -> bool:
        """Improves the eigenvalues, and says whether the wanted ones that are positive have settled."""
        settled_at = np.full(self.block, np.nan)
        for step in range(steps):
            values, ritz = self.eigenvalues[: self.block], self.ritz[:, : self.block]
            # A settled eigenvalue that moves has been displaced by a newly found one, and is looked at again.
            active = np.flatnonzero(~np.isclose(values, settled_at[: len(values)], rtol=self.residual**2 * 100, atol=0))
            wanted = active < self.count
            if not wanted.any() or self.radius == 0:
                return True
            if (
                step >= STEPS_WITH_NO_EIGENVALUE
                and (values[active[wanted]] <= NEGLIGIBLE_EIGENVALUE * self.radius).all()
            ):
                return True
            if np.abs(self.basis.T @ self.stiffness_basis[:, -1])[:-1].max(initial=0) > CORRUPT:
                return False
            residuals = self.other_basis @ ritz[:, active] - self.stiffness_basis @ (ritz[:, active] * values[active])
            corrections = self.solve(residuals)
            errors = np.sqrt(np.abs(np.einsum("ij,ij->j", residuals, corrections)))
            done = errors <= self.residual * np.abs(values[active])
            settled_at[active[done]] = values[active[done]]
            if done[wanted].all() or not self._extend(corrections[:, ~done]):
                return True
        return False

    def positive_eigenpairs(self) -> tuple[Floats, Floats]:
        found = np.flatnonzero(self.eigenvalues[: self.count] > NEGLIGIBLE_EIGENVALUE * self.radius)
        return self.eigenvalues[found], self.basis @ self.ritz[:, found]

    def is_sound(self) -> bool:
        """Whether fresh products confirm the eigenvalues. An ill-conditioned stiffness can corrupt the basis."""
        vectors = self.positive_eigenpairs()[1]
        if not vectors.size:
            return True
        return bool(np.abs(vectors.T @ (self.stiffness @ vectors) - np.eye(vectors.shape[1])).max() < CORRUPT)

    def _extend(self, vectors: Floats) -> bool:
        """Adds what is new in `vectors` to the basis, and says whether anything was."""
        if self.basis.shape[1] > max(5 * self.block, 30):
            keep = self.ritz[:, : 3 * self.block]
            self.basis, self.stiffness_basis = self.basis @ keep, self.stiffness_basis @ keep
            self.other_basis = self.other_basis @ keep
        new, stiffness_new = orthonormal(self.project(vectors), self.stiffness, self.basis, self.stiffness_basis)
        if new.size:
            self.basis = np.hstack([self.basis, new])
            self.stiffness_basis = np.hstack([self.stiffness_basis, stiffness_new])
            self.other_basis = np.hstack([self.other_basis, self.other @ new])
        eigenvalues, ritz = np.linalg.eigh(self.basis.T @ self.other_basis)
        self.eigenvalues, self.ritz = eigenvalues[::-1], ritz[:, ::-1]
        self.radius = max(self.radius, float(np.abs(eigenvalues).max(initial=0)))
        return bool(new.size)


def orthonormal(vectors: Floats, metric: Operator, basis: Floats, metric_basis: Floats) -> tuple[Floats, Floats]:
    """What `vectors` add to `basis`, made orthonormal in `metric`, and its product with `metric`."""
    if not vectors.size:
        return vectors, vectors
    overlap = metric_basis.T @ vectors
    vectors = vectors - basis @ overlap
    vectors = vectors - basis @ (metric_basis.T @ vectors)
    product = metric @ vectors
    squares = np.einsum("ij,ij->j", vectors, product)
    new = squares > 1e-16 * (overlap**2).sum(axis=0)
    scale = 1 / np.sqrt(squares[new])
    vectors, product = vectors[:, new] * scale, product[:, new] * scale
    for _ in range(2):  # the second pass removes the round-off that the first magnifies
        sizes, directions = np.linalg.eigh(vectors.T @ product)
        ritz = directions[:, sizes > 1e-8] / np.sqrt(sizes[sizes > 1e-8])
        vectors, product = vectors @ ritz, product @ ritz
        overlap = metric_basis.T @ vectors
        vectors, product = vectors - basis @ overlap, product - metric_basis @ overlap
    return vectors, product
