"""The key loads of a solid's model, and where to draw them."""

from dataclasses import replace

from fea.case.loads import KeyLoad
from fea.model.preview import mark_of
from fea.results.fields import Mark
from fea.solid.keys import Key, key_of
from fea.solid.model import SolidModel


def key_in(model: SolidModel, load: KeyLoad) -> Key:
    return key_of(load, model.meshed.select(model.case, load.key, load.on), model.meshed)


def keys_of(model: SolidModel) -> dict[str, Key]:
    """By the entry of the case, such as "load[2]"."""
    return {load.key: key_in(model, load) for load in model.case.loads if isinstance(load, KeyLoad)}


def key_mark(load: KeyLoad, key: Key) -> Mark:
    wall, rise = key.wall, key.seat.side * key.outward
    mouth = wall.centre + ((key.corners - wall.centre) @ rise).max() * rise
    return replace(mark_of(load, wall.mesh.points[wall.elements[:, :3]], mouth[None]), torque=key.torque)
