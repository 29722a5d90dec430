"""The extremes of one response on one mesh, each with that mesh's estimate of its error."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.assess.estimate import Estimate, largest_of
from fea.assess.motion.extremes import Measure, TimePeaks, largest, tangents
from fea.assess.motion.places import Specimen, equivalent, length
from fea.solve.dynamics.response import Response
from fea.solve.dynamics.sampling import velocity_steps

RIVALS = 8  # places, each at an instant of its own, at which another response is compared


@dataclass(frozen=True)
class Shares:
    """Of the part of each result that varies."""

    stress: float = 0.0
    amplitude: float = 0.0
    velocity: float = 0.0
    floor: float = 0.0

    def plus(self, other: "Shares", times: float = 1.0) -> "Shares":
        return Shares(*(a + times * b for a, b in zip(vars(self).values(), vars(other).values(), strict=True)))


class MotionReading:
    def __init__(self, specimen: Specimen, response: Response) -> None:
        self.specimen, self.response, places = specimen, response, specimen.places
        self.states = np.column_stack([np.ones(len(response.times)), response.amounts])
        self.peaks = largest(places.stress, self.states, specimen.design_stress, places.parts)
        self.ranges = largest(places.stress, self.states, equivalent, places.is_weld.astype(int), ranges=True)
        self.displacements = largest(specimen.moving.displacement, self.states, length)
        self.travels = largest(specimen.moving.displacement, self.states, length, ranges=True)

    def errors_of(self, found: TimePeaks) -> Floats:
        """The errors of the shapes are taken to be independent."""
        return np.linalg.norm(self.specimen.places.errors * found.states, axis=1)

    @cached_property
    def swings(self) -> Floats:
        """By place: about the most that its stress departs from the steady one."""
        stress = self.specimen.places.stress[:, :, 1:]
        return np.linalg.norm(equivalent(stress, np.arange(len(stress))), axis=1)

    def largest_range(self, which: Bools) -> Estimate:
        return largest_of(self.ranges.values[which], self.errors_of(self.ranges)[which])

    @cached_property
    def velocities(self) -> Floats:
        return velocities(self.specimen.moving.displacement, self.states, self.response.metered)

    @cached_property
    def floor(self) -> tuple[Floats, Floats]:
        """The amplitudes of the force and of the moment, and the direction of the force's."""
        maps = np.eye(6).reshape(2, 3, 6)
        found = largest(maps, self.response.floor, length, np.arange(2), ranges=True)
        return found.values / 2, np.append(found.states[0, :3], np.zeros(3)) / (found.values[0] or 1)

    def changes(self, others: Sequence[tuple[Floats, Floats]]) -> Shares:
        """The most by which other amounts of the shapes, and other forces on the floor, change each result."""
        own = self._results(self.response.amounts, self.response.floor)
        changes = [np.abs(self._results(*other) - own) / np.where(own > 0, own, np.inf) for other in others]
        found = np.max([0 * own, *changes], axis=0).tolist()
        return Shares(max(found[:2]), max(found[2:4]), *found[4:])

    @cached_property
    def _functions(self) -> tuple[Floats, Floats]:
        """Of the shapes: the stress and the displacement in the directions in which they range most."""
        stress = _leading(self.specimen.places.stress, self.ranges, equivalent)
        return stress, _leading(self.specimen.moving.displacement, self.travels, length)

    def _results(self, amounts: Floats, floor: Floats) -> Floats:
        found = []
        for functions in self._functions:
            values = functions[:, 1:] @ amounts.T
            found += [np.abs(values).max(), np.ptp(values, axis=1).max()]
        fastest = self.specimen.moving.displacement[[self.velocities.argmax()], :, 1:]
        return np.array([*found, velocities(fastest, amounts, self.response.metered)[0], np.ptp(floor @ self.floor[1])])


def velocities(displacement: Floats, states: Floats, times: Floats) -> Floats:
    """The root mean square at each point, in the direction in which it is largest, as a meter would read it."""
    steps = velocity_steps(states, times)
    squares = displacement @ (steps.T @ steps) @ displacement.mT
    found = np.trace(squares, axis1=1, axis2=2) / 3
    leading = found >= found.max() / 3
    found[leading] = np.linalg.eigvalsh(squares[leading])[:, -1]
    return np.sqrt(found.clip(min=0))


def _leading(maps: Floats, found: TimePeaks, measure: Measure) -> Floats:
    order: Ints = np.argsort(-found.values)[:2000]
    rows = order[np.sort(np.unique(found.instants[order], return_index=True)[1])][:RIVALS]
    return np.einsum("nc,nck->nk", tangents(maps, found.states[rows], rows, measure), maps[rows])
