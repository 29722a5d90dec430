"""The model in a pyvista plotter: the same for a picture and for the viewer."""

from __future__ import annotations  # naming pv.Plotter would load all of VTK's rendering

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyvista as pv
from matplotlib.colors import ListedColormap
from vtkmodules.vtkCommonDataModel import vtkNonMergingPointLocator, vtkPlane
from vtkmodules.vtkFiltersCore import vtkClipPolyData, vtkCutter

from fea.arrays import Floats, Ints, Vector
from fea.report.layers import OFF_SCALE, Layer
from fea.report.surface import CREASE, DrawnSurface, lines_of, surface_of
from fea.results.fields import Fields
from fea.results.vtu import CELL_TYPES

INK, PLAIN, GHOST = "#1c2530", "#c3cad2", "#9aa3ad"
# Tol's light scheme, which stays distinct to the colour-blind.
PART_COLOURS = ("#77aadd", "#eedd88", "#44bb99", "#ee8866", "#99ddff", "#ffaabb", "#bbcc33", "#dddddd")
FAINT, LOOKING_IN = 0.15, 0.22  # opacities: to show connections, and the loads inside
SURFACE_LOOK = {"ambient": 0.5, "diffuse": 0.62, "specular": 0.0}


@dataclass(frozen=True)
class CutAway:
    """Cuts away the side that `normal` points to."""

    through: Vector
    normal: Vector


@dataclass(frozen=True)
class Style:
    scale: float = 0.0  # of the motion
    edges: bool = False
    by_part: bool = False  # colours, where there is no layer
    section: CutAway | None = None
    hidden: frozenset[int] = frozenset()  # parts
    opacity: float = 1.0


class Scene:
    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self.surface: DrawnSurface = surface_of(fields)

    @cached_property
    def body(self) -> pv.PolyData:
        """With its points doubled along the creases, so that it shades smoothly between them. `source` undoes that."""
        body = pv.PolyData.from_regular_faces(self.surface.points, self.surface.triangles)
        body.point_data["source"] = np.arange(body.n_points)
        return body.compute_normals(
            cell_normals=False, split_vertices=True, consistent_normals=False, feature_angle=CREASE
        )

    def moved(self, point: Iterable[float], layer: Layer | None, scale: float) -> Floats:
        """Where a point of the model is drawn."""
        at = np.array(point, dtype=float)
        if layer is None or not scale:
            return at
        return at + scale * layer.displacement[np.linalg.norm(self.fields.points - at, axis=1).argmin()]

    def draw(self, plotter: pv.Plotter, layer: Layer | None, style: Style, line_width: float = 1.0) -> pv.PolyData:
        """Replaces what it drew before. Gives the faces shown, with each point's `value`, `part` and `origin`."""
        surface = self.surface
        shown = ~np.isin(surface.parts, list(style.hidden))
        source = np.asarray(self.body.point_data["source"])
        faces, covers = self.body.regular_faces, None if layer is None else layer.covers
        if covers is not None:
            faces = faces[covers[surface.nodes[source]][faces].all(axis=1)]
        body = pv.PolyData.from_regular_faces(self.body.points, faces[shown[source[faces[:, 0]]]])
        body.point_data.active_normals = self.body.point_data.active_normals
        body = self._finished(body, surface.nodes[source], surface.parts[source], layer, style)
        if style.section and not self.fields.is_beams and covers is None:
            body = _joined(body, self._cut_face(layer, style, style.section))

        for name in ("body", "creases", "edges", "undeformed", "links"):
            plotter.remove_actor(name, render=False)
        if body.n_cells:
            actor = plotter.add_mesh(body, name="body", **_colouring(layer, style), **SURFACE_LOOK, **_QUIET)
            actor.prop.interpolation, actor.prop.opacity = "gouraud", style.opacity
            if not self.fields.is_beams and not style.section and covers is None:
                actor.prop.culling = "back"  # a closed skin hides them anyway, and this halves the time to draw it
            # Pushed back a little, so that the lines on it are not half buried.
            actor.mapper.SetResolveCoincidentTopologyToPolygonOffset()
            actor.mapper.SetRelativeCoincidentTopologyPolygonOffsetParameters(1, 1)

        def add_lines(name: str, lines: pv.PolyData, colour: str, width: float) -> None:
            if lines.n_cells:
                look = {"color": colour, "line_width": width * line_width, "lighting": False, "pickable": False}
                plotter.add_mesh(lines, name=name, **look, **_QUIET)

        def lines(pairs: Ints) -> pv.PolyData:
            used, pairs = np.unique(pairs[shown[pairs[:, 0]]], return_inverse=True)
            drawn = lines_of(surface.points[used], pairs.reshape(-1, 2))
            return self._finished(drawn, surface.nodes[used], surface.parts[used], layer, style)

        if not self.fields.is_beams:
            add_lines(
                "creases",
                lines(surface.creases),
                GHOST if style.opacity < LOOKING_IN or covers is not None else INK,
                0.7,
            )
            if style.edges:
                add_lines("edges", lines(surface.edges), "#39434f", 0.5)
        if self.fields.skeleton is not None:
            ends = [self.moved(end, layer, style.scale) for end in self.fields.skeleton.links.reshape(-1, 3)]
            add_lines("links", lines_of(np.array(ends), np.arange(len(ends)).reshape(-1, 2)), INK, 2)
            if style.scale:
                add_lines("undeformed", lines_of(self.fields.points, self.fields.lines[:, :2]), GHOST, 1)
        return body

    def _finished(self, shape: pv.DataSet, nodes: Ints, parts: Ints, layer: Layer | None, style: Style) -> pv.PolyData:
        """With its values, cut by the section where it stands undeformed, and then moved."""
        if not shape.n_cells:
            return pv.PolyData()
        shape.point_data.set_array(parts.astype(float), "part")
        if layer is not None:
            shape.point_data.set_array(layer.values[nodes], "value")
            shape.point_data.set_array(layer.displacement[nodes], "motion")
        if style.section:
            shape = _cut(shape, style.section)
        if shape.n_points:
            shape.point_data.set_array(np.array(shape.points), "origin")
            if layer is not None and style.scale:
                shape.points = shape.points + style.scale * shape.point_data["motion"]
        return shape

    def _cut_face(self, layer: Layer | None, style: Style, section: CutAway) -> pv.PolyData:
        fields = self.fields
        heights = ((fields.points - section.through) @ section.normal)[fields.cells]
        crossed = (heights.min(axis=1) <= 0) & (heights.max(axis=1) >= 0) & ~np.isin(fields.cell_parts, [*style.hidden])
        if not crossed.any():
            return pv.PolyData()
        nodes, cells = np.unique(fields.cells[crossed], return_inverse=True)
        cells, parts = cells.reshape(-1, fields.cells.shape[1]), np.empty(len(nodes), dtype=int)
        parts[cells] = fields.cell_parts[crossed, None]
        grid = pv.UnstructuredGrid({CELL_TYPES[fields.cell_type]: cells}, fields.points[nodes])
        face = self._finished(grid, nodes, parts, layer, style)
        if face.n_cells:
            face.point_data.active_normals = np.tile(section.normal, (face.n_points, 1)).astype(np.float32)
        return face


