"""The fields as a VTK unstructured grid, in memory and as results.vtu."""

import base64
import html
import json
import zlib
from dataclasses import asdict
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from fea.arrays import Floats, Ints
from fea.errors import InputError
from fea.results.fields import Fields, Skeleton

CELL_TYPES = {"tetra10": 24, "wedge12": 31, "line": 3}  # VTK's numbers
_STORED = CELL_TYPES | {"wedge12": 22}  # its two faces: meshio reads no quadratic wedge
_BLOCK = 2**20  # bytes that are compressed together
_FACES = np.array([0, 1, 2, 6, 7, 8, 3, 5, 4, 11, 10, 9])  # of a wedge: the front, and the back turned outwards


def write_vtu(fields: Fields, path: Path) -> None:
    nodes, parts = fields.cells, fields.cell_parts
    if fields.cell_type == "wedge12":
        nodes, parts = nodes[:, _FACES].reshape(-1, 6), np.repeat(parts, 2)
    bars = np.empty((0, 3), dtype=int) if fields.bars is None else fields.bars
    counts = [len(nodes), len(bars)]
    model = {"part_names": fields.part_names, "frame": fields.skeleton and asdict(fields.skeleton)}
    # As bytes, since meshio reads no file that has an array of strings.
    described = np.frombuffer(json.dumps(model, default=np.ndarray.tolist).encode(), dtype=np.uint8)
    groups: dict[str, dict[str, Any]] = {
        "PointData": {name: values.astype("<f4") for name, values in fields.point_data.items()},
        "CellData": {"part": np.append(parts, bars[:, 2]).astype("<i4")},
        "Points": {"Points": fields.points.astype("<f8")},
        "Cells": {
            "connectivity": np.append(nodes, bars[:, :2]).astype("<i4"),
            "offsets": np.cumsum(np.repeat([nodes.shape[1], 2], counts)).astype("<i4"),
            "types": np.repeat([_STORED[fields.cell_type], CELL_TYPES["line"]], counts).astype(np.uint8),
        },
    }
    with path.open("wb") as file:
        file.write(
            b'<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" '
            b'header_type="UInt32" compressor="vtkZLibDataCompressor">\n<UnstructuredGrid>\n'
        )
        _write_group(file, "FieldData", {"model": described})
        file.write(f'<Piece NumberOfPoints="{len(fields.points)}" NumberOfCells="{sum(counts)}">\n'.encode())
        for tag, arrays in groups.items():
            _write_group(file, tag, arrays)
        file.write(b"</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")


def _write_group(file: BinaryIO, tag: str, arrays: dict[str, Floats | Ints]) -> None:
    """Only whole numbers are compressed. VTK's own writer takes four times as long, to save a fifth of the space."""
    file.write(f"<{tag}>\n".encode())
    for name, values in arrays.items():
        data, kind = values.tobytes(), values.dtype.name.title().replace("Ui", "UI")
        level = int(values.dtype.kind != "f")
        blocks = [zlib.compress(data[start : start + _BLOCK], level) for start in range(0, len(data), _BLOCK)]
        sizes = np.array([len(blocks), _BLOCK, len(data) % _BLOCK, *map(len, blocks)], dtype="<u4")
        shape = f'NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else f'NumberOfTuples="{len(values)}"'
        start = f'<DataArray type="{kind}" Name="{html.escape(name)}" {shape} format="binary">\n'
        file.write(start.encode("ascii", "xmlcharrefreplace") + base64.b64encode(sizes.tobytes()))
        file.writelines([base64.b64encode(b"".join(blocks)), b"\n</DataArray>\n"])
    file.write(f"</{tag}>\n".encode())


def read_vtu(path: Path) -> Fields:
    """All but the hot spots, the marks and the connections, which are not stored."""
    import pyvista as pv  # which takes longer to load than most runs' fields to write
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    faults = pv.VtkErrorCatcher(send_to_logging=False)
    with pv.vtk_verbosity("off"), faults:
        reader.Update()
    grid = pv.wrap(reader.GetOutput())
    if faults.events or not grid.n_cells or "model" not in grid.field_data:
        raise InputError(f"{path} is missing or damaged: run the case again")
    model = json.loads(np.asarray(grid.field_data["model"]).tobytes())
    cell_type: Any = next(name for name, kind in _STORED.items() if kind == grid.celltypes[0])
    count, parts = int((grid.celltypes == grid.celltypes[0]).sum()), np.array(grid.cell_data["part"])
    cells, bars = np.split(np.array(grid.cell_connectivity), [len(grid.cell_connectivity) - 2 * (grid.n_cells - count)])
    is_sheets = cell_type == "wedge12"
    return Fields(
        points=np.array(grid.points),
        cells=cells.reshape(-1, 12)[:, np.argsort(_FACES)] if is_sheets else cells.reshape(count, -1),
        cell_type=cell_type,
        cell_parts=parts[: count : 2 if is_sheets else 1],
        bars=np.column_stack([bars.reshape(-1, 2), parts[count:]]) if len(bars) else None,
        part_names=tuple(model["part_names"]),
        point_data={name: np.array(values) for name, values in grid.point_data.items()},
        skeleton=model["frame"] and _skeleton(model["frame"]),
    )


def _skeleton(stored: dict[str, Any]) -> Skeleton:
    return Skeleton(
        nodes={name: np.array(point) for name, point in stored["nodes"].items()},
        links=np.reshape(stored["links"], (-1, 2, 3)),
        axes=np.array(stored["axes"]),
        sections=tuple(stored["sections"]),
        outlines={name: [np.array(loop) for loop in loops] for name, loops in stored["outlines"].items()},
    )
