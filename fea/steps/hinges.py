"""The collapse of a frame by plastic hinges, as a linear program that gains a cut wherever a section is overloaded.

The forces are λ times the elastic ones, plus residual ones that are in equilibrium with no load and leave the springs
alone. The program's dual is a mechanism.
"""

from dataclasses import dataclass

import numpy as np
import scipy
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.errors import AnalysisError
from fea.frame.element import CARRY, value_at
from fea.frame.hinges import Hinge, YieldSurface
from fea.frame.layout import block_diagonal
from fea.frame.mesh import BeamMesh
from fea.frame.strength import SpanStrengths
from fea.frame.stress import best_stations

OVERLOAD = 1e-3  # the most that is left when the cuts stop
MOST_ROUNDS = 60
RESIDUAL_COST = 2e-3  # of the factor: it keeps the forces elastic wherever that costs nothing
FARTHEST = 1e4  # of any unknown, so that the first few cuts bound the program
_ROWS_AT_ONCE = 512
Cuts = tuple[Ints, Floats, Floats]  # spans, stations, and rows g such that g · f ≤ 1 for the section forces f


@dataclass(frozen=True)
class HingeMechanism:
    factor: float
    starts: Floats  # (spans, 6): the velocity at the start of each, in its own axes
    spans: Ints  # of the hinges
    stations: Floats
    jumps: Floats  # (hinges, 6)
    dissipation: Floats

    def velocity(self, length: Floats, stations: Floats) -> Floats:
        """(spans, stations, 6)."""
        moved = self.starts[:, None] + (length[:, None] * stations)[..., None] * (self.starts @ CARRY.T)[:, None]
        beyond = stations - self.stations[:, None]
        turned = (length[self.spans, None] * beyond)[..., None] * (self.jumps @ CARRY.T)[:, None]
        past = (beyond > 0) | (self.stations[:, None] == 0)
        np.add.at(moved, self.spans, past[..., None] * (self.jumps[:, None] + turned))
        return moved


