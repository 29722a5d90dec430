"""Stress on the outer surface, from the strain in the surface and the traction on it. In MPa.

Peaks lie on the surface, where a cell's own stress is least accurate, since it falls steeply into the material. The
strain along the surface is smoother, and the traction t is known. In axes 1 and 2 along the surface and n normal to it:

    σ₁₁ = E / (1 − ν²) (ε₁₁ + ν ε₂₂ − (1 + ν) α ΔT) + ν / (1 − ν) tₙ,   σ₁₂ = 2 μ ε₁₂,   σₙᵢ = tᵢ

which is Hooke's law solved for the unknown normal strain. The error estimate is how far neighbouring fits disagree.
"""

from dataclasses import replace

import numpy as np
import scipy.sparse as sp

from fea.arrays import Bools, Floats, Ints
from fea.compiled import side_by_side
from fea.fem.calibration import FIT_FACTOR, SURFACE_JUMP_FACTOR
from fea.fem.fitting import fitted
from fea.fem.patch import traction_at
from fea.fem.tensors import as_components, turned
from fea.mesh.element import EDGES, node_barycentric, shape, shape_derivatives, unit
from fea.mesh.mesh import components, twins_of
from fea.solid.loads import SolidLoading
from fea.solid.solid import Solid
from fea.solid.stress import StressField

_BARYCENTRIC = np.vstack([np.full((3, 3), 1 / 6) + np.eye(3) / 2, node_barycentric(3)])  # Gauss points, then nodes
_SHAPES, _DERIVATIVES = shape(_BARYCENTRIC), shape_derivatives(_BARYCENTRIC).swapaxes(1, 2)
_SMOOTH = np.cos(np.radians(8))
_BATCH = 2048  # triangles: their temporary arrays stay in the cache


