"""Where a solid's supports and bonds do what real ones could not: pull on a floor, or hold a pin all round."""

from collections.abc import Iterator

import numpy as np

from fea.adapt.solid.study import SolidStudy
from fea.arrays import Floats
from fea.assess.solid.sites import bonded_pins, boundary_areas, holes_of
from fea.case.supports import Fixed, Sliding
from fea.cautions import Caution, caution
from fea.checks.findings import Finding
from fea.checks.idealisations import sliding_pulls, unjudged_contact, unjudged_welds
from fea.fem.calibration import NOTABLE_PULL, SWALLOWED, WHOLE_BOUNDARY
from fea.fem.forces import summed_at
from fea.fem.patch import Patch
from fea.mesh.element import area_vectors, node_barycentric, unit
from fea.results.model import NotChecked, Results
from fea.solid.model import SolidModel
from fea.solid.solution import SolidSolution
from fea.solid.stock import is_welded_frame
from fea.solid.supports import SupportConstraint
from fea.words import listed


def check_solid_idealisations(study: SolidStudy, results: Results) -> Iterator[Finding]:
    model, solutions = study.model, study.level.solutions
    case, ideal, constraints = model.case, model.meshed.ideal, model.restraints.constraints
    if not solutions:
        return
    pulling = []
    for name, solution in solutions.items():
        yield from _swallowed(model, solution)
        for constraint, reaction in zip(constraints, solution.reactions, strict=True):
            if constraint.support.name not in pulling and (pull := _pulling_force(constraint, reaction, solution)):
                pulling.append(constraint.support.name)
                yield sliding_pulls(name, pulling[-1], pull)
    yield from unjudged_contact(pulling)

    holes, areas = holes_of(ideal), np.linalg.norm(boundary_areas(ideal), axis=1)
    outer = ideal.boundary.outer
    clamps = [constraint for constraint in constraints if isinstance(constraint.support, Fixed)]
    for constraint in clamps:
        if areas[constraint.selection.triangles(ideal)].sum() > WHOLE_BOUNDARY * areas[outer].sum():
            yield caution("whole_skin_held", support=constraint.support.name)
    bolted = [
        f'"{constraint.support.name}"'
        for constraint in clamps
        if constraint.selection.faces & {*ideal.boundary.faces[holes[outer[holes]]]}
    ]
    if bolted:
        yield caution("fixed_hole", list=listed(bolted))
        reason = f"The bolts or pins in the holes of {listed(bolted)} are not modelled, nor is prying."
        yield NotChecked(mode="bolts", reason=reason)

    parts, joined = ideal.boundary_parts, ideal.boundary.across >= 0
    if is_welded_frame(case) or (parts != parts[ideal.boundary.across])[joined].any():
        yield from unjudged_welds(case)
    for pin, triangles in bonded_pins(model, holes):
        names = listed(f'"{ideal.part_names[part]}"' for part in np.unique(parts[triangles]))
        yield caution("bonded_pin", pin=ideal.part_names[pin], list=names)
        reason = f'"{ideal.part_names[pin]}" is bonded into its hole, so the bearing of a loose pin was not judged.'
        yield NotChecked(mode="contact", reason=reason)


def _swallowed(model: SolidModel, solution: SolidSolution) -> Iterator[Caution]:
    """Loads of which much acts where, and in the direction that, a support holds."""
    restraints, loading = model.restraints, solution.loading
    held = np.zeros((len(restraints.mesh.points), 3, 3))
    held[restraints.nodes] = restraints.held
    for key in dict.fromkeys(loading.keys):
        total = lost = 0.0
        for patch, traction in (each for each, own in zip(loading.tractions, loading.keys, strict=True) if own == key):
            forces = patch.element_forces(traction).sum(axis=1)
            # A rim that the load shares with a support holds only some of an element's nodes.
            taken = np.linalg.norm(np.einsum("knij,kj->kni", held[patch.elements], forces), axis=2).min(axis=1)
            total, lost = total + np.linalg.norm(forces, axis=1).sum(), lost + taken.sum()
        if lost > SWALLOWED * total:
            yield caution("load_on_support", load=key, fraction=f"{100 * lost / total:.0f}")


def _pulling_force(constraint: SupportConstraint, reaction: Floats, solution: SolidSolution) -> float:
    """In N, where a sliding support holds the body down with more than a little of all the forces. Otherwise 0."""
    if not isinstance(constraint.support, Sliding) or constraint.support.symmetry or not constraint.selection.faces:
        return 0.0
    patch = Patch.of(solution.loading.solid.mesh, constraint.selection.widest)
    normals = area_vectors(patch.mesh.points[patch.elements], node_barycentric(3))
    outwards = unit(summed_at(patch.elements, normals, len(reaction)))
    # A corner node's force swings either way, so the traction is averaged over each triangle.
    tractions = (patch.tractions_of(reaction) * outwards).sum(axis=1)
    forces = (tractions[patch.elements] @ patch.shapes.T * patch.weights).sum(axis=1)
    pull = float(forces[forces > 0].sum())
    scale = max(np.abs(forces).sum(), np.linalg.norm(solution.loading.surface_forces, axis=1).sum())
    return pull if pull > NOTABLE_PULL * scale else 0.0
