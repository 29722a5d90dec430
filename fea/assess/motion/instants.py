"""The few instants at which a response is checked in full, as static load cases.

Each is where a linear function of the stress or the displacement at one point peaks. A finer mesh looks at the same
function, so it finds the same peak, and the changes from mesh to mesh mean what they do under a steady load.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fea.arrays import Floats, Ints
from fea.assess.motion.extremes import Measure, TimePeaks, largest, peak_instant, tangents
from fea.assess.motion.places import length
from fea.assess.motion.readings import MotionReading
from fea.case import Case
from fea.fem.calibration import SMALL_VALUE

NEARBY = 24  # places, that stand for a probe or a cut
LIKELIEST = 4  # joints, welds or struts, whose own worst instants are sought


@dataclass(frozen=True)
class Landmark:
    at: Floats
    part: int
    side: int
    direction: Floats  # of a displacement or of a stress, by its length

    def instant_in(self, reading: MotionReading) -> int:
        places, moving = reading.specimen.places, reading.specimen.moving
        if len(self.direction) == 3:
            maps, gaps = moving.displacement, np.linalg.norm(moving.points - self.at, axis=1)
        else:
            maps, gaps = places.stress, np.linalg.norm(places.points - self.at, axis=1)
            gaps += gaps.max() * (2 * (places.parts != self.part) + (places.sides != self.side))
        return int((reading.states @ (self.direction @ maps[gaps.argmin()])).argmax())


class _Goal:
    """Groups of rows, each of which should be seen near its peak. `scales` make their shortfalls alike."""

    def __init__(
        self,
        reading: MotionReading,
        rows: Ints,
        groups: Ints,
        found: TimePeaks,
        is_stress: bool,
        floor: float | Floats,
        weight: float = 1,
    ) -> None:
        specimen, self.reading, self.rows, self.groups, self.found = reading.specimen, reading, rows, groups, found
        self.is_stress, self.maps = is_stress, specimen.places.stress if is_stress else specimen.moving.displacement
        self.measure: Measure = specimen.design_stress if is_stress else length
        self.errors = np.linalg.norm(specimen.places.errors[rows] * found.states, axis=1) if is_stress else 0.0
        self.scales = np.maximum(self._by_group(found.values)[groups], floor).clip(min=1e-300) / weight
        self.seen = np.zeros(len(rows))

    def _by_group(self, values: Floats) -> Floats:
        tops = np.zeros(self.groups.max() + 1)
        np.maximum.at(tops, self.groups, values)
        return tops

    def see(self, instant: int) -> None:
        own = self.measure(self.maps[self.rows] @ self.reading.states[instant, :, None], self.rows)[:, 0]
        self.seen = np.maximum(self.seen, own)

    def worst(self, is_first: bool) -> tuple[float, int]:
        """The largest shortfall, and its row. After the first mesh, one that the mesh's error explains is none."""
        shortfalls = (
            self.found.values - self.errors * (not is_first) - self._by_group(self.seen)[self.groups]
        ) / self.scales
        return float(shortfalls.max()), int(shortfalls.argmax())

    def landmark(self, row: int) -> Landmark:
        specimen, own = self.reading.specimen, self.rows[row]
        direction = tangents(self.maps, self.found.states[[row]], self.rows[[row]], self.measure)[0]
        if self.is_stress:
            return Landmark(
                specimen.places.points[own], specimen.places.parts[own], specimen.places.sides[own], direction
            )
        return Landmark(specimen.moving.points[own], 0, 0, direction)


def chosen_instants(
    case: Case, reading: MotionReading, landmarks: list[Landmark], most: int, within: float
) -> list[int]:
    """One for each of the `landmarks`, to which it adds until every goal is seen `within` that share of its peak.

    The first two are the worst stress, and the far end of its swing, which may be the one that buckles.
    """
    goals, is_first = _goals(case, reading), not landmarks
    instants = [each.instant_in(reading) for each in landmarks]
    if is_first:
        row = int((reading.peaks.values / reading.specimen.places.strengths).argmax())
        landmarks += [worst := goals[0].landmark(row), replace(worst, direction=-worst.direction)]
        instants += [int(reading.peaks.instants[row]), landmarks[1].instant_in(reading)]
    for instant in instants:
        for goal in goals:
            goal.see(instant)
    while len(landmarks) < most:
        (shortfall, row), goal = max(((goal.worst(is_first), goal) for goal in goals), key=lambda each: each[0][0])
        if shortfall <= within or int(goal.found.instants[row]) in instants:
            break
        landmarks.append(goal.landmark(row))
        instants.append(int(goal.found.instants[row]))
        for each in goals:
            each.see(instants[-1])
    return instants


