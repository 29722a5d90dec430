"""Measuring a body with rays: how thick a wall is, and how far a face runs."""

from dataclasses import dataclass, fields

import numpy as np

from fea.arrays import Columns, Floats, Ints
from fea.fem.calibration import FAR_LINE, NEAR_LINE, SLIVER
from fea.mesh.element import unit
from fea.mesh.locate import Hits, Surface
from fea.mesh.mesh import Mesh
from fea.mesh.quality import mean_walls

CLEARANCE = FAR_LINE + NEAR_LINE  # in spans: the far line is as clear of the next corner as the near one is of its own
_STEPS = 14
_STEP = 0.103  # of the span; not a tenth, on which round dimensions would tie
_SHARPEST_TURN = 0.8  # the cosine of the angle between the normals of two steps


@dataclass(frozen=True)
class SurfacePoints(Columns):
    """Points on the outer surface, each with a direction along it."""

    points: Floats
    normals: Floats
    headings: Floats
    parts: Ints

    def put(self, rows: Ints, others: "SurfacePoints") -> None:
        for field in fields(self):
            getattr(self, field.name)[rows] = getattr(others, field.name)

    @property
    def frames(self) -> Floats:
        """Rows: the heading, the direction across it, and the normal."""
        return np.stack([self.headings, np.cross(self.normals, self.headings), self.normals], axis=1)


class _Bounds(Surface):
    """The triangles that bound each group of the body. A ray passes through a tie within its group."""

    def __init__(self, mesh: Mesh, groups: Ints) -> None:
        """`groups` is by triangle of the boundary."""
        boundary, self.mesh, self.every_group = mesh.boundary, mesh, groups
        self.rows = np.flatnonzero(boundary.outer | (groups != groups[boundary.across]))
        super().__init__(mesh.points, boundary.triangles[self.rows], groups[self.rows])
        sunk = np.zeros(len(mesh.points), dtype=bool)
        if ties := mesh.ties:
            sunk[boundary.triangles[ties.pairs[ties.mates.gaps[ties.pair_mates] < 0]]] = True
        self.at_overlap = np.count_nonzero(sunk[self.triangles], axis=1) > 0

    def cast(self, starts: Floats, directions: Floats, lengths: Floats, groups: Ints, entering: bool = False) -> Hits:
        hits = super().cast(starts, directions, lengths, groups, entering)
        rows = np.flatnonzero(hits.triangles >= 0)
        while (ties := self.mesh.ties) and len(rows):
            across = ties.across(self.rows[hits.triangles[rows]], hits.places[rows])
            tied = (across >= 0) & (self.every_group[across] == groups[rows])
            doubtful = tied | (self.at_overlap[hits.triangles[rows]] & (not entering))
            rows, tied = rows[doubtful], tied[doubtful]
            gone = hits.distances[rows] + 1e-7 * self.mesh.extent
            onwards = starts[rows] + gone[:, None] * directions[rows]
            reach = np.where(tied, np.maximum(lengths[rows] - gone, 0), self.mesh.extent)
            more = super().cast(onwards, directions[rows], reach, groups[rows], entering)
            # A face that is sunk in another part ends no wall: the ray enters it, or has still to leave the other.
            passes = tied | (np.vecdot(more.normals, directions[rows]) > 0) & (more.triangles >= 0)
            passes |= np.vecdot(hits.normals[rows], directions[rows]) < 0
            distances = np.where(gone + more.distances <= lengths[rows], gone + more.distances, np.inf)[passes]
            rows = rows[passes]
            hits.triangles[rows] = np.where(np.isfinite(distances), more.triangles[passes], -1)
            hits.distances[rows], hits.normals[rows] = distances, more.normals[passes]
            hits.places[rows] = more.places[passes]
            rows = rows[np.isfinite(distances)]
        return hits


