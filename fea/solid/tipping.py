"""The multiple of the loads other than weight at which rigid parts tip off what they stand on.

By the upper-bound theorem it is the least of the work against weight over the work of the other loads, among the rigid
motions that close no contact and stretch no fastener. Linear programs find it, by cutting planes.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from fea.arrays import Bools, Floats, Ints
from fea.mesh.element import unit
from fea.mesh.messages import TOUCHING
from fea.solid.contact import SolidContacts
from fea.solid.free_motions import FreeMotions
from fea.solid.loads import SolidLoading

FARTHEST = 1e3  # a larger factor is unbounded
_ROUNDS = 100
_DRAG = 1e-5  # of the weight: what any motion costs, so that none is driven by round-off alone


@dataclass(frozen=True)
class Tipping:
    factor: float
    motion: Floats
    moving: Bools  # by contact point


def tipping_of(free: FreeMotions, loading: SolidLoading, pressed: Bools, sliding: bool = False) -> Tipping | None:
    """None if there is no weight, or nothing tips. `pressed` has contact points that bear although drawn apart.

    Sliding counts too if it is asked for, or if the contacts are not all in one plane. A face that slips must then
    rise by the friction times its slip.
    """
    if not len(free.shapes) or not (size := np.linalg.norm(loading.weight, axis=1).sum()):
        return None
    weight, push = (free.shapes @ each.ravel() / size for each in (loading.weight, loading.forces - loading.weight))
    bearing = _bearing(free.contacts, pressed)
    if np.linalg.norm(push) < _DRAG or not bearing.any():
        return None
    points, places = _with_edges(free.contacts, bearing)
    normals, frictions = free.contacts.normals[points], free.contacts.frictions[points, None]
    sliding |= bool(np.abs((places - places[0]) @ normals[0]).max() > TOUCHING)
    twists = free.twists[:, free.couples[points]]
    shapes = twists[..., :3] + np.cross(twists[..., 3:], places - free.origin)  # (shapes, points, 3) of their jumps
    fixed, barred = np.vstack([free.stretches.T, push]), np.zeros((0, len(push)))
    for _ in range(_ROUNDS):  # each bars the last motion where it closes most. Stopping early errs on the safe side.
        costs, most = np.append(-weight, weight) + _DRAG, FARTHEST / np.linalg.norm(push)
        equalities = np.hstack([fixed, -fixed]), np.eye(len(fixed))[-1]
        found = scipy.optimize.linprog(
            costs, np.hstack([barred, -barred]), np.zeros(len(barred)), *equalities, bounds=(0, most)
        )
        if not found.success or found.fun > FARTHEST:
            return None
        motion = found.x[: len(push)] - found.x[len(push) :]
        jumps = np.tensordot(motion, shapes, 1) / np.abs(motion).max()
        rubbing = frictions * unit(jumps - np.vecdot(jumps, normals)[:, None] * normals)
        worst = []
        for ways in [rubbing - normals] if sliding else [rubbing, -normals]:
            closing = np.vecdot(jumps, ways)
            rows = np.argsort(-closing)[: (closing > 1e-6).sum()]
            rows = rows[:: len(rows) // (2 * len(push)) + 1]
            worst.append(np.vecdot(shapes[:, rows], ways[rows]).T)
        if not sum(map(len, worst)):
            break
        barred = np.vstack([barred, *worst])
    moves = np.linalg.norm(free.jumps(motion), axis=1) > 0.01 * np.abs(motion).max()
    return Tipping(float(-weight @ motion), motion, bearing & moves)


def _bearing(contacts: SolidContacts, pressed: Bools) -> Bools:
    """Faces that touch, and all of a seam that wraps round a part, which bears on it whichever way it is pushed."""
    bearing = pressed | (contacts.gaps <= TOUCHING)
    for number in np.unique(contacts.owners[pressed]):
        own = contacts.owners == number
        weights = contacts.weights[own]
        if np.linalg.norm(weights * contacts.signs[own] @ contacts.normals[own]) < weights.sum() / 2:
            bearing |= own
    return bearing & (contacts.weights > 0)


def _with_edges(contacts: SolidContacts, bearing: Bools) -> tuple[Ints, Floats]:
    """The points, and their places. They lie inside their triangles, but a part tips about its very edge: so the nodes
    of each flat triangle that touches throughout are added, as copies of one of its points."""
    mesh, points = contacts.mesh, np.flatnonzero(bearing)
    triangles, firsts = np.unique(contacts.triangles[points], return_index=True)
    beside, nodes = points[firsts // 2], mesh.points[mesh.boundary.triangles[triangles]]
    heights = np.vecdot(nodes - contacts.positions[beside, None], contacts.normals[beside, None])
    touching = contacts.by_triangle(contacts.gaps <= TOUCHING) / mesh.boundary_areas
    whole = (touching[triangles] > 1 - 1e-5) & (np.abs(heights).max(axis=1) < TOUCHING)
    return np.append(points, beside[whole].repeat(6)), np.vstack([contacts.positions[points], *nodes[whole]])
