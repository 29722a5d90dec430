"""A closed surface of six-node triangles, and the faces and curves that a designer would see in it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.mesh.element import EDGES, QUARTERS, area_vectors, node_barycentric, unit
from fea.mesh.mesh import components

FEATURE_ANGLE = np.radians(40)  # a chamfer's edge is sharper, and a hole of ten facets is not
COPLANAR = np.radians(0.25)  # above the rounding of a deck's coordinates
FLAT_OVER_FACET = 6.0  # a plane this many times the area of those beside it is a face, not a facet of a curved one


@dataclass(frozen=True)
class Skin:
    """A seam is an edge between just two of the triangles."""

    points: Floats
    triangles: Ints  # normals point outwards

    @cached_property
    def coordinates(self) -> Floats:
        return self.points[self.triangles]

    @cached_property
    def _vectors(self) -> Floats:
        return area_vectors(self.coordinates, node_barycentric(3)[3:])

    @cached_property
    def areas(self) -> Floats:
        return np.linalg.norm(self._vectors, axis=2).mean(axis=1)

    @cached_property
    def normals(self) -> Floats:
        return unit(self._vectors.sum(axis=1))

    @cached_property
    def _slots(self) -> Ints:
        """(seams, 2): three times a triangle's number, plus which of its edges the seam is."""
        middles = self.triangles[:, 3:].ravel()
        order = np.argsort(middles, kind="stable")
        return order[np.bincount(middles)[middles[order]] == 2].reshape(-1, 2)

    @cached_property
    def pairs(self) -> Ints:
        """The two triangles of each seam."""
        return self._slots // 3

    @cached_property
    def seams(self) -> Ints:
        """Their ends, as the first triangle runs, then their mid-side node."""
        owners, edges = np.divmod(self._slots[:, 0], 3)
        return self.triangles[owners[:, None], np.column_stack([EDGES[3][edges], 3 + edges])]

    @cached_property
    def spans(self) -> Floats:
        return self.points[self.seams[:, 1]] - self.points[self.seams[:, 0]]

    @cached_property
    def kinks(self) -> Floats:
        """The angle between the two normals at each seam: positive in a hollow, and negative on a ridge."""
        first, second = unit(self._vectors.reshape(-1, 3)[self._slots.T])
        return np.arctan2((np.cross(second, first) * unit(self.spans)).sum(axis=1), (first * second).sum(axis=1))

    @cached_property
    def sharp(self) -> Bools:
        return np.abs(self.kinks) > FEATURE_ANGLE

    @cached_property
    def bends(self) -> Floats:
        """(triangles, 3): the angle through which each edge curves, positive in a hollow."""
        ends = self.coordinates[:, EDGES[3]]
        bulges = ((self.coordinates[:, 3:] - ends.mean(axis=2)) * unit(self._vectors)).sum(axis=2)
        return -8 * bulges / np.linalg.norm(ends[:, :, 1] - ends[:, :, 0], axis=2)

    @cached_property
    def straight(self) -> Bools:
        return np.abs(self.bends).max(axis=1) < 2 * COPLANAR

    def groups(self, joined: Bools) -> Ints:
        """A number for each triangle, shared across the `joined` seams."""
        return components(len(self.triangles), *self.pairs[joined].T)

    def agree(self, labels: Ints | Bools) -> Bools:
        """The seams whose two triangles have the same label."""
        return labels[self.pairs[:, 0]] == labels[self.pairs[:, 1]]

    @cached_property
    def _planes(self) -> Ints:
        return self.groups((np.abs(self.kinks) < COPLANAR) & self.straight[self.pairs].all(axis=1))

    @cached_property
    def flat(self) -> Bools:
        """The triangles of flat faces, as against the facets of curved ones."""
        planes = self._planes
        areas, count = np.bincount(planes, self.areas), planes.max() + 1
        soft = ~self.agree(planes) & ~self.sharp & self.straight[self.pairs].all(axis=1)
        own, lengths = planes[self.pairs[soft]], np.linalg.norm(self.spans[soft], axis=1).repeat(2)
        beside = np.bincount(own.ravel(), lengths * areas[own[:, ::-1]].ravel(), count)
        large = areas * np.bincount(own.ravel(), lengths, count) >= FLAT_OVER_FACET * beside
        return (large[planes] | self._wide) & self.straight

    @cached_property
    def _wide(self) -> Bools:
        """The triangles of planes that have a node in their middle, which no facet has."""
        inner = ~np.isin(self.triangles[:, :3], self.seams[~self.agree(self._planes), :2])
        return np.isin(self._planes, self._planes[inner.any(axis=1)])

    @cached_property
    def faces(self) -> Ints:
        """Each flat face, and each smooth stretch between them. A curved fillet or hole stands apart."""
        kinds = np.where(self.flat, self._planes, -1 - (self.bends.max(axis=1) > 4 * COPLANAR))
        return self.groups(~self.sharp & self.agree(kinds))

    @cached_property
    def faceted(self) -> Bools:
        """The seams whose kink may come from meshing a smooth surface."""
        return ~self.sharp & ~self._wide[self.pairs].all(axis=1) & (np.abs(self.kinks) > COPLANAR)

    def curves(self, chosen: Bools, labels: Ints) -> Ints:
        """Number the chosen seams by curve. A curve ends at a fork, at a corner, and where the label changes."""
        ends = self.seams[chosen, :2].ravel()
        order = np.argsort(ends, kind="stable")
        meeting = order[np.bincount(ends)[ends[order]] == 2].reshape(-1, 2)
        tips, middles = self.points[self.seams[chosen, :2]], self.points[self.seams[chosen, 2:]]
        tangents = unit(4 * middles - 3 * tips - tips[:, ::-1]).reshape(-1, 3)[meeting]
        first, second = meeting.T // 2
        smooth = -(tangents[:, 0] * tangents[:, 1]).sum(axis=1) > np.cos(FEATURE_ANGLE)
        joined = smooth & (labels[chosen][first] == labels[chosen][second])
        return components(int(chosen.sum()), first[joined], second[joined])

    def nearest(self, points: Floats, triangles: Ints) -> Floats:
        """The place on each of these triangles that is nearest its point, taking a curved one as four flat ones."""
        a, b, c = np.moveaxis(self.coordinates[triangles][:, QUARTERS], 2, 0)
        points, normals = np.reshape(points, (-1, 1, 3)), unit(np.cross(b - a, c - a))
        dropped = points - normals * ((points - a) * normals).sum(axis=2, keepdims=True)
        rim = ((a, b), (b, c), (c, a))
        inside = np.all([(np.cross(end - start, points - start) * normals).sum(axis=2) > 0 for start, end in rim], 0)
        options = [np.where(inside[..., None], dropped, on_segments(points, start, end)) for start, end in rim]
        found = np.concatenate(options, axis=1)
        return found[np.arange(len(found)), np.linalg.norm(found - points, axis=2).argmin(axis=1)]


def on_segments(points: Floats, starts: Floats, ends: Floats) -> Floats:
    spans = ends - starts
    fractions = ((points - starts) * spans).sum(axis=-1) / np.maximum((spans**2).sum(axis=-1), 1e-300)
    return starts + fractions.clip(0, 1)[..., None] * spans
