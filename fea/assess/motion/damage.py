"""The fatigue life at the places that could be the first to crack."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.assess.motion.cycles import (
    Cycles,
    Damage,
    counted_round,
    factor_for,
    on_curve,
    passes_at,
    plain_curve,
    weld_curves,
    with_means,
)
from fea.assess.motion.extremes import largest
from fea.assess.motion.places import DEVIATOR, length
from fea.assess.motion.readings import MotionReading
from fea.case.fatigue import Fatigue
from fea.fem.tensors import as_tensors
from fea.solve.dynamics.sampling import velocity_steps

COUNTED = 6, 24  # places of each kind: for the longest history, and for a short one
COUNTED_INSTANTS = 400_000  # in all
SOLVED = 3  # of those, for their life


@dataclass(frozen=True)
class Site:
    """One way in which one place may crack."""

    row: int
    damages: tuple[Damage, ...]
    cycles: Cycles  # those of the first
    cap: float  # the multiple of the stresses at which a range is too large for the curves
    error: float  # relative, of its largest range

    def factor(self, passes: float) -> float:
        return min(factor_for(self.damages, passes), self.cap)

    def passes(self, multiple: float = 1.0) -> float:
        return passes_at(self.damages, multiple) if multiple <= self.cap else 0.0


def by_weld_class(fatigue: Fatigue, reading: MotionReading) -> Bools:
    """The places that are judged as welds, or should be."""
    places = reading.specimen.places
    if fatigue.endurance_limit is None:
        return np.ones(len(places.points), dtype=bool)
    return places.is_weld & ~(places.is_clamp & (fatigue.weld_class is None))


def judged_places(fatigue: Fatigue, reading: MotionReading) -> Bools:
    names = reading.specimen.part_names
    return np.isin(names, fatigue.parts or names)[reading.specimen.places.parts]


def sites_of(fatigue: Fatigue, reading: MotionReading) -> list[Site]:
    judged, is_weld = judged_places(fatigue, reading), by_weld_class(fatigue, reading)
    count, found = int(np.clip(COUNTED_INSTANTS // len(reading.states), *COUNTED)), list[Site]()
    if fatigue.weld_class and len(rows := np.flatnonzero(judged & is_weld)):
        found += [
            site for row in _weld_suspects(fatigue, reading, rows, count) for site in _at_weld(fatigue, reading, row)
        ]
    if fatigue.endurance_limit and len(rows := np.flatnonzero(judged & ~is_weld)):
        found += [_on_plain_metal(fatigue, reading, row) for row in _plain_suspects(fatigue, reading, rows, count)]
    return [site for site in found if len(site.cycles.ranges)]


def shortest_life(sites: list[Site], multiples: Floats) -> tuple[float, Site]:
    """In passes, with each site's stresses times its multiple."""
    alone = [max(damage(multiple) for damage in site.damages) for site, multiple in zip(sites, multiples, strict=True)]
    leader = int(np.argmax(alone))
    passes = min(max(sites[leader].passes(multiples[leader]), 1.0), 1e30)
    order = np.argsort([site.factor(passes) / multiple for site, multiple in zip(sites, multiples, strict=True)])
    return min(((sites[at].passes(multiples[at]), sites[at]) for at in order[:SOLVED]), key=lambda each: each[0])


