"""A liquid at rest in a vessel: its pressure, and the mass that it adds to the walls. In mm, t and s."""

from collections.abc import Iterable

import numpy as np
import scipy
from scipy.special import softmax

from fea.arrays import Bools, Floats
from fea.case.loads import Gravity, Liquid
from fea.errors import InputError
from fea.fem.patch import Patch, Traction
from fea.mesh.messages import TOLERANCE
from fea.words import direction

LEANING = 20.0  # the most that the carried mass may grow, as a power of e, over the depth


def _gravity(loads: Iterable[object]) -> Floats:
    return sum((np.array(load.acceleration) for load in loads if isinstance(load, Gravity)), np.zeros(3))


def _upright(gravity: Floats) -> Floats:
    """The axis that lies most nearly against it; with none, +z."""
    axis = int(np.abs(gravity).argmax())
    return -np.sign(gravity[axis]) * np.eye(3)[axis] if gravity.any() else np.eye(3)[2]


def _depths(load: Liquid, patch: Patch, up: Floats) -> Floats:
    """At the patch's points. The level is a coordinate, whichever way along its axis is up."""
    depths = np.maximum(load.level * up.sum() - patch.points @ up, 0)
    if not depths.any():
        raise InputError(
            f"all of its region lies above the level, which is {direction(np.abs(up))} = {load.level:g} mm. "
            "The level is a coordinate, not a depth."
        )
    return depths


def hydrostatic(load: Liquid, patch: Patch, loads: Iterable[object]) -> Traction:
    """The pressure p = ρ g · (x − c), in MPa, where that is positive, under the gravity among `loads`.

    c is the middle of the surface at rest. Where gravity leans, the surface tilts about it, which keeps the volume
    between upright walls.
    """
    gravity = _gravity(loads)
    up = _upright(gravity)
    wet = patch.weights * (_depths(load, patch, up) > 0)
    plan = wet * (patch.normals @ up)
    weights = plan if plan.sum() > 1e-3 * wet.sum() else wet
    centre = np.tensordot(weights, patch.points, 2) / weights.sum()
    centre += (load.level * up.sum() - centre @ up) * up
    return lambda points, normals: -load.density * np.maximum((points - centre) @ gravity, 0)[..., None] * normals


def upright(loads: Iterable[object]) -> Floats:
    """The way along the level's axis that is up, under the gravity among `loads`."""
    return _upright(_gravity(loads))


def is_submerged(load: Liquid, points: Floats, loads: Iterable[object]) -> Bools:
    up = _upright(_gravity(loads))
    return points @ up < load.level * up.sum() - TOLERANCE


def liquid_volumes(load: Liquid, patch: Patch, loads: Iterable[object]) -> Floats:
    """By element, in mm³: ∫ h n · up dA at the depth h. Their sum is the volume, negative if the wrong side is wet."""
    up = _upright(_gravity(loads))
    return (patch.weights * _depths(load, patch, up) * (patch.normals @ up)).sum(axis=1)


def liquid_mass(load: Liquid, patch: Patch, loads: Iterable[object]) -> Floats:
    """At each of the patch's points: all of the liquid, frozen to the wet wall, with its centre at the true height."""
    loads = list(loads)
    up, volume = _upright(_gravity(loads)), liquid_volumes(load, patch, loads).sum()
    depths = _depths(load, patch, up)
    if volume <= 1e-6 * patch.integral(depths):
        raise InputError("its region has no floor, so the mass of the liquid is unknown. Add the vessel's bottom.")
    centre, wet = patch.integral(depths**2 / 2 * (patch.normals @ up)) / volume, depths > 0

    def shares(leaning: float) -> Floats:
        return softmax(np.log(patch.weights[wet]) + leaning * depths[wet] / depths.max())

    def miss(leaning: float) -> float:
        return float(shares(leaning) @ depths[wet] - centre)

    masses = np.zeros(depths.shape)
    leaning = scipy.optimize.brentq(miss, -LEANING, LEANING) if miss(-LEANING) < 0 < miss(LEANING) else 0.0
    masses[wet] = load.density * volume * shares(leaning)
    return masses
