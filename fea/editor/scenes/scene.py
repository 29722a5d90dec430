"""What every kind of scene gives the page."""

import base64
import secrets
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fea.arrays import Floats, Ints, Vector, as_vector
from fea.case import Case
from fea.case.joints import Joint
from fea.case.loads import Load
from fea.case.supports import Support
from fea.errors import InputError
from fea.results.fields import Fields, Mark

NOTHING = -1  # the target of a line that cannot be picked
HALVES = np.array([[0, 2], [2, 1]])  # of a three-node line
Targets = frozenset[int]
OnRegion = Support | Joint | Load


@dataclass(frozen=True)
class Drawing:
    """A target is the number of something that can be clicked: a face, an edge, a member or a node."""

    points: Floats
    triangles: Ints
    targets: Ints  # of each triangle, as are the parts
    parts: Ints
    part_names: tuple[str, ...]
    lines: Ints  # (k, 4): two points, the target and the part
    nodes: dict[str, tuple[Floats, int]] = field(default_factory=dict)
    together: list[list[int]] = field(default_factory=list)  # targets that one click takes
    is_smooth: bool = True  # within each target
    is_closed: bool = False  # with its triangles facing out of the material

    def packed(self) -> dict[str, Any]:
        """No point is shared by two targets, so that each has its own colour and its own shading."""
        keys = self.targets.astype(np.int64)[:, None] * len(self.points) + self.triangles
        corners, triangles = np.unique(keys, return_inverse=True)
        low, high = self.points.min(axis=0), self.points.max(axis=0)
        points = self.points - (centre := (low + high) / 2)
        return {
            "centre": centre.tolist(),
            "extent": (high - low).tolist(),
            "points": packed(points[corners % len(points)]),
            "targets": packed(corners // len(points)),
            "triangles": packed(triangles),
            "parts": packed(self.parts),
            "partNames": self.part_names,
            "lines": packed(points[self.lines[:, :2]]),
            "lineTargets": packed(self.lines[:, 2]),
            "lineParts": packed(self.lines[:, 3]),
            "nodes": [{"name": name, "at": at.tolist(), "target": own} for name, (at, own) in self.nodes.items()],
            "together": [each for each in self.together if len(each) > 1],
            "smooth": self.is_smooth,
            "closed": self.is_closed,
        }


@dataclass(frozen=True)
class Place:
    """A new region, as the case file has it."""

    noun: str  # which its name starts with
    region: dict[str, list[float]]
    note: str


class Pickable(ABC):
    drawing: Drawing
    fields: Fields

    def __init__(self) -> None:
        self.name = secrets.token_hex(8)

    @abstractmethod
    def regions(self, case: Case, problems: list[InputError]) -> dict[str, Targets]:
        """The case's own and then the geometry's. Those that are not found add to `problems`."""

    @abstractmethod
    def marks(self, case: Case, problems: list[InputError]) -> list[Mark]:
        """Of the entries that can be placed, after `regions`."""

    @abstractmethod
    def place(self, target: int, clicked: Floats) -> Place:
        """For a target that no region names."""

    def close(self) -> None:  # noqa: B027 (most hold nothing)
        pass

    def whole(self, target: int) -> Targets:
        return frozenset(next((each for each in self.drawing.together if target in each), [target]))


def marked(
    entries: Iterable[OnRegion], mark: Callable[[Any], Mark], problems: list[InputError], lost: Iterable[str] = ()
) -> list[Mark]:
    """Of the entries that act on regions. Those on a `lost` one have had their fault named already."""
    marks = []
    for entry in entries:
        if (names := getattr(entry, "on", ())) and set(names).isdisjoint(lost):
            try:
                marks.append(mark(entry))
            except InputError as error:
                problems.append(error)
    return marks


def packed(values: Floats | Ints) -> str:
    """As base-64 text of 32-bit numbers."""
    return base64.b64encode(values.astype("<f4" if values.dtype.kind == "f" else "<i4").tobytes()).decode()


def written(point: Floats | Vector) -> list[float]:
    """To a thousandth of a millimetre, and a whole number with no point."""
    return [int(each) if each.is_integer() else each for each in as_vector(np.round(point, 3) + 0.0)]


def rounded_first(points: list[Vector], normal: Floats | None = None) -> Iterator[Floats]:
    """Each with whole numbers, which read better, and then as it is. With a `normal` it stays in its plane."""
    for point in map(np.array, points):
        step = np.round(point) - point
        yield point + step - (0 if normal is None else (step @ normal) * normal)
        yield point
