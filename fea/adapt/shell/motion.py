"""A shell model under loads that vary in time, on one mesh."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
import scipy.sparse as sp

from fea.adapt.frame.structure import dynamic_loadings, frame_mounts, frame_moved, frame_resultants
from fea.adapt.motion.dynamics import Dynamics
from fea.arrays import Floats
from fea.assess.shell.places import shell_specimen
from fea.assess.shell.readings import ShellLevel
from fea.case.loads import Load
from fea.case.supports import Spring
from fea.frame.loading import FrameLoading, frame_sum
from fea.frame.mass import frame_particles, inertia_loadings
from fea.frame.solution import carry, strain_energy
from fea.frame.stability import FrameStability
from fea.progress import Progress
from fea.shell.loads import ShellLoading, shell_sum
from fea.solve.cholesky import NotPositiveDefinite
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.dynamics.ritz import Pencil
from fea.solve.eigen import Spectrum, natural_frequencies
from fea.solve.low_rank import LowRank
from fea.steps.shell import RESIDUAL, Loadings, ShellSolution, load_columns, loadings_of, mass_on_unknowns, solve_shell

Loading = tuple[ShellLoading, FrameLoading | None]


class ShellStructure:
    def __init__(self, level: ShellLevel, loads: Sequence[Load]) -> None:
        self.level, self.model, self.system, self.mass = level, level.model, level.system, level.model.mass(loads)

    @cached_property
    def _mounts(self) -> list[tuple[LowRank, float]]:
        """Those of the sheets."""
        supports, damping = self.model.restraints.supports, self.model.case.analysis.damping
        return [
            (LowRank(its.springs), its.support.damping_in(damping))
            for its in supports
            if isinstance(its.support, Spring)
        ]

    @cached_property
    def pencil(self) -> Pencil:
        model, system = self.model, self.system
        mounts = [(springs.within(system.sheets), own) for springs, own in self._mounts]
        mounts += [
            (LowRank(its).within(system.bars), own)
            for its, own in (frame_mounts(model.beams.mesh) if model.beams else ())
        ]
        return Pencil(system.stiffness, mass_on_unknowns(system, self.mass), system.solver, mounts)

    @property
    def centres(self) -> Floats:
        if beams := self.model.beams:
            return np.array([beams.model.layout.points[nodes].mean(axis=0) for nodes in beams.model.restraints.nodes])
        return np.reshape([each.centre for each in self.model.restraints.supports], (-1, 3))

    def statics(self, load_cases: list[str]) -> tuple[Floats, Floats]:
        every = loadings_of(self.model)
        loadings = {name: every[name] for name in load_cases}
        forces = load_columns(self.system, loadings | {"": summed([every[load_cases[0]]], np.zeros(1))})[0]
        return self.system.solver(self.system.basis.T @ (forces[:, :-1] - forces[:, -1:])), self._resultants(
            [*loadings.values()]
        )

    def dynamic_loading(self, acceleration: Floats, rate: Floats) -> Loading:
        """Its inertia, and the force of the mounts' dampers."""
        on_sheets, on_bars = np.vsplit(self.system.basis @ np.transpose([acceleration, rate]), [self.system.sheet_size])
        drags = (2 * damping * (springs @ on_sheets[:, 1:]).reshape(-1, 6) for springs, damping in self._mounts)
        sheets = self.mass.inertia(on_sheets[:, 0].reshape(-1, 6), -sum(drags))
        if self.model.beams and self.mass.on_beams:
            return sheets, dynamic_loadings(self.model.beams.mesh, self.mass.on_beams, *np.hsplit(on_bars, 2))[0]
        return sheets, None

    def momenta(self, vectors: Floats) -> Floats:
        forces = (self.mass.matrix @ (self.system.sheets @ vectors)).T.reshape(vectors.shape[1], -1, 6)
        found = carry(forces, self.model.mesh.points).sum(axis=1).T
        if (beams := self.model.beams) and self.mass.on_beams:
            found += frame_resultants(
                beams.mesh, inertia_loadings(beams.mesh, self.mass.on_beams, self.system.bars @ vectors)
            )
        return found

    def _resultants(self, loadings: list[Loading]) -> Floats:
        found = np.transpose([carry(each.forces, self.model.mesh.points).sum(axis=0) for each, _ in loadings])
        return found + (
            frame_resultants(self.model.beams.mesh, [its for _, its in loadings if its]) if self.model.beams else 0
        )

    def moved(self, vectors: Floats) -> Floats:
        sheets = (self.system.sheets @ vectors).reshape(len(self.model.mesh.points), 6, vectors.shape[1])[:, :3]
        return (
            np.vstack([sheets, frame_moved(self.model.beams.mesh, self.system.bars @ vectors)])
            if self.model.beams
            else sheets
        )

    def geometric(self, solution: ShellSolution) -> LowRank | None:
        if not solution.motions.any():
            return None
        bars = None
        if self.model.beams and solution.frame:
            stability = FrameStability(self.model.beams.mesh)
            bars = sp.csr_array(stability.to_mesh @ stability.geometric(solution.frame) @ stability.to_mesh.T)
        return self.system.reduced(
            LowRank(self.model.shell.geometric(solution.stresses)) + solution.loading.stiffness(), bars
        )

    def stiffened_modes(self, geometric: LowRank, count: int, start: Floats | None) -> Spectrum | None:
        stiffness = LowRank(self.system.stiffness) + geometric
        try:
            solve = self.system.solver_of(stiffness.sparse, doubtful=True)
        except NotPositiveDefinite:
            return None
        return natural_frequencies(stiffness, self.pencil.mass, solve, count, start=start, residual=RESIDUAL)

    def energy_errors(self, vector: Floats) -> Floats:
        return self.level.energy_errors(self.system.basis @ vector)

    def particles(self) -> MassPoints:
        groups = [self.mass.particles().within(self.system.sheets)]
        if self.model.beams and self.mass.on_beams:
            groups.append(frame_particles(self.model.beams.mesh, self.mass.on_beams).within(self.system.bars))
        return MassPoints.joined(groups)


