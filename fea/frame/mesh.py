"""A frame's spans, cut into beam elements."""

from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.frame import element
from fea.frame.layout import block_diagonal
from fea.frame.model import FrameModel
from fea.solve.cholesky import Solve, factorise

MOST_HALVINGS = 8


class BeamMesh:
    """The frame with each span cut into `pieces` equal elements.

    The unknowns are the nodes', then the slip at each release, then the displacements of the points inside the spans.
    """

    def __init__(self, model: FrameModel, pieces: Ints) -> None:
        layout, basis = model.layout, model.dofs.basis
        self.model, self.pieces, self.length = model, pieces, layout.length / pieces
        self.first = np.cumsum(pieces) - pieces  # each span's first element
        self.span = np.repeat(np.arange(len(pieces)), pieces)  # of each element
        self.shapes = element.shape_functions(model.compliance, self.length)

        slipping = np.flatnonzero(layout.released & np.tile(model.live, 2))
        inner = np.setdiff1d(np.arange(len(self.span)), self.first)  # elements that start inside a span
        starts, dofs = np.nonzero(model.live[self.span[inner]])
        inner_unknowns = basis.shape[1] + len(slipping) + np.arange(len(starts))
        self.size = basis.shape[1] + len(slipping) + len(starts)

        self.to_nodes = sp.csr_array(basis @ sp.eye_array(basis.shape[1], self.size))
        self.to_slips = self._ones(slipping, basis.shape[1] + np.arange(len(slipping)), layout.released.size)
        span_ends = np.column_stack([12 * self.first, 12 * (self.first + pieces) - 6])[:, :, None] + np.arange(6)
        rows = 12 * len(self.span)
        placed = sp.csr_array(
            (np.ones(span_ends.size), (span_ends.ravel(), np.arange(span_ends.size))), (rows, span_ends.size)
        )
        self.to_elements = placed @ (layout.to_span_ends @ self.to_nodes + self.to_slips)
        for side in (0, -6):
            self.to_elements += self._ones(12 * inner[starts] + dofs + side, inner_unknowns, rows)

        self.springs = sp.diags_array(model.restraints.spring_stiffness(len(layout.points)).ravel())
        self.stiffness = self.assembled(element.stiffness(self.shapes)[self.span], self.springs)

    def _ones(self, rows: Ints, columns: Ints, height: int) -> sp.csr_array:
        return sp.csr_array((np.ones(len(rows)), (rows, columns)), shape=(height, self.size))

    def assembled(self, elements: Floats, nodal: sp.sparray) -> sp.csr_array:
        whole = self.to_elements.T @ (block_diagonal(elements) @ self.to_elements)
        return sp.csr_array(whole + self.to_nodes.T @ nodal @ self.to_nodes)

    @cached_property
    def loose(self) -> Ints:
        """The unknowns that are not anchors."""
        return np.setdiff1d(np.arange(self.size), self.model.anchors)

    def anchored(self, matrix: sp.csr_array) -> sp.csr_array:
        return matrix[self.loose][:, self.loose] if len(self.loose) < self.size else matrix

    @cached_property
    def solve_anchored(self) -> Solve:
        return factorise(self.anchored(self.stiffness)) if len(self.loose) else np.copy

    def solve(self, loads: Floats) -> Floats:
        """The unknowns, with the anchors at rest."""
        unknowns = np.zeros_like(loads)
        unknowns[self.loose] = self.solve_anchored(loads[self.loose])
        return unknowns

    @cached_property
    def free_modes(self) -> Floats:
        """The model's zero-energy modes, as columns of these unknowns."""
        model = self.model
        free = np.zeros((self.size, len(model.anchors)))
        free[model.anchors] = model.free_unknowns[model.anchors]
        return free - self.solve(self.stiffness @ free) if free.size else free

    def displacement_at(self, unknowns: Floats, stations: Floats) -> Floats:
        """(spans, stations, 6), in each span's axes."""
        return self.along(self.shapes.displacement, self.to_elements @ unknowns, stations)

    def along(self, shapes: Floats, amounts: Floats, stations: Floats) -> Floats:
        """(spans, stations, 6) from each span's polynomial `shapes`, and the `amounts` of them in each element."""
        amounts = amounts.reshape(len(self.span), shapes.shape[-1])
        result = np.empty((len(self.pieces), len(stations), 6))
        for number, station in enumerate(stations):
            piece = np.minimum((station * self.pieces).astype(int), self.pieces - 1)
            values = element.value_at(shapes, (station * self.pieces - piece)[:, None])[:, 0]
            result[:, number] = np.einsum("nij,nj->ni", values, amounts[self.first + piece])
        return result

    @property
    def counts(self) -> dict[str, Any]:
        nodes = len(self.model.layout.points) + len(self.span) - len(self.pieces)
        return {"nodes": nodes, "elements": len(self.span), "dofs": self.size}


def pieces_after(model: FrameModel, halvings: int) -> Ints:
    """Every span is halved, until its elements are so short and stubby that more would only bring round-off."""
    layout = model.layout
    gyration = np.sqrt([profile.least_inertia / profile.area for profile in layout.span_profiles])
    shortest = np.minimum(gyration, layout.length.max() / 2 ** (MOST_HALVINGS + 1))
    return 2 ** np.clip(np.floor(np.log2(layout.length / shortest)), 0, halvings).astype(int)


def halved(model: FrameModel, halvings: int) -> BeamMesh:
    return BeamMesh(model, pieces_after(model, halvings))
