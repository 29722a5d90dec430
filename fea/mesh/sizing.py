"""The element sizes of the first mesh, from each solid's wall thickness. Refinement does the rest."""

from collections.abc import Iterator

import numpy as np
import psutil

from fea.arrays import Floats
from fea.mesh.messages import DELAUNAY_2D, FRONTAL, MESH_ADAPT, CadSolid, Recipe

PER_CIRCLE, LEAN_PER_CIRCLE = 12, 8
WALLS_PER_ELEMENT = 3.0  # a quadratic element bends well up to about this many wall thicknesses long
FEWEST_CELLS, MOST_CELLS = 2_500, 60_000
LEAN_SHARE = 0.25  # of the most cells, for flat walls. The bends and holes of a lean mesh add about twice as many.
HXT_CELLS = 100_000  # HXT fills the volume slower than Delaunay at half of this, and faster at twice
UNKNOWNS_PER_CELL = 4.8
DEFAULT_BUDGET = 1_500_000  # unknowns
BYTES_PER_UNKNOWN = 2_500
_HXT, _DELAUNAY = 10, 1


def affordable_unknowns() -> int:
    return int(psutil.virtual_memory().available / BYTES_PER_UNKNOWN)


def budget(max_unknowns: int | None) -> int:
    return min(max_unknowns or DEFAULT_BUDGET, affordable_unknowns())


def most_cells(max_unknowns: int | None) -> float:
    """Of the first mesh, which must leave room to refine."""
    return min(MOST_CELLS, (max_unknowns or DEFAULT_BUDGET) / (4 * UNKNOWNS_PER_CELL))


def most_triangles(max_unknowns: int | None) -> float:
    """On its surface. A mesh that has more, most of them along fillets, gives way to a lean one."""
    return max(most_cells(max_unknowns), FEWEST_CELLS * 5) * 0.8


def expected_cells(solids: list[CadSolid], sizes: Floats) -> float:
    """A thin wall takes three cells for each pair of surface triangles, and a bulky solid about four for each cube."""
    _, volumes, areas, _ = np.array(solids).T
    return float((3.5 * areas / sizes**2 + 3.5 * volumes / sizes**3).sum())


def first_sizes(solids: list[CadSolid], cells: float) -> dict[int, float]:
    """By solid, for a mesh of at most about so many cells."""
    sizes = np.array([WALLS_PER_ELEMENT * solid.wall for solid in solids])
    while expected_cells(solids, sizes) < FEWEST_CELLS:
        sizes *= 0.95
    while expected_cells(solids, sizes) > cells:
        sizes *= 1.05
    return _by_tag(solids, sizes)


def even_recipes(solids: list[CadSolid], sizes: dict[int, float], cells: float, triangles: float) -> Iterator[Recipe]:
    """Elements of much the same size each way. Most failures are facets of a thin curved wall that cross, which smaller
    ones mend."""
    own = np.array([sizes[solid.tag] for solid in solids])
    faster, other = (_HXT, _DELAUNAY) if expected_cells(solids, own) > HXT_CELLS else (_DELAUNAY, _HXT)
    for scale, per_circle, surface, volume in (
        (1.0, PER_CIRCLE, FRONTAL, faster),
        (1.0, PER_CIRCLE, MESH_ADAPT, other),
        (0.7, 2 * PER_CIRCLE, DELAUNAY_2D, _DELAUNAY),
        (0.45, 3 * PER_CIRCLE, MESH_ADAPT, _HXT),
    ):
        yield Recipe(_by_tag(solids, scale * own), per_circle, cells / scale**3, surface, volume, triangles / scale**2)


def lean_recipes(solids: list[CadSolid], sizes: dict[int, float]) -> Iterator[Recipe]:
    """As few elements as follow the shape. A small round part then has none inside to bend, so it gets smaller ones."""
    own, walls = np.array([(sizes[solid.tag], solid.wall) for solid in solids]).T
    first = expected_cells(solids, own)
    for growth, walls_per_element, per_circle, surface, volume in (
        (0, np.inf, LEAN_PER_CIRCLE, FRONTAL, _DELAUNAY),
        (1, 2.0, LEAN_PER_CIRCLE + 2, MESH_ADAPT, _DELAUNAY),
        (2, 1.2, 2 * LEAN_PER_CIRCLE, FRONTAL, _HXT),
        (4, 0.8, 3 * LEAN_PER_CIRCLE, MESH_ADAPT, _DELAUNAY),
    ):
        room = first + growth * max(first / 2, FEWEST_CELLS / 2)
        while (large := own > walls_per_element * walls).any() and expected_cells(solids, own) < room:
            own = np.where(large, 0.9 * own, own)
        yield Recipe(_by_tag(solids, own), per_circle, 0, surface, volume, walls=_by_tag(solids, walls))


def _by_tag(solids: list[CadSolid], values: Floats) -> dict[int, float]:
    return {solid.tag: float(value) for solid, value in zip(solids, values, strict=True)}
