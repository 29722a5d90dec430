"""The statics and the natural frequencies of a shell model, with its beams."""

from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats, as_vector
from fea.errors import AnalysisError
from fea.fem.calibration import MOST_SOLID_IMBALANCE
from fea.frame import element
from fea.frame.loading import FrameLoading
from fea.frame.mass import mass_matrix, refuse_swinging_masses
from fea.frame.mesh import BeamMesh
from fea.frame.solution import FrameSolution, carry, load_resultant, reactions_of, strain_energy
from fea.results.model import Equilibrium, Reaction
from fea.shell.beams import Beams
from fea.shell.loads import ShellLoading
from fea.shell.mass import ShellMass
from fea.shell.model import ShellModel
from fea.shell.system import ShellSystem
from fea.solve.eigen import Spectrum, natural_frequencies
from fea.solve.low_rank import LowRank
from fea.steps.static import clamped_spans

RESIDUAL = 3e-3  # of an eigenvector: the eigenvalue's error is about its square


@dataclass(frozen=True)
class ShellSolution:
    loading: ShellLoading
    motions: Floats
    displacement: Floats  # (nodes, 6) of the sheets
    stresses: Floats  # of the cells
    outside: Floats  # (nodes, 6): all that loads, supports and beams exert on the sheets
    supported: list[Floats]  # the part of that from each of the sheets' own supports
    reactions: dict[str, Reaction]
    equilibrium: Equilibrium
    frame: FrameSolution | None


Loadings = dict[str, tuple[ShellLoading, FrameLoading | None]]  # on the sheets, and on any beams


def loadings_of(model: ShellModel) -> Loadings:
    return {name: (its, model.beams.loadings[name] if model.beams else None) for name, its in model.loadings.items()}


def load_columns(
    system: ShellSystem, loadings: Loadings
) -> tuple[Floats, BeamMesh | None, dict[str, element.BeamField]]:
    """The forces on the motions, and for any beams their spans as one element each, clamped under each loading."""
    model, beams = system.model, system.model.beams
    whole = BeamMesh(beams.model, np.ones_like(beams.model.layout.member)) if beams else None
    held, columns = {}, []
    for name, (loading, on_beams) in loadings.items():
        heat = 0.0 if loading.heat is None else model.shell.thermal_forces(loading.heat)
        columns.append((loading.forces + heat).ravel())
        if beams and whole and on_beams:
            layout, moved = beams.model.layout, beams.model.dofs.imposed
            held[name] = clamped_spans(whole, on_beams)
            ends = held[name].plus(whole.shapes, (layout.to_span_ends @ moved).reshape(-1, 12, 1)).end_forces.ravel()
            on_slips = beams.mesh.to_slips.T @ ends
            nodal = on_beams.nodal.ravel() - whole.springs @ moved - layout.to_span_ends.T @ ends
            columns[-1] = np.append(columns[-1], beams.mesh.to_nodes.T @ nodal - on_slips)
    return np.column_stack(columns), whole, held


def solve_shell(system: ShellSystem, loadings: Loadings | None = None) -> dict[str, ShellSolution]:
    """All at once: by default, the model's load cases."""
    beams, loadings = system.model.beams, loadings_of(system.model) if loadings is None else loadings
    if not loadings:
        return {}
    (forces, whole, held), size = load_columns(system, loadings), system.sheet_size

    def residuals(motions: Floats) -> Floats:
        bars = beams.mesh.stiffness @ motions[size:] if beams else motions[size:]
        return forces - np.vstack([system.sheet_stiffness @ motions[:size], bars])

    motions, gaps = np.tile(system.imposed[:, None], len(loadings)), system.gaps[:, None]
    for _ in range(2):  # the second pass corrects the round-off of the first
        step, multipliers = system.solver.solve(system.basis.T @ residuals(motions), gaps)
        motions, gaps = motions + system.basis @ step, gaps - system.rows @ step
    unbalanced = -residuals(motions)[:size]
    return {
        name: _solution(
            system, name, loadings[name], motions[:, at], unbalanced[:, at], -multipliers[:, at], whole, held.get(name)
        )
        for at, name in enumerate(loadings)
    }


