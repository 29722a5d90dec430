"""Where a support ends at a tied part. No mesh line lies there, so the cells are made small.

A support that held a triangle across the rim would reach in under the part, and take its load from the material
between. So it holds only the triangles that are clear of the tie, which errs on the weak side.
"""

from dataclasses import replace

import numpy as np

from fea.arrays import Ints
from fea.case import Case
from fea.case.supports import Displacement, Fixed, Sliding
from fea.mesh import sizing
from fea.mesh.mesh import Mesh
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.quality import mean_walls
from fea.mesh.refine import NO_SIZES, refine

CLEAR = 0.02  # of a triangle: the most that a tie may cover of one that is held
RIM_SIZE = 1 / 3  # of the part's wall, so that the support's ragged end lies within the rim's singular zone
MOST_HALVINGS = 7


def fine_at_held_rims(case: Case, meshed: MeshedGeometry, solids: Ints) -> tuple[Mesh, Ints]:
    """The first mesh, and the solid of each of its cells."""
    if not meshed.mesh.ties:
        return meshed.mesh, solids
    holding = (each for each in case.supports if isinstance(each, Fixed | Displacement | Sliding))
    regions = [list(meshed.select(case, each.key, each.on).faces) for each in holding]
    mesh, walls = meshed.mesh, mean_walls(meshed.mesh)
    most_cells = len(mesh.cells) + int(sizing.most_cells(case.analysis.max_unknowns))
    parts = np.zeros(solids.max() + 1, dtype=mesh.cell_parts.dtype)
    parts[solids] = mesh.cell_parts
    for _ in range(MOST_HALVINGS):
        boundary, bisections = mesh.boundary, np.zeros(len(mesh.cells), dtype=np.int64)
        large = mesh.sizes[boundary.cells] > RIM_SIZE * walls[mesh.boundary_parts]
        for faces in regions:
            held = np.isin(boundary.faces, faces) & boundary.outer
            across, areas = held & (boundary.covered >= CLEAR), mesh.boundary_areas * (1 - boundary.covered)
            is_narrow = areas[across].sum() > areas[held].sum() / 2
            bisections[boundary.cells[across & (large | is_narrow)]] = 3
        if not bisections.any() or len(mesh.cells) > 0.95 * most_cells:
            break
        finer = refine(replace(mesh, cell_parts=solids), bisections, NO_SIZES, most_cells).mesh
        mesh, solids = meshed.snapped(replace(finer, cell_parts=parts[finer.cell_parts])), finer.cell_parts
    return mesh, solids
