"""Supports on one mesh: the constraints that each sets, and the reaction that it gives.

A fixed, sliding or displaced region has a Dirichlet constraint d · u = value at each node. A bearing or a drive has
multi-point constraints (`mpcs`) c · u = 0 on its mean displacement. A spring of k N/mm adds (k / A) ∫ Nₐ N_b dA.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse as sp

from fea.arrays import Bools, Floats, Ints, Vector
from fea.case import Case
from fea.case.supports import Bearing, Displacement, Drive, Fixed, Floor, Sliding, Spring, Support
from fea.errors import InputError
from fea.fem.forces import summed_at
from fea.fem.patch import Patch, Traction
from fea.fem.tractions import blaming, mean_loads
from fea.mesh.element import area_vectors, node_barycentric, unit
from fea.mesh.held_rims import CLEAR
from fea.mesh.mesh import Mesh
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.regions import Selection
from fea.solve.blocks import Blocks, positions
from fea.words import place

_SAME_DIRECTION = 0.005  # two directions within about 6° count as one: the normals of a mesh are not exact
_AXES = np.eye(3)


class MeanSupport(Bearing):
    """Fixes these mean displacements of its region, each a translation and a rotation. No case file holds one.

    It stands for a support on a frame's node, which may fix any of its six degrees of freedom.
    """

    axis: Vector = (1.0, 0.0, 0.0)
    mean_displacements: tuple[Any, ...]


@dataclass(frozen=True)
class SupportConstraint:
    """One support. Each of `nodes` has its displacement along one of `directions` set to one of `values`."""

    support: Support
    selection: Selection
    centre: Floats
    nodes: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    directions: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    values: Floats = field(default_factory=lambda: np.zeros(0))
    mpcs: list[sp.csr_array] = field(default_factory=list)
    springs: sp.coo_array | None = None  # between unknowns
    rough: Bools | bool = False  # which of the directions are normals of a curved face, and so not exact
    means: list[tuple[Patch, Traction]] = field(default_factory=list)  # each of `mpcs` is the work of one


@dataclass(frozen=True)
class SolidRestraints:
    """All the supports together."""

    mesh: Mesh
    constraints: list[SupportConstraint]
    nodes: Ints
    held: Floats  # (nodes, 3, 3): projectors onto the held directions
    sharing: Floats  # (nodes, 3, 3): turns a node's reaction into one whose component along each direction is its share
    prescribed: Floats  # (all nodes, 3)

    @cached_property
    def mpcs(self) -> sp.csr_array:
        rows = [row for constraint in self.constraints for row in constraint.mpcs]
        return sp.vstack([sp.csr_array((0, self.mesh.dofs)), *rows], format="csr")

    @property
    def means(self) -> list[tuple[Patch, Traction]]:
        return [each for constraint in self.constraints for each in constraint.means]

    def add_springs(self, matrix: Blocks) -> None:
        for constraint in self.constraints:
            if constraint.springs is not None:
                rows, columns = (index.astype(np.int64) for index in constraint.springs.coords)
                at = positions(matrix.pattern, rows // 3, columns // 3)
                kept = at >= 0
                np.add.at(matrix.values, (at[kept], rows[kept] % 3, columns[kept] % 3), constraint.springs.data[kept])

    def spring_energy(self, displacement: Floats) -> float:
        """Twice that which the springs store, in N·mm."""
        u, springs = displacement.ravel(), (each.springs for each in self.constraints if each.springs is not None)
        return float(sum(u @ (each @ u) for each in springs))

    def reactions(self, displacement: Floats, imbalance: Floats, multipliers: Floats) -> list[Floats]:
        """Each support's (nodes, 3) forces on the body. Supports that hold the same thing share it equally."""
        at_nodes = (imbalance.ravel() - self.mpcs.T @ multipliers).reshape(-1, 3)[self.nodes]
        shared = np.einsum("nij,nj->ni", self.sharing, at_nodes)
        remaining, result = iter(multipliers), []
        for constraint in self.constraints:
            along = np.vecdot(shared[np.searchsorted(self.nodes, constraint.nodes)], constraint.directions)[:, None]
            forces = summed_at(constraint.nodes, along * constraint.directions, len(displacement)).astype(float).ravel()
            for row in constraint.mpcs:
                forces[row.indices] += next(remaining) * row.data
            if constraint.springs is not None:
                forces -= constraint.springs @ displacement.ravel()
            result.append(forces.reshape(-1, 3))
        return result


def restraints_of(case: Case, meshed: MeshedGeometry, mesh: Mesh) -> SolidRestraints:
    constraints = []
    for support in case.supports:
        selection = meshed.select(case, support.key, support.on)
        with blaming(case, support.key):
            constraints.append(_constraint(support, selection, mesh, meshed.ideal))
    nodes = np.unique(np.concatenate([np.zeros(0, dtype=np.int64), *(constraint.nodes for constraint in constraints)]))
    products, wanted = np.zeros((len(nodes), 3, 3)), np.zeros((len(nodes), 3))
    for constraint in constraints:
        at = np.searchsorted(nodes, constraint.nodes)
        np.add.at(products, at, constraint.directions[:, :, None] * constraint.directions[:, None])
        np.add.at(wanted, at, constraint.directions * constraint.values[:, None])
    held, sharing = held_directions(products)
    prescribed = np.zeros(mesh.points.shape)
    prescribed[nodes] = np.einsum("nij,nj->ni", sharing, wanted)
    restraints = SolidRestraints(mesh, constraints, nodes, held, sharing, prescribed)
    _refuse_conflicts(case, restraints)
    _refuse_repeated_mpcs(case, restraints)
    return restraints


