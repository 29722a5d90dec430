"""Least-squares quadratics through the stresses of the triangles around each node of a surface.

This is Zienkiewicz and Zhu's patch recovery (1992). A stress in the surface is three numbers in its point's own axes:
the mean, half the difference of the normal stresses, and the shear. The last two turn together, by twice the angle.
"""

import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import inner, kernel, shared

# Two triangles can barely fix a quadratic, so there its curvature is held back more.
_DAMPING, _DAMPING_OF_FEW = 1e-3, 3e-2


def fitted(starts: Ints, corners: Ints, points: Floats, frames: Floats, stresses: Floats) -> Floats:
    """The fit of each triangle's corner at the triangle's nodes: (triangles, 3, 6, 3).

    Patch p has the triangles' `corners[starts[p]:starts[p + 1]]`, numbered three to a triangle. `points` and `frames`
    (two axes, then the normal) are at the three Gauss points and then the six nodes, and `stresses` at the first.
    """
    result = np.empty((len(points), 3, 6, 3))
    shared(_fitted, len(starts) - 1, starts, corners, points, frames, stresses, result)
    return result


@kernel
def _fitted(
    ranges: Ints, starts: Ints, corners: Ints, points: Floats, frames: Floats, stresses: Floats, result: Floats
) -> None:
    plane, terms, system = np.empty((6, 3)), np.empty(6), np.empty((6, 9))
    for row in range(len(ranges)):
        for patch in range(ranges[row, 0], ranges[row, 1]):
            members = corners[starts[patch] : starts[patch + 1]]
            _lay_plane(members, points, frames, plane)
            _fit(members, points, frames, stresses, plane, terms, system)
            for member in members:
                for node in range(6):
                    cosine, sine = _terms(points[member // 3, 3 + node], frames[member // 3, 3 + node], plane, terms)
                    mean = half = shear = 0.0
                    for i in range(6):
                        mean += terms[i] * system[i, 6]
                        half += terms[i] * system[i, 7]
                        shear += terms[i] * system[i, 8]
                    out = result[member // 3, member % 3, node]
                    out[0], out[1], out[2] = mean, cosine * half - sine * shear, sine * half + cosine * shear


@inner
def _dot(a: Floats, b: Floats) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inner
def _lay_plane(members: Ints, points: Floats, frames: Floats, plane: Floats) -> None:
    """Rows: two axes, the normal, the origin, and the gradients of two coordinates in which the patch is round."""
    first, node = members[0] // 3, 3 + members[0] % 3
    for i in range(3):
        plane[3, i] = points[first, node, i]
        for axis in range(3):
            plane[axis, i] = frames[first, node, axis, i]
    xx = xy = yy = 0.0
    for member in members:
        for q in range(3):
            x = _dot(points[member // 3, q], plane[0]) - _dot(plane[3], plane[0])
            y = _dot(points[member // 3, q], plane[1]) - _dot(plane[3], plane[1])
            xx, xy, yy = xx + x * x, xy + x * y, yy + y * y
    samples = 3 * len(members)
    across = max(yy - xy * xy / xx, 1e-9 * xx)
    for i in range(3):
        plane[4, i] = plane[0, i] * np.sqrt(samples / xx)
        plane[5, i] = (plane[1, i] - xy / xx * plane[0, i]) * np.sqrt(samples / across)


@inner
def _terms(point: Floats, frame: Floats, plane: Floats, terms: Floats) -> tuple[float, float]:
    """Fill in the monomials, and return the cosine and sine of twice the angle from the point's axes to the patch's.

    The patch's axes follow the surface, so that a uniform hoop stress is a constant.
    """
    x = y = 0.0
    for i in range(3):
        x += (point[i] - plane[3, i]) * plane[4, i]
        y += (point[i] - plane[3, i]) * plane[5, i]
    terms[0], terms[1], terms[2], terms[3], terms[4], terms[5] = 1.0, x, y, x * x, x * y, y * y
    tilt = _dot(plane[0], frame[2]) / max(1 + _dot(plane[2], frame[2]), 1e-3)
    a = _dot(plane[0], frame[0]) - tilt * _dot(plane[2], frame[0])
    b = _dot(plane[0], frame[1]) - tilt * _dot(plane[2], frame[1])
    square = max(a * a + b * b, 1e-300)
    return (a * a - b * b) / square, 2 * a * b / square


@inner
def _fit(
    members: Ints, points: Floats, frames: Floats, stresses: Floats, plane: Floats, terms: Floats, system: Floats
) -> None:
    """Leaves the coefficients in the last three columns of `system`."""
    system[:] = 0.0
    for member in members:
        for q in range(3):
            cosine, sine = _terms(points[member // 3, q], frames[member // 3, q], plane, terms)
            stress = stresses[member // 3, q]
            for i in range(6):
                for j in range(6):
                    system[i, j] += terms[i] * terms[j]
                system[i, 6] += terms[i] * stress[0]
                system[i, 7] += terms[i] * (cosine * stress[1] + sine * stress[2])
                system[i, 8] += terms[i] * (cosine * stress[2] - sine * stress[1])
    for i in range(3, 6):
        system[i, i] += _DAMPING if len(members) > 2 else _DAMPING_OF_FEW
    for pivot in range(6):
        for j in range(8, pivot - 1, -1):
            system[pivot, j] /= system[pivot, pivot]
        for i in range(6):
            for j in range(8, pivot - 1, -1):
                system[i, j] -= (i != pivot) * system[i, pivot] * system[pivot, j]
