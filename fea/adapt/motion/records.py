"""A finished motion, as results."""

import math

import numpy as np

from fea.adapt.bands import Band, bounded
from fea.adapt.motion.motion import Motion
from fea.arrays import Floats, Ints, as_vector
from fea.assess.motion.damage import Site, by_weld_class, shortest_life, sites_of
from fea.assess.motion.extremes import largest
from fea.assess.motion.places import MovingPoints, StressPlaces, length
from fea.assess.motion.readings import velocities
from fea.case.fatigue import Fatigue
from fea.results.quantity import Extreme, Quantity, Status, finite
from fea.results.vibration import Life, ProbeVibration, SpeedCurve, StressBlock, Trace, Vibration

TRACED = 400  # stretches of a history, and of the ringing after it, each with its highest and lowest point
BLOCKS = 8
ENDLESS = 1e12  # hours


def relative_width(band: Band) -> float | None:
    return None if band.half_width is None else band.half_width / band.value if band.value else 0.0


def _banded(motion: Motion, value: float, error: float | None, unit: str, scale: float = 0.0) -> Quantity:
    if error is None:
        return Quantity(value=value, unit=unit, status="single_mesh")
    return bounded(
        value, value - error, value + error, motion.tolerance * max(value, scale), motion.is_proven
    ).quantity(unit)


def _widened(motion: Motion, key: str, share: float, unit: str, scale: float = 0.0) -> Quantity:
    band = motion.bands[key]
    return _banded(
        motion, band.value, None if band.half_width is None else band.half_width + share * band.value, unit, scale
    )


def vibration_of(motion: Motion, worst: int) -> Vibration:
    """`worst` numbers the governing instant, among those that were checked."""
    reading, response, shares = motion.reading, motion.response, motion.shares
    specimen, modes, timeline = reading.specimen, response.modes, response.timeline

    def placed(quantity: Quantity, among: MovingPoints | StressPlaces, values: Floats) -> Extreme:
        row = values.argmax()
        return Extreme(**dict(quantity), at=as_vector(among.points[row]), part=specimen.part_names[among.parts[row]])

    amplitude = _widened(motion, "amplitude", shares.amplitude, "mm")
    velocity = _widened(motion, "velocity", shares.velocity, "mm/s")
    moment, mesh = reading.floor[0][1], relative_width(motion.bands["amplitude"])
    times = response.times.clip(min=timeline.start, max=timeline.end if timeline.is_periodic else None)
    return Vibration(
        amplitude=placed(amplitude, specimen.moving, reading.travels.values),
        velocity_rms=placed(velocity, specimen.moving, reading.velocities),
        stress_range=placed(_widened(motion, "range", shares.stress, "MPa"), specimen.places, reading.ranges.values),
        floor_force=_widened(motion, "floor", shares.floor, "N", 1e-3 * response.pushes),
        floor_moment=_banded(
            motion, moment, None if mesh is None else moment * (mesh + max(shares.floor, shares.stress)), "N·mm"
        ),
        floor_centre=as_vector(motion.centre),
        probes={name: _probe(motion, maps, amplitude, velocity) for name, maps in specimen.probes.items()},
        is_periodic=timeline.is_periodic,
        duration=timeline.duration,
        worst_time=times[motion.chosen[worst]],
        checked_times=sorted(set(times[motion.chosen].tolist())),
        steps=len(times),
        frequencies=(modes.omegas / math.tau).tolist(),
        dampings=(100 * modes.dampings).round(6).tolist(),
        trace=_trace(motion, times),
        speed_curve=_speed_curve(motion),
        life=motion.case.fatigue and _life(motion, motion.case.fatigue, shares.stress + motion.build_up),
    )


def _probe(motion: Motion, maps: Floats, amplitude: Quantity, velocity: Quantity) -> ProbeVibration:
    """Each may err by as much as the largest does."""
    states = motion.reading.states
    own = (
        largest(maps[None], states, length, ranges=True).values[0] / 2,
        velocities(maps[None], states, motion.response.metered)[0],
    )
    found = [
        _banded(motion, value, None if top.high is None else top.high - (top.value or 0), top.unit, top.value or 0)
        for value, top in zip(own, (amplitude, velocity), strict=True)
    ]
    return ProbeVibration(amplitude=found[0], velocity_rms=found[1])


