"""Cuts through sheets: the forces from equilibrium, and the nominal stress of a thin-walled section. In mm and N."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import spsolve

from fea.arrays import Floats, Ints
from fea.case import Case
from fea.case.model import Cut
from fea.frame.solution import carry
from fea.mesh.element import QUARTERS, UNIT_MASS, pair_keys, shape, subdivision, unit
from fea.mesh.mesh import components
from fea.mesh.sheets.mesh import ShellMesh
from fea.steps.shell import ShellSolution
from fea.words import place

_PIECES = shape(subdivision(3, 24).mean(axis=1))
HAIR = 1e-7  # of the model's size: the plane is moved off any nodes that it passes through


@dataclass(frozen=True)
class ShellCutReading:
    force: Floats
    moment: Floats  # about the centroid
    nominal: float


class ThinSection:
    """The connected section that is nearest to a cut's point, or that surrounds it, as straight strips."""

    def __init__(self, case: Case, cut: Cut, mesh: ShellMesh) -> None:
        self.mesh, self.normal = mesh, np.array(cut.normal)
        heights = (mesh.points - cut.through) @ self.normal
        choices = [self._crossing(heights - shift, cut) for shift in np.array([HAIR, -HAIR]) * mesh.extent]
        found = [each for each in choices if each]
        if not found:
            raise case.error(
                cut.key, f"its plane crosses no sheet. The nearest is at {place(mesh.points[np.abs(heights).argmin()])}"
            )
        gap, _, self.heights, self.cells, self.ends, self.links = min(
            found, key=lambda each: (round(each[0], 2), each[1])
        )
        if gap > np.ptp(self.ends, axis=(0, 1)).max():
            near = place(self.ends.mean(axis=(0, 1)))
            raise case.error(
                cut.key, f"it cuts no sheet at {place(cut.through)}. Its plane crosses one at {near}: move it"
            )
        walls = unit(mesh.normals[self.cells].sum(axis=1))
        self.widths = mesh.walls.thickness[self.cells] / np.linalg.norm(np.cross(walls, self.normal), axis=1).clip(
            min=0.05
        )
        self.lengths = np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)
        self.areas = self.lengths * self.widths
        self.area = float(self.areas.sum())
        self.centroid = self.areas @ self.ends.mean(axis=1) / self.area

    def _crossing(self, heights: Floats, cut: Cut) -> tuple[float, float, Floats, Ints, Floats, Ints] | None:
        """The gap to the point, the area and the heights; then each strip's cell, its ends and their numbers."""
        mesh, triangles = self.mesh, self.mesh.cells[:, QUARTERS].reshape(-1, 3)
        sides = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2)
        rows, which = np.nonzero((heights[sides[..., 0]] > 0) != (heights[sides[..., 1]] > 0))
        if not len(rows):
            return None
        sides = sides[rows, which]
        shares = heights[sides[:, :1]] / (heights[sides[:, :1]] - heights[sides[:, 1:]])
        ends = ((1 - shares) * mesh.points[sides[:, 0]] + shares * mesh.points[sides[:, 1]]).reshape(-1, 2, 3)
        links, cells = np.unique(pair_keys(*sides.T), return_inverse=True)[1].reshape(-1, 2), rows[::2] // 4
        pieces, spans = components(links.max() + 1, *links.T)[links[:, 0]], ends[:, 1] - ends[:, 0]
        along = np.clip(np.vecdot(cut.through - ends[:, 0], spans) / np.vecdot(spans, spans).clip(min=1e-300), 0, 1)
        gaps = np.linalg.norm(ends[:, 0] + along[:, None] * spans - cut.through, axis=1)
        own = pieces == pieces[gaps.argmin()]
        area = float(np.linalg.norm(spans[own], axis=1) @ mesh.walls.thickness[cells[own]])
        return (
            float(gaps.min()),
            area,
            heights,
            cells[own],
            ends[own],
            np.unique(links[own], return_inverse=True)[1].reshape(-1, 2),
        )

    def read(self, solution: ShellSolution) -> ShellCutReading:
        """What the side that the normal points to exerts on the other."""
        mesh, cells, loading = self.mesh, np.unique(self.cells), solution.loading
        loads, ahead = loading.on_cells(cells), self.heights[mesh.cells[cells]] > 0
        on_nodes = (loading.shell.cell_forces(cells, solution.displacement, loading.heat) - loads) * ahead[..., None]
        whole = carry(on_nodes, mesh.coordinates[cells] - self.centroid).sum(axis=(0, 1))
        spread = _PIECES @ np.linalg.solve(UNIT_MASS[3], loads) / len(_PIECES)
        spread *= (self.heights[mesh.cells[cells]] @ _PIECES.T > 0)[..., None]
        force, moment = (
            whole + carry(spread, _PIECES @ mesh.coordinates[cells] - self.centroid).sum(axis=(0, 1))
        ).reshape(2, 3)
        return ShellCutReading(force, moment, self._nominal(force, moment))

    def _nominal(self, force: Floats, moment: Floats) -> float:
        """The largest von Mises stress, with plane sections, Saint-Venant's torsion, and the shear flow of flexure."""
        normal, arms, along = self.normal, self.ends - self.centroid, unit(self.ends[:, 1] - self.ends[:, 0])
        middles, across = arms.mean(axis=1), np.cross(normal, along) * self.widths[:, None]
        spans = along * self.lengths[:, None]
        inertia = (
            middles.T * self.areas @ middles + (spans.T * self.areas @ spans + across.T * self.areas @ across) / 12
        )
        inverse = np.linalg.pinv(inertia, 1e-13, hermitian=True)
        corners = arms[:, :, None] + np.multiply.outer(across, [0.5, -0.5]).mT[:, None]
        direct = force @ normal / self.area + corners @ inverse @ np.cross(normal, moment)

        # The warping of the mid-line, by linear elements, under a unit twist and under the shear force.
        count, lengths = self.links.max() + 1, self.lengths.clip(min=1e-9 * self.lengths.max())
        rises = sp.csr_array((np.tile([-1.0, 1.0], len(lengths)), self.links.ravel(), 2 * np.arange(len(lengths) + 1)))
        levers, growth = np.cross(middles, along) @ normal, arms @ inverse @ force
        sources = np.bincount(
            self.links.ravel(), (self.areas[:, None] * growth @ [[1 / 3, 1 / 6], [1 / 6, 1 / 3]]).ravel(), count
        )
        matrix = sp.csc_array(rises.T @ sp.diags_array(self.widths / lengths) @ rises)[1:, 1:]
        warping = spsolve(matrix, np.column_stack([-rises.T @ (self.widths * levers), sources])[1:]).reshape(-1, 2)
        twisted, flexure = (rises[:, 1:] @ warping).T / lengths
        twisted = twisted + levers
        twist = (moment @ normal - self.areas @ (flexure * levers)) / (self.areas @ (twisted**2 + self.widths**2 / 3))
        shear = np.abs(flexure + twist * twisted) + abs(twist) * self.widths
        return float(np.sqrt(direct**2 + 3 * shear[:, None, None] ** 2)[self.lengths > 1e-4 * self.lengths.max()].max())
