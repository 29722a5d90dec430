"""Every step that a solid's case asks for, on one mesh."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from fea.arrays import Floats
from fea.fem.stability import far_factor
from fea.progress import Progress
from fea.solid.matrices import solver_of, stiffness_of
from fea.solid.model import SolidModel
from fea.solid.solution import SolidSolution
from fea.solve.eigen import Spectrum
from fea.solve.linear import Solver
from fea.steps.adjoint import Adjoint, solve_adjoints
from fea.steps.buckling import SolidBuckling, solid_buckling
from fea.steps.jointed import JointedSteps
from fea.steps.modal import solid_modes
from fea.steps.static import solve_solid

STATIC, ADJOINT, MODES = "static", "adjoint", "mode"
KEPT = "‹kept›"  # starts the name of other vectors that a finer mesh needs, and that are not drawn
# Rows of nodal vectors by name: those above, the stages of a contact, and "<load case>/buckling".
# A finer mesh starts from them.
Vectors = dict[str, Floats]
Solved = tuple[Solver, dict[str, SolidSolution]]  # load cases that share a stiffness


@dataclass(frozen=True)
class KnownStability:
    """What earlier meshes have shown of each load case, which spares work on this one."""

    bounds: dict[str, float]  # of those that are far from buckling, where the case does not ask how far
    failing: set[str]  # by their first-order stress, so that the deflected shape cannot matter
    settled: set[str]  # in their buckling factors, with no deflected shape to solve


@dataclass
class SolidSolutions:
    solver: Solver = field(init=False)  # the last
    static: dict[str, SolidSolution] = field(default_factory=dict)
    adjoint: dict[str, Adjoint] = field(default_factory=dict)
    buckling: dict[str, SolidBuckling] = field(default_factory=dict)
    modes: Spectrum | None = None
    turning: dict[str, SolidSolution] = field(default_factory=dict)
    stages: Vectors = field(default_factory=dict)

    @property
    def vectors(self) -> Vectors:
        spectra = {f"{name}/buckling": each.spectrum for name, each in self.buckling.items()} | {MODES: self.modes}
        rows = self.stages | {name: its.vectors.T for name, its in spectra.items() if its}
        rows |= {KEPT + name: its.spare.T for name, its in spectra.items() if its and its.spare is not None}
        rows[STATIC] = np.array([each.displacement.ravel() for each in (self.static | self.turning).values()])
        rows[ADJOINT] = np.array([each.displacement for each in self.adjoint.values()])
        return rows

    def forces_of(self, shape: Floats) -> tuple[Floats, Floats]:
        """The (nodes, 3) elastic forces K x of a mode shape, and the part of them that the supports take."""
        forces = self.solver.times(shape[None])
        return forces.reshape(-1, 3), (forces - self.solver.subspace.release(forces.copy())).reshape(-1, 3)


def solve_steps(
    model: SolidModel,
    guesses: Vectors,
    progress: Progress,
    *,
    adjoint: bool,
    modes: bool,
    known: KnownStability,
    solver: Solver | None = None,
) -> SolidSolutions:
    def start(name: str) -> Floats | None:
        """The eigensolvers take columns."""
        return np.vstack([guesses[key] for key in (name, KEPT + name) if key in guesses]).T if name in guesses else None

    analysis, solved = model.case.analysis, SolidSolutions()
    each = (
        _jointed(model, guesses, solved.stages, progress)
        if model.contacts
        else _linear(model, guesses, progress, solver)
    )
    for solver, static in each:
        solved.turning = {name: static.pop(name) for name in model.turning}
        rows = slice(len(solved.static), len(solved.static) + len(static))
        solved.solver = solver
        solved.static |= static
        if static and adjoint:
            with progress.phase("solve"):
                guess = guesses[ADJOINT][rows] if len(guesses.get(ADJOINT, ())) >= rows.stop else None
                solved.adjoint |= solve_adjoints(model.solid, solver, static, guess)
        for name, solution in static.items() if analysis.buckling_count else ():
            if name in known.settled:
                continue
            if (stressed := solution.is_stressed) and name not in known.bounds:
                with progress.phase("buckling", f"Buckling under {name}"):
                    solved.buckling[name] = solid_buckling(
                        model, solver, solution, start(f"{name}/buckling"), name not in known.failing
                    )
            else:
                bound = known.bounds[name] if stressed else far_factor(analysis)
                solved.buckling[name] = SolidBuckling(Spectrum.empty(model.solid.mesh.dofs), bound)
        if modes and solved.modes is None:
            with progress.phase("modes", "Finding the natural frequencies"):
                solved.modes = solid_modes(model, solver, start(MODES))
    return solved


def linear_solver(model: SolidModel, progress: Progress) -> Solver:
    with progress.phase("assemble"):
        matrix = stiffness_of(model)
    with progress.phase("solve"):
        return solver_of(model, matrix)


def _linear(model: SolidModel, guesses: Vectors, progress: Progress, solver: Solver | None) -> Iterator[Solved]:
    solver = solver or linear_solver(model, progress)
    every = replace(model, loadings=model.loadings | model.turning)
    yield solver, solve_solid(every, solver, guesses.get(STATIC), progress)


def _jointed(model: SolidModel, guesses: Vectors, stages: Vectors, progress: Progress) -> Iterator[Solved]:
    """Each load case has a stiffness of its own: that of the contacts as it leaves them."""
    with progress.phase("solve"):
        steps = JointedSteps(model, guesses)
        resting = None if model.loadings else steps.at_rest()
    if resting:
        yield resting, {}
    for name, loading in model.loadings.items():
        with progress.phase("solve"):
            solution, solver = steps.solve(name, loading)
        yield solver, {name: solution}
    stages |= steps.found
