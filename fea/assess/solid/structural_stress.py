"""The structural stress: membrane plus bending, extrapolated to an edge from two stress classification lines. In MPa.

Along a line through a wall of thickness t, σm = (1 / t) ∫ σ dz and σb = (6 / t²) ∫ σ (t / 2 − z) dz. The lines stand
0.4 t and 1.0 t from the edge, and are extrapolated as the IIW's hot-spot rule for a fine mesh does: 5/3 of the first
less 2/3 of the second. Linearising at the edge itself reads a third too low.
"""

from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats
from fea.assess.solid.stations import HotSpotStations
from fea.fem.calibration import (
    COARSEST_ON_LINES,
    FAR_LINE,
    LINE_JUMP_FACTOR,
    NEAR_LINE,
    PEAK_BOUND,
    UNRESOLVED_LINE_ERROR,
)
from fea.fem.tensors import as_components, as_tensors, turned, von_mises
from fea.mesh.locate import Locator, interpolated
from fea.solid.solid import Solid
from fea.solid.stress import StressField, equivalent_stress

_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_DEPTHS = (_ABSCISSAE + 1) / 2
_TO_SURFACES = _WEIGHTS / 2 * (1 + 3 * np.outer([-1, 1], _ABSCISSAE))  # the near one, then the far one
_ACROSS_A_GAP = np.array([0, 0.5, -0.5, 1, -1])
_TO_EDGE = np.array([FAR_LINE, -NEAR_LINE]) / (FAR_LINE - NEAR_LINE)


@dataclass(frozen=True)
class StructuralStress:
    """By station. It means nothing at one that is not usable."""

    stress: Floats  # always at the edge's own surface, so that two load cases can be subtracted
    value: Floats
    error: Floats


class ClassificationLines:
    """The stations' lines through the wall, found in one mesh."""

    def __init__(self, stations: HotSpotStations, solid: Solid, locator: Locator) -> None:
        self.stations, self.solid = stations, solid
        depths = stations.depths[..., None] * _DEPTHS
        points = np.stack([reading.points for reading in stations.readings], axis=1)
        normals = np.stack([reading.normals for reading in stations.readings], axis=1)
        parts = np.stack([reading.parts for reading in stations.readings], axis=1)
        self.points = points[:, :, None] - depths[..., None] * normals[:, :, None]
        # Neighbouring stations stay together, since they mostly lie in the same cells.
        targets, groups = self.points.transpose(1, 2, 0, 3).reshape(-1, 3), np.repeat(parts.T, len(_DEPTHS), axis=0)
        self.found = np.full(len(targets), -1), np.zeros((len(targets), 4))
        lost = np.flatnonzero(np.tile(stations.usable, 2 * len(_DEPTHS)))
        # A point in the gap of a tie is read on one side of it.
        for step in solid.mesh.ties.mates.limits.max() * _ACROSS_A_GAP if solid.mesh.ties else [0]:
            moved = targets[lost] + step * normals[lost % len(parts), lost // (len(targets) // 2)]
            wanted = solid.cell_materials, solid.part_materials[groups.ravel()[lost]]
            self.found[0][lost], self.found[1][lost] = locator.find(moved, *wanted)
            lost = lost[self.found[0][lost] < 0]
        cells = self.found[0].reshape(2, len(_DEPTHS), -1).transpose(2, 0, 1)
        self.close = depths <= np.maximum(stations.spans[:, None, None], depths[..., :1])
        self.sizes = np.where(self.close[:, 0], solid.mesh.sizes[cells[:, 0]], 0).max(axis=1)
        self.resolved = (self.sizes <= COARSEST_ON_LINES * stations.spans) & (cells >= 0).all(axis=(1, 2))

    def read(self, field: StressField, smooth: bool = False) -> StructuralStress:
        """`smooth` says that no singularity lies at the edge, so that large elements do no harm."""
        stations, count = self.stations, len(self.sizes)
        sampled = self._sampled(field.stress)
        surfaces = as_tensors(np.moveaxis((_TO_SURFACES @ sampled).reshape(2, 2, count, 6), 2, 0))
        # The wall may curve, so the two readings are combined in axes that follow it.
        frames = np.stack([reading.frames for reading in stations.readings], axis=1)[:, :, None]
        local = np.einsum("r,krsij->ksij", _TO_EDGE, turned(surfaces, frames))
        # Close to an edge the material is confined, which lowers von Mises' stress but not the load on the section.
        unconfined = local.copy()
        unconfined[..., 1:, 1:] = 0
        choices = np.concatenate([local, np.where(stations.short[:, None, None, None], unconfined, 0)], axis=1)
        parts = np.repeat(stations.origins.parts, 4)
        values = equivalent_stress(self.solid, as_components(choices).reshape(-1, 6), parts).reshape(count, 4)
        value = values.max(axis=1)

        axes = stations.origins.frames
        stress = as_components(turned(local[:, 0], axes.swapaxes(1, 2)))
        jump = (_WEIGHTS / 2 @ np.abs(self._sampled(field.jump[:, None]))).T
        error = LINE_JUMP_FACTOR * jump @ np.abs(_TO_EDGE)
        if not smooth:
            # It grows on coarse cells, but not past what the stress beside the edge makes possible.
            least, beside = UNRESOLVED_LINE_ERROR * value, von_mises(sampled[0, 0].reshape(count, 6))
            missed = np.maximum(least, np.minimum(least * np.sqrt(self.sizes / stations.spans), PEAK_BOUND * beside))
            error = np.where(self.resolved, error, np.maximum(error, missed))
        return StructuralStress(stress, value, error)

    def _sampled(self, by_part_node: Floats) -> Floats:
        """By reading and depth, the columns of all the stations in a row."""
        return interpolated(by_part_node, self.solid.cell_part_nodes, *self.found).reshape(2, len(_DEPTHS), -1)
