"""Beam theory on a section of any shape, given as six-node triangles in its plane.

The normal stress is linear in strain. The shear stress is Saint-Venant's for torsion and, with Poisson's ratio
neglected, for flexure: both follow from Laplace's equation over the section.
"""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu
from scipy.spatial import KDTree

from fea.arrays import Bools, Floats, Ints
from fea.fem.calibration import NEAR_LINE
from fea.mesh.element import (
    EDGES,
    QUADRATURE,
    TRIANGLE_SIDES,
    UNIT_MASS,
    lattice,
    node_barycentric,
    shape,
    shape_derivatives,
)
from fea.mesh.mesh import components
from fea.solve.cholesky import factorise

_SAMPLES = shape(lattice(3, 6))
_INSIDE_CORNER = np.radians(200)


@dataclass(frozen=True)
class Nominal:
    von_mises: float
    error: float


class CrossSection:
    """Axes x and y lie in the plane, and z along its normal. Pieces that share no node are tied within `reach`."""

    def __init__(
        self, points: Floats, triangles: Ints, moduli: Floats, shear_moduli: Floats, reach: float = 0.0
    ) -> None:
        self.triangles, self.moduli = triangles, moduli
        gradients, areas = _gradients(points[triangles], QUADRATURE[3][0])
        weights, shapes = areas * QUADRATURE[3][1], shape(QUADRATURE[3][0])
        self.area = float(weights.sum())
        axial = weights * moduli[:, None]
        self.axial_stiffness = axial.sum()
        self.centroid = np.tensordot(axial, shapes @ points[triangles], 2) / self.axial_stiffness
        self.coordinates = points[triangles] - self.centroid
        at = shapes @ self.coordinates
        self.bending_stiffness = np.einsum("kq,kqi,kqj->ij", axial, at, at)

        # Three problems: a unit rate of twist, and unit rates of change of the two curvatures.
        shearing = weights * shear_moduli[:, None]
        sources = np.concatenate(
            [
                -np.einsum("kq,kqni,kqi->kn", shearing, gradients, _turned(at))[..., None],
                np.einsum("kq,qn,kqi->kni", axial, shapes, at),
            ],
            axis=2,
        )
        matrix, right = _assembled(
            triangles, np.einsum("kq,kqai,kqbi->kab", shearing, gradients, gradients, optimize=True), sources
        )
        if reach:
            links = _links(points, triangles, reach)
            matrix = sp.csc_array(matrix + 100 * shear_moduli.max() * links.T @ links)
        warping = np.vstack([np.zeros(3), factorise(matrix[1:, 1:])(right[1:])])  # one node fixes the free constant

        def stresses(gradients: Floats, at: Floats) -> Floats:
            strains = np.einsum("kqni,knp->kqpi", gradients, warping[triangles])
            strains[:, :, 0] += _turned(at)
            return strains * shear_moduli[:, None, None, None]

        inner = stresses(gradients, at)
        torques = np.einsum("kq,kqpi,kqi->p", weights, inner, _turned(at))
        resultants = np.column_stack([np.einsum("kq,kqpi->pi", weights, inner), torques])
        own = stresses(_gradients(self.coordinates, node_barycentric(3))[0], self.coordinates)
        own = np.einsum("lp,knpi->knli", np.linalg.inv(resultants), own)  # for unit forces along x and y, and torque
        self.sizes = weights.sum(axis=1)
        self.shear = self._smoothed(own)
        self.jump = own - self.shear
        self.clear = self._clear_of_corners()

    def nominal(self, force: Floats, moment: Floats) -> Nominal:
        """The largest von Mises stress. The shear beside a sharp inside corner, which has no peak, is left out."""
        curvature = np.linalg.solve(self.bending_stiffness, [-moment[1], moment[0]])
        normal = self.moduli[:, None] * (force[2] / self.axial_stiffness + self.coordinates @ curvature) @ _SAMPLES.T
        loads = np.array([force[0], force[1], moment[2]])
        shear = np.linalg.norm(_SAMPLES @ (loads @ self.shear), axis=2) * self.clear
        stress_error = np.sqrt(((loads @ self.jump) ** 2).sum(axis=2).mean(axis=1, keepdims=True)) * self.clear / 2
        value, upper = (float(np.sqrt(normal**2 + 3 * each**2).max()) for each in (shear, shear + stress_error))
        return Nominal(value, upper - value)

    def _smoothed(self, values: Floats) -> Floats:
        """The continuous field, within each material, that is nearest to these values at each triangle's nodes."""
        kinds = np.unique(self.moduli, return_inverse=True)[1]
        nodes = np.unique(self.triangles * (kinds.max() + 1) + kinds[:, None], return_inverse=True)[1].reshape(-1, 6)
        mass_matrices = self.sizes[:, None, None] * UNIT_MASS[3]
        matrix, right = _assembled(nodes, mass_matrices, mass_matrices @ values.reshape(len(nodes), 6, -1))
        return splu(matrix).solve(right)[nodes].reshape(values.shape)

    def _clear_of_corners(self) -> Bools:
        triangles, coordinates = self.triangles, self.coordinates
        ends, middles = coordinates[:, EDGES[3]], coordinates[:, 3:]
        leaving = 4 * middles - 3 * ends[:, :, 0] - ends[:, :, 1]
        returning = np.roll(4 * middles - 3 * ends[:, :, 1] - ends[:, :, 0], 1, axis=1)
        angles = np.abs(np.arctan2((_turned(leaving) * returning).sum(axis=2), (leaving * returning).sum(axis=2)))
        outline = np.bincount(triangles[:, 3:].ravel())[triangles[:, 3:]] == 1
        wide = np.bincount(triangles[:, :3].ravel(), angles.ravel())[triangles[:, :3]] > _INSIDE_CORNER
        sharp = wide & (outline | np.roll(outline, 1, axis=1))
        clear = np.repeat((self.sizes > 0.02 * np.median(self.sizes))[:, None], len(_SAMPLES), axis=1)
        if sharp.any():
            wall = 2 * self.area / np.linalg.norm(ends[:, :, 1] - ends[:, :, 0], axis=2)[outline].sum()
            clear &= KDTree(coordinates[:, :3][sharp]).query(_SAMPLES @ coordinates)[0] > NEAR_LINE * wall
        return clear


