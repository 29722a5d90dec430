"""K = L Lᵀ for a matrix of blocks, by the multifrontal method (Duff and Reid, 1983).

A front gathers its own columns of K, and what its children's eliminations left over: their *updates*. The factor is
stored three columns at a time, each from its diagonal block down.
"""

import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import kernel, side_by_side, summing_kernel
from fea.solve import dense
from fea.solve.cholesky import NotPositiveDefinite
from fea.solve.elimination import LANES, Elimination, FrontTree

LEAST_SHARED = 500_000  # entries: fewer take less time than waking a thread


class Factor:
    def __init__(self, elimination: Elimination, values: Floats) -> None:
        self.fronts, self.lanes, self.nodes, lower = elimination.plan()
        fronts, self.entries = self.fronts, np.empty(self.fronts.panels[-1])
        own, rest, updates = 3 * np.diff(fronts.own), 3 * np.diff(fronts.starts), np.zeros(len(fronts.own), dtype=int)
        self.tallest, needs = int((own + rest).max()), np.zeros((LANES + 1, 2), dtype=np.int64)
        sides = _stacked(fronts, self.lanes, updates, needs)
        lanes = np.repeat(np.arange(LANES + 1), np.diff(self.lanes))
        updates[:-1] += (np.cumsum(needs) - needs.ravel())[2 * lanes + sides]
        work, matrix = np.empty(needs.sum() + 1), (lower.indptr.astype(int), lower.indices.astype(int), lower.data)

        def eliminate(lane: int) -> bool:
            first, end = self.lanes[lane : lane + 2]
            panel = np.empty((own * (own + rest))[first:end].max(initial=0) + 1)
            spare = panel, np.empty(len(self.nodes), dtype=np.uint64), np.empty(self.tallest, dtype=np.uint64)
            return _eliminate(fronts, first, end, *matrix, values, updates, work, *spare, dense.room(), self.entries)

        if not (all(side_by_side(eliminate, range(LANES))) and eliminate(LANES)):
            raise NotPositiveDefinite(
                "The stiffness matrix is singular: some part of the model can move without straining."
            )
        self.dofs = (3 * self.nodes[:, None] + np.arange(3)).ravel()
        self.ranks = np.empty_like(self.dofs)
        self.ranks[self.dofs] = np.arange(len(self.dofs))

    def __call__(self, forces: Floats) -> Floats:
        """K⁻¹ times each row."""
        x, trunk = forces.take(self.dofs, axis=1), 3 * self.fronts.own[self.lanes[LANES]]
        spills = np.zeros((LANES + 1, len(x), x.shape[1] - trunk))  # what each lane takes from the trunk's forces

        def substitute(lane: int, forwards: bool) -> None:
            first, end = self.lanes[lane : lane + 2]
            spilt = trunk if lane < LANES else x.shape[1]
            gathered = np.empty((len(x), self.tallest))
            _substitute(self.fronts, first, end, self.entries, forwards, x, spilt, spills[lane], gathered)

        each = side_by_side if len(self.entries) >= LEAST_SHARED else lambda *given: list(map(*given))
        each(lambda lane: substitute(lane, True), range(LANES))
        x[:, trunk:] += spills.sum(axis=0)
        substitute(LANES, True)
        substitute(LANES, False)
        each(lambda lane: substitute(lane, False), range(LANES))
        return x.take(self.ranks, axis=1)


@kernel
def _stacked(its: FrontTree, lanes: Ints, updates: Ints, needs: Ints) -> Ints:
    """Where each update waits. A lane has two stacks, and a front uses the one that its children do not."""
    sides = np.empty(lanes[-1], dtype=np.int64)
    sides[:] = 0
    for f in range(lanes[-1] - 1, -1, -1):
        for at in range(its.child_starts[f], its.child_starts[f + 1]):
            sides[its.children[at]] = 1 - sides[f]
    for lane in range(len(needs)):
        for side in range(2):
            top = 0
            for f in range(lanes[lane], lanes[lane + 1]):
                if sides[f] == side:
                    updates[f] = top
                    top += 9 * (its.starts[f + 1] - its.starts[f]) ** 2
                    needs[lane, side] = max(needs[lane, side], top)
                    continue
                for at in range(its.child_starts[f], its.child_starts[f + 1]):
                    if its.children[at] >= lanes[lane]:
                        top = min(top, updates[its.children[at]])
    return sides


