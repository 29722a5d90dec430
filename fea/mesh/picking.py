"""The CAD face, edge or vertex at a point. Runs in the gmsh process."""

import gmsh
import numpy as np

from fea.arrays import Floats, Vector, as_vector
from fea.mesh.messages import DRAWN, TOLERANCE, Refusal
from fea.words import place
from geometry.body import Body
from geometry.kernel import bounds, edges_of, entities, entities_at, faces_of, occ, points_along, tags_of, volumes_of

_NOUNS = ("vertex", "edge", "face")


def faces_at(name: str, body: Body, point: Vector) -> list[int]:
    """The face at a point. CAD programs cut a cylinder into strips, and those count as one face."""
    faces = faces_of(volumes_of(body))
    found = _at(name, 2, faces, point)
    whole = whole_cylinder(found[0])
    if not set(found) <= set(whole):
        raise Refusal(
            f"regions.{name}", f"{len(found)} faces meet at {place(point)}. Give a point inside the one that you mean."
        )
    return whole


def every_face(body: Body) -> dict[str, list[int]]:
    """All that `faces_at` can give."""
    named: dict[str, list[int]] = {}
    seen: set[int] = set()
    for face in faces_of(volumes_of(body)):
        if face not in seen:
            seen.update(named.setdefault(f"{DRAWN}{face}", whole_cylinder(face)))
    return named


def edges_at(name: str, point: Vector) -> list[int]:
    """The edge at a point, with the rest of its circle where that is cut into arcs."""
    edges = tags_of(1, gmsh.model.getEntities(1))
    found = _at(name, 1, edges, point)
    whole = found[:1]
    if gmsh.model.getType(1, found[0]) == "Circle":
        circle, corners = _circle(found[0]), gmsh.model.getAdjacencies
        for edge in whole:
            beside = {int(other) for corner in corners(1, edge)[1] for other in corners(0, corner)[0]}
            arcs = [other for other in sorted(beside - set(whole)) if gmsh.model.getType(1, other) == "Circle"]
            whole += [arc for arc in arcs if np.abs(_circle(arc) - circle).max() < 1e-4]
    if not set(found) <= set(whole):
        raise Refusal(
            f"regions.{name}", f"{len(found)} edges meet at {place(point)}. Give a point along the one that you mean."
        )
    return whole


def vertex_at(name: str, point: Vector) -> Vector:
    found = _at(name, 0, tags_of(0, gmsh.model.getEntities(0)), point)
    return as_vector(gmsh.model.getValue(0, found[0], []))


def _at(name: str, dim: int, tags: list[int], point: Vector) -> list[int]:
    found = entities_at(dim, tags, bounds(dim, tags), point, TOLERANCE)
    if not found:
        _, distances, nearest = occ.getClosestEntities(*point, entities(dim, tags), 1)
        raise Refusal(
            f"regions.{name}",
            f"no {_NOUNS[dim]} lies at {place(point)}. The nearest is {distances[0]:.4g} mm away, "
            f"at {place(nearest[:3])}.",
        )
    return found


def _circle(edge: int) -> Floats:
    """The centre, the radius and the size of the normal's components."""
    first, second, third = points_along(edge, 4)[:3]
    a, b = first - third, second - third
    normal = np.cross(a, b)
    centre = third + np.cross(a @ a * b - b @ b * a, normal) / (2 * normal @ normal)
    return np.array([*centre, np.linalg.norm(first - centre), *np.abs(normal) / np.linalg.norm(normal)])


def whole_cylinder(face: int) -> list[int]:
    whole = [face]
    for strip in whole:
        for edge in edges_of([strip]) if gmsh.model.getType(2, strip) in ("Cylinder", "Cone") else ():
            for other in map(int, gmsh.model.getAdjacencies(1, edge)[0]):
                if other not in whole and gmsh.model.getType(1, edge) == "Line" and _continues(strip, other, edge):
                    whole.append(other)
    return whole


def _continues(face: int, other: int, edge: int) -> bool:
    if gmsh.model.getType(2, face) != gmsh.model.getType(2, other):
        return False
    middle = points_along(edge, 3)[1]
    bends = []
    for tag in (face, other):
        where = gmsh.model.getParametrization(2, tag, middle)
        along = np.reshape(gmsh.model.getSecondDerivative(2, tag, where), (3, 3))[0]
        bends.append(along)  # round a cylinder, this points at the axis and is as long as the radius
    return bool(np.linalg.norm(bends[0] - bends[1]) < 1e-4 * np.linalg.norm(bends[0]))