def _links(points: Floats, triangles: Ints, reach: float) -> sp.csr_array:
    """Rows that vanish where a node on one piece's outline has the value of a longer side of the next piece."""
    sides = triangles[:, TRIANGLE_SIDES].reshape(-1, 3)
    sides = sides[np.bincount(sides[:, 2])[sides[:, 2]] == 1]
    pieces = components(len(points), triangles[:, :5].ravel(), triangles[:, 1:].ravel())
    starts, chords = points[sides[:, 0]], points[sides[:, 1]] - points[sides[:, 0]]
    lengths, nodes = np.linalg.norm(chords, axis=1), sides[:, 2]
    fractions = np.clip(np.einsum("nsi,si->ns", points[nodes, None] - starts, chords) / lengths**2, 0, 1)
    weights = shape(np.stack([1 - fractions, fractions], axis=2))
    misses = np.linalg.norm(np.einsum("nsa,sai->nsi", weights, points[sides]) - points[nodes, None], axis=2)
    misses[pieces[nodes, None] == pieces[nodes]] = np.inf
    own, other = np.arange(len(nodes)), misses.argmin(axis=1)
    close = (misses[own, other] < reach + 0.05 * lengths[other]) & (lengths <= lengths[other])
    for piece in np.unique(pieces) if np.isfinite(misses).any() else ():  # however slight its tie
        close[np.where(pieces[nodes] == piece, misses[own, other], np.inf).argmin()] = True
    own, other = own[close], other[close]
    values, columns = (
        np.column_stack([weights[own, other], -np.ones(len(own))]),
        np.column_stack([sides[other], nodes[own]]),
    )
    return sp.csr_array((values.ravel(), columns.ravel(), 4 * np.arange(len(own) + 1)), shape=(len(own), len(points)))


def _turned(vectors: Floats) -> Floats:
    return np.stack([-vectors[..., 1], vectors[..., 0]], axis=-1)


def _gradients(coordinates: Floats, barycentric: Floats) -> tuple[Floats, Floats]:
    """(triangles, points, nodes, 2), and each triangle's local area there."""
    derivatives = shape_derivatives(barycentric)
    jacobians = np.einsum("kni,qnj->kqij", coordinates, derivatives)
    # A sliver that is curved can fold over, and is then taken as straight.
    straight = (coordinates[:, 1:3] - coordinates[:, :1]).swapaxes(1, 2)[:, None]
    folded = (np.linalg.det(jacobians) / np.linalg.det(straight)).min(axis=1) < 0.1
    areas = np.linalg.det(jacobians) * np.sign(np.linalg.det(straight)) / 2
    jacobians[folded] = straight[folded]
    areas[folded] = np.maximum(np.abs(areas[folded].mean(axis=1, keepdims=True)), 1e-300)
    return derivatives @ np.linalg.inv(jacobians), areas


def _assembled(triangles: Ints, matrices: Floats, sources: Floats) -> tuple[sp.csc_array, Floats]:
    count = triangles.max() + 1
    rows, columns = np.repeat(triangles, 6, axis=1).ravel(), np.tile(triangles, 6).ravel()
    right = [np.bincount(triangles.ravel(), each.ravel(), count) for each in sources.transpose(2, 0, 1)]
    return sp.csc_array((matrices.ravel(), (rows, columns)), shape=(count, count)), np.column_stack(right)
