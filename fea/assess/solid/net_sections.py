"""Net sections: where the material behind an inside corner is narrower than the wall on either side of it.

A V groove or a small bonded overlap has one. Lines through the walls never cross it, so the whole section is judged by
its nominal stress, which equilibrium gives exactly.
"""

from dataclasses import dataclass

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.ray_casting import RayCaster, SurfacePoints
from fea.assess.solid.singularities import SingularityCandidates
from fea.assess.solid.wedges import Wedges
from fea.fem.calibration import NARROW_NET_SECTION, SINGULAR_ANGLE, WIDEST_NET_SECTION
from fea.mesh.element import unit
from fea.mesh.mesh import Mesh
from fea.mesh.messages import TOLERANCE

_SKEW = np.array([0.53, 0.67, 0.51])  # gives every plane one side that is up
_GRAZING = 0.02  # rad: a ray in the plane of a joint must lean a little to find where either side ends
_RAYS, _ROUNDS = 13, 4


@dataclass(frozen=True)
class NetSection:
    candidates: list[int]  # the edges around it
    parts: set[int]
    at: Floats  # on one of those edges
    middle: Floats
    normal: Floats
    width: float
    # A joint as wide as its walls is a net section only if they leave it both ways, as those of two crossed plates do.
    ways: set[bool]


@dataclass(frozen=True)
class Throats:
    """The shortest way out of the body from each inside corner, between the inward normals of its two faces."""

    rows: Ints  # of the wedges
    widths: Floats
    turns: Floats  # from the first face's inward normal
    directions: Floats
    walls: Floats  # the thinner of the two
    oblique: Bools  # it is narrower than that, and runs along neither normal


def throats_of(mesh: Mesh, caster: RayCaster, wedges: Wedges) -> Throats:
    rows = np.flatnonzero(wedges.angles > SINGULAR_ANGLE)
    middles, normals, inwards = wedges.points[rows, :, 2], wedges.normals[rows], wedges.inwards[rows]
    small = 1e-4 * wedges.lengths[rows]
    parts = mesh.boundary_parts[wedges.triangles[rows]]
    sides = (SurfacePoints(middles[:, side], normals[:, side], inwards[:, side], parts[:, side]) for side in range(2))
    walls = np.min([caster.thickness(side, small) for side in sides], axis=0)
    angles = wedges.angles[rows]
    widths, turns, directions = _narrowest(caster, middles[:, 0], -normals[:, 0], -inwards[:, 0], angles, small)
    between = (turns > 0) & (turns < angles - np.pi)
    return Throats(rows, widths, turns, directions, walls, between & (widths < walls))


def net_sections_of(mesh: Mesh, singularities: SingularityCandidates, throats: Throats) -> list[NetSection]:
    wedges, rows, widths, walls = singularities.wedges, throats.rows, throats.widths, throats.walls
    directions = throats.directions
    lines, normals, inwards = wedges.points[rows, 0], wedges.normals[rows], wedges.inwards[rows]
    parts = mesh.boundary_parts[wedges.triangles[rows]]

    net_sections: list[NetSection] = []
    candidates = np.searchsorted(singularities.curves, wedges.curves[rows])
    # A tie is judged by its own nominal stress.
    is_narrow = (widths > TOLERANCE) & (widths < WIDEST_NET_SECTION * walls)
    for candidate in np.unique(candidates[is_narrow & (wedges.gaps[rows] == 0)]).tolist():
        own: Ints = np.flatnonzero(candidates == candidate)
        narrow = own[is_narrow[own]]
        if 2 * len(narrow) < len(own):  # only where the edge runs out
            continue
        row = narrow[np.argsort(widths[narrow])[len(narrow) // 2]]
        at, normal = lines[row, 2], unit(np.cross(lines[row, 1] - lines[row, 0], directions[row]))
        middle = at + widths[row] / 2 * directions[row]
        normal *= np.sign(normal @ _SKEW)
        wall = inwards[row, np.abs(normals[row] @ directions[row]).argmax()]
        ways = {True, False} if widths[row] < NARROW_NET_SECTION * walls[row] else {bool(wall @ normal > 0)}
        net = NetSection([candidate], set(parts[own].ravel().tolist()), at, middle, normal, float(widths[row]), ways)
        if same := next((other for other in net_sections if _is_same(net, other)), None):
            same.candidates.extend(net.candidates)
            same.parts.update(net.parts)
            same.ways.update(net.ways)
        else:
            net_sections.append(net)
    return [net for net in net_sections if len(net.ways) == 2]


def _narrowest(
    caster: RayCaster, points: Floats, first: Floats, second: Floats, angles: Floats, small: Floats
) -> tuple[Floats, Floats, Floats]:
    """Its length, how far it is turned from `first` towards `second`, and its direction."""

    def heading(turns: Floats) -> Floats:
        return np.cos(turns)[..., None] * first[:, None] + np.sin(turns)[..., None] * second[:, None]

    rows, widest = np.arange(len(points)), (angles - np.pi)[:, None]
    starts = np.repeat(points + small[:, None] * heading(widest / 2)[:, 0], _RAYS, axis=0)
    lengths, groups = np.full(len(starts), caster.extent), np.zeros(len(starts), dtype=int)
    best, reach = widest / 2, widest / 2 + _GRAZING
    for _ in range(_ROUNDS):
        turns = np.clip(best + reach * np.linspace(-1, 1, _RAYS), -_GRAZING, widest + _GRAZING)
        found = caster.outside.cast(starts, heading(turns).reshape(-1, 3), lengths, groups).distances.reshape(-1, _RAYS)
        best, reach = turns[rows, found.argmin(axis=1), None], reach * 2 / (_RAYS - 1)
    # A throat in the plane of a joint must lie exactly there, or its section would miss the joint further along.
    best = np.select([best <= _GRAZING, best >= widest - _GRAZING], [0.0, widest], best)
    return found.min(axis=1), best[:, 0], heading(best)[:, 0]


def _is_same(net: NetSection, other: NetSection) -> bool:
    if abs(net.normal @ other.normal) < 1 - 1e-5:
        return False
    apart = net.middle - other.middle
    return bool(abs(apart @ other.normal) < TOLERANCE and np.linalg.norm(apart) < 0.75 * min(net.width, other.width))
