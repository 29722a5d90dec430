"""Frames, whose members, plates and nodes are regions already."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from fea.arrays import Floats, Ints
from fea.case import Case
from fea.case.frame import TOLERANCE
from fea.case.regions import Box, Cylinder, Plane
from fea.editor.scenes.scene import Drawing, Pickable, Place, Targets, marked
from fea.errors import FeaError, InputError
from fea.frame.dividing import divided_for_loads
from fea.frame.layout import Layout, lay_out
from fea.frame.places import Places
from fea.mesh.regions import distances_from
from fea.model.frame import frame_mark, frame_skeleton, line_points
from fea.model.plated import first_plated
from fea.model.shell_fields import shell_preview
from fea.progress import Progress
from fea.report.surface import lines_of, surface_of
from fea.results.fields import Fields, Mark


class FrameScene(Pickable):
    """Its targets are the members, then the plates, then the nodes."""

    def __init__(self, case: Case, progress: Progress) -> None:
        super().__init__()
        self.layout = layout = lay_out(case)
        points, cells, parts = line_points(layout)
        self.fields = Fields(points, cells, "line", parts, layout.member_names, {}, skeleton=frame_skeleton(layout))
        surface = surface_of(self.fields)
        points, triangles, parts = surface.points, surface.triangles, surface.parts[surface.triangles[:, 0]]
        for number, plate in enumerate(layout.geometry.plates, len(layout.member_names)):
            corners, own = _slab(layout, plate.corners, plate.thickness)
            triangles, parts = np.vstack([triangles, own + len(points)]), np.append(parts, [number] * len(own))
            points = np.vstack([points, corners])
        names = (*layout.member_names, *(plate.name for plate in layout.geometry.plates))
        places = zip(layout.geometry.nodes, layout.own_nodes, strict=True)
        nodes = {name: (at, target) for target, (name, at) in enumerate(places, len(names))}
        self.drawing = Drawing(points, triangles, parts, parts, names, np.empty((0, 4), int), nodes, is_smooth=False)
        self._on_sheets: tuple[str, list[Mark]] = ("", [])

    def regions(self, case: Case, problems: list[InputError]) -> dict[str, Targets]:
        names, nodes = self.drawing.part_names, self.layout.own_nodes
        own = {name: frozenset([target]) for target, name in enumerate((*names, *self.drawing.nodes))}
        for name, region in case.regions.items():
            is_wide = isinstance(region, Plane | Box | Cylinder)
            inside = np.flatnonzero(distances_from(region, nodes) <= TOLERANCE) + len(names) if is_wide else ()  # type: ignore[arg-type]
            own[name] = frozenset(map(int, inside))
        return own

    def marks(self, case: Case, problems: list[InputError]) -> list[Mark]:
        """What acts on a sheet or a solid's face is placed only by meshing it, and the run finds its faults."""
        if case.has_sheets and (marks := self._with_sheets(case)):
            return marks
        is_beams = not (case.has_sheets or self.layout.geometry.solid)
        layout, faults = self.layout, problems if is_beams else []
        try:
            layout = divided_for_loads(case, layout)
        except InputError as error:
            faults.append(error)
        return marked((*case.supports, *case.loads), partial(frame_mark, Places(case, layout)), faults)

    def _with_sheets(self, case: Case) -> list[Mark]:
        """Nothing, until the frame is held."""
        key = repr([case.regions, case.supports, [(each.type, getattr(each, "on", ())) for each in case.loads]])
        if key != self._on_sheets[0]:
            self._on_sheets = key, []
            with suppress(FeaError), first_plated(replace(case, probes=(), cuts=()), Progress()) as model:
                self._on_sheets = key, list(shell_preview(model).fields.marks)
        return self._on_sheets[1]

    def place(self, target: int, clicked: Floats) -> Place:
        raise InputError("There is no such member or node.")


def _slab(layout: Layout, names: tuple[str, ...], thickness: float) -> tuple[Floats, Ints]:
    """A plate's two faces and its rim."""
    corners = np.array([layout.geometry.nodes[name] for name in names])
    axes, here = np.linalg.svd(corners - corners[0])[2], np.arange(len(corners))
    flat, ahead, count = (corners - corners[0]) @ axes.T * [1, 1, 0], np.roll(here, -1), len(corners)
    face = lines_of(flat, np.column_stack([here, ahead])).triangulate_contours().regular_faces
    if not len(face):  # its corners run clockwise
        face = lines_of(flat, np.column_stack([ahead, here])).triangulate_contours().regular_faces
    rim = np.column_stack([here, ahead, ahead + count, here, ahead + count, here + count]).reshape(-1, 3)
    half = thickness / 2 * axes[2]
    return np.vstack([corners + half, corners - half]), np.vstack([face, face + count, rim])
