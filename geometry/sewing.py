"""Solids from loose faces, as IGES files hold them. Private."""

from collections import Counter

import gmsh
import numpy as np
import scipy

from geometry.body import GeometryError
from geometry.checks import TOLERANCE
from geometry.kernel import Array, edges_of, entities, measure, occ, place, points_along, points_inside, tags_of

TOLERANCES = (1e-6, 1e-4, 1e-3, TOLERANCE)  # mm, to try in turn


def sew(tolerance: float) -> list[int]:
    """Join the edges of all faces in the model: gmsh sews nothing less. Returns the faces."""
    occ.healShapes([], tolerance, fixDegenerated=False, fixSmallEdges=False, fixSmallFaces=False, makeSolids=False)
    occ.synchronize()
    return tags_of(2, occ.getEntities(2))


def open_edges(faces: list[int]) -> list[int]:
    """Edges with a face on one side only. A seam has the same face on both."""
    uses = Counter(abs(edge) for _, edge in gmsh.model.getBoundary(entities(2, faces), combined=False))
    return [edge for edge, count in uses.items() if count == 1 and measure(1, [edge]) > TOLERANCE]


def middle(edge: int) -> Array:
    return points_along(edge, 3)[1]


def fill(faces: list[int]) -> None:
    """Make a solid of each closed shell. A shell inside another is a cavity in it."""
    shells = _shells(faces)
    for shell in shells:
        _refuse_tangles(shell)
    solids = [occ.addVolume([occ.addSurfaceLoop(shell)]) for shell in shells]
    occ.synchronize()
    hosts = {}
    for solid, shell in zip(solids, shells, strict=True):
        points = np.vstack([points_inside(face, 1) for face in shell])
        larger = [other for other in solids if measure(3, [other]) > measure(3, [solid])]
        hosts[solid] = [other for other in larger if all(gmsh.model.isInside(3, other, at) for at in points)]
    for solid, around in hosts.items():
        cavities = [each for each in solids if solid in hosts[each] and len(hosts[each]) == len(around) + 1]
        if cavities and len(around) % 2 == 0:
            occ.cut([(3, solid)], entities(3, cavities))
    occ.synchronize()


def _shells(faces: list[int]) -> list[list[int]]:
    """Groups of faces that edges connect."""
    rows, edges = zip(*((i, edge) for i, face in enumerate(faces) for edge in edges_of([face])), strict=True)
    uses = scipy.sparse.coo_array((np.ones(len(rows)), (rows, edges))).tocsr()
    count, labels = scipy.sparse.csgraph.connected_components(uses @ uses.T)
    return [np.array(faces)[labels == label].tolist() for label in range(count)]


def _refuse_tangles(shell: list[int]) -> None:
    """Where two solids share an edge, sewing cannot tell which faces belong together, and may join them crosswise."""
    middles = np.array([middle(edge) for edge in edges_of(shell) if measure(1, [edge]) > 10 * TOLERANCE])
    if len(middles) and (twins := scipy.spatial.KDTree(middles).query_pairs(TOLERANCE / 10)):
        raise GeometryError(
            f"file: has loose faces of solids that touch at {place(middles[min(twins)[0]])}, "
            "which cannot be told apart. Export it as STEP, with solids."
        )