def _suspects(reading: MotionReading, rows: Ints, maps: Floats, usages: Floats, count: int) -> list[int]:
    """Those whose largest cycle is worst, and those that do most damage if their stress is random."""
    amounts, steps = (
        reading.states - reading.states.mean(axis=0),
        velocity_steps(reading.states, reading.response.times),
    )
    sizes, rates = (np.einsum("nck,nck->n", maps @ (each.T @ each), maps).clip(min=0) for each in (amounts, steps))
    widened = usages * (1 + _errors(reading, rows))
    lists = [(usages, count // 3), (widened, count // 3), (sizes * np.sqrt(rates), count // 3)]
    return list(dict.fromkeys(rows[np.concatenate([np.argsort(-values)[:most] for values, most in lists])].tolist()))


def _errors(reading: MotionReading, rows: Ints) -> Floats:
    errors = np.linalg.norm(reading.specimen.places.errors[rows] * reading.ranges.states[rows], axis=1)
    return errors / reading.ranges.values[rows].clip(min=1e-300)


def _weld_suspects(fatigue: Fatigue, reading: MotionReading, rows: Ints, count: int) -> list[int]:
    """A beam's are ranked by its normal stress and its shear, each over its class."""
    places, materials = reading.specimen.places, reading.specimen.materials
    stress, weights = places.stress[rows], np.empty((len(rows), 2))
    kinds, which = np.unique(
        np.column_stack([places.parts[rows], places.walls[rows].round(1)]), axis=0, return_inverse=True
    )
    for number, (part, wall) in enumerate(kinds):
        curves = weld_curves(fatigue.weld_class or 0, fatigue.shear_class, wall, materials[int(part)])
        weights[which.ravel() == number] = [1 / curve.strength for curve in curves]
    maps, is_beam = DEVIATOR @ stress * (weights[:, 0] * places.raisers[rows])[:, None, None], places.sources[rows] < 0
    maps[is_beam, 2:] *= (weights[is_beam, 1] / weights[is_beam, 0] / 3**0.5)[:, None, None]
    return _suspects(reading, rows, maps, largest(maps, reading.states, length, ranges=True).values, count)


def _plain_suspects(fatigue: Fatigue, reading: MotionReading, rows: Ints, count: int) -> list[int]:
    places, halves = reading.specimen.places, reading.ranges.values[rows] / 2
    ultimates = np.array([each.ultimate_strength or math.inf for each in reading.specimen.materials])[
        places.parts[rows]
    ]
    usages = halves / (fatigue.endurance_limit or 1) + (reading.peaks.values[rows] - halves).clip(min=0) / ultimates
    return _suspects(reading, rows, DEVIATOR @ places.stress[rows], usages, count)


def _widest(series: Floats) -> Floats:
    """The change across the longest chord of a path."""
    return largest(np.eye(series.shape[1])[None], series, length, ranges=True).states[0]


def _at_weld(fatigue: Fatigue, reading: MotionReading, row: int) -> Iterator[Site]:
    """The stress across it with the shear along it. In a wall, also the principal stress that ranges most."""
    places, material = reading.specimen.places, reading.specimen.materials[reading.specimen.places.parts[row]]
    tensors = places.raisers[row] * as_tensors(places.stress[row].T)  # of each shape
    normal, shear = weld_curves(fatigue.weld_class or 0, fatigue.shear_class, places.walls[row], material)
    most, error = 1.5 * material.beside_weld().strength, float(_errors(reading, np.array([row]))[0])
    is_beam = places.sources[row] < 0
    if is_beam or places.is_weld[row]:
        way = np.eye(3)[0] if is_beam else places.across[row]
        across, sliding = (
            counted_round(reading.states @ (tensors @ way @ way)),
            reading.states @ np.cross(tensors @ way, way),
        )
        chord = _widest(sliding)
        along = counted_round(sliding @ chord / (np.linalg.norm(chord) or 1))
        ranges = max(across.ranges.max(initial=1e-300), 3**0.5 * along.ranges.max(initial=0))
        leading = (
            across
            if across.ranges.max(initial=0) / normal.strength >= along.ranges.max(initial=0) / shear.strength
            else along
        )
        yield Site(row, (on_curve(normal, across), on_curve(shear, along)), leading, most / ranges, error)
    if not is_beam:
        values, axes = np.linalg.eigh(np.tensordot(reading.ranges.states[row], tensors, 1))
        way = axes[:, np.abs(values).argmax()]
        cycles = counted_round(reading.states @ (tensors @ way @ way))
        yield Site(row, (on_curve(normal, cycles),), cycles, most / cycles.ranges.max(initial=1e-300), error)


def _on_plain_metal(fatigue: Fatigue, reading: MotionReading, row: int) -> Site:
    """Von Mises' stress, along the direction in which it ranges most, and then along the next, which it has only if
    the stresses are out of phase."""
    places, material = reading.specimen.places, reading.specimen.materials[reading.specimen.places.parts[row]]
    path = rest = reading.states @ (DEVIATOR @ places.stress[row]).T
    found = []
    for _ in range(2):
        chord = _widest(rest)
        way = chord / (np.linalg.norm(chord) or 1)
        found.append(counted_round(rest @ way))
        rest = rest - np.outer(rest @ way, way)
    ranges, counts, ends = (np.concatenate(each) for each in zip(*(vars(its).values() for its in found), strict=True))
    means = np.linalg.norm(path[ends].mean(axis=1), axis=1)
    damage = with_means(
        plain_curve(fatigue.endurance_limit or 0, material), ranges, means, counts, material.ultimate_strength or 0
    )
    return Site(row, (damage,), found[0], math.inf, float(_errors(reading, np.array([row]))[0]))
