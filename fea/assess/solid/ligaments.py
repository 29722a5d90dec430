"""Ligaments: the sections through the material at a singular edge itself. They are the same for every mesh.

One runs square to each of the edge's faces, and a third along the throat, where that is a shorter way out. Each is
drawn as a row of rays from the edge to the far side of the body.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.spatial import KDTree

from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.net_sections import Throats
from fea.assess.solid.ray_casting import RayCaster
from fea.assess.solid.singularities import SingularityCandidates, medians
from fea.fem.calibration import LEAST_LIGAMENT_ANGLE, RAY_SPACING, RAY_TURN
from fea.mesh.element import shape, shape_derivatives, unit
from fea.mesh.mesh import Mesh

MOST_ON_A_LINE = 24
_ALIGNED = 0.5  # two rays follow each other only if their directions are this close, which is about 30°


class Rays(NamedTuple):
    """Angles are about the edge, from the ray towards the side that is ahead of it."""

    origins: Floats
    frames: Floats  # rows: square to the section, along the edge, and along the ray
    depths: Floats
    lengths: Floats  # of the edge that each stands for
    slack: Floats  # how far that stretch of edge may bow away from a straight line
    neighbours: Ints  # (rays, 2): the one before and the one after, or -1 where the edge ends
    openings: Floats  # the angle to the middle of the empty wedge
    own_edge: Bools  # the forces on the edge's own nodes come from the face that is ahead


@dataclass(frozen=True)
class Ligaments:
    rays: Rays
    candidates: Ints
    parts: Ints
    spans: Floats  # the depth, or the usual one of its edge where the section runs out to a point
    slivers: Bools
    at_tie: Bools  # no mesh line runs along its edge
    windows: sp.csr_array  # weights that fall to nothing one span along the edge from each ray


def ligaments_of(mesh: Mesh, caster: RayCaster, singularities: SingularityCandidates, throats: Throats) -> Ligaments:
    wedges = singularities.wedges
    rows, sides = np.nonzero(singularities.sides & (wedges.angles > LEAST_LIGAMENT_ANGLE)[:, None])
    faces = mesh.boundary.faces[wedges.triangles]
    # A throat is counted from the same face all along its edge.
    across = throats.rows[throats.oblique]
    first = faces[across].argmin(axis=1)
    from_first = throats.turns[throats.oblique]
    turns = np.append(np.zeros(len(rows)), np.where(first, wedges.angles[across] - np.pi - from_first, from_first))
    rows, sides = np.append(rows, across), np.append(sides, first)

    lines = wedges.points[rows, sides]
    normals, inwards = wedges.normals[rows, sides], wedges.inwards[rows, sides]
    directions = -np.cos(turns)[:, None] * normals - np.sin(turns)[:, None] * inwards
    parts = mesh.boundary_parts[wedges.triangles[rows, sides]]

    def cast(which: Ints, fractions: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        coordinates, local = lines[which], np.column_stack([1 - fractions, fractions])
        tangents = np.einsum("kn,knd->kd", shape_derivatives(local)[..., 0], coordinates)
        along, chords = unit(tangents), coordinates[:, 1] - coordinates[:, 0]
        ray = _turned(directions[which], unit(chords), along)
        frames = np.stack([np.cross(along, ray), along, ray], axis=1)
        origins, lengths = np.einsum("kn,knd->kd", shape(local), coordinates), np.linalg.norm(tangents, axis=1)
        starts = origins + 1e-4 * lengths[:, None] * (frames[:, 0] + frames[:, 2])
        return origins, frames, caster.depth(starts, ray, None), lengths

    every = np.arange(len(rows))
    _, _, depths, lengths = cast(every, np.full(len(rows), 0.5))
    bends = 8 * np.linalg.norm(lines[:, 2] - lines[:, :2].mean(axis=1), axis=1) / lengths
    counts = np.maximum(lengths / (RAY_SPACING * np.where(depths > 0, depths, np.inf)), bends / RAY_TURN)
    counts = np.clip(np.ceil(counts), 1, MOST_ON_A_LINE).astype(int)
    which, starts = np.repeat(every, counts), np.cumsum(counts) - counts
    origins, frames, depths, lengths = cast(which, (np.arange(len(which)) - starts[which] + 0.5) / counts[which])
    lengths /= counts[which]

    neighbours = np.arange(len(which))[:, None] + np.array([-1, 1])
    ends = starts + counts - 1
    neighbours[starts, 0] = neighbours[ends, 1] = -1
    before, after = _successions(wedges.ends[rows, sides], frames[starts, 2], frames[ends, 2], turns > 0)
    neighbours[ends[before], 1], neighbours[starts[after], 0] = starts[after], ends[before]
    rays = Rays(
        origins=origins,
        frames=frames,
        depths=depths,
        lengths=lengths,
        slack=lengths * (bends / counts / 4 + 1e-4)[which] + wedges.gaps[rows][which],
        neighbours=neighbours,
        openings=(turns + 3 * np.pi / 2 - wedges.angles[rows] / 2)[which],
        own_edge=np.isin(faces[rows, sides], singularities.acted_faces)[which],
    )
    candidates = np.searchsorted(singularities.curves, wedges.curves[rows])
    kinds = np.column_stack([candidates, faces[rows, sides], turns > 0])
    groups = np.unique(kinds, axis=0, return_inverse=True)[1][which]
    spans = np.maximum(depths, medians(groups, depths, len(rows))[groups])
    spans = np.where(spans > 0, spans, lengths)
    slivers = spans < caster.slivers[parts[which]]
    at_tie = wedges.gaps[rows][which] > 0
    return Ligaments(rays, candidates[which], parts[which], spans, slivers, at_tie, _windows(rays, spans))


def _turned(vectors: Floats, start: Floats, end: Floats) -> Floats:
    """By the least rotation that takes the direction `start`, which they are square to, to `end`."""
    fractions = (vectors * end).sum(axis=1) / (1 + (start * end).sum(axis=1))
    result = vectors - fractions[:, None] * (start + end)
    return unit(result - (result * end).sum(axis=1, keepdims=True) * end)


def _successions(lines: Ints, first: Floats, last: Floats, kinds: Bools) -> tuple[Ints, Ints]:
    """The pairs of lines of which the second starts where the first ends, with its rays pointing much the same way."""
    starts, ends = (np.column_stack([lines[:, end], kinds, rays]) for end, rays in enumerate([first, last]))
    following = KDTree(starts).query(ends, distance_upper_bound=_ALIGNED)[1]
    preceding = np.append(KDTree(ends).query(starts, distance_upper_bound=_ALIGNED)[1], -1)
    mutual = np.flatnonzero(preceding[following] == np.arange(len(lines)))
    return mutual, following[mutual]


def _windows(rays: Rays, spans: Floats) -> sp.csr_array:
    every = np.arange(len(rays.depths))
    entries = [(np.ones(len(every)), every, every)]
    for way in range(2):
        rows, at, travelled = every, every, np.zeros(len(every))
        while len(rows):
            onwards = rays.neighbours[at, way]
            travelled = travelled + (rays.lengths[at] + rays.lengths[onwards]) / 2
            going = (onwards >= 0) & (onwards != rows) & (travelled < spans[rows])
            rows, at, travelled = rows[going], onwards[going], travelled[going]
            entries.append((1 - travelled / spans[rows], rows, at))
    weights, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    return sp.csr_array((weights, (rows, columns)), shape=(len(every),) * 2)
