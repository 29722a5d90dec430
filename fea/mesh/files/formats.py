"""Which reader a file goes to, and the formats that a library reads."""

import io
import re
from collections.abc import Callable
from contextlib import closing, redirect_stderr
from pathlib import Path

import numpy as np

from fea.errors import FeaError, InputError
from fea.mesh.child import GmshProcess
from fea.mesh.files import abaqus, med, nastran, stl, universal, vtk
from fea.mesh.files.contents import ABSENT, Contents, block_of, labelled, unused_nodes
from fea.mesh.files.shapes import HEXAHEDRON, LINE, PYRAMID, QUAD, TETRAHEDRON, TRIANGLE, WEDGE

LARGEST_FILE = 500e6  # bytes
_MEDIT_SHAPES = {
    "line": LINE,
    "triangle": TRIANGLE,
    "quad": QUAD,
    "tetra": TETRAHEDRON,
    "pyramid": PYRAMID,
    "wedge": WEDGE,
    "hexahedron": HEXAHEDRON,
}


def read(path: Path) -> Contents:
    """The message of an error, like each note, goes on from the file's name."""
    reader = READERS.get(path.suffix.lower())
    if reader is None:
        raise InputError(
            f'is not a mesh file by its name. Use one of: {", ".join(READERS)}. A CAD file needs type = "step".'
        )
    if not 0 < (size := path.stat().st_size) <= LARGEST_FILE:
        cure = f"is larger than {LARGEST_FILE / 1e6:.0f} MB. Export a coarser mesh, with no results."
        raise InputError(cure if size else "is empty. Export it again.")
    try:
        contents = reader(path)
    except (FeaError, MemoryError):
        raise
    except Exception as error:  # a parser can fail in any way on a damaged file
        detail = f" ({str(error)[:120]})" if isinstance(error, ValueError) and str(error) else ""
        raise InputError(f"could not be read as a {path.suffix.lower()} file{detail}. Export it again.") from None
    if not np.isfinite(contents.points).all():
        raise InputError("has a node whose place is not a number. Export it again.")
    for shape, nodes in contents.blocks:
        if (nodes[:, : shape.corners] < 0).any() or ((nodes < ABSENT) | (nodes >= len(contents.points))).any():
            raise InputError("has an element on a node that it does not define. Export it again.")
    return contents


def _gmsh(path: Path) -> Contents:
    with path.open("rb") as stream:
        if stream.read(11) != b"$MeshFormat":  # gmsh would run anything else as a script
            raise InputError("is not a gmsh mesh. Save a Fluent or GiD mesh in another format, such as .inp.")
    with closing(GmshProcess()) as process:
        return process.call("read_mesh", path.resolve(), doing="reading the mesh")


def _medit(path: Path) -> Contents:
    import meshio  # it is slow to load

    if curved := re.search(rb"(?m)^\s*([A-Za-z]+[PQ]\d)\s", path.read_bytes()):
        raise InputError(
            f"has {curved[1].decode()}, and a .mesh file is read only for linear elements. Export it as .msh or .inp."
        )
    with redirect_stderr(io.StringIO()):  # meshio prints a line for each table that it has no use for
        try:
            mesh = meshio.medit.read(str(path))
        except meshio.ReadError as error:
            raise ValueError(str(error)) from None
    points = np.pad(mesh.points.astype(float), ((0, 0), (0, 3 - mesh.points.shape[1])))
    contents = Contents(points, [block_of(_MEDIT_SHAPES[block.type], block.data) for block in mesh.cells])
    contents.notes += unused_nodes(len(points), (block.data for block in mesh.cells))
    # Each dimension's references are counted apart.
    for dimension, noun in enumerate(("edge", "face", "solid"), 1):
        references = [
            np.where(block.dim == dimension, own, -1)
            for block, own in zip(mesh.cells, mesh.cell_data["medit:ref"], strict=True)
        ]
        contents.element_sets |= labelled({noun: np.concatenate([np.zeros(0, dtype=int), *references])}, contents.notes)
    return contents


READERS: dict[str, Callable[[Path], Contents]] = {
    ".msh": _gmsh,
    ".inp": abaqus.read,
    ".bdf": nastran.read,
    ".nas": nastran.read,
    ".med": med.read,
    ".unv": universal.read,
    ".mesh": _medit,
    ".vtu": vtk.read,
    ".pvtu": vtk.read,
    ".stl": stl.read,
}