_QUIET = {"show_scalar_bar": False, "reset_camera": False, "render": False}


def _cut(shape: pv.DataSet, section: CutAway) -> pv.PolyData:
    """What is left of faces or lines, or the face that is cut through cells."""
    plane = vtkPlane()
    plane.SetOrigin(section.through)
    plane.SetNormal(-np.array(section.normal))
    if isinstance(shape, pv.PolyData):
        knife = vtkClipPolyData()
        knife.SetClipFunction(plane)
    else:
        knife = vtkCutter()
        knife.SetCutFunction(plane)
    knife.SetLocator(vtkNonMergingPointLocator())  # two parts have points in one place, with different values
    knife.SetInputData(shape)
    knife.Update()
    return pv.wrap(knife.GetOutput())


def _joined(first: pv.PolyData, second: pv.PolyData) -> pv.PolyData:
    return first.append_polydata(second) if first.n_cells and second.n_cells else first if first.n_cells else second


def lookup_table(layer: Layer) -> pv.LookupTable:
    table = pv.LookupTable(cmap=ListedColormap(np.array(layer.colours) / 255), n_values=len(layer.colours))
    table.scalar_range, table.log_scale = layer.limits, layer.logarithmic
    if layer.off_scale:
        setattr(table, "above_range_color" if layer.severe > layer.calm else "below_range_color", OFF_SCALE)
    return table


def _colouring(layer: Layer | None, style: Style) -> dict[str, object]:
    if layer is not None:
        return {"scalars": "value", "cmap": lookup_table(layer), "clim": layer.limits, "log_scale": layer.logarithmic}
    if style.by_part:
        return {"scalars": "part", "cmap": list(PART_COLOURS) * 32, "clim": (-0.5, 255.5)}
    return {"color": PLAIN}


def new_plotter(size: tuple[int, int], *, off_screen: bool, title: str = "") -> pv.Plotter:
    """White, with a light from above and one from the eye, so that no face is too dark to read its colour."""
    plotter = pv.Plotter(off_screen=off_screen, window_size=list(size), lighting="none", title=title, notebook=False)
    plotter.set_background("white")
    plotter.add_light(pv.Light(light_type="headlight", intensity=0.55))
    plotter.add_light(pv.Light(position=(-0.4, 1, 0.7), light_type="camera light", intensity=0.6))
    plotter.enable_parallel_projection()
    return plotter
