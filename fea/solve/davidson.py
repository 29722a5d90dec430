"""Block Davidson iteration (Davidson, 1975) for the largest eigenvalues of B x = μ K x."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fea.arrays import Floats
from fea.compiled import side_by_side
from fea.solve.cholesky import Solve

Operator = Any  # has `shape`, and `@` for a block of columns

SPARE_VECTORS = 2
STEPS_WITH_NO_EIGENVALUE = 40
NEGLIGIBLE_EIGENVALUE = 1e-12  # of the largest
CORRUPT = 1e-2  # a basis this far from orthonormal gives eigenvalues that mean nothing
SLICE = 32_768  # unknowns that one core takes at a time


class Davidson:
    """A growing basis, orthonormal in `stiffness`, and the best eigenvalues of `other x = mu stiffness x` within it.

    The basis and its two products are stored as rows.
    """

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
        size, guesses = stiffness.shape[0], 0 if start is None else start.shape[1]
        self.stores = np.empty((3, max(5 * self.block, 18, guesses + self.block), size))
        self.width, self.projected = 0, np.empty((0, 0))  # `other`, within the basis
        self.eigenvalues, self.ritz, self.earlier = np.empty(0), np.empty((0, 0)), np.empty((0, 0))
        self.radius = 0.0  # the largest eigenvalue of either sign seen so far
        random = np.random.default_rng(0)
        if start is not None:
            self._extend(start)
        guessed = self.width
        self._extend(solve(other @ random.standard_normal((self.block, size)).T))
        lost = guessed + self.block - self.width
        if lost > 0:
            self._extend(solve(random.standard_normal((lost, size)).T))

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
            basis, stiffness_basis, other_basis = self.stores[:, : self.width]
            if np.abs(_inner(basis, stiffness_basis[-1:]))[:-1].max(initial=0) > CORRUPT:
                return False
            residuals = _combined(ritz[:, active], other_basis)
            _combined(-ritz[:, active] * values[active], stiffness_basis, add_to=residuals)
            corrections = self.solve(residuals.T).T
            errors = np.sqrt(np.abs(np.einsum("ij,ij->i", residuals, corrections)))
            done = errors <= self.residual * np.abs(values[active])
            settled_at[active[done]] = values[active[done]]
            if done[wanted].all() or not self._extend(corrections[~done].T):
                return True
        return False

    def positive_eigenpairs(self) -> tuple[Floats, Floats]:
        found = np.flatnonzero(self.eigenvalues[: self.count] > NEGLIGIBLE_EIGENVALUE * self.radius)
        return self.eigenvalues[found], _combined(self.ritz[:, found], self.stores[0, : self.width]).T

    def spare(self) -> Floats:
        return _combined(self.ritz[:, self.count : self.block], self.stores[0, : self.width]).T

    def is_sound(self) -> bool:
        """Whether fresh products confirm the eigenvalues. An ill-conditioned stiffness can corrupt the basis."""
        vectors = self.positive_eigenpairs()[1]
        if not vectors.size:
            return True
        return bool(np.abs(vectors.T @ (self.stiffness @ vectors) - np.eye(vectors.shape[1])).max() < CORRUPT)

    def _extend(self, vectors: Floats) -> bool:
        """Adds what is new in `vectors` to the basis, and says whether anything was."""
        if self.width + vectors.shape[1] > self.stores.shape[1]:
            self._restart()
        first, (basis, stiffness_basis) = self.width, self.stores[:2, : self.width]
        new, stiffness_new = orthonormal(self.project(vectors), self.stiffness, basis.T, stiffness_basis.T)
        if not new.size:
            return False
        self.width += new.shape[1]
        for store, added in zip(self.stores, (new, stiffness_new, self.other @ new), strict=True):
            store[first : self.width] = added.T
        self.projected, self.earlier = np.pad(self.projected, (0, new.shape[1])), self.ritz[:, : self.block]
        self.projected[first:] = _inner(self.stores[2, first : self.width], self.stores[0, : self.width])
        self.projected[:first, first:] = self.projected[first:, :first].T
        self._find_ritz()
        return True

    def _restart(self) -> None:
        """It keeps the best shapes and those of a step ago, as conjugate gradients would (Stathopoulos, 2007)."""
        earlier = np.pad(self.earlier, ((0, self.width - len(self.earlier)), (0, 0)))
        kept = np.linalg.qr(np.hstack([self.ritz[:, : 2 * self.block], earlier]))[0]

        def turn(part: slice) -> None:
            self.stores[:, : kept.shape[1], part] = kept.T @ self.stores[:, : self.width, part]

        side_by_side(turn, _slices(self.stores))
        self.width, self.projected = kept.shape[1], kept.T @ self.projected @ kept
        self._find_ritz()

    def _find_ritz(self) -> None:
        eigenvalues, ritz = np.linalg.eigh(self.projected)
        self.eigenvalues, self.ritz = eigenvalues[::-1], ritz[:, ::-1]
        self.radius = max(self.radius, float(np.abs(eigenvalues).max(initial=0)))


def orthonormal(vectors: Floats, metric: Operator, basis: Floats, metric_basis: Floats) -> tuple[Floats, Floats]:
    """What the columns of `vectors` add to `basis`, made orthonormal in `metric`, and its product with `metric`."""
    if not vectors.size:
        return vectors, vectors
    rows, basis, metric_basis = np.array(vectors.T, order="C"), basis.T, metric_basis.T
    overlap = _inner(metric_basis, rows)
    _combined(-overlap, basis, add_to=rows)
    _combined(-_inner(metric_basis, rows), basis, add_to=rows)
    product = (metric @ rows.T).T
    gram = _inner(rows, product)
    new = gram.diagonal() > 1e-16 * (overlap**2).sum(axis=0)
    turn = np.eye(len(rows))[:, new] / np.sqrt(gram.diagonal()[new])
    for _ in range(2):
        sizes, directions = np.linalg.eigh(turn.T @ gram @ turn)
        turn = turn @ directions[:, sizes > 1e-8] / np.sqrt(sizes[sizes > 1e-8])
        rows, product = _combined(turn, rows), _combined(turn, product)
        if sizes.min(initial=1) > 1e-2 and (gram.diagonal() > 1e-4 * (overlap**2).sum(axis=0)).all():
            break  # no round-off has been magnified
        overlap = _inner(metric_basis, rows)
        _combined(-overlap, basis, add_to=rows)
        _combined(-overlap, metric_basis, add_to=product)
        gram, turn = _inner(rows, product), np.eye(len(rows))
    return rows.T, product.T


def _slices(rows: Floats) -> list[slice]:
    return [slice(start, start + SLICE) for start in range(0, rows.shape[-1], SLICE)]


def _inner(first: Floats, second: Floats) -> Floats:
    """Of each row of the first with each of the second."""
    return np.sum(side_by_side(lambda part: first[:, part] @ second[:, part].T, _slices(first)), axis=0)


def _combined(weights: Floats, rows: Floats, add_to: Floats | None = None) -> Floats:
    """A sum of the rows for each column of `weights`."""
    result = np.empty((weights.shape[1], rows.shape[1])) if add_to is None else add_to

    def fill(part: slice) -> None:
        sums = weights.T @ rows[:, part]
        result[:, part] = sums if add_to is None else np.add(sums, add_to[:, part], out=sums)

    side_by_side(fill, _slices(rows))
    return result