def summed(loadings: Sequence[Loading], factors: Floats) -> Loading:
    on_beams = [its for _, its in loadings if its]
    return shell_sum([its for its, _ in loadings], factors), frame_sum(on_beams, factors) if on_beams else None


def shell_instants(level: ShellLevel, dynamics: Dynamics, progress: Progress) -> Loadings:
    """The model's loadings, with each varying load case as its instants."""
    model, every = level.model, loadings_of(level.model)
    loadings = {name: each for name, each in every.items() if dynamics.is_solved(name)}
    for name, motion in dynamics.motions.items():
        with progress.phase("modes", f"Response in time under {name}"):
            steady, structure = (
                solve_shell(level.system, {name: every[name]})[name],
                ShellStructure(level, model.case.carried_in(name)),
            )
            columns, factors = motion.respond(structure, steady)[:2], motion.response.factors
            own = [every[each] for each in (name, *motion.excitation.patterns)]
            loading = partial(_at_amounts, structure, own, factors, columns)
            shapes = solve_shell(
                level.system, {f"{name} {at}": loading(each) for at, each in enumerate(np.eye(factors.shape[1]))}
            )
        with progress.phase("recover"):
            motion.read(shell_specimen(level, [steady, *(_less(level, each, steady) for each in shapes.values())]))
            loadings |= {instant: loading(amounts[1:]) for instant, amounts in motion.instants().items()}
        dynamics.steady[name] = steady
    return loadings


def _at_amounts(
    structure: ShellStructure, own: list[Loading], factors: Floats, columns: Sequence[Floats], amounts: Floats
) -> Loading:
    """The steady loads, which are the first of `own`, with these amounts of the shapes."""
    dynamic = structure.dynamic_loading(*(each @ amounts for each in columns))
    return summed([*own, dynamic], np.array([1, *factors @ amounts, 1]))


def _less(level: ShellLevel, solution: ShellSolution, steady: ShellSolution) -> ShellSolution:
    """Only the displacements, the stresses and the beams' forces mean anything."""
    frame = solution.frame
    if frame and steady.frame and level.model.beams:
        own = {
            key: getattr(frame, key) - getattr(steady.frame, key)
            for key in ("displacement", "force", "node_displacement")
        }
        frame = replace(frame, **own, strain_energy=strain_energy(level.model.beams.model, own["force"]))
    return replace(
        solution,
        displacement=solution.displacement - steady.displacement,
        stresses=solution.stresses - steady.stresses,
        frame=frame,
    )
