"""A case on its first mesh, handed to another solver."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from fea.assess.solid.features import Features
from fea.assess.solid.peaks import PeakReader
from fea.case import Case
from fea.case.frame import FrameGeometry
from fea.case.model import UNBONDED
from fea.errors import AnalysisError, NotHeld
from fea.mesh.locate import Locator
from fea.mesh.loose import named_parts
from fea.model.family import analysed_case
from fea.model.solid import first_model, solid_model
from fea.peers import calculix, sfepy
from fea.peers.actions import Task
from fea.peers.answers import Difference, contact_differences, differences
from fea.peers.deck import write_deck
from fea.progress import Progress
from fea.solid.kernels import Elements
from fea.solid.matrices import solver_of, stiffness_of
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.solid.solution import SolidSolution
from fea.steps.jointed import JointedSteps
from fea.steps.static import solve_solid

PEERS = {"calculix": calculix, "sfepy": sfepy}


@dataclass(frozen=True)
class PeerComparison:
    peer: str  # with its version
    unknowns: int
    load_cases: dict[str, list[Difference]]
    notes: list[str]
    too_coarse: bool = False  # they differ only in how they integrate curved elements

    @property
    def agrees(self) -> bool:
        return all(each.agrees for found in self.load_cases.values() for each in found)


def crosscheck(case: Case, name: str, progress: Progress) -> PeerComparison:
    case, peer = _solid_case(case), PEERS[name]
    if peer is sfepy:
        _refuse_contact(case)
    for joint in (each for each in case.joints if each.type == "contact" and each.interference):
        raise case.error(f"{joint.key}.interference", "CalculiX takes only an interference that is drawn. Draw it.")
    label, notes = peer.version(), _left_out(case)
    with first_model(case, progress) as model:
        _refuse_ties(model)
        meshed, features = model.meshed, Features(model)
        if peer is sfepy and meshed.mesh.curved.any():
            notes.append("sfepy has no curved elements, so both solved the mesh with its edges straightened.")
            straight = replace(meshed.mesh, points=meshed.mesh.straight_points)
            model = solid_model(case, meshed, Solid(straight, model.solid.materials))
    mesh = model.solid.mesh
    progress.say(f"Solving {mesh.dofs:,} unknowns")
    solutions = _solved(model, progress)
    progress.say(f"Solving them with {label}")
    if case.has_contact:
        answers = {
            key: calculix.solve_contact(Task(model), key, its.joints) for key, its in solutions.items() if its.joints
        }
        notes.append("With contact, the difference in stress is that of the peaks.")
    else:
        answers = peer.solve(Task(model))
    reader = PeakReader(features, model, Locator(mesh))
    singular = {load_case: reader.read(solution).in_zone for load_case, solution in solutions.items()}

    def compared(solutions: dict[str, SolidSolution]) -> PeerComparison:
        regular = {key: ~part_nodes | part_nodes.all() for key, part_nodes in singular.items()}
        compare = contact_differences if case.has_contact else differences
        found = {key: compare(model, solution, answers[key], regular[key]) for key, solution in solutions.items()}
        return PeerComparison(label, mesh.dofs, found, notes)

    comparison = compared(solutions)
    if comparison.agrees or case.has_contact or not mesh.curved.any():
        return comparison
    progress.say("Solving again with CalculiX's integration rule, to see whether that is the cause")
    alike = solid_model(case, meshed, _FourPointSolid(mesh, model.solid.materials))
    return replace(comparison, too_coarse=compared(_solved(alike, progress)).agrees)


def _solved(model: SolidModel, progress: Progress) -> dict[str, SolidSolution]:
    with threadpool_limits(1, "blas"):
        if model.contacts:
            steps = JointedSteps(model, {})
            try:
                return {name: steps.solve(name, loading)[0] for name, loading in model.loadings.items()}
            except NotHeld as failure:
                raise AnalysisError(f"There is no equilibrium in {failure.load_case} to compare. {failure}") from None
        return solve_solid(model, solver_of(model, stiffness_of(model)), None, progress)


class _FourPointSolid(Solid):
    """Integrates curved cells at four points, as CalculiX does. That is exact only for straight ones."""

    @cached_property
    def elements(self) -> Elements:
        return super().elements._replace(curved=np.zeros(len(self.mesh.cells), dtype=bool))


def export(case: Case, path: Path, progress: Progress) -> tuple[Task, list[str]]:
    """Write the CalculiX deck. Returns what it holds, and notes on what it does not."""
    _refuse_contact(case := _solid_case(case))
    with first_model(case, progress) as model:
        _refuse_ties(model)
        task = Task(model)
    write_deck(task, path)
    return task, _left_out(case)


def _refuse_contact(case: Case) -> None:
    for entry in (*case.supports, *case.joints):
        if entry.type in UNBONDED:
            raise case.error(
                entry.key, "of the other solvers' commands, only fea crosscheck --with calculix takes this."
            )


def _refuse_ties(model: SolidModel) -> None:
    mesh = model.meshed.mesh
    if mesh.ties:
        raise model.case.error(
            "geometry",
            f"{named_parts(mesh, mesh.boundary_parts[mesh.ties.pairs[0]])} are bonded without sharing their nodes, and "
            "no other solver takes that bond. Choose one part, or parts that touch exactly, with only = [...].",
        )


def _solid_case(case: Case) -> Case:
    if case.geometry is None:
        raise case.error("geometry", "this case has only hand calculations, and no model for another solver. Add one.")
    if case.has_sheets:
        raise case.error("geometry", "only solids go to another solver, and this model has sheets.")
    for load in (each for each in case.loads if each.varies):
        raise case.error(load.key, "only steady loads go to another solver, and this one varies in time.")
    case = analysed_case(case)
    if isinstance(case.geometry, FrameGeometry):
        raise case.error(
            "geometry", "only solids go to another solver, and this frame is of beams. Add solid = true here."
        )
    if not case.static_load_cases:
        raise case.error("load", "only static load cases go to another solver, and there is none. Add a [[load]].")
    return case


def _left_out(case: Case) -> list[str]:
    asked = {"Natural frequencies": case.analysis.modes, "Buckling factors": case.analysis.buckling}
    return [*case.warnings, *(f"{what} are left out: this covers statics only." for what in asked if asked[what])]
