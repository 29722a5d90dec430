"""The faces of a model, measured, and each with a point by which a case can choose it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from fea.arrays import Bools, Floats, Ints, Vector, as_vector
from fea.mesh.element import EDGES, area_vectors, shape, unit
from fea.mesh.facing import OnFaces
from fea.mesh.files.skin import Skin
from fea.mesh.mesh import Mesh
from fea.mesh.meshed import MeshedGeometry
from fea.words import direction

MOST_FACES = 60
_DIGITS = 3  # of a millimetre: well within what places match to
_TRIES = 3  # points on each face
_PLACES = np.vstack([np.full(3, 1 / 3), 0.17 + 0.49 * np.eye(3), 0.03 + 0.91 * np.eye(3), 0.485 - 0.455 * np.eye(3)])
_ALONG_EDGES = np.einsum("ke,eib->kib", [[1 - at, at] for at in np.linspace(0, 1, 9)], np.eye(3)[EDGES[3].T])

Picker = Callable[[list[Vector]], list[Ints]]  # the triangles that `face_at` takes at each point, or none


@dataclass(frozen=True)
class Face:
    name: str
    at: Vector
    triangles: Ints  # in the boundary
    area: float
    shape: str
    part: str


@dataclass(frozen=True)
class Inventory:
    """Every face of the parts is in just one of these."""

    faces: list[Face]  # the largest first
    unchosen: list[Vector]  # a point on each that touches another wherever it was tried
    smaller: int
    buried: int


def inventory_of(meshed: MeshedGeometry, kept: Bools, pieces: Ints, on_faces: OnFaces, picker: Picker) -> Inventory:
    """The largest of each `kept` part in turn. `pieces` numbers the cells, and each piece gets a face to be held by."""
    mesh, boundary = meshed.ideal, meshed.ideal.boundary
    own = kept[mesh.boundary_parts]
    rows = np.flatnonzero(own & boundary.outer)
    every, firsts = np.unique(boundary.faces[rows], return_index=True)
    areas = np.bincount(boundary.faces, meshed.open_areas)[every]
    order = np.argsort([-float(f"{area:.4g}") for area in areas], kind="stable")
    parts = mesh.boundary_parts[rows[firsts[order]]]
    turns = np.array([(parts[:at] == part).sum() for at, part in enumerate(parts)])
    largest = np.unique(pieces[boundary.cells[rows[firsts[order]]]], return_index=True)[1]
    wanted = every[order[sorted({*np.argsort(turns, kind="stable")[:MOST_FACES], *largest})]].tolist()
    options = {face: points_on(mesh, rows[boundary.faces[rows] == face], on_faces) for face in wanted}
    waiting, faces = [face for face in wanted if options[face]], []
    for attempt in range(_TRIES):
        tried = [(face, options[face][attempt]) for face in waiting if attempt < len(options[face])]
        for (face, at), triangles in zip(tried, picker([at for _, at in tried]) if tried else [], strict=True):
            if face in waiting and face in (taken := set(boundary.faces[triangles].tolist())):
                faces.append(_face_of(meshed, at, triangles[boundary.outer[triangles]]))
                waiting = [each for each in waiting if each not in taken]
    faces.sort(key=lambda face: (-float(f"{face.area:.4g}"), face.at))
    prefix = "face" + "_at" * any(name.removeprefix("face_").isdigit() for name in meshed.regions)
    known = {*wanted, *(face for each in faces for face in boundary.faces[each.triangles].tolist())}
    return Inventory(
        faces=[replace(face, name=f"{prefix}_{number}") for number, face in enumerate(faces, 1)],
        unchosen=[options[face][0] for face in waiting],
        smaller=len(every) - len(known),
        buried=len(np.unique(boundary.faces[own])) - len(every) + sum(not points for points in options.values()),
    )


def points_on(mesh: Mesh, triangles: Ints, on_faces: OnFaces) -> list[Vector]:
    """In the open, well inside the face, and far from each other."""
    nodes = mesh.boundary.triangles[triangles]
    _, slots, uses = np.unique(nodes[:, 3:], return_inverse=True, return_counts=True)
    rows, edges = np.nonzero(uses[slots.reshape(-1, 3)] == 1)
    rim = (shape(_ALONG_EDGES.swapaxes(0, 1)[edges]) @ mesh.points[nodes[rows]]).reshape(-1, 3)
    options = (shape(_PLACES) @ mesh.points[nodes]).reshape(-1, 3)
    if mesh.ties:
        covered = mesh.ties.across(triangles.repeat(len(_PLACES)), np.tile(_PLACES, (len(triangles), 1))) >= 0
        rim, options = np.vstack([rim, options[covered]]), options[~covered]
    room, chosen = np.minimum(KDTree(rim).query(options)[0], mesh.extent), []
    for _ in range(min(_TRIES, len(options))):
        chosen.append(options[room.argmax()])
        room = np.minimum(room, np.linalg.norm(options - chosen[-1], axis=1) / 4)
    points = on_faces(np.full(len(chosen), mesh.boundary.faces[triangles[0]]), np.reshape(chosen, (-1, 3)))
    return [as_vector(point) for point in np.round(points, _DIGITS) + 0.0]


def _face_of(meshed: MeshedGeometry, at: Vector, triangles: Ints) -> Face:
    mesh = meshed.ideal
    shell, part = Skin(mesh.points, mesh.boundary.triangles[triangles]), mesh.boundary_parts[triangles[0]]
    return Face("", at, triangles, float(meshed.open_areas[triangles].sum()), shape_of(shell), mesh.part_names[part])


def shape_of(shell: Skin) -> str:
    """In a few words, the first of which is flat, hollow, round or curved."""
    normals = unit(area_vectors(shell.coordinates, np.eye(3))).reshape(-1, 3)
    spreads, axes = np.linalg.eigh(normals.T @ normals)
    corners = shell.coordinates[:, :3].reshape(-1, 3)
    if spreads[1] < 1e-6 * spreads[2]:
        axis = direction(axes[:, 2])
        if len(axis) == 1:
            return f"flat, {axis} = {round(corners[:, 'xyz'.index(axis)].mean(), 2) + 0.0:g}"
        return f"flat, square to {axis}"
    if spreads[0] < 1e-2 * spreads[1]:
        offsets, radius = _circle(corners @ axes[:, 1:])
        if np.abs(np.linalg.norm(offsets, axis=1) / radius - 1).max() < 0.01:
            hollow = (offsets * (normals @ axes[:, 1:])).sum() < 0
            return f"{'hollow' if hollow else 'round'}, radius {radius:.3g}, along {direction(np.round(axes[:, 0], 2))}"
    return "curved"


def _circle(points: Floats) -> tuple[Floats, float]:
    """The points from the centre of the circle that fits them best, and its radius."""
    points = points - points.mean(axis=0)
    fit = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(points))]), (points**2).sum(axis=1))[0]
    return points - fit[:2], float(np.sqrt(fit[2] + fit[:2] @ fit[:2]))
