"""Salome's MED files, which are HDF5. gmsh drops their groups of nodes, and meshio fails on a family with no group."""

from pathlib import Path
from typing import Any

import numpy as np

from fea.arrays import Ints
from fea.errors import InputError
from fea.mesh.files.contents import Contents, block_of, decoded, unused_nodes
from fea.mesh.files.shapes import HEXAHEDRON, LINE, POINT, PYRAMID, QUAD, TETRAHEDRON, TRIANGLE, WEDGE
from fea.words import listed

_NAMES = {
    POINT: "PO1",
    LINE: "SE2 SE3",
    TRIANGLE: "TR3 TR6 TR7",
    QUAD: "QU4 QU8 QU9",
    TETRAHEDRON: "TE4 T10",
    PYRAMID: "PY5 P13",
    WEDGE: "PE6 P15 P18",
    HEXAHEDRON: "HE8 H20 H27",
}
_SHAPES = {name: shape for shape, names in _NAMES.items() for name in names.split()}


def read(path: Path) -> Contents:
    import h5py  # it is slow to load

    with path.open("rb") as stream, h5py.File(stream, "r") as file:
        name, *others = file["ENS_MAA"]
        if others:
            raise InputError(f"holds several meshes: {listed([name, *others])}. Export one.")
        mesh = file["ENS_MAA"][name]
        families = mesh["FAS"] if "FAS" in mesh else file.get(f"FAS/{name}", {})
        step = mesh if "NOE" in mesh else mesh[min(mesh)]
        if unknown := set(step["MAI"]) - set(_SHAPES):
            raise InputError(f"has elements of type {listed(sorted(unknown))}, which are not read. Export tetrahedra.")
        points = _table(step["NOE"]["COO"])
        tables = {kind: _table(cells["NOD"]) - 1 for kind, cells in step["MAI"].items()}
        by_cell = np.concatenate([_families(cells, cells["NOD"]) for cells in step["MAI"].values()])
        return Contents(
            np.pad(points, ((0, 0), (0, 3 - points.shape[1]))),
            [block_of(_SHAPES[kind], nodes) for kind, nodes in tables.items()],
            _groups(families.get("ELEME", {}), by_cell),
            _groups(families.get("NOEUD", {}), _families(step["NOE"], step["NOE"]["COO"])),
            notes=unused_nodes(len(points), tables.values()),
        )


def _table(dataset: Any) -> Any:
    """By columns, unless it says MED_FULL_INTERLACE, as the MED 6 files of gmsh 5 do."""
    return dataset[()].reshape(dataset.attrs["NBR"], -1, order="C" if dataset.attrs.get("ILC") == 0 else "F")


def _families(group: Any, dataset: Any) -> Ints:
    return group["FAM"][()] if "FAM" in group else np.zeros(dataset.attrs["NBR"], dtype=int)


def _groups(families: Any, by_member: Ints) -> dict[str, Ints]:
    """A family is the members that lie in just the same groups."""
    numbers: dict[str, list[int]] = {}
    for family in families.values():
        for name in family["GRO"]["NOM"][()] if "GRO" in family else ():
            numbers.setdefault(decoded(name.tobytes().partition(b"\0")[0]).strip(), []).append(family.attrs["NUM"])
    return {name: np.flatnonzero(np.isin(by_member, own)) for name, own in numbers.items()}