class HingedFrame:
    """`surfaces` are by the layout's kinds. Forces are polynomials, (spans, power, 6), for the loads as they are."""

    def __init__(self, whole: BeamMesh, surfaces: list[YieldSurface], elastic: Floats) -> None:
        self.whole, self.surfaces, self.elastic = whole, surfaces, elastic
        self.model, self.layout = whole.model, whole.model.layout
        self.cuts: list[Cuts] = []

    def usage(self, force: Floats) -> tuple[Floats, Floats, Floats]:
        """By span, at each station that may be its worst: the stations, the usage, and its gradient."""
        zones = self.model.strengths.zones
        stations = np.column_stack([0 * zones[:, 0], 1 + 0 * zones[:, 0]])
        if zones.any():
            stations = np.column_stack([stations, np.abs([0, 1] - zones * (1 - 1e-9))])
        if np.abs(force[:, 2:]).max() > 1e-9 * np.abs(force).max():  # otherwise the usage is convex along a span
            stations = np.column_stack([stations, best_stations(lambda at: self._usage_at(force, at)[0])])
        return stations, *self._usage_at(force, stations)

    def redistributed(self) -> Floats:
        """The forces that use the sections least."""
        first = self.usage(self.elastic)[1].max()
        force, factor, least, best = self.elastic, 1 / first, first, self.elastic
        for _ in range(MOST_ROUNDS):
            stations, usage, gradients = self.usage(force)
            if usage.max() <= least:
                least, best = usage.max(), force
            if self.cuts and least * factor < 1 + OVERLOAD:
                break
            spans, at = np.nonzero(usage * factor > (1 if self.cuts else 0.5))
            self.cuts.append((spans, stations[spans, at], gradients[spans, at]))
            factor, residual = self._unknowns(self._solve(self._all_cuts(), first, RESIDUAL_COST), first)
            force = self.elastic + self._polynomials(residual / factor)
        return best

    def mechanism(self, hinges: list[Hinge]) -> HingeMechanism:
        """After `redistributed`: the weakest made of its cuts, of those with no slip, and of jumps along the axes."""
        spans, stations, jumps = self._all_cuts()
        twisting = np.array([each.twisting[1:3] for each in self.layout.span_profiles])[spans]
        turning = np.column_stack([jumps[:, 0], jumps[:, 3:4] * twisting, jumps[:, 3:]])
        places = np.unique(np.column_stack([spans, stations]), axis=0).repeat(12, axis=0)
        plain = np.tile(np.vstack([np.eye(6), -np.eye(6)]), (len(places) // 12, 1))
        plain /= np.where(self.model.live, self._units, np.inf)[places[:, 0].astype(int)]
        spans, stations = np.hstack([[spans, stations], [spans, stations], places.T])
        spans, jumps = spans.astype(int), np.vstack([jumps, turning, plain])
        jumps *= self.model.live[spans]
        strengths = self.model.strengths
        resisted = SpanStrengths(strengths.stock[spans], strengths.welded[spans], strengths.zones[spans])
        costs = resisted.at(stations[:, None])[:, 0]
        for hinge, (*_, own) in zip(hinges, self.layout.kinds, strict=True):
            rows = np.flatnonzero(np.isin(spans, own))
            for some in np.array_split(rows, len(rows) // _ROWS_AT_ONCE + 1) if len(rows) else ():
                costs[some] *= hinge.dissipation(jumps[some])
        real = costs > 1e-6  # that of a whole cut is about 1
        spans, stations, jumps = spans[real], stations[real], jumps[real] / costs[real, None]
        first = self.usage(self.elastic)[1].max()
        found = self._solve((spans, stations, jumps), first, 0.0)
        amounts = -found.ineqlin.marginals
        starts = (self.whole.to_elements @ (found.eqlin.marginals * self._equilibrium()[1])).reshape(-1, 12)[:, :6]
        hinged = spans[used := amounts > 0], stations[used], amounts[used, None] * jumps[used], amounts[used]
        return HingeMechanism(found.x[0] / first, starts, *hinged)

    def _all_cuts(self) -> Cuts:
        spans, stations, gradients = (np.concatenate(each) for each in zip(*self.cuts, strict=True))
        return spans, stations, gradients

    def _usage_at(self, force: Floats, stations: Floats) -> tuple[Floats, Floats]:
        forces = value_at(force, stations)
        usage, gradients = np.empty(forces.shape[:2]), np.empty(forces.shape)
        for surface, (*_, own) in zip(self.surfaces, self.layout.kinds, strict=True):
            for spans in np.array_split(own, -(-len(own) * forces.shape[1] // _ROWS_AT_ONCE)):
                found = surface.usage(forces[spans].reshape(-1, 6))
                usage[spans], gradients[spans] = found[0].reshape(len(spans), -1), found[1].reshape(len(spans), -1, 6)
        strengths = self.model.strengths.at(stations)
        return usage / strengths, gradients / strengths[..., None]

    @property
    def _units(self) -> Floats:
        """(spans, 6): about the most of each residual force that a span can carry."""
        layout, strength = self.layout, self.model.strengths.stock
        moment = layout.area * layout.reach * strength / 2
        shear = moment / np.maximum(layout.length, layout.reach)
        return np.column_stack([layout.area * strength, shear, shear, moment, moment, moment]) * self.model.live

    def _polynomials(self, residual: Floats) -> Floats:
        force = np.zeros(self.elastic.shape)
        force[:, 0], force[:, 1] = residual, -self.layout.length[:, None] * (residual @ CARRY)
        return force

    def _equilibrium(self) -> tuple[sp.csr_array, Floats]:
        """Of the frame's unknowns, from the scaled residual forces; and what each row was multiplied by."""
        far = np.eye(6) - self.layout.length[:, None, None] * CARRY.T
        ends = np.concatenate([np.broadcast_to(-np.eye(6), far.shape), far], axis=1) * self._units[:, None]
        rows = sp.csr_array(self.whole.to_elements.T @ block_diagonal(ends))
        sizes = abs(rows).sum(axis=1)
        scales = 1 / np.where(sizes > 1e-12 * sizes.max(initial=0), sizes, np.inf)
        return sp.csr_array(sp.diags_array(scales) @ rows), scales

    def _solve(self, cuts: Cuts, first: float, cost: float) -> "scipy.optimize.OptimizeResult":
        """The unknowns are the factor over the first hinge's, and the residual forces' positive and negative parts."""
        spans, stations, gradients = cuts
        loaded = np.vecdot(gradients, value_at(self.elastic[spans], stations[:, None])[:, 0]) / first
        carried = gradients - (self.layout.length[spans] * stations)[:, None] * (gradients @ CARRY.T)
        count, columns = self._units.size, (6 * spans[:, None] + np.arange(6)).ravel()
        entries = (carried * self._units[spans]).ravel(), columns, 6 * np.arange(len(spans) + 1)
        limits, balance = sp.csr_array(entries, shape=(len(spans), count)), self._equilibrium()[0]
        found = scipy.optimize.linprog(
            np.concatenate([[-1.0], np.full(2 * count, cost / len(self.layout.member) ** 0.5)]),
            sp.hstack([loaded[:, None], limits, -limits]),
            np.ones(len(spans)),
            sp.hstack([np.zeros((balance.shape[0], 1)), balance, -balance]),
            np.zeros(balance.shape[0]),
            bounds=[(0, FARTHEST)] * (1 + 2 * count),
        )
        if not found.success:
            raise AnalysisError("Round-off spoils the collapse analysis. Look for a very short or very weak member.")
        return found

    def _unknowns(self, found: "scipy.optimize.OptimizeResult", first: float) -> tuple[float, Floats]:
        return found.x[0] / first, np.subtract(*found.x[1:].reshape(2, -1, 6)) * self._units