def _solution(
    system: ShellSystem,
    name: str,
    loadings: tuple[ShellLoading, FrameLoading | None],
    motions: Floats,
    unbalanced: Floats,
    on_rows: Floats,
    whole: BeamMesh | None,
    clamped: element.BeamField | None,
) -> ShellSolution:
    model, (loading, on_beams), frame = system.model, loadings, None
    (displacement, unknowns), points, forces = system.split(motions), model.mesh.points, loading.forces
    centre, scale = points.mean(axis=0), np.repeat([1, 1 / model.mesh.extent], 3)
    applied, size, supported = carry(forces, points - centre).sum(axis=0), np.abs(forces * scale).sum(), []
    if model.beams and whole and clamped and on_beams:
        frame = _on_frame(system, model.beams, on_beams, unknowns, unbalanced, on_rows, whole, clamped)
        on_frame, its_size = load_resultant(model.beams.model, frame.loading)
        applied += carry(on_frame, model.beams.model.layout.points.mean(axis=0) - centre)
        reactions, size = frame.reactions, size + its_size + np.abs(frame.held * scale).sum()
    else:
        on_nodes = (unbalanced - model.restraints.means.T @ on_rows).reshape(-1, 6)
        supported, reactions = model.restraints.reactions(displacement, on_nodes, on_rows), {}
        for each, own in zip(model.restraints.supports, supported, strict=True):
            force, moment = carry(own, points - each.centre).sum(axis=0).reshape(2, 3) + 0.0
            reactions[each.support.name] = Reaction(
                force=as_vector(force), moment=as_vector(moment), at=as_vector(each.centre)
            )
            size += np.abs(own * scale).sum()
    left = applied + sum(carry(np.array([*r.force, *r.moment]), r.at - centre) for r in reactions.values())
    locked = np.abs(system.sheet_stiffness.diagonal() * displacement.ravel()).max()
    imbalance = float(np.abs(left * scale).max() / max(size, 1e-9 * locked, 1e-300))
    if imbalance > MOST_SOLID_IMBALANCE:
        raise AnalysisError(
            f"In load case '{name}' the reactions miss the loads by {100 * imbalance:.2g} %, so the solution is not "
            "sound. Look for a part that is only just held by the supports."
        )
    total = carry(applied, centre)
    equilibrium = Equilibrium(force=as_vector(total[:3]), moment=as_vector(total[3:]), imbalance=imbalance)
    outside = forces + (unbalanced - model.restraints.springs @ displacement.ravel()).reshape(-1, 6)
    stresses = model.shell.stresses(displacement, loading.heat)
    return ShellSolution(loading, motions, displacement, stresses, outside, supported, reactions, equilibrium, frame)


def _on_frame(
    system: ShellSystem,
    beams: Beams,
    loading: FrameLoading,
    unknowns: Floats,
    unbalanced: Floats,
    on_rows: Floats,
    whole: BeamMesh,
    clamped: element.BeamField,
) -> FrameSolution:
    """To the frame, what the sheets exert is one more load on its nodes."""
    model, layout = beams.model, beams.model.layout
    displacement = beams.mesh.to_nodes @ unknowns + model.dofs.imposed
    ends = layout.to_span_ends @ displacement + beams.mesh.to_slips @ unknowns
    spans = clamped.plus(whole.shapes, ends.reshape(-1, 12, 1))
    collars = list(beams.collars)
    on_collars = loading.nodal[collars].ravel()
    on_collars[system.is_tied] = on_rows
    spare = loading.nodal.ravel() - beams.following.T @ (unbalanced - beams.means.T @ on_collars)
    spare = (spare - whole.springs @ displacement - layout.to_span_ends.T @ spans.end_forces.ravel()).reshape(-1, 6)
    spare[collars] -= on_collars.reshape(-1, 6)
    held = -(model.dofs.constraint_forces @ spare.ravel())[:, None] * model.dofs.constraint_rows
    np.add.at(spare, model.dofs.constraint_nodes, held)
    reactions = reactions_of(model, held, displacement.reshape(-1, 6), np.zeros((0, 6)))
    moved, force, none = spans.displacement[..., 0], spans.force[..., 0], (0.0, 0.0, 0.0)
    balance = Equilibrium(force=none, moment=none, imbalance=0.0)  # only the whole model has one
    return FrameSolution(
        loading,
        moved,
        force,
        displacement.reshape(-1, 6),
        spare,
        held,
        reactions,
        balance,
        strain_energy(model, force),
        0.0,
    )


def mass_on_unknowns(system: ShellSystem, mass: ShellMass) -> LowRank:
    if not (system.model.beams and mass.on_beams):
        return system.reduced(mass.matrix, None)
    refuse_swinging_masses(system.model.beams.model, mass.on_beams)
    return system.reduced(mass.matrix, mass_matrix(system.model.beams.mesh, mass.on_beams))


def shell_modes(system: ShellSystem) -> Spectrum:
    """The shapes are unknowns."""
    model = system.model
    mass, rigid = mass_on_unknowns(system, model.mass(model.case.loads)), system.free if system.free.size else None
    return natural_frequencies(
        system.stiffness, mass, system.solver, model.case.analysis.modes, rigid=rigid, residual=RESIDUAL
    )
