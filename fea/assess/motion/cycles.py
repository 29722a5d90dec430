"""Rainflow counting, the curves of stress against life, and Miner's sum. Stresses are in MPa."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import rainflow
import scipy

from fea.arrays import Floats, Ints
from fea.case.materials import Material

GATE = 0.01  # of the largest range: smaller cycles are noise


@dataclass(frozen=True)
class Cycles:
    ranges: Floats
    counts: Floats
    ends: Ints  # (cycles, 2): the instants that each lies between


def counted(series: Floats) -> Cycles:
    """By ASTM E1049-85, 5.4.4, with what is left over as half cycles."""
    moving = np.flatnonzero(np.diff(series))
    rising = np.diff(series)[moving] > 0
    turns = np.concatenate([[0], moving[1:][rising[1:] != rising[:-1]], [len(series) - 1]])
    found = np.array([*rainflow.extract_cycles(series[turns].tolist())]).reshape(-1, 5)
    return Cycles(found[:, 0], found[:, 2], turns[found[:, 3:].astype(int)])


def counted_round(series: Floats) -> Cycles:
    """Of a series that repeats, so that every cycle closes: from its highest point round to that again."""
    order = np.roll(np.arange(len(series)), -series.argmax())
    order = np.append(order, order[0])
    found = counted(series[order])
    kept = found.ranges > GATE * found.ranges.max(initial=0)
    return Cycles(found.ranges[kept], found.counts[kept], order[found.ends[kept]])


@dataclass(frozen=True)
class Curve:
    """N = `cycles` (`strength` / range)^m. Above the knee m is `slope`. Below it m is 2 `slope` − 1 if any cycle is
    above (Haibach, 1970), and otherwise `beyond`."""

    strength: float  # the range at the knee
    cycles: float
    slope: float
    beyond: float

    def damage(self, ranges: Floats, counts: Floats) -> float:
        ratios = ranges / self.strength
        below = min(2 * self.slope - 1, self.beyond) if ratios.max(initial=0) > 1 else self.beyond
        with np.errstate(over="ignore", under="ignore"):
            return float(counts @ ratios ** np.where(ratios > 1, self.slope, below)) / self.cycles


def weld_curves(weld_class: float, shear_class: float | None, wall: float, material: Material) -> tuple[Curve, Curve]:
    """Across a weld, and in shear: those of the hand method `weld_fatigue`, from the IIW's recommendations."""
    is_aluminium, thinning = material.metal == "aluminium", min(1.0, (25 / wall) ** 0.3) if wall else 1.0
    normal = thinning * weld_class * (0.4 if is_aluminium and weld_class > 50 else 1)
    shear = thinning * (shear_class or (28 if is_aluminium else 80))
    return Curve(normal * 0.2 ** (1 / 3), 1e7, 3, 22), Curve(shear * 0.02**0.2, 1e8, 5, 22)


def plain_curve(endurance_limit: float, material: Material) -> Curve:
    """For fully reversed cycles: Shigley's line from f Sut at a thousand cycles to the limit at a million.

    A metal other than steel has no limit: its strength is that at 5 × 10⁸ cycles, and the line runs on.
    """
    ultimate, is_steel = material.ultimate_strength or 0.0, material.metal in ("steel", "stainless")
    true = ultimate + 345
    fraction = min(true / ultimate * 2e3 ** (-math.log(true / min(ultimate / 2, 700)) / math.log(2e6)), 0.9)
    cycles = 1e6 if is_steel else 5e8
    slope = math.log(cycles / 1e3) / math.log(max(fraction * ultimate / endurance_limit, 1.05))
    return Curve(2 * endurance_limit, cycles, slope, math.inf if is_steel else slope)


Damage = Callable[[float], float]  # in one pass of a history, at a multiple of its stresses


def on_curve(curve: Curve, cycles: Cycles) -> Damage:
    return lambda multiple: curve.damage(multiple * cycles.ranges, cycles.counts)


def with_means(curve: Curve, ranges: Floats, means: Floats, counts: Floats, ultimate: float) -> Damage:
    """Goodman's line gives the fully reversed range that is as harmful. A mean is always taken as tensile."""
    return lambda multiple: curve.damage(multiple * ranges / (1 - multiple * means / ultimate).clip(min=1e-6), counts)


def factor_for(damages: Sequence[Damage], passes: float) -> float:
    """The multiple of the stresses that lasts so many passes. Normal stress and shear each have a sum of their own, and
    are combined on Gough and Pollard's ellipse."""
    usages = [_crossing(lambda usage, damage=damage: 1 / max(passes * damage(1 / usage), 1e-300)) for damage in damages]  # type: ignore[misc]
    return 1 / math.hypot(*usages) if any(usages) else math.inf


def passes_at(damages: Sequence[Damage], multiple: float) -> float:
    """How many it lasts. The inverse of `factor_for`."""
    most = 1 / max(*(damage(multiple) for damage in damages), 1e-300)
    if len(damages) == 1 or most > 1e290:
        return most if most < 1e290 else math.inf
    return most * _crossing(lambda share: multiple / factor_for(damages, most * share))


def _crossing(rising: Callable[[float], float]) -> float:
    """Where it passes 1, between 1e-8 and 1e8. Zero if that is before."""

    def excess(power: float) -> float:
        return math.log(min(max(rising(10**power), 1e-300), 1e300))

    if excess(-8) >= 0:
        return 0.0
    return float(10 ** scipy.optimize.brentq(excess, -8, 8, xtol=1e-6)) if excess(8) > 0 else 1e8
