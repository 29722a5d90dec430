"""Sheets on one mesh, with their materials: stiffness, mass and stresses. A node's six unknowns follow each other."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property

import numba
import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.case.materials import Material
from fea.fem.patch import Patch
from fea.mesh.element import shape_derivatives
from fea.mesh.sheets.mesh import ShellMesh
from fea.shell import element

BATCH = 500  # cells: their temporary arrays stay in the cache


@dataclass(frozen=True, eq=False)
class Shell:
    mesh: ShellMesh
    materials: tuple[Material, ...]  # by part
    shears: bool
    expansion: Floats  # as in `ShellCells`, for each heated load case

    def by_cell(self, name: str) -> Floats:
        return np.array([getattr(material, name) for material in self.materials])[self.mesh.walls.parts]

    @cached_property
    def cells(self) -> element.ShellCells:
        constants = self.mesh.walls.thickness, self.by_cell("youngs_modulus"), self.by_cell("poisson_ratio")
        return element.ShellCells(self.mesh.coordinates, self.mesh.normals, *constants, self.expansion)

    @cached_property
    def whole(self) -> Patch:
        return Patch(self.mesh, self.mesh.cells, self.mesh.walls.faces)

    @cached_property
    def masses(self) -> Floats:
        """At the points of `whole`, in tonnes."""
        walls = self.mesh.walls
        return self.whole.weights * (self.by_cell("density") * walls.density * walls.thickness)[:, None]

    @cached_property
    def _assembled(self) -> tuple[sp.csr_array, Floats, Floats]:
        mesh, heated = self.mesh, self.expansion.shape[-1]
        pairs = (mesh.cells.astype(np.int64)[:, :, None] << 32 | mesh.cells[:, None]).ravel()
        keys, slots = np.unique(pairs, return_inverse=True)
        blocks, held = np.zeros((len(keys), 36)), np.zeros((len(mesh.points), 6, heated))
        stresses = np.empty((len(mesh.cells), 3, 6, 36 + heated))
        cells, batches = self.cells, np.array_split(np.arange(len(mesh.cells)), -(-len(mesh.cells) // BATCH))

        def summed(rows: Ints) -> tuple[Ints, Floats, Floats]:
            forces, stresses[rows] = element.matrices(cells.take(rows), self.shears)
            own, which = np.unique(slots.reshape(-1, 36)[rows].ravel(), return_inverse=True)
            adding = sp.csr_array((np.ones(len(which)), (which, np.arange(len(which)))))
            sums = adding @ forces[..., :36].reshape(-1, 6, 6, 6, 6).swapaxes(2, 3).reshape(-1, 36)
            return own, sums, forces[..., 36:].reshape(len(rows), 6, 6, heated).copy()

        with ThreadPoolExecutor(numba.get_num_threads()) as pool:
            for rows, (own, sums, thermal) in zip(batches, pool.map(summed, batches), strict=True):
                blocks[own] += sums
                np.add.at(held, mesh.cells[rows], thermal)
        starts = np.searchsorted(keys >> 32, np.arange(len(mesh.points) + 1))
        matrix = sp.bsr_array((blocks.reshape(-1, 6, 6), (keys & 0xFFFFFFFF).astype(np.int32), starts.astype(np.int32)))
        return matrix.tocsr(), held, stresses

    @property
    def stiffness(self) -> sp.csr_array:
        return self._assembled[0]

    def thermal_forces(self, heat: Floats) -> Floats:
        """(nodes, 6): those that stand in for the expansions, each times its `heat`."""
        return -self._assembled[1] @ heat

    def stresses(self, displacement: Floats, heat: Floats | None = None) -> Floats:
        """(cells, 3, 6), as `element.matrices` has them, from (nodes, 6) displacements and a sum of expansions."""
        return np.einsum("kqsc,kc->kqs", self._assembled[2], self._columns(displacement, self.mesh.cells, heat))

    def cell_forces(self, cells: Ints, displacement: Floats, heat: Floats | None = None) -> Floats:
        """(cells, 6, 6): the nodal forces that hold these cells in that shape."""
        forces = element.matrices(self.cells.take(cells), self.shears)[0]
        return (forces @ self._columns(displacement, self.mesh.cells[cells], heat)[..., None]).reshape(-1, 6, 6)

    def _columns(self, displacement: Floats, nodes: Ints, heat: Floats | None) -> Floats:
        heats = np.zeros(self.expansion.shape[-1]) if heat is None else heat
        return np.hstack([displacement[nodes].reshape(-1, 36), np.tile(heats, (len(nodes), 1))])

    @cached_property
    def mass(self) -> sp.csr_array:
        """Consistent, with the wall's rotary inertia."""
        turning = self.masses * self.mesh.walls.thickness[:, None] ** 2 / 12 * self.shears
        return on_translations(self.whole.mass_matrix(self.masses)) + on_rotations(self.whole.mass_matrix(turning))

    def geometric(self, stresses: Floats) -> sp.csr_array:
        """∫ t σₐᵦ u,ₐ · v,ᵦ dA, for the membrane part of such stresses."""
        mesh, derivatives = self.mesh, shape_derivatives(element.GAUSS).mT
        axes = element.frames_at(mesh.coordinates, element.GAUSS)[:, :, :2]
        slopes = np.linalg.inv(derivatives @ mesh.coordinates[:, None] @ axes.mT) @ derivatives
        tensors = (element.GAUSS @ np.linalg.inv(element.THREE) @ stresses[..., :3])[..., [[0, 2], [2, 1]]]
        weights = self.whole.weights * mesh.walls.thickness[:, None]
        values = np.einsum("kq,kqab->kab", weights, slopes.mT @ tensors @ slopes)
        rows, columns = np.repeat(mesh.cells, 6, axis=1).ravel(), np.tile(mesh.cells, 6).ravel()
        return on_translations(sp.coo_array((values.ravel(), (rows, columns)), shape=(len(mesh.points),) * 2))


def on_translations(matrix: sp.sparray, scales: Floats | float = 1.0) -> sp.csr_array:
    """From a matrix between nodes."""
    return _on(matrix, np.arange(3), scales)


def on_rotations(matrix: sp.sparray, scales: Floats | float = 1.0) -> sp.csr_array:
    return _on(matrix, 3 + np.arange(3), scales)


def _on(matrix: sp.sparray, dofs: Ints, scales: Floats | float) -> sp.csr_array:
    block = sp.coo_array((np.ones(3) * scales, (dofs, dofs)), shape=(6, 6))
    return sp.csr_array(sp.kron(matrix.tocsr(), block, format="csr"))
