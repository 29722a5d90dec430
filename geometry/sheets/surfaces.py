"""The loose surfaces of a CAD file, as the mid-surfaces of sheets."""

import os
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import gmsh
import scipy

from geometry import naming
from geometry.checks import TOLERANCE, kernel_failure, require
from geometry.kernel import discard, edges_of, measure, occ
from geometry.shapes.step import imported, opened, silence
from geometry.sheets.sheets import SheetFace, Sheets, connected_groups


def surfaces(*, file: str | os.PathLike[str], thickness: float | Mapping[str, float]) -> Sheets:
    """Faces of one name are a part. Those that a table of `thickness` leaves out get none, which is 0."""
    path = Path(file)
    kind, _, _, stated, scale, notes = opened(path)
    with kernel_failure(f"file: '{path}' could not be read as {kind.upper()}. Export it again."):
        volumes, loose = imported(path, kind, scale)
        discard(3, volumes)
        occ.synchronize()
    require(loose, "thickness", f"it is for loose surfaces, and '{path}' has none. Remove it, or export mid-surfaces.")
    if volumes:
        notes.append(f"{path.name} has {len(volumes)} solids beside its surfaces. They are left out.")
    products, components = ({stated.name(product) for product in each} for each in (stated.uses, stated.components))
    names = {tag: naming.readable(gmsh.model.getEntityName(2, tag), products, components) for tag in loose}
    names = {tag: "" if name == "FACE" else name for tag, name in names.items()}  # OpenCASCADE makes that one up
    if kind == "iges":
        names = _with_seams(names)
    unnamed = [tag for tag, name in names.items() if not name]
    bodies = [unnamed] * bool(unnamed) if kind == "iges" else connected_groups(unnamed)  # IGES has no bodies
    whole = naming.word(path.stem) or "part"
    stems = naming.unique([whole] * len(bodies), set(names.values()))
    also = {tag: {whole} - set(names.values()) for tag in unnamed}
    names |= {tag: stem for body, stem in zip(bodies, stems, strict=True) for tag in body}
    by_part = thickness if isinstance(thickness, Mapping) else dict.fromkeys(names.values(), thickness)
    return Sheets(
        [
            SheetFace(tag, part, by_part.get(part, 0.0), frozenset({part, *also.get(tag, ())}))
            for tag, part in names.items()
        ],
        [],
        notes,
    )


def _with_seams(names: dict[int, str]) -> dict[int, str]:
    """IGES gives a wall that closes on itself two edges in one place. This makes them one, and renumbers the faces."""
    if not (slit := [face for face in names if _has_slit(face)]):
        return names
    known = scipy.spatial.KDTree([_fingerprint(2, face) for face in names])
    fixes = dict.fromkeys(("fixDegenerated", "fixSmallEdges", "fixSmallFaces", "makeSolids"), False)
    with kernel_failure("file: its seams could not be closed. Export it as STEP."), TemporaryDirectory() as folder:
        for face in slit:
            occ.healShapes([(2, face)], TOLERANCE / 10, **fixes)
        occ.synchronize()
        # Healing takes the pole off a dome, which then cannot be meshed. Reading STEP puts it back.
        with silence():
            gmsh.write(str(healed := Path(folder, "healed.step")))
        occ.remove(occ.getEntities(), recursive=True)
        faces = imported(healed, "step")[1]
        occ.synchronize()
    gaps, rows = known.query([_fingerprint(2, face) for face in faces])
    is_whole = len(set(rows)) == len(names) and gaps.max() < 1e-3 * known.data[:, 3].max()
    require(is_whole, "file", "closing its seams changed its faces. Export it as STEP.")
    return {face: list(names.values())[row] for face, row in zip(faces, rows, strict=True)}


def _has_slit(face: int) -> bool:
    edges = [_fingerprint(1, edge) for edge in edges_of([face]) if measure(1, [edge]) > TOLERANCE]
    return len(edges) > 1 and bool(scipy.spatial.distance.pdist(edges).min() < TOLERANCE)


def _fingerprint(dim: int, tag: int) -> tuple[float, ...]:
    """Its centre and its size, in mm."""
    return *occ.getCenterOfMass(dim, tag), measure(dim, [tag]) ** (1 / dim)
