"""Warnings of a liquid's level that does not suit the faces that it wets."""

from collections.abc import Callable, Iterator

import numpy as np

from fea.arrays import Floats
from fea.case import Case
from fea.case.loads import Gravity, Liquid
from fea.cautions import Caution, caution
from fea.fem.calibration import BRIMFUL, NEARLY_EMPTY
from fea.fem.liquid import upright
from fea.fem.patch import Patch
from fea.mesh.messages import TOLERANCE


def about_levels(case: Case, faces_of: Callable[[Liquid], Patch]) -> list[Caution]:
    groups = [case.loads_in(name) for name in case.load_cases]
    # Gravity says which way is up. With none in the whole case, the liquid is there for the modes.
    groups = [loads for loads in groups if any(isinstance(load, Gravity) for load in loads)] or groups
    liquids = ((load, upright(loads)) for loads in groups for load in loads if isinstance(load, Liquid))
    return list(dict.fromkeys(each for load, up in liquids for each in _about_level(load, faces_of(load), up)))


def _about_level(load: Liquid, patch: Patch, up: Floats) -> Iterator[Caution]:
    heights, level = patch.mesh.points[patch.elements] @ up, load.level * up.sum()
    top, span, axis = heights.max(), np.ptp(heights), "xyz"[int(np.abs(up).argmax())]
    blanks = {"load": load.key, "level": f"{axis} = {load.level:g}", "top": f"{axis} = {top * up.sum() + 0:.5g}"}
    if level - top > BRIMFUL * span + TOLERANCE:
        yield caution("liquid_above_faces", head=f"{level - top:.4g}", **blanks)
    elif span > TOLERANCE:
        now, full = (patch.integral(np.maximum(each - patch.points @ up, 0)) for each in (level, top))
        # A deep hopper below the origin is well loaded even by a level that was meant in metres.
        suits_metres = 0 < 1000 * level <= 2 * top
        if now < (0.5 if suits_metres else NEARLY_EMPTY) * full:
            yield caution("liquid_nearly_empty", share=f"{100 * now / full:.2g}", **blanks)
