"""What passes to and from the process that runs gmsh."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from fea.arrays import Floats, Ints, Vector
from fea.errors import AnalysisError

TOLERANCE = 0.01  # mm: places match as closely as people read them off a drawing
FRONTAL, MESH_ADAPT, DELAUNAY_2D = 6, 1, 5  # gmsh's ways to mesh a face
TOUCHING = 1e-3  # mm: faces this close touch. CAD programs model no finer.
DRAWN = "\0"  # which no name of a case can hold
BURIED_FACE = "that face is buried in a joint between two parts. Pick an outer face."


class Refusal(Exception):
    """Bad input. Its two arguments are the key in the case file, and the message."""


class BondRefusal(Refusal):
    """The parts could not be made to share their faces."""


class OverlapRefusal(BondRefusal):
    """That is because two of them overlap."""


class MeshingFailure(AnalysisError):
    """gmsh gave up in good order, so that its process can go on."""


@dataclass(frozen=True)
class Request:
    shape: str
    arguments: dict[str, Any]
    leave_out: tuple[str, ...]
    only: tuple[str, ...]
    patches: list[dict[str, Any]]
    faces_at: dict[str, Vector]
    edges_at: dict[str, Vector]
    vertices_at: dict[str, Vector]
    part_names: frozenset[str] = frozenset()  # those that the case uses
    every_face: bool = False  # give each face that `face_at` can take a name, which starts with DRAWN


class CadSolid(NamedTuple):
    tag: int
    volume: float
    area: float
    part: int = 0

    @property
    def wall(self) -> float:
        return 2 * self.volume / self.area


@dataclass(frozen=True)
class CadParts:
    parts: list[str]
    left_out: list[str]
    faults: dict[str, str]  # by part
    dropped: list[CadSolid]  # those of the parts that are left out


@dataclass(frozen=True)
class Lump:
    """Solids that share faces, edges or vertices, and so are meshed together."""

    solids: list[CadSolid]
    faces: list[int]
    areas: list[float]  # by face
    curves: list[int]
    centre: Vector
    fingerprint: str = ""
    original: int | None = None  # an earlier lump of the same shape, whose solids, faces and curves match in order
    placement: Floats | None = None  # (3, 4): the rotation and the translation from there


@dataclass(frozen=True)
class Built:
    volumes: dict[str, float]  # by part
    faces: dict[str, list[int]]  # by region, as are the next two
    curves: dict[str, list[int]]
    vertices: dict[str, Vector]
    bent_faces: list[int]
    bent_curves: list[int]
    lumps: list[Lump]
    notes: list[str]

    @property
    def solids(self) -> list[CadSolid]:
        return [solid for lump in self.lumps for solid in lump.solids]


@dataclass(frozen=True)
class Recipe:
    sizes: dict[int, float]  # by solid
    per_circle: int
    most_cells: float  # that curvature may add
    surface_algorithm: int
    volume_algorithm: int
    most_triangles: float = float("inf")  # beyond which it is given up
    walls: dict[int, float] | None = None  # by solid, for a lean mesh, whose elements are long along a bend


@dataclass(frozen=True)
class RawMesh:
    """Quadratic elements in VTK's node order. There may be points that no cell uses."""

    points: Floats
    cells: Ints
    cell_parts: Ints
    cell_solids: Ints
    triangles: Ints
    triangle_faces: Ints
    lines: Ints
    line_curves: Ints


class CadSheet(NamedTuple):
    tag: int
    part: str
    thickness: float
    names: frozenset[str]
    density: float  # over its material's
    drawn: int  # the pieces of one face as it was drawn share this
    area: float


@dataclass(frozen=True)
class RawSheets:
    """Quadratic triangles and lines. There may be points and lines that no cell uses."""

    points: Floats
    cells: Ints
    cell_faces: Ints
    lines: Ints
    line_curves: Ints
    faces: list[CadSheet]
    edges: dict[str, list[int]]  # curves, by name
    bent_faces: list[int]
    bent_curves: list[int]
    notes: list[str]
    left_out: list[str]
