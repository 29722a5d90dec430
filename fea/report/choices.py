"""What a user asks to see, checked against what the results hold."""

from collections.abc import Iterable
from difflib import get_close_matches
from fnmatch import fnmatchcase
from math import isfinite

import numpy as np

from fea.arrays import as_vector
from fea.errors import InputError
from fea.report.display import Display
from fea.report.layers import fields_in, shapes_in
from fea.report.scene import CutAway
from fea.report.shots import Shot
from fea.report.tables import governing
from fea.results.fields import Fields
from fea.results.model import Results
from fea.words import listed


def chosen_shot(
    results: Results,
    field: str | None = None,
    load_case: str | None = None,
    mode: int | None = None,
    buckling: int | None = None,
    scale: float | None = None,
    edges: bool = False,
    section: str | None = None,
    hide: Iterable[str] = (),
) -> Shot:
    """By default, von Mises stress in the load case that governs, or else the first mode."""
    fields, show = results.fields, Display.of(results)
    if fields is None:
        raise InputError("these results are hand calculations alone, with no model to draw: open report.html")
    if sum(each is not None for each in (field, mode, buckling)) > 1:
        raise InputError("give only one of a field, a mode and a buckling shape")
    if scale is not None and not (isfinite(scale) and scale >= 0):
        raise InputError("the scale must be a number from 0 up")
    name = _one_of("load case", load_case, results.load_cases) if load_case is not None else governing(results)
    shapes, shape = shapes_in(results, show), ""
    if buckling is not None:
        shape = _shape(f"{name}/buckling", buckling, shapes, "buckling shape", "buckling")
    elif mode is not None or (name is None and field is None):
        shape = _shape("mode", 1 if mode is None else mode, shapes, "mode", "modes")
    else:
        field = _one_of("field", (field or "von_mises").replace("-", "_"), fields_in(fields, name))
    title = shapes[shape] if shape else show("Load case {name}", name=show.load_case(name or ""))
    return Shot(
        field=field or "",
        load_case=name or "",
        shape=shape,
        scale=scale if scale is not None or shape or field in ("displacement", "mechanism") else 0.0,
        edges=edges,
        section=_section(section, fields) if section is not None else None,
        hidden=_hidden(hide, fields),
        title=f"{results.title}. {title}",
    )


def _one_of(kind: str, name: str, known: Iterable[str]) -> str:
    names = list(known)
    if name in names:
        return name
    guess = "".join(f' Did you mean "{near}"?' for near in get_close_matches(name, names, 1))
    raise InputError(f'there is no {kind} "{name}".{guess} These results have {listed(names) or "none"}.')


def _shape(prefix: str, number: int, shapes: dict[str, str], kind: str, key: str) -> str:
    if f"{prefix}/{number}" not in shapes:
        count = sum(each.rpartition("/")[0] == prefix for each in shapes)
        raise InputError(
            f"there is no {kind} {number}: these results have {count or 'none'}. For more, set {key} in [analysis]."
        )
    return f"{prefix}/{number}"


def _section(text: str, fields: Fields) -> CutAway:
    """`x`, through the middle, or `x=120`, in mm."""
    axis, equals, value = (part.strip() for part in text.lower().partition("="))
    through, low, high = fields.points.mean(axis=0), fields.points.min(axis=0), fields.points.max(axis=0)
    try:
        index = ("x", "y", "z").index(axis)
        through[index] = float(value.removesuffix("mm")) if equals else (low[index] + high[index]) / 2
    except ValueError:
        raise InputError(f'cannot read the section "{text}": give x, y or z, or a place in mm such as x=120') from None
    if not low[index] <= through[index] <= high[index]:
        raise InputError(f"the section misses the model, whose {axis} runs from {low[index]:g} to {high[index]:g} mm")
    return section_across(index, through)


def section_across(axis: int, through: Iterable[float]) -> CutAway:
    """It cuts away the side that faces the usual viewpoint."""
    return CutAway(as_vector(np.array(list(through))), as_vector(np.eye(3)[axis] * (-1 if axis == 1 else 1)))


def _hidden(patterns: Iterable[str], fields: Fields) -> frozenset[int]:
    hidden: set[int] = set()
    for pattern in [patterns] if isinstance(patterns, str) else patterns:
        found = {at for at, name in enumerate(fields.part_names) if name == pattern or fnmatchcase(name, pattern)}
        hidden |= found or {fields.part_names.index(_one_of("part", pattern, fields.part_names))}
    if len(hidden) == len(fields.part_names):
        raise InputError("that would hide every part: leave one to show")
    return frozenset(hidden)