class RayCaster:
    """Rays through the first mesh, and steps along its outer surface. Lengths are in mm."""

    def __init__(self, mesh: Mesh, widths: Floats, materials: Ints, kinds: Ints) -> None:
        """`widths` is by CAD face. `materials` and `kinds`, which tell elastic constants apart, are by part."""
        self.extent, self.widths, self.materials, self.kinds = mesh.extent, widths, materials, kinds
        boundary, own = mesh.boundary, kinds[mesh.boundary_parts]
        unlike = (boundary.across >= 0) & (own != own[boundary.across])
        self.joints = Surface(mesh.points, boundary.triangles[unlike], own[unlike]) if unlike.any() else None
        self.outer_parts = mesh.boundary_parts[mesh.boundary.outer]
        self.slivers = SLIVER * mean_walls(mesh)  # by part: a narrower feature has no structural stress
        self.outside = _Bounds(mesh, np.zeros(len(mesh.boundary_parts), dtype=int))
        self.walls = _Bounds(mesh, materials[mesh.boundary_parts])

    def thickness(self, at: SurfacePoints, ahead: Floats | float = 0.0, whole: bool = False) -> Floats:
        """Along the inward normal, to the far side of the same material or of the `whole` body. Zero if none is met."""
        ahead = np.reshape(ahead, (-1, 1))
        sunk = ahead / 4 + 1e-8 * self.extent
        starts = at.points + ahead * at.headings - sunk * at.normals
        found = self.depth(starts, -at.normals, None if whole else at.parts)
        return found + sunk[:, 0] * (found > 0)

    def depth(self, starts: Floats, directions: Floats, parts: Ints | None) -> Floats:
        """How far rays run through the material of these parts, or with none through the whole body."""
        found = np.full(len(starts), np.inf)
        surface = self.outside if parts is None else self.walls
        groups = np.zeros(len(found), dtype=int) if parts is None else self.materials[parts]
        # A long ray has to try every triangle on its way, and most walls are thin.
        for length in (self.extent / 100, self.extent):
            rows = np.flatnonzero(np.isinf(found))
            hits = surface.cast(starts[rows], directions[rows], np.full(len(rows), length), groups[rows])
            found[rows] = hits.distances
        return np.where(np.isfinite(found), found, 0.0)

    def room(self, start: SurfacePoints, wanted: Floats) -> Floats:
        """As much of the `wanted` span as each face has room for."""
        result, spans, rows = wanted.copy(), wanted.copy(), np.arange(len(wanted))
        for _ in range(3):
            steps = _STEP * spans[rows]
            _, taken, blocked = self.walk(start.take(rows), steps, _STEPS)
            run = np.where(np.isfinite(blocked), (taken * steps + blocked) / CLEARANCE, 0.95 * taken * steps)
            result[rows] = np.minimum(run, wanted[rows])
            # A face that ends within a few steps is measured again in shorter ones.
            spans[rows] *= (taken + 1) / _STEPS
            rows = rows[(taken < _STEPS // 2) & ~np.isfinite(blocked)]
        return result

    def before_thinning(self, start: SurfacePoints, spans: Floats, least: Floats) -> Floats:
        """As much of each span as keeps clear of where the wall is thinner than `least`. Zero if it starts so."""
        at, thick, steps = start, np.ones(len(spans), dtype=bool), np.zeros(len(spans))
        for _ in range(_STEPS):
            at = self.walk(at, _STEP * spans, 1)[0]
            thick &= self.thickness(at) >= least
            steps += thick
        return np.minimum(steps * _STEP / CLEARANCE, 1) * spans

    def walk(self, start: SurfacePoints, steps: Floats, count: int) -> tuple[SurfacePoints, Ints, Floats]:
        """Follow the surface. Returns where each point stops, its number of steps, and the rest of the way to a wall.

        Each step is a hop: up a little, forwards, and down onto the surface again. In a crevice it passes through
        the face above. A joint with another elastic material is a wall too, since the stress jumps there.
        """
        at = start.take(np.arange(len(steps)))
        taken, blocked, rows = np.zeros(len(steps), dtype=int), np.full(len(steps), np.inf), np.arange(len(steps))
        for _ in range(count):
            step, normals, headings, group = steps[rows], at.normals[rows], at.headings[rows], np.zeros_like(rows)
            lifted = at.points[rows] + 0.2 * step[:, None] * normals
            nudged = lifted + 0.02 * step[:, None] * headings
            ahead = self.outside.cast(nudged, headings, 0.98 * step, group, entering=True).distances + 0.02 * step
            if self.joints:
                sunk = at.points[rows] - 0.2 * step[:, None] * normals
                joint = self.joints.cast(sunk, headings, step, self.kinds[at.parts[rows]])
                ahead = np.minimum(ahead, np.where(np.vecdot(joint.normals, headings) > 0, joint.distances, np.inf))
            walled = np.isfinite(ahead)
            blocked[rows[walled]] = ahead[walled]
            lifted += step[:, None] * headings
            below = self.outside.cast(lifted, -normals, 0.8 * step, group, entering=True)
            landed = ~walled & ((below.normals * normals).sum(axis=1) > _SHARPEST_TURN)
            rows, normal, heading = rows[landed], below.normals[landed], headings[landed]
            at.points[rows] = lifted[landed] - below.distances[landed, None] * normals[landed]
            at.normals[rows], at.parts[rows] = normal, self.outer_parts[below.triangles[landed]]
            at.headings[rows] = unit(heading - normal * (heading * normal).sum(axis=1, keepdims=True))
            taken[rows] += 1
        return at, taken, blocked
