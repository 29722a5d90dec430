"""What loads that vary in time do, and the frequencies of a loaded or a spinning model."""

from typing import Literal

from fea.arrays import Vector
from fea.results.quantity import Extreme, Quantity, Record


class Trace(Record):
    """Against time, in s, thinned so as to keep the peaks."""

    time: list[float]
    stress: list[float]  # the design stress at the place that governs
    displacement: list[float]  # of the point of the largest amplitude, in the direction of that


class SpeedCurve(Record):
    """The settled response to the harmonic loads alone, with all their frequencies changed together."""

    running: float  # Hz: the lowest of them, as the case has it
    frequency: list[float]
    amplitude: list[float]
    floor_force: list[float]


class ProbeVibration(Record):
    amplitude: Quantity
    velocity_rms: Quantity


class StressBlock(Record):
    stress_range: float  # the largest of its cycles
    cycles_per_hour: float


class Life(Record):
    """At the place that cracks first. A `value` of None is no limit."""

    hours: Extreme
    safety_factor: Quantity | None  # the multiple of the stresses that lasts the required life
    curve: Literal["weld", "plain"]
    basis: Literal["nominal", "structural", "peak"]  # the kind of stress there
    blocks: list[StressBlock]  # its rainflow count, the largest first


class Vibration(Record):
    amplitude: Extreme  # half of the longest path from one extreme to another
    velocity_rms: Extreme  # in the direction in which it is largest
    stress_range: Extreme  # von Mises' stress of the largest change
    floor_force: Quantity  # the amplitude of what all the supports together pass on
    floor_moment: Quantity  # likewise, about their centre
    floor_centre: Vector
    probes: dict[str, ProbeVibration] = {}
    is_periodic: bool
    duration: float  # s: the history's, or a whole cycle's. The ringing after a history is searched too
    worst_time: float  # of the lowest safety factor, and so of the reactions, the diagrams and the stress fields
    checked_times: list[float]  # those at which every check was made
    steps: int  # the instants that were searched
    frequencies: list[float]  # Hz, of the modes that were used
    dampings: list[float]  # % of critical, of each
    trace: Trace
    speed_curve: SpeedCurve | None = None
    life: Life | None = None


class CriticalSpeed(Record):
    """At which a whirl keeps step with the shaft. An unbalance drives all but a backward one."""

    speed: Quantity  # rpm
    whirl: Literal["forward", "backward", "mixed"]  # the last on bearings that are stiffer one way


class Whirl(Record):
    """Campbell's diagram: each natural frequency, in Hz and as seen from the ground, at each speed in rpm."""

    axis: Vector
    running_speed: float
    critical_speeds: list[CriticalSpeed]
    speeds: list[float]
    frequencies: list[list[float]]  # by speed, the lowest first
    senses: list[list[int]]  # of each: 1 forward, -1 backward, 0 for a mode that does not whirl
