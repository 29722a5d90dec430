"""Dividing the CAD model into lumps, and finding those that repeat. Runs in the gmsh process."""

import hashlib
import tempfile
from dataclasses import replace
from pathlib import Path

import gmsh
import numpy as np

from fea.arrays import Floats
from fea.mesh.mesh import components
from fea.mesh.messages import CadSolid, Lump
from geometry.body import Body
from geometry.kernel import edges_of, entities, faces_of, measure, occ, points_along, volumes_of

_SAME = 1e-7  # of a lump's size
_MESHER = ("mesher.py", "anisotropic.py", "peeling.py")


def lumps_of(body: Body) -> list[Lump]:
    areas = {face: measure(2, [face]) for face in faces_of(volumes_of(body))}
    solids = [
        CadSolid(tag, measure(3, [tag]), sum(areas[face] for face in faces_of([tag])), part)
        for part, tags in enumerate(body.parts.values())
        for tag in tags
    ]
    corners = [gmsh.model.getBoundary([(3, solid.tag)], combined=False, recursive=True) for solid in solids]
    rows, vertices = np.array([(row, tag) for row, own in enumerate(corners) for _, tag in own]).reshape(-1, 2).T
    labels = np.zeros(len(solids), dtype=int)
    if len(solids) > 1:  # else this process need not load scipy
        labels = components(len(solids) + vertices.max(initial=0) + 1, rows, len(solids) + vertices)[: len(solids)]
    lumps: list[Lump] = []
    for label in dict.fromkeys(labels.tolist()):
        own = [solids[row] for row in np.flatnonzero(labels == label)]
        faces = list(dict.fromkeys(faces_of(solid.tag for solid in own)))
        lump = Lump(own, faces, [areas[face] for face in faces], edges_of(faces), occ.getCenterOfMass(3, own[0].tag))
        lumps.append(_as_copy(lump, lumps) or replace(lump, fingerprint=_fingerprint(lump)))
    return lumps


def show_only(solids: list[int]) -> None:
    """gmsh meshes and writes only what is visible."""
    gmsh.model.setVisibility(gmsh.model.getEntities(), 0)
    gmsh.model.setVisibility(entities(3, solids), 1, recursive=True)


def _fingerprint(lump: Lump) -> str:
    """Of everything but the recipe that a mesh depends on: the shapes, their numbers, gmsh and this code."""
    show_only([solid.tag for solid in lump.solids])
    gmsh.option.setNumber("Geometry.OCCExportOnlyVisible", 1)
    with tempfile.TemporaryDirectory() as folder:
        shapes = Path(folder) / "model.brep"
        gmsh.write(str(shapes))
        digest = hashlib.sha256(shapes.read_bytes())
    boxes = [(entity, occ.getBoundingBox(*entity)) for entity in entities(2, lump.faces) + entities(1, lump.curves)]
    digest.update(repr((gmsh.__version__, boxes)).encode())
    for name in _MESHER:
        digest.update(Path(__file__).with_name(name).read_bytes())
    return digest.hexdigest()


def _as_copy(lump: Lump, earlier: list[Lump]) -> Lump | None:
    """Two lumps are alike if their volumes and areas are, and one rigid motion brings all their edges together."""
    for number, other in enumerate(earlier):
        if other.original is None and _counts(other) == _counts(lump):
            own, others = ([(solid.volume, solid.area) for solid in each.solids] for each in (lump, other))
            if np.allclose(own, others, rtol=1e-6, atol=0) and _outlines(lump) == _outlines(other):
                placement = _placement(_landmarks(other), _landmarks(lump))
                if placement is not None:
                    return replace(lump, original=number, placement=placement)
    return None


def _counts(lump: Lump) -> tuple[int, int, int]:
    return len(lump.solids), len(lump.faces), len(lump.curves)


def _outlines(lump: Lump) -> list[list[int]]:
    numbers = {curve: number for number, curve in enumerate(lump.curves)}
    return [[numbers[curve] for curve in edges_of([face])] for face in lump.faces]


def _landmarks(lump: Lump) -> Floats:
    return np.vstack([*(points_along(curve, 4) for curve in lump.curves if measure(1, [curve]) > 0), lump.centre])


def _placement(start: Floats, end: Floats) -> Floats | None:
    """Kabsch's fit, if it is exact."""
    if start.shape != end.shape:
        return None
    left, _, right = np.linalg.svd((end - end.mean(axis=0)).T @ (start - start.mean(axis=0)))
    rotation = left * [1, 1, np.sign(np.linalg.det(left @ right))] @ right
    shift = end.mean(axis=0) - rotation @ start.mean(axis=0)
    exact = np.abs(start @ rotation.T + shift - end).max() <= _SAME * np.ptp(end, axis=0).max()
    return np.column_stack([rotation, shift]) if exact else None
