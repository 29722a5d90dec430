"""The parts that `leave_out` and `only` keep."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from fea.mesh.messages import Refusal
from fea.words import listed


def kept_parts(names: Sequence[str], leave_out: Sequence[str], only: Sequence[str]) -> list[str]:
    wanted = _matched(names, only, "only") if only else set(names)
    wanted -= _matched(names, leave_out, "leave_out")
    if not wanted:
        raise Refusal("geometry.leave_out", "it leaves no part. Take a pattern out.")
    return [name for name in names if name in wanted]


def _matched(names: Sequence[str], patterns: Sequence[str], key: str) -> set[str]:
    """A part's exact name means that part alone. Anything else is a pattern, in which capitals do not count."""
    found: set[str] = set()
    for pattern in patterns:
        own = {pattern} & set(names) or {name for name in names if fnmatchcase(name.casefold(), pattern.casefold())}
        if not own:
            numbered = [f"{pattern}_*"] * any(re.fullmatch(rf"{re.escape(pattern)}_\d+", name, re.I) for name in names)
            guess = "".join(f" Did you mean '{near}'?" for near in numbered or _nearest(pattern, names))
            raise Refusal(f"geometry.{key}", f"'{pattern}' matches no part.{guess} The parts are {listed(names, 40)}.")
        found |= own
    return found


def _nearest(pattern: str, names: Sequence[str]) -> list[str]:
    """What a closing * would cover is left out of the likeness."""
    stem = pattern.casefold().rstrip("*")
    starts = {name.casefold()[: len(stem) if pattern.endswith("*") else None]: name for name in reversed(names)}
    return [starts[near] for near in get_close_matches(stem, starts, 1)]
