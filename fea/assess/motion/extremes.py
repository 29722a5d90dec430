"""The largest value over time at each of many places, without looking at every instant at every place.

Each measure is convex and grows in proportion, so it has a tangent: a linear function that touches it from below. The
instant at which a place's tangent peaks is no worse than the one that it was taken at, and is one product to find.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fea.arrays import Floats, Ints

Measure = Callable[[Floats, Ints], Floats]  # (rows, components, k) values at some rows, to (rows, k)
AT_ONCE = 2_000_000  # numbers in one temporary array
CONTENDING = 0.6  # of its group's largest: a place below this at the instants so far is not followed further
MOST_ROUNDS, MOST_FOLLOWED = 12, 64
SETTLED = 1e-5


@dataclass(frozen=True)
class TimePeaks:
    """By place. Those that could be the largest of their group are exact, and the rest may be a little low."""

    values: Floats
    states: Floats  # (places, shapes): the state that gives each, or the change of state
    instants: Ints  # of that state, or of the end of that change


def tangents(maps: Floats, states: Floats, rows: Ints, measure: Measure) -> Floats:
    """(rows, components): the gradient of the measure, at a state for each row."""
    values = maps[rows] @ states[:, :, None]
    steps = 1e-6 * np.abs(values).max(axis=1, keepdims=True).clip(min=1e-200)
    nudges = steps * np.eye(values.shape[1])
    return (measure(values + nudges, rows) - measure(values - nudges, rows)) / (2 * steps[:, 0])


def ends_of(states: Floats, functions: Floats) -> tuple[Ints, Ints]:
    """The instants at which each of some linear functions is largest, and least."""
    chunks = np.array_split(functions, max(len(functions) * len(states) // AT_ONCE, 1))
    found = [(values.argmax(axis=1), values.argmin(axis=1)) for values in (chunk @ states.T for chunk in chunks)]
    return np.concatenate([each[0] for each in found]), np.concatenate([each[1] for each in found])


def largest(
    maps: Floats, states: Floats, measure: Measure, groups: Ints | None = None, *, ranges: bool = False
) -> TimePeaks:
    """Of `measure(maps @ state)`, or with `ranges` of the same for the change between any two instants."""
    count, groups = len(maps), np.zeros(len(maps), dtype=int) if groups is None else groups
    values, best, functions = np.full(count, -1.0), np.zeros(count, dtype=int), _seeds(states)
    pairs: list[tuple[int, int]] = []  # the instants that have been tried
    followed: set[tuple[int, int]] = set()  # a place, and one of those
    for _ in range(MOST_ROUNDS):
        highs, lows = ends_of(states, functions)
        tried = np.sort([highs, lows], axis=0)[::-1] if ranges else np.outer([1, 0], np.append(highs, lows))
        start, starts = len(pairs), []
        pairs = list(dict.fromkeys([*pairs, *zip(*tried.tolist(), strict=True)]))
        ends = np.array(pairs)
        vectors = states[ends[:, 0]] - ranges * states[ends[:, 1]]
        if new := len(pairs) - start:
            tops, where = np.full(new, -1.0), np.zeros(new, dtype=int)
            for rows in np.array_split(np.arange(count), max(count * maps.shape[1] * new // AT_ONCE, 1)):
                found = measure(
                    (maps[rows].reshape(-1, maps.shape[2]) @ vectors[start:].T).reshape(len(rows), -1, new), rows
                )
                better = np.flatnonzero(found.max(axis=1) > values[rows] * (1 + SETTLED))
                values[rows[better]], best[rows[better]] = (
                    found[better].max(axis=1),
                    start + found[better].argmax(axis=1),
                )
                where, tops = (
                    np.where(found.max(axis=0) > tops, rows[found.argmax(axis=0)], where),
                    np.maximum(tops, found.max(axis=0)),
                )
            starts = [
                (int(where[at]), start + int(at)) for at in np.argsort(-tops) if tops[at] > CONTENDING * values.max()
            ]
        leaders = _leaders(values, best, groups)
        wanted = [*zip(leaders.tolist(), best[leaders].tolist(), strict=True)]
        wanted = [
            each for own in (wanted, starts) for each in [its for its in own if its not in followed][:MOST_FOLLOWED]
        ]
        if not wanted:
            break
        followed |= set(wanted)
        places, which = np.transpose(wanted)
        functions = np.einsum("nc,nck->nk", tangents(maps, vectors[which], places, measure), maps[places])
    return TimePeaks(values, vectors[best], ends[best, 0])


def peak_instant(function: Callable[[Floats], float], states: Floats) -> int:
    """The same for one convex function of the state, which is slow to work out."""
    values = {at: function(states[at]) for at in np.union1d(*ends_of(states, _seeds(states))).tolist()}
    for _ in range(MOST_ROUNDS):
        best = max(values, key=values.__getitem__)
        slopes = [function(states[best] + 1e-4 * step) - values[best] for step in np.eye(states.shape[1])[1:]]
        if (at := int((states[:, 1:] @ slopes).argmax())) in values:
            break
        values[at] = function(states[at])
    return max(values, key=values.__getitem__)


def _seeds(states: Floats) -> Floats:
    """Each shape alone, the first few in pairs, and where there are more, some mixtures of them all."""
    spreads = np.ptp(states, axis=0)
    axes = np.eye(len(spreads))[spreads > 0] / spreads[spreads > 0, None] if spreads.any() else np.eye(1, len(spreads))
    mixed = [first + sign * second for first, second in combinations(axes[:3], 2) for sign in (1, -1)]
    return np.vstack(
        [axes, *mixed, np.random.default_rng(0).standard_normal((4 * max(len(axes) - 3, 0), len(axes))) @ axes]
    )


def _leaders(values: Floats, best: Ints, groups: Ints) -> Ints:
    """The largest place of each group at each instant, if it contends. The nearest to leading come first."""
    tops = np.zeros(groups.max() + 1)
    np.maximum.at(tops, groups, values)
    rows = np.flatnonzero((values >= CONTENDING * tops[groups]) & (values > 0))
    rows = rows[np.lexsort((-values[rows], -values[rows] / tops[groups[rows]]))]
    return rows[np.sort(np.unique(groups[rows] * (best.max() + 1) + best[rows], return_index=True)[1])]
