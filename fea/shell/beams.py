"""The part of a frame that stays beams, and how its nodes are joined to the sheets on one mesh."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy.sparse as sp

from fea.arrays import Bools, Floats, Ints
from fea.case.frame import TOLERANCE
from fea.fem.patch import Patch
from fea.frame.element import carried
from fea.frame.layout import Layout
from fea.frame.loading import FrameLoading
from fea.frame.mesh import BeamMesh
from fea.frame.model import FrameModel
from fea.mesh.sheets.mesh import ShellMesh
from fea.shell.patches import mean_motion


@dataclass(frozen=True, eq=False)
class Beams:
    """`model` has all of the frame's nodes, and may have no spans."""

    model: FrameModel
    loadings: dict[str, FrameLoading]
    sheets: ShellMesh
    followers: Ints  # nodes of the sheets that move rigidly with
    leaders: Ints  # these nodes of the frame
    along: Ints  # the span that each follower lies on, or -1 for one in a rigid patch
    collars: dict[int, Patch]  # nodes of the frame that have the mean motion of a patch
    per_member: int  # elements, at the least, for frequencies and buckling

    @cached_property
    def mesh(self) -> BeamMesh:
        return BeamMesh(self.model, pieces_of(self.model.layout, self.per_member))

    @cached_property
    def following(self) -> sp.csr_array:
        """The sheets' displacements from those of the frame's nodes.

        Where cells are shorter than a beam's shortest span, a node between its ends follows both, in a parabola.
        """
        layout, points = self.model.layout, self.sheets.points[self.followers]
        is_off = np.linalg.norm(points - layout.points[self.leaders], axis=1) > 1e-6
        between = np.flatnonzero(is_off & (self.along >= 0))
        spans, stations = spans_under(layout, points[between])
        own = np.setdiff1d(np.arange(len(points)), between)
        pairs = np.concatenate([own, between, between])
        leaders = np.append(self.leaders[own], layout.ends[spans].T)
        weights = np.concatenate([np.ones(len(own)), 1 - stations, stations])
        levers = (points[pairs] - layout.points[leaders]) / np.where(np.isin(pairs, between), 2, 1)[:, None]
        arms = weights[:, None, None] * carried(levers)
        rows, columns = np.broadcast_arrays(
            6 * self.followers[pairs, None, None] + np.arange(6)[:, None], 6 * leaders[:, None, None] + np.arange(6)
        )
        shape = self.sheets.dofs, 6 * len(self.model.layout.points)
        return sp.csr_array((arms[arms != 0], (rows[arms != 0], columns[arms != 0])), shape=shape)

    @cached_property
    def means(self) -> sp.csr_array:
        """The motion of each collar's node, from the sheets' displacements."""
        rows = [mean_motion(patch, self.model.layout.points[node]) for node, patch in self.collars.items()]
        return sp.csr_array(sp.vstack([sp.csr_array((0, self.sheets.dofs)), *rows]))

    @cached_property
    def is_bare(self) -> Bools:
        """By node: no beam, link, support or rigid patch is there, so it has no stiffness of its own."""
        model, layout = self.model, self.model.layout
        sprung = np.flatnonzero(model.restraints.spring_stiffness(len(layout.points)).any(axis=1))
        busy = np.concatenate(
            [layout.ends.ravel(), layout.links.ravel(), model.dofs.constraint_nodes, sprung, self.leaders]
        )
        return ~np.isin(np.arange(len(layout.points)), busy)


def pieces_of(layout: Layout, per_member: int) -> Ints:
    """Of each span, so that each member has at least so many."""
    shares = layout.length / np.bincount(layout.member, layout.length)[layout.member]
    return np.ceil(per_member * shares - 1e-6).astype(int)


def spans_under(layout: Layout, points: Floats) -> tuple[Ints, Floats]:
    """For each point, the span that it lies on, or -1, and its station there."""
    spans, stations = np.full(len(points), -1), np.zeros(len(points))
    for span in range(len(layout.length) if len(points) else 0):
        start, length = layout.points[layout.ends[span, 0]], layout.length[span]
        along = np.clip((points - start) @ layout.axes[span, 0], 0, length)
        on = np.linalg.norm(points - start - along[:, None] * layout.axes[span, 0], axis=1) <= TOLERANCE
        spans[on], stations[on] = span, along[on] / length
    return spans, stations


def only_members(model: FrameModel, kept: Bools) -> FrameModel:
    """With all the nodes, and the spans of these members alone."""
    layout, spans = model.layout, kept[model.layout.member]
    members = tuple(member for member, stays in zip(layout.geometry.members, kept, strict=True) if stays)
    used = {member.section for member in members}
    layout = replace(
        layout,
        geometry=layout.geometry.model_copy(update={"members": members}),
        sections={name: each for name, each in layout.sections.items() if name in used},
        profiles={name: each for name, each in layout.profiles.items() if name in used},
        materials=[material for material, stays in zip(layout.materials, kept, strict=True) if stays],
        member=(np.cumsum(kept) - 1)[layout.member[spans]],
        **{name: getattr(layout, name)[spans] for name in ("ends", "axes", "released")},
    )
    return replace(model, layout=layout, compliance=model.compliance[spans], live=model.live[spans])