def held_directions(products: Floats) -> tuple[Floats, Floats]:
    """From each node's Σ d ⊗ d over its directions d: the projector onto them, and that sum's pseudo-inverse."""
    strengths, axes = np.linalg.eigh(products)
    kept = strengths > _SAME_DIRECTION
    inverses = kept / np.where(kept, strengths, 1)
    return np.einsum("nik,nk,njk->nij", axes, kept, axes), np.einsum("nik,nk,njk->nij", axes, inverses, axes)


def _constraint(support: Support, selection: Selection, mesh: Mesh, ideal: Mesh) -> SupportConstraint:
    if isinstance(support, Floor):  # it is a contact, and constrains nothing
        return SupportConstraint(support, selection, Patch.of(mesh, selection.widest).centre)
    if isinstance(support, Bearing | Drive | Spring):
        patch = Patch.of(mesh, selection)
        if isinstance(support, Spring):
            return SupportConstraint(support, selection, patch.centre, springs=_springs(support, patch))
        axis = np.array(support.axis) if support.axis else Patch.of(ideal, selection).axis()
        if axis is None:
            raise InputError("this region has no axis of its own. Give one, such as axis = [1, 0, 0].")
        loads = list(support.mean_displacements) if isinstance(support, MeanSupport) else mean_loads(support, axis)
        mpcs, means = [patch.mean_displacements([load]) for load in loads], [(patch, patch.spread(*f)) for f in loads]
        return SupportConstraint(support, selection, patch.centre, mpcs=mpcs, means=means)

    selection = replace(selection, most_covered=CLEAR)
    if selection.faces and not len(selection.triangles(mesh)):
        raise InputError("next to nothing of this region is clear of the parts that are tied to it. Hold another face.")
    centre, nodes = Patch.of(mesh, selection.widest).centre, selection.nodes(mesh)
    match support:
        case Fixed():
            components: list[tuple[Floats, Floats]] = [(axis, np.zeros(len(nodes))) for axis in _AXES]
        case Displacement() if all(turn is None for turn in (support.rx, support.ry, support.rz)):
            displacements = zip(_AXES, (support.x, support.y, support.z), strict=True)
            components = [
                (axis, displacement(mesh.points[nodes]))
                for axis, displacement in displacements
                if displacement is not None
            ]
        case Displacement():
            raise InputError("rx, ry and rz are for frames. To turn a face of a solid, let x, y and z vary over it.")
        case Sliding() if support.normal:
            components = [(np.array(support.normal), np.zeros(len(nodes)))]
        case Sliding() if not selection.curves and not selection.vertices:
            nodes, normals, rough = _face_normals(mesh, selection)
            return SupportConstraint(support, selection, centre, nodes, normals, np.zeros(len(nodes)), rough=rough)
        case Sliding():
            raise InputError("an edge or a vertex has no normal of its own. Give one, such as normal = [0, 0, 1].")
        case _:
            raise InputError('a pinned support is for frames. On a solid, use "bearing" with axial = true, or "fixed".')
    axes, values = zip(*components, strict=True)
    directions = np.repeat(axes, len(nodes), axis=0)
    return SupportConstraint(support, selection, centre, np.tile(nodes, len(axes)), directions, np.concatenate(values))


def _face_normals(mesh: Mesh, selection: Selection) -> tuple[Ints, Floats, Bools]:
    """A node between two faces appears once for each."""
    chosen = selection.triangles(mesh)
    triangles, faces = mesh.boundary.triangles[chosen], mesh.boundary.faces[chosen]
    normals = unit(area_vectors(mesh.points[triangles], node_barycentric(3)))
    keys, groups = np.unique(triangles.astype(np.int64) << 32 | faces[:, None], return_inverse=True)
    bent = faces[np.ptp(normals, axis=1).max(axis=1) > 1e-7]
    return keys >> 32, unit(summed_at(groups, normals, len(keys))), np.isin(keys & 0xFFFFFFFF, bent)


def _springs(support: Spring, patch: Patch) -> sp.coo_array:
    if any(support.rotational_stiffness):
        raise InputError(
            "rotational_stiffness is for frames. On a solid, a spring resists turning by being spread out."
        )
    return sp.kron(patch.mass_matrix(), sp.diags_array(support.stiffness), format="coo")


def _refuse_conflicts(case: Case, restraints: SolidRestraints) -> None:
    scale = max((np.abs(constraint.values).max(initial=0) for constraint in restraints.constraints), default=0)
    for constraint in reversed(restraints.constraints):
        misses = np.abs(np.vecdot(restraints.prescribed[constraint.nodes], constraint.directions) - constraint.values)
        if misses.max(initial=0) > 1e-3 * scale:
            at = place(restraints.mesh.points[node := constraint.nodes[misses.argmax()]])
            others = [
                other.support.name
                for other in restraints.constraints
                if other is not constraint and node in other.nodes
            ]
            raise case.error(
                constraint.support.key,
                f"it asks for another motion than '{others[0] if others else constraint.support.name}' does at "
                f"{at}, where they meet. Part their regions, or make them agree there.",
            )


def _refuse_repeated_mpcs(case: Case, restraints: SolidRestraints) -> None:
    basis: list[Floats] = []
    for constraint in restraints.constraints:
        for row in constraint.mpcs:
            own = row.toarray().reshape(-1, 3) / np.linalg.norm(row.data)
            own[restraints.nodes] -= np.einsum("nij,nj->ni", restraints.held, own[restraints.nodes])
            for other in basis:
                own -= np.vdot(other, own) * other
            if np.linalg.norm(own) < 1e-3:
                raise case.error(
                    constraint.support.key,
                    "another support on the same region already holds a motion that this one holds, so their "
                    "reactions cannot be told apart. Remove one.",
                )
            basis.append(own / np.linalg.norm(own))
