"""A mass that several nodes of a frame carry, in the solid that `solid = true` makes of it."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from fea.arrays import Floats, as_vector
from fea.case.loads import Centrifugal, Gravity, Load, Mass, MomentLoad, Remote
from fea.fem.body_forces import acceleration


class SharedMass(Mass):
    """It is shared out as the beams share it. No case file holds one.

    `shares` has each node's name and place, and its (6, 6) force and moment under unit ones at the mass.
    """

    shares: tuple[Any, ...]


def at_node(name: str, place: Floats, action: Floats, origin: Floats, like: Load) -> Iterator[Load]:
    """A force and a moment on one node. The force keeps the height of its `origin`, which matters to buckling."""
    force, moment = action.reshape(2, 3)
    if force.any():
        at = place + force * (force @ (origin - place)) / (force @ force)  # along its own line of action
        yield Remote.model_construct(on=(name,), cases=like.cases, force=as_vector(force), at=as_vector(at)).placed(
            like.key
        )
    if moment.any():
        yield MomentLoad.model_construct(on=(name,), cases=like.cases, moment=as_vector(moment)).placed(like.key)


def with_weights(loads: Iterable[Load]) -> list[Load]:
    """The loads of one load case, with each shared mass as the forces that it puts on its nodes."""
    loads, found = list(loads), list[Load]()
    pulls = [load for load in loads if isinstance(load, Gravity | Centrifugal)]
    for load in loads:
        if not isinstance(load, SharedMass):
            found.append(load)
            continue
        weight = load.mass * acceleration(pulls, at := np.array(load.at))
        found += [
            each for name, place, share in load.shares for each in at_node(name, place, share[:, :3] @ weight, at, load)
        ]
    return found
