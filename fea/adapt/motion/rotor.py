"""Whether a model is a rotor, about which axis, and how fast it turns."""

import math

import numpy as np

from fea.adapt.motion.structure import Structure
from fea.arrays import Floats
from fea.case import Case
from fea.case.loads import Centrifugal, Unbalance
from fea.case.varying import turns
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.dynamics.whirl import Gyroscope

ON_AXIS = 1e-2  # of the model's size, and as an angle
UNEVEN = 0.1  # the most unevenness of a rotor. Each share of it widens the bands of its critical speeds.


def may_turn(case: Case) -> bool:
    return bool(case.analysis.spin_axis) or turns(case)


def turns_in(case: Case, load_case: str) -> bool:
    has_speed = any(isinstance(its, Centrifugal | Unbalance) for its in case.loads_in(load_case))
    return may_turn(case) and (has_speed or bool(case.analysis.running_speed))


def spin_of(case: Case, load_case: str) -> Floats:
    """That of its centrifugal loads, in rad/s along its axis."""
    spins = (its.speed * np.array(its.axis) for its in case.loads_in(load_case) if isinstance(its, Centrifugal))
    return sum(spins, np.zeros(3))


def gyroscope_of(case: Case, load_case: str, structure: Structure) -> Gyroscope | None:
    """A rotor turns with its centrifugal load, or else with its unbalance, or else at the running speed."""
    if not turns_in(case, load_case) or not (found := rotor_axis(case, structure, particles := structure.particles())):
        return None
    axis, loads = found[0], case.loads_in(load_case)
    own = [its for its in loads if isinstance(its, Unbalance) and np.linalg.norm(np.cross(its.axis, axis)) < ON_AXIS]
    speeds = spin_of(case, load_case) @ axis, *(its.speed * (axis @ its.axis) for its in own)
    speed = next(filter(None, (*speeds, case.analysis.running_speed)), None)
    return Gyroscope(particles, *found, float(speed)) if speed else None


def rotor_axis(case: Case, structure: Structure, particles: MassPoints) -> tuple[Floats, Floats] | None:
    """Its direction and a point on it, if the model itself turns and has about the same inertia all round."""
    centre, centres = particles.centre, structure.centres
    sizes, principal = np.linalg.eigh(particles.seconds(centre))
    size = math.sqrt(sizes.sum() / particles.masses.sum())
    is_bearing = [each.type in ("bearing", "drive") for each in case.supports]
    bearings = centres[is_bearing] if len(centres) == len(is_bearing) else centres[:0]
    axes = [(np.array(its.axis), np.array(its.through)) for its in case.loads if isinstance(its, Centrifugal)]
    if case.analysis.spin_axis:
        axes = [(np.array(case.analysis.spin_axis), centre)]
    elif not axes and len(bearings):
        span = bearings[np.linalg.norm(bearings - centre, axis=1).argmax()] - centre
        axes = [(principal[:, 2 * int(sizes[1] - sizes[0] < sizes[2] - sizes[1])], centre)]
        if np.linalg.norm(span) > ON_AXIS * size:
            axes.append((span / np.linalg.norm(span), centre))
    for axis, through in axes:
        off_axis = np.linalg.norm(np.cross(bearings - through, axis), axis=1).max(initial=0)
        if particles.unevenness(axis, through) <= UNEVEN and off_axis <= ON_AXIS * size:
            return axis, through
    return None
