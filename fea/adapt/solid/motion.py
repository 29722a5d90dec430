"""A solid under loads that vary in time, on one mesh."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from fea.adapt.motion.dynamics import Dynamics
from fea.arrays import Floats
from fea.assess.solid.places import solid_specimen
from fea.assess.solid.readings import Level
from fea.case.loads import Load
from fea.case.supports import Spring
from fea.fem.forces import resultant
from fea.progress import Progress
from fea.solid.loads import SolidLoading, solid_sum
from fea.solid.mass import SolidMass
from fea.solid.matrices import RESIDUAL, ConstrainedOperator, allowed
from fea.solid.model import SolidModel
from fea.solid.solution import SolidSolution
from fea.solid.stability import SolidStability
from fea.solid.stress import recover
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.dynamics.ritz import Pencil
from fea.solve.eigen import Spectrum, natural_frequencies
from fea.solve.linear import TOLERANCE, Solver
from fea.solve.stiffened import unstable_shape
from fea.steps.solid import KEPT, STATIC, Vectors
from fea.steps.static import solve_solid


class SolidStructure:
    def __init__(self, model: SolidModel, solver: Solver, loads: Sequence[Load], tolerance: float = TOLERANCE) -> None:
        self.model, self.solver, self.tolerance, self.mass = model, solver, tolerance, SolidMass(model, solver, loads)

    @cached_property
    def pencil(self) -> Pencil:
        solver, damping = self.solver, self.model.case.analysis.damping
        mounts = [
            (its.springs, its.support.damping_in(damping))
            for its in self.model.restraints.constraints
            if isinstance(its.support, Spring)
        ]
        return Pencil(
            ConstrainedOperator(solver, solver.times), ConstrainedOperator(solver, self.mass.times), self._solve, mounts
        )

    def _solve(self, forces: Floats) -> Floats:
        return self.solver.solve(np.array(forces.T, order="C"), tolerance=self.tolerance).T

    @property
    def centres(self) -> Floats:
        return np.reshape([each.centre for each in self.model.restraints.constraints], (-1, 3))

    def statics(self, load_cases: list[str]) -> tuple[Floats, Floats]:
        forces = np.array([self.model.loadings[name].forces.ravel() for name in load_cases])
        return self._solve(forces.T), self._resultants(forces)

    def momenta(self, vectors: Floats) -> Floats:
        return self._resultants(self.mass.times(vectors.T))

    def dynamic_loading(self, acceleration: Floats, rate: Floats) -> SolidLoading:
        """Its inertia, and the force of the mounts' dampers."""
        loading = self.mass.inertia(acceleration)
        drags = (2 * damping * (springs @ rate).reshape(-1, 3) for springs, damping in self.pencil.mounts)
        return replace(loading, nodal=loading.nodal - sum(drags))

    def _resultants(self, rows: Floats) -> Floats:
        return np.transpose([resultant(self.model.solid.mesh.points, row, np.zeros(3)).ravel() for row in rows])

    def moved(self, vectors: Floats) -> Floats:
        mesh = self.model.solid.mesh
        return vectors.reshape(len(mesh.points), 3, vectors.shape[1])[np.unique(mesh.boundary.triangles)]

    def geometric(self, solution: SolidSolution) -> ConstrainedOperator | None:
        """A pressure is taken to be a fluid's, which turns with its face."""
        return SolidStability(self.model, self.solver, solution).geometric[-1] if solution.is_stressed else None

    def stiffened_modes(self, geometric: ConstrainedOperator, count: int, start: Floats | None) -> Spectrum | None:
        solver, pencil = self.solver, self.pencil

        def roughly(columns: Floats) -> Floats:
            return solver.precondition(columns.T).T

        if unstable_shape(pencil.stiffness, geometric, roughly, 1.0) is not None:
            return None
        stiffness = ConstrainedOperator(solver, lambda rows: solver.times(rows) + geometric.on_rows(rows))
        return allowed(
            solver, natural_frequencies(stiffness, pencil.mass, roughly, count, start=start, residual=RESIDUAL)
        )

    def energy_errors(self, vector: Floats) -> Floats:
        return recover(self.model.solid, vector).errors

    def particles(self) -> MassPoints:
        return self.mass.particles()


def at_instants(level: Level, solver: Solver, dynamics: Dynamics, vectors: Vectors, progress: Progress) -> SolidModel:
    """The model with each varying load case as its instants, whose displacements it adds to `vectors`.

    Once the frequencies have settled, finer meshes keep the inertia of each shape, and need only static solves.
    """
    model, case = level.model, level.model.case
    loadings = {name: each for name, each in model.loadings.items() if dynamics.is_solved(name)}
    guesses = list(
        vectors[STATIC][: len(loadings)] if STATIC in vectors else np.zeros((len(loadings), model.solid.mesh.dofs))
    )
    at_rest = replace(model, restraints=replace(model.restraints, prescribed=0 * model.restraints.prescribed))
    for name, motion in dynamics.motions.items():
        *kept, still = (f"{KEPT}{name}/{key}" for key in ("accelerations", "rates", "shapes", "steady"))
        steady = solve_solid(
            replace(model, loadings={name: model.loadings[name]}), solver, vectors.get(still), progress
        )[name]
        with progress.phase("modes", f"Response in time under {name}"):
            structure = SolidStructure(model, solver, case.carried_in(name))
            if not motion.is_tuned:
                vectors.update(zip(kept, (each.T for each in motion.respond(structure, steady)), strict=True))
            patterns, factors = [model.loadings[each] for each in motion.excitation.patterns], motion.response.factors
            rows = [vectors.get(key, np.empty((0, model.solid.mesh.dofs))) for key in kept[:2]]
            loading = partial(_summed, structure, patterns, factors, rows)
            own = {str(at): loading(each, []) for at, each in enumerate(np.eye(factors.shape[1]))}
        shapes = solve_solid(replace(at_rest, loadings=own), solver, vectors.get(kept[2]), progress)
        solutions = [steady, *shapes.values()]
        moved = np.array([each.displacement.ravel() for each in solutions])
        vectors[still], vectors[kept[2]], dynamics.steady[name] = moved[:1], moved[1:], steady
        with progress.phase("recover"):
            motion.read(solid_specimen(level, solutions))
            for instant, amounts in motion.instants().items():
                loadings[instant] = loading(amounts[1:], [steady.loading])
                guesses.append(amounts @ moved)
    vectors[STATIC] = np.array([*guesses, *np.zeros((len(model.turning), model.solid.mesh.dofs))])
    return replace(model, loadings=loadings)


def _summed(
    structure: SolidStructure,
    patterns: list[SolidLoading],
    factors: Floats,
    rows: list[Floats],
    amounts: Floats,
    steady: list[SolidLoading],
) -> SolidLoading:
    """These amounts of the shapes, whose accelerations and rates are `rows`."""
    own = [structure.dynamic_loading(*(amounts @ each for each in rows)), *steady]
    return solid_sum([*patterns, *own], np.append(factors @ amounts, np.ones(len(own))))
