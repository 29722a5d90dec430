"""The forces in one bolt or pin, and how much of its strength they use. In mm, N and MPa."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import scipy

from fea.arrays import Floats, Ints
from fea.case.joints import Bolt
from fea.solid.contact import SolidContacts
from fea.solid.fasteners import Fastener, SolidFasteners
from fea.solid.joint_state import JointState
from fea.solid.model import SolidModel


def bolt_loads(bolt: Fastener, forces: Floats) -> Floats:
    """Its tension, and its largest shear."""
    return np.array([forces[bolt.springs[0]], max(math.hypot(*forces[at : at + 2]) for at in bolt.shears)])


def added_loads(bolt: Fastener, forces: Floats, factor: float) -> Floats:
    """What each multiple of the loads adds to those two, from the `forces` under `factor` of them."""
    return (bolt_loads(bolt, forces) - [bolt.preload, 0]) / factor


def _capacity(bolt: Fastener) -> float:
    assert isinstance(bolt.shank.joint, Bolt)
    return bolt.material.strength * bolt.shank.joint.stress_area


def _shares(contacts: SolidContacts, fasteners: SolidFasteners, bolt: Fastener) -> Iterator[tuple[Ints, Floats]]:
    """For each seam that it crosses, the points that are nearest to this bolt, and their distances from its axis."""
    for number, seam in enumerate(contacts.seams):
        if seam.is_crossed_by(bolt.shank):
            points = np.flatnonzero(contacts.owners == number)
            rivals = [each.shank for each in fasteners.fasteners if each.preload and seam.is_crossed_by(each.shank)]
            own, *others = (
                np.linalg.norm(np.cross(contacts.positions[points] - shank.centre, shank.axis), axis=1)
                for shank in (bolt.shank, *rivals)
            )
            nearest = own <= np.min(others, axis=0)
            yield points[nearest], own[nearest]


def friction_round(contacts: SolidContacts, fasteners: SolidFasteners, bolt: Fastener, state: JointState) -> float:
    """The largest shear that a seam carries for a preloaded bolt, and would hand to it if it slipped."""
    shares = _shares(contacts, fasteners, bolt)
    forces = (contacts.weights[points] @ state.tractions[points] for points, _ in shares)
    return max((float(np.linalg.norm(np.cross(force, bolt.shank.axis))) for force in forces), default=0.0)


def separation_usage(
    model: SolidModel, bolt: Fastener, fitted: JointState, loaded: JointState, warming: Floats
) -> float:
    """The share of its clamping that the loads take away. Once the joint is open, tension over that at which it opened.

    A plate that is prised open still presses hard at its far edge. So the share is the largest of three: of the force
    on all the seam that is nearest to this bolt, of that beneath its washer, and of how far it squeezed the parts.
    `warming` is the change of temperature, by node.
    """
    contacts, fasteners, shank, spring = model.contacts, model.fasteners, bolt.shank, bolt.springs[0]
    assert contacts and fasteners and isinstance(shank.joint, Bolt)
    before, after = (float((fasteners.rows[[spring]] @ state.displacement)[0]) for state in (fitted, loaded))
    expansions = model.solid.by_part("thermal_expansion")[[hole.part for hole in shank.holes]]
    warmths = [warming[fasteners.seats[bore].patch.elements].mean() for bore in bolt.bores]
    squeeze = max(-before, 1e-12)
    shares = [(after - before - float(expansions * warmths @ shank.squeezed)) / squeeze]
    inner, outer = shank.diameter / 2, shank.joint.washer_diameter / 2
    for points, distances in _shares(contacts, fasteners, bolt):
        # The washer fades towards its rim, or the sum would hang on which side of it each point falls.
        beneath = np.clip((outer - distances) / (outer - inner), 0, 1)
        lost = np.maximum(fitted.pressures - loaded.pressures, 0)[points]  # bending adds as much as it takes away
        for weights in (contacts.weights[points], contacts.weights[points] * beneath):
            if (clamping := weights @ fitted.pressures[points]) > 0.01 * bolt.preload:
                shares.append(float(weights @ lost / clamping))
    if max(shares) < 1:
        return float(max(*shares, 0))
    return float(max(loaded.forces[spring] / (bolt.preload + fasteners.stiffnesses[spring] * squeeze), 1.001))


def bolt_usage(bolt: Fastener, added: float, shear: float, opening: float) -> float:
    """One over the multiple of the loads at which the thread yields, by von Mises, with the thread in the shear plane.

    Each multiple adds the tension `added` to the preload, until the joint opens at 1 / `opening`. From there the
    tension is in proportion to the loads.
    """
    capacity = _capacity(bolt)
    if abs(added) + shear + bolt.preload * opening < 1e-6 * capacity:
        return 0.0

    def excess(usage: float) -> float:
        tension = max(bolt.preload * max(usage, opening) + added, 0)
        return math.hypot(tension, math.sqrt(3) * shear) - capacity * usage

    return float(scipy.optimize.brentq(excess, 0, 1e9, xtol=1e-12)) if excess(0) > 0 else 0.0


def solved_usage(bolt: Fastener, solves: Sequence[tuple[float, Floats]], foreseen: float = math.inf) -> float:
    """The same, from the springs' forces under several multiples of the loads.

    Prying makes the tension grow ever faster, so a straight line between two solves errs on the safe side. Beyond
    the last it grows no faster than in proportion, so that bounds the usage `foreseen`.
    """
    capacity = _capacity(bolt)
    used = sorted((factor, math.hypot(*bolt_loads(bolt, forces) * [1, 3**0.5]) / capacity) for factor, forces in solves)
    for (low, below), (high, above) in pairwise(used):
        if below < 1 <= above:
            return 1 / (low + (high - low) * (1 - below) / (above - below))
    return min(foreseen, used[-1][1] / used[-1][0])


def pin_stresses(pin: Fastener, wrenches: Floats) -> dict[str, float]:
    """From its wrench on each hole, spread linearly along that hole. The factor is judged as the hand `pin` does it:
    by von Mises on the largest bending stress and the largest mean shear stress, and by the bearing pressure."""
    shank, shares = pin.shank, (np.arange(200) + 0.5) / 200 - 0.5
    places, forces, pressure = [], [], 0.0
    for hole, wrench in zip(shank.holes, wrenches, strict=True):
        places.append((hole.centre @ shank.axis) + hole.length * shares)
        tilt = np.cross(wrench[3:], shank.axis) / (hole.length * shares @ shares)
        forces.append(wrench[:3] / len(shares) + np.outer(shares, tilt))
        pressure = max(pressure, np.linalg.norm(forces[-1], axis=1).max() * len(shares) / hole.length / shank.diameter)
    shears = np.cumsum(np.concatenate(forces), axis=0)
    moments = np.cumsum(shears[:-1] * np.diff(np.concatenate(places))[:, None], axis=0)
    shear, moment = (float(np.linalg.norm(each, axis=1).max()) for each in (shears, moments))
    bending, shearing = 32 * moment / (math.pi * shank.diameter**3), 4 * shear / (math.pi * shank.diameter**2)
    usage = max(math.hypot(bending, math.sqrt(3) * shearing), pressure) / pin.material.strength
    return {"shear": shear, "bending_stress": bending, "bearing_pressure": float(pressure), "safety_factor": usage}
