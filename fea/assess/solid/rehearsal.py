"""Calls the kernels that read a solution, with nothing to do, so that they are compiled. `fea.solid.ahead` runs it.

The arrays must have the types of a real run's, as a test checks.
"""

import numpy as np

from fea.assess.solid.ligament_stress import ligament_entries
from fea.assess.solid.ligaments import Rays
from fea.assess.solid.ray_casting import SurfacePoints
from fea.assess.solid.zones import Zone
from fea.children import end_with_parent
from fea.fem.fitting import fitted
from fea.mesh.element import SIDES, node_barycentric
from fea.mesh.locate import Locator, Surface, interpolated
from fea.mesh.mesh import Mesh
from fea.process import loading
from fea.solid.kernels import Elements, cell_forces


def rehearse() -> None:
    points, cells = node_barycentric(4)[:, 1:].copy(), np.arange(10, dtype=np.int32)[None]
    whole, numbers, vectors, frames = np.zeros(0, dtype=np.int64), np.ones(0), np.ones((0, 3)), np.ones((0, 3, 3))
    parts, unmarked = np.zeros(1, dtype=np.int64), np.zeros(10, dtype=bool)
    fitted(parts, whole, np.ones((0, 9, 3)), np.ones((0, 9, 3, 3)), frames)
    Surface(points, cells[0, SIDES], parts.repeat(4)).cast(vectors, vectors, numbers, whole)
    Zone(SurfacePoints(vectors, vectors, vectors, whole), numbers, numbers).contains(vectors, numbers)
    locator = Locator(Mesh(points, cells, parts, cells[:, :4], cells[:0, :3], whole, ("",), unmarked))
    interpolated(points, cells, *locator.find(vectors, parts, whole))
    rays = Rays(vectors, frames, numbers, numbers, numbers, whole.reshape(0, 2), numbers, unmarked[:0])
    ligament_entries(rays, locator.tree, points, cells, unmarked)
    cell_forces(Elements(points, cells, unmarked[:1], *np.ones((4, 1))), points, np.zeros(10), points)


if __name__ == "__main__":
    end_with_parent()
    with loading():
        rehearse()
