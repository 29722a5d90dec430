"""What each ligament carries, from nodal forces, as in Dong's structural stress (2001).

The stress beside a singular edge converges too slowly to be integrated. The nodal forces of the cells that a section
crosses balance the loads and reactions on either side of it on any mesh, those on the edge itself included.
"""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp

from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.ligaments import Ligaments, Rays
from fea.compiled import inner, kernel
from fea.fem.calibration import (
    COARSEST_ON_LIGAMENTS,
    COARSEST_ON_LINES,
    LIGAMENT_ERROR,
    PEAK_BOUND,
    UNRESOLVED_LINE_ERROR,
)
from fea.mesh.boxtree import BoxTree, overlapping
from fea.mesh.locate import Locator
from fea.solid.kernels import cell_forces
from fea.solid.solid import Solid
from fea.solid.solution import SolidSolution
from fea.solid.stress import equivalent_stress

BEHIND, AHEAD, ON_EDGE = range(3)


@dataclass(frozen=True)
class LigamentStress:
    """By ray."""

    value: Floats
    error: Floats


class LigamentSections:
    """The ligaments, found in one mesh. Each entry is a node, ahead of a section, of a cell that it crosses."""

    def __init__(self, ligaments: Ligaments, solid: Solid, locator: Locator, edge_nodes: Ints) -> None:
        mesh, rays = solid.mesh, ligaments.rays
        self.ligaments, self.solid = ligaments, solid
        on_edge = np.zeros(len(mesh.points), dtype=bool)
        on_edge[edge_nodes] = True
        entries = ligament_entries(rays, locator.tree, mesh.points, mesh.cells, on_edge)
        cells, self.slots, owners, nearest, off_edge = entries
        crossed, self.rows = np.unique(cells, return_inverse=True)
        self.crossed = crossed
        self.elements, self.frames = solid.elements.take(crossed), rays.frames[owners]
        points = mesh.points[mesh.cells[cells, self.slots]]
        # Where a wall meets another edge-on, the section deepens in a step. A node down that other wall stays with its
        # cell's ray: a shallow ray beside it would take the node's force on a lever of many depths.
        reached = 1.05 * rays.depths[nearest]
        down = ((points - rays.origins[nearest]) * rays.frames[nearest, 2]).sum(axis=1)
        nearest = np.where(np.minimum(down, rays.depths[owners]) > reached, owners, nearest)
        ahead, along, down = np.einsum("kij,kj->ik", rays.frames[nearest], points - rays.origins[nearest])
        spans = ligaments.spans[nearest]
        self.ahead, self.down = ahead / spans, (down - rays.depths[nearest] / 2) / spans

        # A node's force is shared between the two rays on either side of it.
        others = rays.neighbours[nearest, (along > 0).astype(int)]
        fractions = np.minimum(2 * np.abs(along) / (rays.lengths[nearest] + rays.lengths[others]), 0.5) * (others >= 0)
        where = np.append(nearest, np.where(others >= 0, others, nearest)), np.tile(np.arange(len(cells)), 2)
        self.to_rays = sp.csr_array((np.append(1 - fractions, fractions), where), shape=(len(rays.depths), len(cells)))

        # The nodal forces of a unit stress are each node's share of the section's area.
        swollen = self.elements._replace(thermal=np.full(len(crossed), -1.0))
        still = np.zeros(mesh.points.shape)
        areas = self._local(cell_forces(swollen, still, np.ones(len(still)), still)[self.rows, self.slots])[:, 0]
        areas *= off_edge  # a node on the edge itself has some of the faces' area, not the section's
        self.shares = np.abs(areas)
        self.sizes = self._mean(mesh.sizes)
        self.usable = (rays.depths > 0) & (self.sizes > 0) & ~ligaments.slivers
        # Cells far larger than a ligament can leave it next to no area. Its own is then the better guess.
        drawn = ligaments.windows @ (rays.lengths * rays.depths)
        self.areas = np.where(self.usable, np.maximum(self._summed(areas), drawn / 4), np.inf)
        self.missed = self.areas < drawn / 2
        self.centres = self._summed(areas * self.down) / self.areas
        # A section through several materials has their mean strength. Its stress is scaled to that of the edge's part.
        mean = np.where(self.usable, self._mean(solid.strengths[mesh.cell_parts]), np.inf)
        self.weights = solid.strengths[ligaments.parts] / mean

    def read(self, solution: SolidSolution) -> LigamentStress:
        """The least yield stress with which the section carries its normal force, bending moment and shear.

        With the mean normal stress n, the mean shear t and b = 2 M / (A depth), a block of tension beside a block of
        compression has the height s = |b| + sqrt(b² + n²), and von Mises' stress is sqrt(s² + 3 t²). In MPa.
        """
        weightless = np.zeros(solution.displacement.shape)
        holding = cell_forces(self.elements, solution.displacement, solution.loading.temperature_change, weightless)
        if self.solid.ties and solution.field.ties:
            holding += self.solid.ties.by_cell(solution.field.ties.nodal, self.crossed)
        forces = self._local(holding[self.rows, self.slots])
        moments = forces[:, 0] * self.down - forces[:, 2] * self.ahead
        normal, along, through, moment = self._summed(np.column_stack([forces, moments])).T / self.areas
        bending = 2 * np.abs(moment - normal * self.centres)
        block, none = np.copysign(bending + np.hypot(bending, normal), normal), np.zeros(len(normal))
        stress = np.column_stack([block, none, none, along, none, through])
        value = self.weights * equivalent_stress(self.solid, stress, self.ligaments.parts)
        coarseness = self.sizes / self.ligaments.spans
        # The nodal forces of cells far larger than a ligament are mostly its surroundings'. They only bound its stress.
        likely = value / np.maximum(coarseness / COARSEST_ON_LIGAMENTS, 1) ** 2
        highest = LIGAMENT_ERROR * coarseness * likely + value
        # Where the cells miss most of the section, both can be any size. The cells' own stress cannot.
        field = equivalent_stress(self.solid, solution.field.stress, self.solid.part_of)
        peaks = self.weights * self._mean(field[self.solid.cell_part_nodes].max(axis=1))
        likely = np.minimum(likely, peaks * np.where(self.missed | (coarseness > COARSEST_ON_LIGAMENTS), 1, PEAK_BOUND))
        highest = np.minimum(highest, (1 + LIGAMENT_ERROR * np.minimum(coarseness, 1)) * PEAK_BOUND * peaks)
        # Coarse cells that straddle the rim of a tie read up to twice too high.
        ragged = self.ligaments.at_tie & (coarseness > COARSEST_ON_LINES)
        return LigamentStress(likely, np.maximum(highest - likely, UNRESOLVED_LINE_ERROR * likely * ragged))

    def _mean(self, by_cell: Floats) -> Floats:
        """Over the area of each ligament."""
        weighted = self._summed(self.shares * by_cell[self.crossed[self.rows]])
        return weighted / np.maximum(self._summed(self.shares), 1e-300)

    def _local(self, vectors: Floats) -> Floats:
        return np.einsum("kij,kj->ki", self.frames, vectors)

    def _summed(self, by_entry: Floats) -> Floats:
        return self.ligaments.windows @ (self.to_rays @ by_entry)


