"""K u = f, by preconditioned conjugate gradients (Hestenes and Stiefel, 1952) on the constrained subspace.

K must be symmetric, and positive definite there. The iteration stops when rᵀ B r ≤ tolerance² uᵀ K u, with r the
residual and B the preconditioner, so the tolerance is on the relative error in the energy norm, whatever the units.
"""

import numpy as np
import psutil

from fea.arrays import Floats, Ints
from fea.errors import AnalysisError
from fea.solve.blocks import Blocks
from fea.solve.constraints import Constraints, Subspace
from fea.solve.corners import Corners
from fea.solve.elimination import PRODUCTS_PER_ENTRY, Elimination
from fea.solve.preconditioners import Direct, MultigridCycle, multilevel
from fea.solve.smoothing import Smoother

DIRECT_UNKNOWNS = 30_000  # up to here a factorisation may be the faster way, and up to a third of it surely is
USUAL_ITERATIONS = 100  # on one matrix, over all of its solves
TOLERANCE = 1e-6  # on the residual, in the energy norm
ROUND_OFF_TOLERANCE = 1e-4  # accepted where round-off stops the residual short of that
LEVEL_PATIENCE = 29  # iterations, before three levels give way to two
# After so many iterations a factorisation takes over, if it fits in so many bytes, and is sooner than finishing and
# doing one more such solve. It is quick on thin walls, but takes several times the memory.
PATIENCE = {30: 3e9, 70: 3e9, 150: 5e9, 400: np.inf}
ITERATION_EFFORT = 7  # products of blocks, for each block of the matrix, that a factorisation does in that time
BYTES_PER_ENTRY = 90  # of the factor, with its padding and its work space
MOST_ITERATIONS = 3000
RESTARTS = 5