def _trace(motion: Motion, times: Floats) -> Trace:
    reading, specimen = motion.reading, motion.reading.specimen
    row, point = (reading.peaks.values / specimen.places.strengths).argmax(), reading.travels.values.argmax()
    stress = specimen.design_stress(specimen.places.stress[[row]] @ reading.states.T, np.array([row]))[0]
    way = specimen.moving.displacement[point] @ reading.travels.states[point]
    way = way * np.sign(way[np.abs(way).argmax()]) / (np.linalg.norm(way) or 1)
    moved = reading.states @ (way @ specimen.moving.displacement[point])
    marks = times[0], motion.response.timeline.end, times[-1]
    stretches = np.interp(times, marks, [0, TRACED, 2 * TRACED]).astype(int)
    kept: Ints = np.array([0, len(times) - 1])
    for values in (stress, moved):
        order, ends = np.lexsort((values, stretches)), np.flatnonzero(np.diff(stretches, prepend=-1, append=-1))
        kept = np.union1d(kept, order[np.append(ends[:-1], ends[1:] - 1)])
    return Trace(time=_short(times[kept], 9), stress=_short(stress[kept]), displacement=_short(moved[kept]))


def _short(values: Floats, figures: int = 6) -> list[float]:
    return [float(f"{each:.{figures}g}") for each in values.tolist()]


def _speed_curve(motion: Motion) -> SpeedCurve | None:
    if (sweep := motion.sweep()) is None:
        return None
    frequency, amplitude, force = map(_short, (sweep.ratios * sweep.frequency, sweep.amplitudes, sweep.floor_forces))
    return SpeedCurve(running=sweep.frequency, frequency=frequency, amplitude=amplitude, floor_force=force)


def _life(motion: Motion, fatigue: Fatigue, share: float) -> Life | None:
    """None if nothing that it judges has a cycle. Its status is that of the stress: a life is far more sensitive."""
    reading, places = motion.reading, motion.reading.specimen.places
    if not (sites := sites_of(fatigue, reading)):
        return None
    timeline, is_weld = motion.response.timeline, by_weld_class(fatigue, reading)
    hours = (timeline.duration if timeline.is_periodic else fatigue.every or timeline.duration) / 3600
    passes, worst = shortest_life(sites, np.ones(len(sites)))
    required = fatigue.life and fatigue.life / 3600 / hours
    factors = np.array([site.factor(required) for site in sites]) if required else None
    if factors is not None and passes * hours > ENDLESS:
        worst = sites[factors.argmin()]
    widths = {key: relative_width(motion.bands[key]) for key in ("weld", "plain")}
    low = high = least = most = None
    status: Status = "single_mesh"
    if None not in widths.values():
        errors = np.array(
            [max(site.error, widths["weld" if is_weld[site.row] else "plain"] or 0) + share for site in sites]
        )
        ends = 1 + errors, (1 - errors).clip(min=0.1)
        low, high = (_hours(shortest_life(sites, each)[0] * hours) for each in ends)
        low = ENDLESS if low is None else low
        status = "converged" if errors[sites.index(worst)] <= motion.tolerance and motion.is_proven else "not_converged"
        if factors is not None:
            least, most = (finite((factors / each).min()) for each in ends)
    at, part = as_vector(places.points[worst.row]), reading.specimen.part_names[places.parts[worst.row]]
    return Life(
        hours=Extreme(value=_hours(passes * hours), unit="h", low=low, high=high, status=status, at=at, part=part),
        safety_factor=None
        if factors is None
        else Quantity(value=finite(factors.min()), unit="", low=least, high=most, status=status),
        curve="weld" if is_weld[worst.row] else "plain",
        basis="nominal" if places.sources[worst.row] < 0 else "structural" if places.is_weld[worst.row] else "peak",
        blocks=_blocks(worst, hours),
    )


def _hours(value: float) -> float | None:
    return value if value < ENDLESS else None


def _blocks(site: Site, hours: float) -> list[StressBlock]:
    ranges, counts = site.cycles.ranges, site.cycles.counts
    rows = np.minimum((1 - ranges / ranges.max()) * BLOCKS, BLOCKS - 1).astype(int)
    return [
        StressBlock(stress_range=ranges[rows == row].max(), cycles_per_hour=counts[rows == row].sum() / hours)
        for row in np.unique(rows)
    ]