def usage_instants(
    usages: Sequence[Callable[[Floats], float]], states: Floats, instants: list[int], within: float
) -> list[int]:
    """With further ones, at which the likeliest few of some usages peak."""
    found, steps = list(instants), np.eye(states.shape[1])[1:]
    middle = states.mean(axis=0)
    alone = np.array([[usage(state) for state in (middle, *steps)] for usage in usages]).reshape(
        len(usages), len(middle)
    )
    for row in np.argsort(-alone[:, 0] - np.linalg.norm(alone[:, 1:], axis=1))[: LIKELIEST * bool(alone.any())]:
        usage, at = usages[row], peak_instant(usages[row], states)
        if max(usage(states[each]) for each in found) < (peak := usage(states[at])) - within * abs(peak):
            found.append(at)
    return found


def _goals(case: Case, reading: MotionReading) -> list[_Goal]:
    """Each part's stress comes first. The rest count for less, since the verdict seldom turns on them."""
    specimen, peaks, places = reading.specimen, reading.peaks, reading.specimen.places
    usage, every = (peaks.values / places.strengths).max(), np.arange(len(places.points))
    moving = np.arange(len(specimen.moving.points))
    goals = [
        _Goal(reading, every, places.parts, peaks, True, usage * places.strengths),
        _Goal(reading, moving, 0 * moving, reading.displacements, False, 0.0),
    ]
    near = [np.linalg.norm(places.points - probe.at, axis=1) for probe in case.probes]
    for cut in case.cuts:
        offsets = places.points - cut.through
        near.append(np.linalg.norm(offsets, axis=1) + 10 * np.abs(offsets @ cut.normal))
    sets = [np.argsort(gaps)[:NEARBY] for gaps in near]
    if len(ends := np.flatnonzero(places.is_weld & (places.sources < 0))):  # the joints of beams
        goals.append(_among(reading, ends, np.unique(places.sides[ends], return_inverse=True)[1], usage, 0.25))
    if sets:
        groups = np.repeat(np.arange(len(sets)), [len(each) for each in sets])
        goals.append(_among(reading, np.concatenate(sets), groups, SMALL_VALUE * usage, 0.5))
    if case.probes:
        rows = np.array([np.linalg.norm(specimen.moving.points - probe.at, axis=1).argmin() for probe in case.probes])
        found = largest(specimen.moving.displacement[rows], reading.states, length, np.arange(len(rows)))
        goals.append(
            _Goal(
                reading, rows, np.arange(len(rows)), found, False, SMALL_VALUE * reading.displacements.values.max(), 0.5
            )
        )
    return goals


def _among(reading: MotionReading, rows: Ints, groups: Ints, usage: float, weight: float) -> _Goal:
    specimen = reading.specimen
    found = largest(
        specimen.places.stress[rows],
        reading.states,
        lambda stress, own: specimen.design_stress(stress, rows[own]),
        groups,
    )
    return _Goal(reading, rows, groups, found, True, usage * specimen.places.strengths[rows], weight)


def unseen_stress(reading: MotionReading, instants: list[int]) -> Floats:
    """By part: how far above all that these instants show its stress may rise between them."""
    specimen, places = reading.specimen, reading.specimen.places
    states, every = reading.states[instants].T, np.arange(len(places.points))
    seen, errors = specimen.design_stress(places.stress @ states, every), np.sqrt(places.errors**2 @ states**2)
    tops = np.zeros((4, len(specimen.part_names)))
    values = (
        reading.peaks.values,
        seen.max(axis=1),
        reading.peaks.values + reading.errors_of(reading.peaks),
        (seen + errors).max(axis=1),
    )
    for top, own in zip(tops, values, strict=True):
        np.maximum.at(top, places.parts, own)
    return np.maximum(tops[::2] - tops[1::2], 0).max(axis=0)