class Solver:
    """Solves for any number of load vectors, the rows of an array, on one factorisation or preconditioner.

    `edge_vertices` gives the two corner nodes that each node lies between. With no `points` there is no third level.
    `direct` asks for a factorisation, or for none to start with.
    """

    def __init__(
        self,
        matrix: Blocks,
        constraints: Constraints,
        edge_vertices: Ints,
        points: Floats | None,
        direct: bool | None = None,
    ) -> None:
        self.matrix, self.constraints = matrix, constraints
        self._corners = Corners(matrix.pattern, constraints, edge_vertices)
        self.subspace = Subspace(matrix, constraints)
        self.iterations = 0
        self._approximate: Direct | MultigridCycle
        unknowns, elimination = 3 * len(edge_vertices), None
        if direct or (direct is None and unknowns <= DIRECT_UNKNOWNS / 3):
            elimination = Elimination(matrix.pattern, self._corners.fine_order)
        elif direct is None and unknowns <= DIRECT_UNKNOWNS:
            elimination = self._affordable(USUAL_ITERATIONS, np.inf)
        if elimination:
            self._approximate = Direct(matrix, constraints, elimination)
        else:
            self._approximate = multilevel(Smoother(matrix, self.subspace.inverse), self._corners, points)

    @property
    def is_direct(self) -> bool:
        return isinstance(self._approximate, Direct)

    def refresh(self) -> None:
        """Once the matrix's values have changed a little. The factorisation is kept, and so is only approximate."""
        self.subspace, self.iterations = Subspace(self.matrix, self.constraints), 0
        if isinstance(self._approximate, MultigridCycle):
            self._approximate.smoother.inverse = self.subspace.inverse

    def times(self, displacements: Floats) -> Floats:
        forces, springs = self.matrix.times(displacements), self.constraints.springs
        return forces if springs is None else forces + (springs.T @ (springs @ displacements.T)).T

    def precondition(self, forces: Floats) -> Floats:
        return self.subspace.allowed(self._approximate(self.subspace.unbalanced(np.array(forces, order="C"))))

    def solve(
        self,
        forces: Floats,
        prescribed: Floats | None = None,
        guess: Floats | None = None,
        tolerance: float = TOLERANCE,
    ) -> Floats:
        """`prescribed` is one vector: the displacement along the held directions, and zero elsewhere."""
        displacements = np.zeros(forces.shape) if guess is None else self.subspace.release(np.array(guess, order="C"))
        self.subspace.recentre(np.add(displacements, 0.0 if prescribed is None else prescribed, out=displacements))
        for restart in range(RESTARTS + 1):
            # The residual that the iteration carries along drifts, so it is worked out afresh before it is believed.
            internal = self.times(displacements)
            energy = np.abs(_dots(displacements, internal))
            noise = 1e-26 * (displacements.reshape(len(forces), -1, 3) ** 2).sum(axis=2) @ self.subspace.stiffness
            residual = self.subspace.unbalanced(forces - internal)
            search = self.precondition(residual)
            allowed = max(tolerance, ROUND_OFF_TOLERANCE) if restart == RESTARTS else tolerance
            if (np.abs(_dots(residual, search)) <= 4 * allowed**2 * energy + noise).all():
                return displacements
            if restart < RESTARTS:
                self._iterate(displacements, residual, search, energy, tolerance, noise)
        raise AnalysisError(
            "The equations could not be solved accurately. Look for a part that is very slender, very much stiffer "
            "than its neighbours, or only just held by the supports."
        )

    def roughly(self, forces: Floats, tolerance: float) -> Floats:
        """For a caller that checks the answer itself, and so can spare `solve`'s check."""
        while True:
            displacements, residual = np.zeros(forces.shape), self.subspace.unbalanced(forces.copy())
            approximate, none = self._approximate, np.zeros(len(forces))
            self._iterate(displacements, residual, self.precondition(residual), none, tolerance, none + 1e-300)
            if self._approximate is approximate:
                return displacements

    def _strengthened(self, iterations: int, gained: Floats, needed: Floats) -> bool:
        """Whether a slow preconditioner has just given way to a surer one. The ratios are those of the residuals."""
        left = iterations * (np.log(needed) / np.log(gained).clip(1e-9)).max()
        if isinstance(self._approximate, Direct):
            return False
        if iterations == LEVEL_PATIENCE and isinstance(self._approximate.coarse, MultigridCycle):
            self._approximate = multilevel(self._approximate.smoother, self._corners, None)
        elif iterations in PATIENCE and (elimination := self._affordable(iterations + 2 * left, PATIENCE[iterations])):
            self._approximate = Direct(self.matrix, self.constraints, elimination)
        else:
            return False
        return True

    def _affordable(self, iterations: float, memory: float) -> Elimination | None:
        """A factorisation within the time of so many iterations, so many bytes, and half of the free memory."""
        products = iterations * ITERATION_EFFORT * len(self.matrix.values)
        found = Elimination(self.matrix.pattern, self._corners.fine_order, products)
        fits = BYTES_PER_ENTRY * found.entries < min(memory, psutil.virtual_memory().available / 2)
        return found if fits and found.products + PRODUCTS_PER_ENTRY * found.entries < products else None

    def _iterate(
        self, displacements: Floats, residual: Floats, search: Floats, energy: Floats, tolerance: float, noise: Floats
    ) -> None:
        """Improve `displacements` in place. Each row leaves the iteration as soon as it has converged."""
        rows, measure = np.arange(len(displacements)), _dots(residual, search)
        gained, first = np.zeros(len(displacements)), measure
        for count in range(MOST_ITERATIONS):
            goal = tolerance**2 * np.maximum(energy, gained)[rows] + noise[rows]
            going = measure > goal
            if not going.all():
                rows, residual, search, measure = rows[going], residual[going], search[going], measure[going]
            if not len(rows):
                return
            if count and self._strengthened(count, first[rows] / measure, measure / (goal[going] + 1e-300)):
                return
            image = self.subspace.unbalanced(self.times(search))
            length = measure / _dots(search, image)
            gained[rows] += length * measure
            for at, row in enumerate(rows):
                displacements[row] += length[at] * search[at]
                residual[at] -= length[at] * image[at]
            fresh = self.subspace.allowed(self._approximate(residual))
            last, measure = measure, _dots(residual, fresh)
            search *= (measure / last)[:, None]
            search += fresh
            self.iterations += 1


def _dots(first: Floats, second: Floats) -> Floats:
    return np.einsum("ki,ki->k", first, second)
