"""The strength of each solid part: that of stock of its thickness."""

import numpy as np

from fea.arrays import Floats, Ints
from fea.case import Case
from fea.case.materials import Material
from fea.mesh.element import CENTROID, area_vectors, shape, unit
from fea.mesh.locate import Surface
from fea.mesh.mesh import Mesh

_ROUND = 0.95  # a chord this much of another is as long, but for where the rays happen to fall
_SQUARE = 0.95  # the cosine of the widest angle between the two faces of one wall


def materials_of(case: Case, mesh: Mesh) -> tuple[Material, ...]:
    """By part. A frame's members are welded, and as one solid they have the strength beside a weld throughout."""
    materials = [case.material_of(name) for name in mesh.part_names]
    if any(each.for_thickness(mesh.extent) is not each for each in materials):
        materials = [each.for_thickness(size) for each, size in zip(materials, stock_thicknesses(mesh), strict=True)]
    return tuple(each.beside_weld() if is_welded_frame(case) else each for each in materials)


def is_welded_frame(case: Case) -> bool:
    return bool(getattr(case.geometry, "welded", False))


def stock_thicknesses(mesh: Mesh) -> Floats:
    """By part, in mm: its thickest wall, or the least size of its thickest solid piece.

    A ray square to the surface measures a thickness only if no chord across its middle is shorter. One that runs
    aslant to or from a hollow face, as across a filleted corner, counts for no more than the ball that fits there.
    """
    boundary, parts = mesh.boundary, mesh.boundary_parts
    surface, coordinates = Surface(mesh.points, boundary.triangles, parts), mesh.points[boundary.triangles]
    normals, far = unit(area_vectors(coordinates, CENTROID)[:, 0]), np.full(len(parts), mesh.extent)
    starts = (shape(CENTROID) @ coordinates)[:, 0] - 1e-7 * mesh.extent * normals
    hits = surface.cast(starts, -normals, far, parts)
    depths = np.nan_to_num(hits.distances, posinf=0.0)
    middles, across = starts - depths[:, None] / 2 * normals, unit(np.cross(normals, coordinates[:, 0] - starts))
    for turn in np.arange(4) * np.pi / 4:
        way = np.cos(turn) * across + np.sin(turn) * np.cross(normals, across)
        chords = sum(surface.cast(middles, sign * way, depths + 1e-9, parts).distances for sign in (1, -1))
        depths = np.where(chords < _ROUND * depths, 0.0, depths)
    sags = np.vecdot(coordinates[:, :3].mean(axis=1) - coordinates[:, 3:].mean(axis=1), normals)
    hollow = sags > 1e-3 * np.sqrt(mesh.boundary_areas)
    aslant = np.abs(np.vecdot(unit(hits.normals), normals)) < _SQUARE
    rows = np.flatnonzero((depths > 0) & aslant & (hollow | hollow[hits.triangles]))
    depths[rows] = _balls(surface, starts[rows], -normals[rows], across[rows], depths[rows], parts[rows])
    result = np.zeros(len(mesh.part_names))
    np.maximum.at(result, parts, depths)
    return np.array([float(f"{size:.3g}") for size in result])  # a curved mesh is no truer


def _balls(surface: Surface, starts: Floats, inwards: Floats, across: Floats, most: Floats, parts: Ints) -> Floats:
    """The diameter of the largest ball inside the part that touches each start. Its chord at an angle θ is D cos θ.

    Only some chords are tried, so it errs on the large side.
    """
    for turn in np.arange(8) * np.pi / 4:
        side = np.cos(turn) * across + np.sin(turn) * np.cross(inwards, across)
        for tilt in np.radians([12, 24]):
            chords = surface.cast(starts, np.cos(tilt) * inwards + np.sin(tilt) * side, most, parts).distances
            most = np.minimum(most, chords / np.cos(tilt))
    return most
