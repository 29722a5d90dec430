"""Integration over a region of one mesh: its faces, or its edges, or its vertices."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from fea.arrays import Bools, Floats, Ints
from fea.errors import InputError
from fea.fem.forces import resultant, summed_at
from fea.mesh.element import CORNERS, QUADRATURE, area_vectors, shape, shape_derivatives, unit
from fea.mesh.mesh import NO_FACE, Mesh, components
from fea.mesh.regions import Selection
from fea.mesh.sheets.mesh import ShellMesh

# Force per unit area (or length) at (..., 3) points with outward normals.
Traction = Callable[[Floats, Floats], Floats]


@dataclass(frozen=True)
class Patch:
    mesh: Mesh | ShellMesh
    elements: Ints  # six-node triangles, three-node lines or single nodes
    faces: Ints  # the CAD face of each, or NO_FACE
    exposed: Floats | None = None  # the share of each that no tie covers, where that is not all
    rim_normals: Floats | None = None  # (k, 3, 3): at the nodes of a sheet's edge, out of its narrow face

    @staticmethod
    def of(mesh: Mesh, selection: Selection) -> "Patch":
        triangles = selection.triangles(mesh)
        kinds = (
            mesh.boundary.triangles[triangles],
            mesh.lines[selection.lines(mesh)],
            selection.vertex_nodes(mesh)[:, None],
        )
        elements, *others = (kind for kind in kinds if len(kind))
        if others:
            raise InputError("it cannot be spread over faces, edges and vertices at once. Give each its own entry.")
        faces = mesh.boundary.faces[triangles] if len(triangles) else np.full(len(elements), NO_FACE)
        return Patch(
            mesh, elements, faces, 1 - mesh.boundary.covered[triangles] if mesh.ties and len(triangles) else None
        )

    @property
    def quadrature(self) -> tuple[Floats, Floats]:
        return QUADRATURE[CORNERS[self.elements.shape[1]]]

    @property
    def is_surface(self) -> bool:
        return self.elements.shape[1] == 6

    def take(self, which: Ints | Bools) -> "Patch":
        optional = (None if each is None else each[which] for each in (self.exposed, self.rim_normals))
        return Patch(self.mesh, self.elements[which], self.faces[which], *optional)

    def pieces(self) -> list["Patch"]:
        """Those that share no node."""
        firsts = np.repeat(self.elements[:, 0], self.elements.shape[1])
        labels = components(len(self.mesh.points), firsts, self.elements.ravel())[self.elements[:, 0]]
        return [self.take(labels == label) for label in np.unique(labels)]

    @cached_property
    def shapes(self) -> Floats:
        return shape(self.quadrature[0])

    @cached_property
    def points(self) -> Floats:
        return self.shapes @ self.mesh.points[self.elements]

    @cached_property
    def _measures(self) -> Floats:
        coordinates = self.mesh.points[self.elements]
        if self.is_surface:
            return area_vectors(coordinates, self.quadrature[0])
        if self.elements.shape[1] == 3:
            return shape_derivatives(self.quadrature[0])[:, :, 0] @ coordinates
        return unit(np.ones(self.points.shape))

    @cached_property
    def weights(self) -> Floats:
        weights = np.linalg.norm(self._measures, axis=2) * self.quadrature[1]
        return weights if self.exposed is None else weights * self.exposed[:, None]

    @cached_property
    def normals(self) -> Floats:
        """Zero on vertices, and on the edges of a solid."""
        if self.rim_normals is not None:
            return unit(self.shapes @ self.rim_normals)
        return unit(self._measures) * self.is_surface

    @cached_property
    def size(self) -> float:
        return float(self.weights.sum())

    @cached_property
    def centre(self) -> Floats:
        return self.integral(self.points) / self.size

    def integral(self, values: Floats) -> Floats:
        return np.tensordot(self.weights, values, 2)

    def moment_of(self, first: Floats, second: Floats) -> Floats:
        """The integral of the outer product of two vector fields."""
        return np.einsum("kq,kqi,kqj->ij", self.weights, first, second)

    def point_forces(self, traction: Traction) -> Floats:
        return self.weights[..., None] * traction(self.points, self.normals)

    def element_forces(self, traction: Traction) -> Floats:
        """Integrated with the shape functions: (elements, nodes, 3)."""
        return self.shapes.T @ self.point_forces(traction)

    def nodal_forces(self, traction: Traction) -> Floats:
        return summed_at(self.elements, self.element_forces(traction), len(self.mesh.points))

    def resultant(self, traction: Traction) -> Floats:
        return resultant(self.points, self.point_forces(traction), self.centre)

    @cached_property
    def _inertia(self) -> tuple[Floats, Floats]:
        """The principal moments that are not zero, and their axes as rows."""
        second = self.moment_of(self.points - self.centre, self.points - self.centre)
        sizes, axes = np.linalg.eigh(np.trace(second) * np.eye(3) - second)
        real = sizes > max(1e-10 * sizes[-1], 1e-20 * self.size * self.mesh.extent**2)
        return sizes[real], axes.T[real]

    @property
    def turning_axes(self) -> Floats:
        """Those about which the patch has a mean rotation."""
        return self._inertia[1]

    def mean_displacements(self, loads: Sequence[tuple[Floats, Floats]]) -> sp.csr_array:
        """A row c for each force and moment, such that c · u = ∫ t · u dA with t their `spread` traction.

        For a unit force that is the region's mean displacement, in mm, and for a unit moment its mean rotation, in rad.
        """
        rows = [sp.csr_array(self.nodal_forces(self.spread(*load)).reshape(1, -1)) for load in loads]
        return sp.vstack([sp.csr_array((0, self.mesh.points.size)), *rows], format="csr")

    def spread(self, force: Floats, moment: Floats) -> Traction:
        """The linear traction t = F / A + (J⁻¹ M) × r, with this force and this moment about the centre.

        r runs from the centre, and J = ∫ (|r|² I − r ⊗ r) dA. Of all tractions with that resultant it has the least
        mean square, which is the rule of a distributing coupling (Nastran's RBE3).
        """
        centre, uniform = self.centre, force / self.size
        sizes, axes = self._inertia
        turn = (axes @ moment / sizes) @ axes
        slack = 1e-6 * np.linalg.norm(moment) + 1e-9 * np.linalg.norm(force) * self.mesh.extent
        if np.linalg.norm((axes @ moment) @ axes - moment) > slack:
            raise InputError("a vertex carries no moment, and a straight edge none about itself. Use a face.")
        return lambda points, normals: uniform + np.cross(turn, points - centre)

    @cached_property
    def mass_matrices(self) -> Floats:
        """The integrals of products of shape functions: (elements, nodes, nodes)."""
        return np.einsum("kq,qa,qb->kab", self.weights, self.shapes, self.shapes)

    def tractions_of(self, forces: Floats) -> Floats:
        """The traction, by node, that has these nodal forces."""
        nodes, result = np.unique(self.elements), np.zeros(forces.shape)
        result[nodes] = splu(self.mass_matrix().tocsc()[nodes][:, nodes]).solve(forces[nodes]) / self.size
        return result

    def mass_matrix(self, masses: Floats | None = None) -> sp.coo_array:
        """Between nodes, for these masses at its points, or else for a unit mass spread evenly."""
        masses = self.weights / self.size if masses is None else masses
        values = np.einsum("kq,qa,qb->kab", masses, self.shapes, self.shapes)
        nodes = self.elements.shape[1]
        rows, columns = np.repeat(self.elements, nodes, axis=1).ravel(), np.tile(self.elements, nodes).ravel()
        return sp.coo_array((values.ravel(), (rows, columns)), shape=(len(self.mesh.points),) * 2)

    def axis(self) -> Floats | None:
        """The normal of a plane, or the axis of a cylinder, cone or circle. None for any other shape."""
        offsets = self.points - self.centre
        if not self.is_surface:
            spreads, axes = np.linalg.eigh(self.moment_of(offsets, offsets))
            return axes[:, 0] if spreads[0] < 1e-6 * spreads[1] and spreads[1] > 1e-3 * spreads[2] else None
        spreads, axes = np.linalg.eigh(self.moment_of(self.normals, self.normals))
        if spreads[1] < 1e-4 * spreads[2]:
            return axes[:, 2]
        if spreads[0] < 1e-4 * spreads[2]:
            return axes[:, 0]
        # Turning about the axis of a surface of revolution moves none of its points along the normal.
        levers = np.cross(offsets, self.normals)
        spreads, axes = np.linalg.eigh(self.moment_of(levers, levers))
        return axes[:, 0] if spreads[0] < 1e-3 * spreads[1] else None


def traction_at(tractions: Sequence[tuple[Patch, Traction]], faces: Ints, points: Floats, normals: Floats) -> Floats:
    """The sum of the tractions at points on CAD faces. `points` may have more axes than `faces`."""
    total = np.zeros(points.shape)
    for patch, traction in tractions:
        on = np.isin(faces, patch.faces)
        if on.any():
            total[on] += traction(points[on], normals[on])
    return total


def scaled_traction(traction: Traction, factor: float) -> Traction:
    return lambda points, normals: factor * traction(points, normals)