@inner
def _nearest(origins: Floats, neighbours: Ints, ray: int, point: Floats) -> int:
    """Walks along the edge for as long as that leads closer to the point."""
    best, found = np.inf, ray
    while True:
        for other in (ray, neighbours[ray, 0], neighbours[ray, 1]):
            if other >= 0:
                square = 0.0
                for axis in range(3):
                    square += (point[axis] - origins[other, axis]) ** 2
                if square < best:
                    best, found = square, other
        if found == ray:
            return ray
        ray = found


@inner
def _offset(origins: Floats, frames: Floats, ray: int, axis: int, point: Floats) -> float:
    total = 0.0
    for i in range(3):
        total += (point[i] - origins[ray, i]) * frames[ray, axis, i]
    return total


@kernel
def ligament_entries(rays: Rays, tree: BoxTree, points: Floats, cells: Ints, on_edge: Bools) -> Ints:
    """Rows: the cell, the node's slot in it, the rays nearest to each, and 0 if the node is on the edge."""
    origins, frames, neighbours = rays.origins, rays.frames, rays.neighbours
    entries, count = np.empty((5, 1024), dtype=np.int64), 0
    found, box, centre = np.empty(len(cells), dtype=np.int64), np.empty(6), np.empty(3)
    nearest, sides, sums = np.empty(10, dtype=np.int64), np.empty(10, dtype=np.int64), np.empty((3, 3))
    for ray in range(len(origins)):
        for i in range(3):
            reach = abs(frames[ray, 1, i]) * rays.lengths[ray] + rays.slack[ray]
            step = rays.depths[ray] * frames[ray, 2, i]
            box[i], box[3 + i] = origins[ray, i] + min(step, 0) - reach, origins[ray, i] + max(step, 0) + reach
        for cell in found[: overlapping(tree, box, found)]:
            for i in range(3):
                centre[i] = 0.0
                for corner in range(4):
                    centre[i] += points[cells[cell, corner], i] / 4
            if _nearest(origins, neighbours, ray, centre) != ray:
                continue
            along = _offset(origins, frames, ray, 1, centre)
            if neighbours[ray, int(along > 0)] < 0 and 2 * abs(along) > rays.lengths[ray]:
                continue
            sums[:] = 0.0  # by side: the number of nodes, and how far ahead and down they lie
            for slot in range(10):
                point = points[cells[cell, slot]]
                nearest[slot] = own = _nearest(origins, neighbours, ray, point)
                ahead, down = _offset(origins, frames, own, 0, point), _offset(origins, frames, own, 2, point)
                if on_edge[cells[cell, slot]] and max(abs(ahead), abs(down)) <= rays.slack[own]:
                    sides[slot] = ON_EDGE
                elif down > 0:
                    sides[slot] = ahead > rays.slack[own]
                else:
                    sides[slot] = np.pi - np.arctan2(ahead, -down) < rays.openings[own]
                sums[sides[slot], 0] += 1
                sums[sides[slot], 1] += ahead
                sums[sides[slot], 2] += down
            if not sums[ON_EDGE, 0] and not 0 < _crossing(sums) < 1.05 * rays.depths[ray]:
                continue
            if count + 10 > entries.shape[1]:
                entries = np.concatenate((entries, entries), axis=1)
            for slot in range(10):
                if sides[slot] == AHEAD or (sides[slot] == ON_EDGE and rays.own_edge[nearest[slot]]):
                    entries[0, count], entries[1, count], entries[2, count] = cell, slot, ray
                    entries[3, count], entries[4, count] = nearest[slot], sides[slot] == AHEAD
                    count += 1
    return entries[:, :count]


@inner
def _crossing(sums: Floats) -> float:
    """How far down a cell meets the section: between the centres of its nodes on either side. Zero if it does not."""
    if sums[BEHIND, 0] == 0 or sums[AHEAD, 0] == 0:
        return 0.0
    back, front = sums[BEHIND, 1] / sums[BEHIND, 0], sums[AHEAD, 1] / sums[AHEAD, 0]
    fraction = min(max(back / (back - front), 0.0), 1.0) if front > back else 0.5
    return (1 - fraction) * sums[BEHIND, 2] / sums[BEHIND, 0] + fraction * sums[AHEAD, 2] / sums[AHEAD, 0]
