"""Cuts, unions, fillets and moves that keep the names of faces. Private."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import gmsh
import numpy as np
import scipy

from geometry import kernel
from geometry.body import Body
from geometry.checks import EXACT, TOLERANCE, kernel_failure, require
from geometry.sweeps import ON_FACE

DimTags = list[tuple[int, int]]
MARK = "\0"  # starts a name under which faces are followed through one operation


def together(bodies: Iterable[Body]) -> Body:
    """Several bodies as one. Parts and faces of the same name are gathered."""
    whole = Body({})
    for body in bodies:
        for gathered, named in ((whole.parts, body.parts), (whole.faces, body.faces)):
            for name, tags in named.items():
                gathered.setdefault(name, []).extend(tags)
        whole.notes.extend(note for note in body.notes if note not in whole.notes)
    return whole


def cut(body: Body, tool: Body) -> Body:
    """Remove `tool`, which is used up, from a body of one part. The faces it leaves take the tool's names."""
    tools = kernel.entities(3, kernel.volumes_of(tool))
    return _rebuilt(replace(body, faces=together([body, tool]).faces), lambda solids: kernel.occ.cut(solids, tools)[0])


def trimmed(body: Body, others: list[int]) -> Body:
    """Cut other solids, which stay, from a body of one part. A stub left inside a hollow one goes too."""
    whole = len(kernel.volumes_of(body))
    body = cut(body, copied(Body({"others": others})))
    ((part, pieces),) = body.parts.items()
    if len(pieces) <= whole:
        return body
    kernel.occ.synchronize()
    hulls = [scipy.spatial.ConvexHull(_outline_points(other), qhull_options="QJ").equations for other in others]
    kept = [piece for piece in pieces if not _within_any(hulls, _outline_points(piece))] or pieces
    kernel.discard(3, set(pieces) - set(kept))
    left = set(kernel.faces_of(kept))
    faces = {name: [tag for tag in tags if tag in left] for name, tags in body.faces.items() if left.intersection(tags)}
    return Body({part: kept}, faces, body.notes)


def _outline_points(solid: int) -> kernel.Array:
    return np.vstack([kernel.points_along(edge, 65) for edge in kernel.edges_of(kernel.faces_of([solid]))])


def _within_any(hulls: list[kernel.Array], points: kernel.Array) -> bool:
    return any((points @ planes[:, :3].T + planes[:, 3]).max() <= TOLERANCE for planes in hulls)


def fused(body: Body) -> Body:
    """Unite the solids of a body of one part."""
    if len(kernel.volumes_of(body)) == 1:
        return body
    unify = gmsh.option.getNumber("Geometry.OCCUnionUnify")
    gmsh.option.setNumber("Geometry.OCCUnionUnify", 0)  # merging faces that lie in one plane would mix their names
    try:
        return _rebuilt(body, lambda solids: kernel.occ.fuse(solids[:1], solids[1:])[0])
    finally:
        gmsh.option.setNumber("Geometry.OCCUnionUnify", unify)


def edges_between(faces_a: Iterable[int], faces_b: Iterable[int]) -> list[int]:
    """The edges where a face of one group meets another face, of the other group."""
    kernel.occ.synchronize()
    first, second = set(faces_a), set(faces_b)
    return [
        edge
        for edge in kernel.edges_of(sorted(first))
        if any(a in first and b in second for a, b in itertools.permutations(gmsh.model.getAdjacencies(1, edge)[0], 2))
    ]


def filleted(body: Body, edges: Sequence[int], radius: float, key: str, name: str | None = None) -> Body:
    """Round edges of a body of one part. `key` is the radius's, for an error. `name` names the new faces."""
    before = {f"{MARK}{face}": [face] for face in kernel.faces_of(kernel.volumes_of(body))}
    marked = replace(body, faces=body.faces | before)
    too_large = f"{radius:g} mm does not fit these edges. Make it smaller."
    with kernel_failure(f"{key}: {too_large}"):
        result = _rebuilt(marked, lambda solids: kernel.occ.fillet(kernel.tags_of(3, solids), list(edges), [radius]))
    require(before.keys() <= result.faces.keys(), key, f"{radius:g} mm swallows a hole or a face. Make it smaller.")
    old = {face for mark in before for face in result.faces.pop(mark)}
    new = [face for face in kernel.faces_of(kernel.volumes_of(result)) if face not in old]
    require(new and _blends_soundly(new, kernel.faces_of(kernel.volumes_of(result))), key, too_large)
    if name:
        result.faces.setdefault(name, []).extend(new)
    return result


def _blends_soundly(fillets: list[int], faces: list[int]) -> bool:
    """OpenCASCADE lets a fillet run through a wall or across a hole, and reports nothing."""
    corners = {face: set(gmsh.model.getBoundary([(2, face)], combined=False, recursive=True)) for face in faces}
    boxes = kernel.bounds(2, faces)
    neighbours = set()
    for fillet in fillets:
        for i in np.flatnonzero(kernel.box_distances(boxes, *boxes[faces.index(fillet)]) <= ON_FACE).tolist():
            if corners[fillet] & corners[faces[i]]:
                neighbours.add(faces[i])
            elif 0 <= kernel.occ.getDistance(2, fillet, 2, faces[i])[0] <= ON_FACE:
                return False
    return all(
        kernel.beside_edge(face, edge)
        for face in neighbours
        for edge in kernel.edges_of([face])
        if kernel.measure(1, [edge]) > EXACT
    )


def copied(body: Body) -> Body:
    volumes = kernel.volumes_of(body)
    return _renumbered(body, kernel.faces_of(volumes), kernel.tags_of(3, kernel.occ.copy(kernel.entities(3, volumes))))


def moved(body: Body, motion: Callable[[DimTags], None]) -> Body:
    """Apply one of the kernel's rigid motions."""
    volumes = kernel.volumes_of(body)
    faces = kernel.faces_of(volumes)
    motion(kernel.entities(3, volumes))
    return _renumbered(body, faces, volumes)


def _renumbered(body: Body, old_faces: list[int], new_volumes: list[int]) -> Body:
    volume = dict(zip(kernel.volumes_of(body), new_volumes, strict=True))
    face = dict(zip(old_faces, kernel.faces_of(new_volumes), strict=True))
    return Body(
        {name: [volume[tag] for tag in tags] for name, tags in body.parts.items()},
        {name: [face[tag] for tag in tags] for name, tags in body.faces.items()},
        list(body.notes),
    )


def _rebuilt(body: Body, operation: Callable[[DimTags], DimTags]) -> Body:
    """Run an operation that renumbers faces. Each new face takes the names of the old face that it lies on."""
    (part,) = body.parts
    names_of: dict[int, list[str]] = {}
    for name, tags in body.faces.items():
        for tag in tags:
            names_of.setdefault(tag, []).append(name)
    ghost_names = {kernel.occ.copy([(2, tag)])[0][1]: names for tag, names in names_of.items()}
    ghosts = list(ghost_names)
    volumes = kernel.tags_of(3, operation(kernel.entities(3, body.parts[part])))
    faces: dict[str, list[int]] = {name: [] for name in body.faces}
    if ghosts:
        kernel.occ.synchronize()
        boxes = kernel.bounds(2, ghosts)
        for face in dict.fromkeys(kernel.faces_of(volumes)):
            under = kernel.entities_at(2, ghosts, boxes, kernel.points_inside(face, 1)[0], ON_FACE)
            for name in {name for ghost in under for name in ghost_names[ghost]}:
                faces[name].append(face)
        kernel.discard(2, ghosts)
    return Body({part: volumes}, {name: tags for name, tags in faces.items() if tags}, body.notes)
