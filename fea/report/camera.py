"""Where to look from, so that a picture shows the whole model and the place that matters."""

from __future__ import annotations  # naming pv.Plotter would load all of VTK's rendering

from dataclasses import dataclass
from itertools import product

import numpy as np
import pyvista as pv
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import vtkStaticCellLocator

from fea.arrays import Floats
from fea.mesh.element import unit
from fea.report.surface import DrawnSurface
from fea.results.fields import Fields

USUAL = (28, 22)  # degrees around from the front, and above the level
SAMPLES = 40


@dataclass(frozen=True)
class Camera:
    """A parallel projection."""

    centre: Floats
    axes: Floats  # a row each for right, up, and towards the eye
    half_height: float  # mm

    def pixels(self, points: Floats, size: tuple[int, int]) -> Floats:
        """From the top left corner."""
        return np.array(size) / 2 + (points - self.centre) @ self.axes[:2].T * [1, -1] * size[1] / 2 / self.half_height

    def aim(self, plotter: pv.Plotter, distance: float) -> None:
        plotter.camera_position = [self.centre + distance * self.axes[2], self.centre, self.axes[1]]
        plotter.camera.parallel_scale = self.half_height
        plotter.reset_camera_clipping_range()


def fitted(points: Floats, axes: Floats, aspect: float, margin: float = 1.12) -> Camera:
    seen = axes @ points.T
    low, high = seen.min(axis=1), seen.max(axis=1)
    return Camera((low + high) / 2 @ axes, axes, margin * max((high - low)[1], (high - low)[0] / aspect) / 2)


class Bearings:
    """Which way is up and which is the front. `up` is given where gravity says so."""

    def __init__(self, fields: Fields, up: Floats | None = None) -> None:
        self.is_frame = fields.is_beams
        spans = np.ptp(fields.points, axis=0)
        # A frame in the xy plane is a drawing, with y up. A plate there lies on a table.
        upright = self.is_frame and spans[2] < 1e-6 * spans[1]
        vertical = int(np.abs(up).argmax()) if up is not None else 1 if upright else 2
        self.up = np.eye(3)[vertical] * (1 if up is None else np.sign(up[vertical]))
        level = [axis for axis in range(3) if axis != vertical]
        self.along = np.eye(3)[max(level, key=lambda axis: spans[axis] * (1.3 if axis == level[0] else 1))]
        self.front = np.cross(self.along, self.up)
        self.is_flat = self.is_frame and abs(spans @ self.front) <= 1e-6 * spans.max()

    def usual(self) -> Floats:
        return self.axes(14, 10) if self.is_flat else self.axes(*USUAL)

    def square_on(self) -> Floats:
        """Straight at a flat frame."""
        return self.axes(0, 0) if self.is_flat else self.usual()

    def axes(self, turn: float, rise: float) -> Floats:
        """From so many degrees around from the front, and above the level."""
        turn, rise = np.radians([turn, rise])
        eye = np.cos(rise) * (np.cos(turn) * self.front + np.sin(turn) * self.along) + np.sin(rise) * self.up
        right = unit(np.cross(self.up, eye))
        return np.array([right, np.cross(eye, right), eye])


class Viewpoints(Bearings):
    """Views that the model itself does not block."""

    def __init__(self, fields: Fields, surface: DrawnSurface, up: Floats | None = None) -> None:
        super().__init__(fields, up)
        self.surface = surface
        self.locator = vtkStaticCellLocator()
        self.locator.SetDataSet(pv.PolyData.from_regular_faces(surface.points, surface.triangles))
        self.locator.BuildLocator()

    def overview(self, wanted: Floats | None = None) -> Floats:
        """The usual view, unless another shows more of the `wanted` points."""
        if self.is_frame or wanted is None:
            return self.usual()
        turn, rise = USUAL
        choices = [self.axes(*angles[::-1]) for angles in product((rise, -rise), (turn, -turn, 180 - turn, turn - 180))]
        scores = [self._share_seen(wanted, axes[2]) - 0.04 * number for number, axes in enumerate(choices)]
        return choices[int(np.argmax(scores))]

    def facing(self, normal: Floats) -> Floats:
        """A view of the face that a section leaves."""
        choices = [self.axes(turn, rise) for rise, turn in product((20, -20, 60, -60), (25, 65, -65, 155))]
        return max(choices, key=lambda axes: round(float(axes[2] @ normal), 6))

    def close_up(self, at: Floats, overview: Floats) -> tuple[Camera, bool]:
        """A camera on a place, and whether it can see it. If not, the place is buried and needs a section."""
        surface = self.surface
        reach = float(np.clip(6 * surface.thickness, 0.02 * surface.size, 0.18 * surface.size))
        if self.is_frame:
            return Camera(at, overview, max(reach, 0.09 * surface.size)), True
        corners = surface.points[surface.triangles[:, 0]]
        gaps = np.linalg.norm(corners - at, axis=1)
        near = np.flatnonzero(gaps <= max(0.5 * reach, gaps.min()))
        near = near[:: max(1, len(near) // SAMPLES)]
        around, normals = surface.points[surface.triangles[near]].mean(axis=1), unit(surface.area_vectors[near])
        choices = [overview, *(self.axes(turn, rise) for rise, turn in product((20, -20, 45, -45), range(15, 375, 30)))]
        choices = [axes for axes in choices if self.is_seen(at, axes[2], 0.05 * reach)]
        if not choices:
            return Camera(at, overview, reach), False

        def merit(axes: Floats) -> float:
            """Highest where the faces around the place are in sight and not edge on, and the view turns little."""
            seen = [self.is_seen(point, axes[2], 0.05 * surface.thickness) for point in around]
            return float(np.mean(np.sqrt((normals @ axes[2]).clip(min=0)) * seen) + 0.3 * np.sum(axes * overview) / 2)

        best = max(choices, key=merit)
        return Camera(at, best, reach), True

    def _share_seen(self, points: Floats, eye: Floats) -> float:
        return float(np.mean([self.is_seen(point, eye, 0.05 * self.surface.thickness) for point in points]))

    def is_seen(self, point: Floats, eye: Floats, clearance: float) -> bool:
        return self.is_clear(point + clearance * eye, point + 2 * self.surface.size * eye)

    def is_clear(self, start: Floats, end: Floats) -> bool:
        return not self.locator.IntersectWithLine(start, end, 0.0, reference(0.0), [0.0] * 3, [0.0] * 3, reference(0))
