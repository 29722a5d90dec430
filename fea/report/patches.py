"""Where to put marks on a patch of (k, 3, 3) triangles, which run anticlockwise from outside."""

import numpy as np

from fea.arrays import Floats
from fea.mesh.element import unit
from fea.mesh.mesh import components

FLAT = 0.9  # the length of a patch's mean normal, above which its centre lies on it or near
SAMPLES = 600


def _area_vectors(triangles: Floats) -> Floats:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def areas(triangles: Floats) -> Floats:
    return np.linalg.norm(_area_vectors(triangles), axis=1)


def normals_of(triangles: Floats) -> Floats:
    return unit(_area_vectors(triangles))


def pieces(triangles: Floats) -> list[Floats]:
    """The triangles of each connected patch."""
    if not len(triangles):
        return []
    corners = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    patch = components(corners.max() + 1, np.repeat(corners[:, 0], 2), corners[:, 1:].ravel())[corners[:, 0]]
    return [triangles[patch == number] for number in np.unique(patch)]


def centres(patches: list[Floats]) -> Floats:
    return np.array([np.average(own.mean(axis=1), axis=0, weights=areas(own)) for own in patches])


def plan_centre(triangles: Floats, up: Floats) -> Floats:
    """Of a vessel's floor or, if it has none, of its walls."""
    plan, whole = _area_vectors(triangles) @ up, areas(triangles)
    return np.average(triangles.mean(axis=1), axis=0, weights=plan if plan.sum() > 1e-3 * whole.sum() else whole)


def spread(points: Floats, most: int) -> list[int]:
    """Some of the points, each as far as can be from those before it."""
    chosen, gaps = [0], np.linalg.norm(points - points[0], axis=1)
    while len(chosen) < most and gaps.max() > 0:
        chosen.append(int(gaps.argmax()))
        gaps = np.minimum(gaps, np.linalg.norm(points - points[chosen[-1]], axis=1))
    return chosen


def sampled(triangles: Floats, count: int = SAMPLES) -> tuple[Floats, Floats]:
    """Points all over it, however large or small its triangles are, and their normals."""
    reached, steps = np.cumsum(areas(triangles)), np.arange(count)
    own = triangles[np.searchsorted(reached, (steps + 0.5) / count * reached[-1])]
    root, share = np.sqrt((0.5 + 0.7549 * steps) % 1), (0.5 + 0.5698 * steps) % 1
    weights = np.column_stack([1 - root, root * (1 - share), root * share])
    return np.einsum("kc,kci->ki", weights, own), normals_of(own)


def scattered(triangles: Floats, count: int) -> tuple[Floats, Floats]:
    """A few evenly spaced points, clear of its edges, and their normals."""
    points, normals = sampled(triangles)
    chosen = spread(points, count)
    for _ in range(4):  # each moves to the middle of those that are nearest to it
        owners = np.linalg.norm(points[:, None] - points[chosen], axis=2).argmin(axis=1)
        groups = [np.flatnonzero(owners == each) for each in np.unique(owners)]
        chosen = [int(own[np.linalg.norm(points[own] - points[own].mean(axis=0), axis=1).argmin()]) for own in groups]
    return points[chosen], normals[chosen]


def met_by(triangles: Floats, way: Floats) -> Floats:
    """(k, 3): where to draw a force along `way` that is spread over one piece."""
    centre, vectors = centres([triangles]), _area_vectors(triangles)
    if np.linalg.norm(vectors.sum(axis=0)) > FLAT * np.linalg.norm(vectors, axis=1).sum():
        return centre
    points, normals = sampled(triangles)
    along, facing = (points - centre) @ way, normals @ way
    for met in (facing < -0.5, facing > 0.5):  # it pushes if it can, and else pulls
        if met.any():
            misses = np.linalg.norm(points - centre - np.outer(along, way), axis=1)
            best = np.flatnonzero(met)[misses[met].argmin()]
            return centre + way * ((points[best] - centre) @ normals[best]) / facing[best]
    ring = np.argsort(np.abs(along))[: SAMPLES // 8]  # it runs along the face, as on a shaft
    around = points[ring] - np.outer(along[ring], way)
    return around[spread(around, 4)]


def _cut(triangles: Floats, up: Floats, level: float) -> tuple[Floats, Floats]:
    """The triangles below a plane, and the (k, 2, 3) lines in which it cuts them."""
    under = triangles @ up < level
    count = under.sum(axis=1)
    kept, lines = [triangles[count == 3]], []
    for number in (1, 2):
        lone = (under[count == number] == (number == 1)).argmax(axis=1)  # the corner that is alone on its side
        own = triangles[count == number][np.arange(len(lone))[:, None], (lone[:, None] + np.arange(3)) % 3]
        tip, left, right = own.swapaxes(0, 1)
        start, end = (tip + (far - tip) * ((level - tip @ up) / ((far - tip) @ up))[:, None] for far in (left, right))
        corners = [(tip, start, end)] if number == 1 else [(start, left, right), (start, right, end)]
        kept += [np.stack(each, axis=1) for each in corners]
        lines.append(np.stack([start, end], axis=1))
    whole = np.vstack(kept)
    return whole[areas(whole) > 1e-12 * areas(triangles).max()], np.vstack(lines)


def below(triangles: Floats, up: Floats, level: float) -> Floats:
    return _cut(triangles, up, level)[0]


def waterline(triangles: Floats, up: Floats, level: float) -> Floats:
    """Where a level cuts it. A level above it has the outline of its top, or a cross over a bare floor."""
    heights = triangles @ up
    lines = _cut(triangles, up, min(level, heights.max() - 1e-3 * np.ptp(heights)))[1]
    if not len(lines):
        corners = triangles.reshape(-1, 3)
        lines = corners[np.resize(spread(corners, 5)[1:], 4)].reshape(2, 2, 3)
    return lines + (level - lines @ up)[..., None] * up