class SurfaceFit:
    """For the outer triangles of one mesh, but those that are tied, or whose traction is `unknown`."""

    def __init__(self, solid: Solid, unknown: Bools) -> None:
        mesh, boundary = solid.mesh, solid.mesh.boundary
        chosen = (boundary.across < 0) & ~unknown
        self.solid, self.triangles, cells = solid, boundary.triangles[chosen], boundary.cells[chosen]
        self.parts, self.faces = mesh.cell_parts[cells], boundary.faces[chosen]
        slots = (mesh.cells[cells][:, None] == self.triangles[:, :, None]).argmax(axis=2)
        self.nodes = solid.cell_part_nodes[cells[:, None], slots]
        self.batches = [slice(start, start + _BATCH) for start in range(0, len(cells), _BATCH)]

        self.points = np.empty((len(cells), len(_BARYCENTRIC), 3))
        self.frames = np.empty((len(cells), len(_BARYCENTRIC), 3, 3))

        def place(rows: slice) -> None:
            self.points[rows] = _at_points(_SHAPES, mesh.points[self.triangles[rows]])
            tangents = _at_points(_DERIVATIVES, self.points[rows, 3:])
            first, normals = unit(tangents[:, :, 0]), unit(np.cross(tangents[:, :, 0], tangents[:, :, 1]))
            self.frames[rows] = np.stack([first, np.cross(normals, first), normals], axis=2)

        side_by_side(place, self.batches)
        patches = self._patches()
        self.patches = np.append(0, np.cumsum(np.bincount(patches))), np.argsort(patches, kind="stable")

    def _patches(self) -> Ints:
        """Numbers each triangle's corners: one number for those that meet at a node with no sharp edge between."""
        twins = twins_of(self.nodes[:, 3:].ravel())
        normals = self.frames[:, 6:, 2].reshape(-1, 3)
        joined = np.flatnonzero((twins >= 0) & ((normals * normals[twins]).sum(axis=1) > _SMOOTH))
        # The neighbour runs along the shared edge the other way.
        across, edge = np.divmod(twins[joined], 3)
        return components(len(twins), joined, 3 * across + EDGES[3][edge, 1])

    def improved(self, field: StressField, displacement: Floats, loading: SolidLoading) -> StressField:
        if not self.batches:
            return field
        sampled = np.concatenate(side_by_side(lambda rows: self._in_surface(rows, displacement, loading), self.batches))
        fits = fitted(*self.patches, self.points, self.frames, sampled)
        own, squares = np.empty((len(fits), 6, 6)), np.empty((len(fits), 6))

        def finish(rows: slice) -> None:
            nodal = np.einsum("kcnd,nc->knd", fits[rows], node_barycentric(3))
            misses = (fits[rows] - nodal[:, None]).reshape(-1, 54)
            squares[rows] = (misses**2 @ np.tile([1.0, 3, 3], 18))[:, None] / 18
            own[rows] = self._with_traction(rows, nodal, loading)

        side_by_side(finish, self.batches)
        counts = np.bincount(self.nodes.ravel(), minlength=len(field.stress))
        nodes, owners = np.flatnonzero(counts), self.nodes.ravel()
        average = sp.csr_array((1 / counts[owners], (owners, np.arange(len(owners)))))[nodes]
        stress, error = field.stress.copy(), field.stress_error.copy()
        stress[nodes] = average @ own.reshape(-1, 6)

        def add_differences(rows: slice) -> None:
            """Two faces that meet in an edge each give a stress there, and their difference is an error too."""
            differences = (own[rows] - stress[self.nodes[rows]]).reshape(-1, 6)
            squares[rows] += np.dot(differences**2, [1.0, 1, 1, 2, 2, 2]).reshape(-1, 6)

        side_by_side(add_differences, self.batches)
        misfit = np.sqrt(average @ squares.ravel())
        error[nodes] = np.hypot(FIT_FACTOR * misfit, SURFACE_JUMP_FACTOR * field.jump[nodes])
        return replace(field, stress=stress, stress_error=error)

    def _constant(self, name: str, rows: slice) -> Floats:
        return self.solid.by_part(name)[self.parts[rows], None]

    def _in_surface(self, rows: slice, displacement: Floats, loading: SolidLoading) -> Floats:
        """The plane stress at the Gauss points, in the form that `fitted` takes."""
        triangles, axes = self.triangles[rows], self.frames[rows, :3, :2]
        tangents, moves = (
            np.einsum("kqtd,kqad->kqta", _at_points(_DERIVATIVES[:3], values), axes)
            for values in (self.points[rows, 3:], displacement[triangles])
        )
        # The first axis lies along the first tangent, so the tangents' matrix is triangular.
        along = moves[:, :, 0] / tangents[:, :, 0, :1]
        across = (moves[:, :, 1] - tangents[:, :, 1, :1] * along) / tangents[:, :, 1, 1:]
        (xx, xy), (yx, yy) = along.transpose(2, 0, 1), across.transpose(2, 0, 1)
        modulus, poisson = self._constant("youngs_modulus", rows), self._constant("poisson_ratio", rows)
        growth = self._constant("thermal_expansion", rows) * (loading.temperature_change[triangles] @ _SHAPES[:3].T)
        shear = modulus / (2 * (1 + poisson))
        return np.stack([modulus / (1 - poisson) * ((xx + yy) / 2 - growth), shear * (xx - yy), shear * (xy + yx)], 2)

    def _with_traction(self, rows: slice, plane_stress: Floats, loading: SolidLoading) -> Floats:
        """The whole stress at the nodes, along x, y and z."""
        frames, poisson = self.frames[rows, 3:], self._constant("poisson_ratio", rows)
        tractions = traction_at(loading.tractions, self.faces[rows], self.points[rows, 3:], frames[:, :, 2])
        first, second, pull = np.einsum("knij,knj->ikn", frames, tractions)
        mean, half, shear = plane_stress.transpose(2, 0, 1)
        mean = mean + poisson / (1 - poisson) * pull
        local = np.stack([mean + half, shear, first, shear, mean - half, second, first, second, pull], axis=-1)
        return as_components(turned(local.reshape(-1, 6, 3, 3), frames.swapaxes(2, 3)))


def _at_points(weights: Floats, nodal: Floats) -> Floats:
    """Sums over the six nodes of (triangles, 6, 3), as one product: two threads that make many small ones queue."""
    return np.moveaxis(np.tensordot(nodal, weights, (1, -1)), 1, -1)
