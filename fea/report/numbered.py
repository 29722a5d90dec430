"""Faces or parts with their labels. This needs OpenGL, so it runs in the child process of `fea.report.studio`."""

from typing import Any

import numpy as np
import pyvista as pv
from PIL import Image
from scipy.ndimage import distance_transform_edt

from fea.arrays import Floats, Ints
from fea.mesh.element import QUARTERS, unit
from fea.report.camera import fitted
from fea.report.lettering import ZOOM, Sheet
from fea.report.scene import INK, PART_COLOURS, SURFACE_LOOK, new_plotter
from fea.report.stills import as_png, side_by_side, stacked
from fea.report.surface import lines_of

SIZE = (900, 680)
# Every direction faces one of the four corners of a tetrahedron.
_EYES = np.array([[1, -1.2, 0.9], [-1, 1.2, 0.9], [-1, -1.2, -0.9], [1, 1.2, -0.9]])
_LEAST_PIXELS = 12


def pictures(points: Floats, lines: Ints, drawings: list[tuple[Ints, Ints, list[str]]]) -> list[bytes]:
    return [_picture(points, lines[np.isin(lines[:, 2], each[0])], *each) for each in drawings]


def _picture(points: Floats, lines: Ints, triangles: Ints, numbers: Ints, labels: list[str]) -> bytes:
    """Four views as one PNG. `numbers` has one for each six-node triangle: its label's, from 1, or else 0."""
    quarters: Any = triangles[:, QUARTERS].reshape(-1, 3)
    body = pv.PolyData.from_regular_faces(points.astype(float), quarters)
    numbers = numbers.repeat(4)
    plotter: Any = new_plotter((ZOOM * SIZE[0], ZOOM * SIZE[1]), off_screen=True)
    plotter.disable_anti_aliasing()
    plotter.show(auto_close=False)
    views = [_axes(eye) for eye in _EYES]
    cameras = [fitted(points[np.unique(triangles)], axes, SIZE[0] / SIZE[1], 1.25) for axes in views]

    def shots() -> list[np.ndarray]:
        images = []
        for camera in cameras:
            camera.aim(plotter, 3 * body.length)
            plotter.render()
            images.append(plotter.image[:, :, :3])
        return images

    # Drawn first with each number as a colour, to find what shows where.
    code = np.column_stack([numbers % 256, numbers // 256, 0 * numbers]).astype(np.uint8)
    plotter.add_mesh(body.copy(), name="body", scalars=code, rgb=True, lighting=False, preference="cell")
    seen = [
        np.where(each[..., 2], 0, each[..., 0] + 256 * each[..., 1].astype(int))[::ZOOM, ::ZOOM] for each in shots()
    ]
    colours = np.array([pv.Color(each).int_rgb for each in PART_COLOURS], dtype=np.uint8)
    shades = colours[np.where(numbers > 0, numbers % (len(colours) - 1), -1)]
    actor = plotter.add_mesh(body, name="body", scalars=shades, rgb=True, preference="cell", **SURFACE_LOOK)
    actor.mapper.SetResolveCoincidentTopologyToPolygonOffset()
    if len(lines):
        plotter.add_mesh(lines_of(points, lines[:, [0, 2, 2, 1]].reshape(-1, 2)), color=INK, line_width=ZOOM)
    sheets = [Sheet(Image.fromarray(each)) for each in shots()]
    plotter.close()
    for sheet, axes in zip(sheets, views, strict=True):
        sheet.axes(axes)
    shown = np.array([np.bincount(each.ravel(), minlength=numbers.max() + 1) for each in seen])
    pins: list[list[tuple[Floats, str, str]]] = [[] for _ in sheets]
    for number in np.unique(numbers[numbers > 0]).tolist():
        if shown[view := int(shown[:, number].argmax()), number] >= _LEAST_PIXELS:
            pins[view].append((_middle(seen[view] == number), labels[number - 1], "region"))
        else:
            at = points[triangles[numbers[::4] == number]].mean(axis=(0, 1))
            view = number % len(views)
            pins[view].append((cameras[view].pixels(at, SIZE), f"{labels[number - 1]}, behind", "load"))
    for sheet, own in zip(sheets, pins, strict=True):
        sheet.label(own)
    images = [sheet.image for sheet in sheets]
    return as_png(stacked([side_by_side(images[:2]), side_by_side(images[2:])]).reduce(ZOOM))


def _axes(eye: Floats) -> Floats:
    right = unit(np.cross([0, 0, 1], eye))
    return np.array([right, np.cross(unit(eye), right), unit(eye)])


def _middle(mask: np.ndarray) -> Floats:
    """The pixel that lies deepest inside."""
    rows, columns = np.nonzero(mask)
    depths = distance_transform_edt(np.pad(mask[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1], 1))
    row, column = np.unravel_index(depths.argmax(), depths.shape)
    return np.array([column + columns.min() - 0.5, row + rows.min() - 0.5])
