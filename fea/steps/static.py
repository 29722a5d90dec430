"""Linear statics: K u = f, over the displacements that the supports allow. In mm and N."""

import numpy as np

from fea.arrays import Floats, as_vector
from fea.compiled import side_by_side
from fea.errors import AnalysisError
from fea.fem.calibration import MOST_FRAME_IMBALANCE
from fea.frame import element
from fea.frame.feet import Footing
from fea.frame.loading import FrameLoading
from fea.frame.mesh import BeamMesh
from fea.frame.solution import FrameSolution, carry, load_resultant, reactions_of, refuse_loaded_spins, strain_energy
from fea.progress import Progress
from fea.results.model import Equilibrium
from fea.solid.model import SolidModel
from fea.solid.solution import Recovery, SolidSolution
from fea.solve.linear import TOLERANCE, Solver

ROUND_OFF = 1e-12


def solve_solid(
    model: SolidModel, solver: Solver, guess: Floats | None, progress: Progress
) -> dict[str, SolidSolution]:
    """Every load case at once. `guess` has a row for each. The reactions are K u − f at the supports."""
    if not model.loadings:
        return {}
    with progress.phase("assemble"):
        forces = np.array([loading.forces.ravel() for loading in model.loadings.values()])
    with progress.phase("solve"):
        displacements = solver.solve(forces, prescribed := model.restraints.prescribed.ravel(), guess)
        # The solver's error is a share of all the energy. On soft springs, next to none of that is the body's.
        if any(sprung := [model.restraints.spring_energy(each) for each in displacements]):
            energies = np.maximum(np.vecdot(displacements, solver.matrix.times(displacements)), 1e-300)
            if (share := (1 - sprung / energies).min()) < 0.01:
                displacements = solver.solve(forces, prescribed, displacements, TOLERANCE * max(share, 1e-8) ** 0.5)
    with progress.phase("recover"):
        residuals = solver.matrix.times(displacements) - forces
        multipliers = solver.subspace.multipliers(residuals)
        recovery, loadings = Recovery(model), list(model.loadings.values())

        def solution(row: int) -> SolidSolution:
            displacement = displacements[row].reshape(-1, 3)
            reactions = model.restraints.reactions(displacement, residuals[row], multipliers[row])
            return recovery.solution(loadings[row], displacement, reactions)

        return dict(zip(model.loadings, side_by_side(solution, range(len(loadings))), strict=True))


def clamped_spans(whole: BeamMesh, loading: FrameLoading) -> element.BeamField:
    """Each span under its own loads, with its ends clamped."""
    model, layout = whole.model, whole.model.layout
    line = np.zeros_like(loading.strain)
    line[:, :2, :3] = np.diff(loading.line, axis=1, prepend=0) @ layout.axes.mT
    if loading.couples is not None:
        line[:, :2, 3:] = np.diff(loading.couples, axis=1, prepend=0) @ layout.axes.mT
    return element.clamped(whole.shapes, model.compliance, layout.length, line, loading.strain)


def displaced(
    whole: BeamMesh, nodal: Floats, clamped: element.BeamField, shift: Floats | None = None
) -> tuple[element.BeamField, Floats, Floats, float]:
    """The spans, the nodes' displacement, the last correction of the spans' ends, and the largest force in them before
    anything has moved. `shift` is a motion that strains nothing, as unknowns."""
    model, displacement = whole.model, whole.model.dofs.imposed.copy()
    solution = clamped.plus(whole.shapes, (model.layout.to_span_ends @ displacement).reshape(-1, 12, 1))
    locked = np.abs(solution.end_forces.reshape(-1, 6) * model.dofs.scale).max()
    for first in (True, False):  # the second pass corrects the round-off of the first, and measures it
        unbalanced = whole.to_nodes.T @ (nodal.ravel() - whole.springs @ displacement)
        step = whole.solve(unbalanced - whole.to_elements.T @ solution.end_forces.ravel())
        if first and shift is not None:
            step += shift
        displacement += whole.to_nodes @ step
        correction = (whole.to_elements @ step).reshape(-1, 12, 1)
        solution = solution.plus(whole.shapes, correction)
    return solution, displacement, correction, locked


def solve_frame(
    whole: BeamMesh, loading: FrameLoading, name: str, footing: Footing | None = None, shift: Floats | None = None
) -> FrameSolution:
    """One load case, exactly. `whole` has one element a span. A frame on feet comes with their forces, and its `shift`.

    Each span is first solved with its ends clamped. The nodes then move under what those ends leave unbalanced.
    """
    model, layout = whole.model, whole.model.layout
    nodal, on_feet = loading.nodal.copy(), np.zeros((len(model.feet), 6))
    if footing is not None:
        on_feet[:, :3] = np.einsum("ni,nij->nj", footing.forces, model.feet.axes)
        np.add.at(nodal, model.feet.nodes, on_feet)
    solution, displacement, correction, locked = displaced(whole, nodal, clamped_spans(whole, loading), shift)

    # The nodes' loads less what the spans take is what the supports and links must balance.
    spare = nodal.ravel() - whole.springs @ displacement - layout.to_span_ends.T @ solution.end_forces.ravel()
    amounts = -model.dofs.constraint_forces @ spare
    held = amounts[:, None] * model.dofs.constraint_rows
    reactions = reactions_of(model, held, displacement.reshape(-1, 6), on_feet)
    applied, size = load_resultant(model, loading)
    size = max(size, np.abs(held * model.dofs.scale).sum(), np.abs(on_feet).sum(), 1e-6 * locked) or 1.0
    refuse_loaded_spins(model, spare, held, size, name)

    centre = layout.points.mean(axis=0)
    left = applied + sum(carry(np.array([*r.force, *r.moment]), r.at - centre) for r in reactions.values())
    imbalance = float(np.abs(left * model.dofs.scale).max() / size)
    adrift = np.abs(whole.to_nodes.T @ spare).max(initial=0) / size
    travel = np.abs(solution.displacement[..., 0] / model.dofs.scale).max() or 1.0
    error = max(imbalance, adrift, np.abs(correction.reshape(-1, 6) / model.dofs.scale).max() / travel)
    if error > MOST_FRAME_IMBALANCE:
        raise AnalysisError(
            f'Round-off spoils load case "{name}", by {error:.1e} of its loads. The frame is nearly a mechanism, or '
            "some member is very much stiffer than the rest: replace a very short or stiff one with a link."
        )

    through_links = spare.reshape(-1, 6).copy()
    np.add.at(through_links, model.dofs.constraint_nodes, held)
    force = solution.force[..., 0]
    if np.abs(force * model.dofs.scale).max() < ROUND_OFF * locked:  # it expands or settles freely
        force = np.zeros_like(force)
    at_origin = carry(applied, centre)
    return FrameSolution(
        loading,
        solution.displacement[..., 0],
        force,
        displacement.reshape(-1, 6),
        through_links,
        held,
        reactions,
        Equilibrium(force=as_vector(at_origin[:3]), moment=as_vector(at_origin[3:]), imbalance=imbalance),
        strain_energy(model, force),
        float(error),
        footing,
        approximation=loading.misplaced,
    )
