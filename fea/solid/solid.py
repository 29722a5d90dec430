"""A mesh with its materials."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.arrays import Floats, Ints
from fea.case.materials import Material
from fea.mesh.mesh import Mesh
from fea.mesh.quality import cell_volumes, shape_qualities
from fea.solid.kernels import Elements
from fea.solid.ties import SolidTies


@dataclass(frozen=True)
class Solid:
    """Stresses are stored on *part nodes*: a node has one for each of its parts, so that no average spans two.

    `cell_part_nodes` is the connectivity in their numbers. `node_of` and `part_of` give each one's node and part.
    """

    mesh: Mesh
    materials: tuple[Material, ...]  # by part

    def by_part(self, name: str) -> Floats:
        return np.array([getattr(material, name) or 0.0 for material in self.materials])

    @cached_property
    def strengths(self) -> Floats:
        return self.by_part("strength")

    @cached_property
    def elements(self) -> Elements:
        modulus, poisson = self.by_part("youngs_modulus"), self.by_part("poisson_ratio")
        shear, bulk = modulus / (2 * (1 + poisson)), modulus / (3 * (1 - 2 * poisson))
        by_part = bulk - 2 * shear / 3, shear, self.by_part("density"), 3 * bulk * self.by_part("thermal_expansion")
        mesh = self.mesh
        return Elements(mesh.points, mesh.cells, mesh.curved, *(values[mesh.cell_parts] for values in by_part))

    @cached_property
    def ties(self) -> SolidTies | None:
        return SolidTies(self.mesh, self.mesh.ties, self.elements, self.volumes) if self.mesh.ties else None

    @cached_property
    def part_materials(self) -> Ints:
        """Parts of one material have one number. Bonded together, they act as one part would."""
        return np.unique([material.name for material in self.materials], return_inverse=True)[1]

    @cached_property
    def cell_materials(self) -> Ints:
        return self.part_materials[self.mesh.cell_parts]

    @cached_property
    def volumes(self) -> Floats:
        return cell_volumes(self.mesh)

    @cached_property
    def qualities(self) -> Floats:
        return shape_qualities(self.mesh, self.volumes)

    @cached_property
    def _part_nodes(self) -> tuple[Ints, Ints, Ints]:
        if (parts := len(self.materials)) == 1 and np.bincount(self.mesh.cells.ravel()).all():
            nodes = np.arange(self.mesh.cells.max() + 1)
            return self.mesh.cells.astype(np.int32, copy=False), nodes, np.zeros_like(nodes)
        keys = self.mesh.cells.astype(np.int64) * parts + self.mesh.cell_parts[:, None]
        distinct, cell_part_nodes = np.unique(keys, return_inverse=True)
        return cell_part_nodes.reshape(-1, 10).astype(np.int32), *np.divmod(distinct, parts)

    @property
    def cell_part_nodes(self) -> Ints:
        return self._part_nodes[0]

    @property
    def node_of(self) -> Ints:
        return self._part_nodes[1]

    @property
    def part_of(self) -> Ints:
        return self._part_nodes[2]
