"""What stands at each singular place, since the cure depends on it: a clamped hole is not cured as a corner is."""

from collections.abc import Iterator

import numpy as np

from fea.arrays import Floats, Ints
from fea.assess.solid.curvature import principal_curvatures
from fea.assess.solid.singularities import CAUSES, SingularityCandidates
from fea.case.welds import weld_for
from fea.mesh.element import CENTROID, area_vectors, unit
from fea.mesh.mesh import Mesh
from fea.results.model import Site
from fea.solid.model import SolidModel

HALF_ROUND = 0.66  # the mean normal of half a cylinder is 2 / pi long, and that of any more is shorter
WELDED_SHAPES = ("rotor", "impeller", "frame")
ALONG = 0.45  # of an edge's nodes lie on a hole whose rim it is. One that only ends there has a third at most.


def boundary_areas(mesh: Mesh) -> Floats:
    return area_vectors(mesh.points[mesh.boundary.triangles], CENTROID)[:, 0]


def holes_of(mesh: Mesh) -> Ints:
    """The triangles of the boundary on hollow faces that go at least half way round a straight axis."""
    boundary, areas = mesh.boundary, boundary_areas(mesh)
    curvatures = principal_curvatures(mesh.points[boundary.triangles])
    hollow = np.flatnonzero(curvatures.max(axis=1) > np.maximum(-3 * curvatures.min(axis=1), 0.5 / mesh.extent))
    holes = [np.zeros(0, dtype=np.int64)]
    for face in np.unique(boundary.faces[hollow]):
        rows = hollow[boundary.faces[hollow] == face]
        sizes = np.linalg.norm(areas[rows], axis=1)
        spreads = np.linalg.eigvalsh(areas[rows].T @ unit(areas[rows]))
        if np.linalg.norm(areas[rows].sum(axis=0)) < HALF_ROUND * sizes.sum() and spreads[0] < 0.01 * spreads[2]:
            holes.append(rows)
    return np.concatenate(holes)


def bonded_pins(model: SolidModel, holes: Ints) -> Iterator[tuple[int, Ints]]:
    """Each part that is bonded into holes with no weld given, and the triangles of those holes."""
    case, mesh = model.case, model.meshed.ideal
    assert case.geometry is not None
    parts, across, names = mesh.boundary_parts, mesh.boundary.across, mesh.part_names
    filled = holes[across[holes] >= 0]
    for pin in np.unique(parts[across[filled]]) if case.geometry.type not in WELDED_SHAPES else ():
        own = filled[parts[across[filled]] == pin]
        around = [n for n in np.setdiff1d(parts[own], pin) if not weld_for(case.joints, names[pin], [names[n]])]
        if around:
            yield int(pin), own[np.isin(parts[own], around)]


class Sites:
    def __init__(self, model: SolidModel, singularities: SingularityCandidates) -> None:
        mesh = model.meshed.ideal
        holes, (candidates, nodes) = holes_of(mesh), singularities.nodes_on(mesh)
        held = [face for each in model.restraints.constraints if len(each.nodes) for face in each.selection.faces]
        count = len(singularities.causes)

        def along(triangles: Ints) -> list[bool]:
            on = np.bincount(candidates, np.isin(nodes, mesh.boundary.triangles[triangles]), count)
            return (on > ALONG * np.bincount(candidates, minlength=count)).tolist()

        self._on_held_hole = along(holes[np.isin(mesh.boundary.faces[holes], held)])
        self._on_pin = along(np.concatenate([holes[:0], *(rows for _, rows in bonded_pins(model, holes))]))

    def of(self, candidate: int, cause: int) -> Site:
        """`cause` is an index into CAUSES."""
        if CAUSES[cause] == "support_rim" and self._on_held_hole[candidate]:
            return "held_hole"
        if CAUSES[cause] in ("inside_corner", "material_joint") and self._on_pin[candidate]:
            return "bonded_pin"
        return CAUSES[cause]
