"""The zone around singular places, within which the structural stress stands in for the field."""

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.ray_casting import SurfacePoints
from fea.compiled import kernel, shared
from fea.mesh.boxtree import SEARCH_ROOM, BoxTree, box_tree, crossed


class Zone:
    """All within a radius of each station's stretch of edge, on the material's side of its face."""

    def __init__(self, origins: SurfacePoints, radii: Floats, lengths: Floats) -> None:
        self.stretches = origins.points, origins.frames, radii, lengths / 2
        reaches = (radii + lengths / 2)[:, None]
        self.tree = box_tree(origins.points - reaches, origins.points + reaches)

    def contains(self, points: Floats, limits: Floats) -> Bools:
        """A point is inside only if it is also closer to the edge than its own limit."""
        result = np.zeros(len(points), dtype=bool)
        shared(_contains, len(points), self.tree, *self.stretches, np.ascontiguousarray(points), limits, result)
        return result

    def crossings(self, inside: Floats, outside: Floats, limits: Floats) -> Floats:
        """How far the zone reaches along each segment that leaves it, as a fraction of the segment."""
        low, high = np.zeros(len(inside)), np.ones(len(inside))
        for _ in range(7):
            middle = (low + high) / 2
            within = self.contains(inside + middle[:, None] * (outside - inside), limits)
            low, high = np.where(within, middle, low), np.where(within, high, middle)
        return high


@kernel
def _contains(
    ranges: Ints,
    tree: BoxTree,
    centres: Floats,
    frames: Floats,
    radii: Floats,
    halves: Floats,
    points: Floats,
    limits: Floats,
    result: Bools,
) -> None:
    found: Ints = np.empty(SEARCH_ROOM, dtype=np.int64)
    still = np.zeros(3)
    for row in range(len(ranges)):
        for p in range(ranges[row, 0], ranges[row, 1]):
            for s in found[: crossed(tree, points[p], still, found)]:
                ahead = along = height = 0.0
                for axis in range(3):
                    offset = points[p, axis] - centres[s, axis]
                    ahead += offset * frames[s, 0, axis]
                    along += offset * frames[s, 1, axis]
                    height += offset * frames[s, 2, axis]
                distance = np.sqrt(ahead**2 + max(abs(along) - halves[s], 0) ** 2 + height**2)
                # A hollow face rises above its tangent plane.
                if (
                    distance < min(radii[s], limits[p])
                    and height <= 0.25 * distance + 0.02 * radii[s] + 0.1 * halves[s]
                ):
                    result[p] = True
                    break