@kernel
def _eliminate(
    its: FrontTree,
    first: int,
    end: int,
    starts: Ints,
    rows: Ints,
    blocks: Ints,
    values: Floats,
    updates: Ints,
    work: Floats,
    panel: Floats,
    where: Ints,
    slots: Ints,
    room: Ints,
    entries: Floats,
) -> bool:
    """False if the matrix is not positive definite. Unsigned indices spare the loops a test for negative ones."""
    u = np.uint64
    for f in range(first, end):
        size, rest, update = 3 * (its.own[f + 1] - its.own[f]), 3 * (its.starts[f + 1] - its.starts[f]), updates[f]
        height = size + rest
        for at in range(u(size * height)):
            panel[at] = 0.0
        for at in range(its.starts[f], its.starts[f + 1]):
            where[its.others[at]] = size + 3 * (at - its.starts[f])
        for rank in range(its.own[f + 1] - 1, its.own[f] - 1, -1):
            where[rank] = column = 3 * (rank - its.own[f])
            for at in range(starts[rank], starts[rank + 1]):
                to, block = column * height + np.int64(where[rows[at]]), blocks[at]
                for j in range(3):
                    for i in range(3):
                        panel[to + j * height + i] = values[block - 1, i, j] if block > 0 else values[-block - 1, j, i]
        # The update is written over by the elimination, so what the children add to it must wait until after that.
        for late in range(2):
            if late and not dense.eliminate(room, panel, size, rest, work[update:]):
                return False
            for number in range(its.child_starts[f], its.child_starts[f + 1]):
                child = its.children[number]
                count = 3 * (its.starts[child + 1] - its.starts[child])
                for at in range(count):
                    slots[at] = where[its.others[its.starts[child] + at // 3]] + u(at % 3)
                for j in range(count):
                    column, source = np.int64(slots[j]), u(updates[child] + j * count)
                    if late and column >= size:
                        start = u(update + (column - size) * rest - size)
                        for i in range(u(j), u(count)):
                            work[start + slots[i]] += work[source + i]
                    elif not late and column < size:
                        for i in range(u(j), u(count)):
                            panel[u(column * height) + slots[i]] += work[source + i]
        kept = u(its.panels[f])
        for column in range(size):
            source, length = u(column * height + column // 3 * 3), u(height - column // 3 * 3)
            for at in range(length):
                entries[kept + at] = panel[source + at]
            entries[kept + u(column % 3)] = 1 / panel[column * height + column]
            kept += length
    return True


@summing_kernel
def _substitute(
    its: FrontTree,
    first: int,
    end: int,
    factor: Floats,
    forwards: bool,
    x: Floats,
    trunk: int,
    spill: Floats,
    v: Floats,
) -> None:
    """In place. Going forwards, the unknowns from `trunk` on are in `spill`. The factor's diagonal is inverted."""
    u = np.uint64
    for step in range(end - first):
        f = first + step if forwards else end - 1 - step
        own, nodes, others = 3 * its.own[f], its.own[f + 1] - its.own[f], its.starts[f + 1] - its.starts[f]
        height = 3 * (nodes + others)
        for k in range(len(x)):
            for at in range(u(3 * nodes)):
                v[k, at] = x[k, u(own) + at]
            for other in range(others):
                source = 3 * its.others[its.starts[f] + other]
                for i in range(3):
                    v[k, u(3 * (nodes + other) + i)] = 0.0 if forwards else x[k, u(source + i)]
        for number in range(nodes):
            top = 3 * (number if forwards else nodes - 1 - number)
            length = u(height - top)
            one = u(its.panels[f] + top * height - top * (top - 3) // 2)
            two, three, here = one + length, one + length + length, u(top)
            for k in range(len(x)):
                a, b, c = v[k, top], v[k, top + 1], v[k, top + 2]
                if forwards:
                    a *= factor[one]
                    b = (b - factor[one + u(1)] * a) * factor[two + u(1)]
                    c = (c - factor[one + u(2)] * a - factor[two + u(2)] * b) * factor[three + u(2)]
                    for at in range(u(3), length):
                        v[k, here + at] -= factor[one + at] * a + factor[two + at] * b + factor[three + at] * c
                else:
                    for at in range(u(3), length):
                        a -= factor[one + at] * v[k, here + at]
                        b -= factor[two + at] * v[k, here + at]
                        c -= factor[three + at] * v[k, here + at]
                    c *= factor[three + u(2)]
                    b = (b - factor[two + u(2)] * c) * factor[two + u(1)]
                    a = (a - factor[one + u(1)] * b - factor[one + u(2)] * c) * factor[one]
                v[k, top], v[k, top + 1], v[k, top + 2] = a, b, c
        for k in range(len(x)):
            for at in range(u(3 * nodes)):
                x[k, u(own) + at] = v[k, at]
            for other in range(others if forwards else 0):
                target = 3 * its.others[its.starts[f] + other]
                for i in range(3):
                    if target < trunk:
                        x[k, u(target + i)] += v[k, u(3 * (nodes + other) + i)]
                    else:
                        spill[k, u(target - trunk + i)] += v[k, u(3 * (nodes + other) + i)]
