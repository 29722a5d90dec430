"""A first case for a CAD or mesh file."""

import os
import re
import textwrap
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from fea.arrays import Bools, Ints, Vector
from fea.case import Case, load_case
from fea.case.regions import FaceAt
from fea.cli.starter import filled, quoted
from fea.errors import AnalysisError, InputError
from fea.mesh.build import meshed_geometry
from fea.mesh.cad_model import CadModel
from fea.mesh.files.formats import READERS
from fea.mesh.fit import AssemblyFit, fit_of
from fea.mesh.inventory import Face, Inventory, inventory_of
from fea.mesh.loose import about_loose, enough_for, loose_pieces
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.quality import cell_volumes
from fea.progress import Progress
from fea.scratch import forget_damaged_kernels
from fea.words import listed, place

CAD_SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp")
_EACH_IS_HELD, _HOLD_EACH = "and the case gives each a support of its own", "so support each, or leave it out"


@dataclass(frozen=True)
class Draft:
    text: str  # of the case
    fit: AssemblyFit
    faces: list[Face]
    warnings: list[str]


def drafted(source: Path, path: Path, unit: str | None, progress: Progress) -> Draft:
    """A case to be saved at `path`."""
    is_mesh = _is_mesh(source, unit)
    with _bare_case(source, unit) as case:
        fit, inventory, warnings = (_of_mesh if is_mesh else _of_cad)(case, progress)
    if is_mesh and not unit:
        warnings.insert(0, _read_in_mm(source))
    meshed, faces = fit.joined, inventory.faces
    held, loaded = _examples(meshed, faces)
    parts = [*_settings(fit), f"# The parts are {listed(map(quoted, meshed.volumes), 60)}."]
    parts += [f"# The file's sets are regions too: {listed(map(quoted, meshed.regions), 60)}."] * bool(meshed.regions)
    regions = (
        f"{f'{face.name} = {{ face_at = {list(face.at)} }}':<56}# {face.shape}"
        + f", on {quoted(face.part)}" * (len(meshed.volumes) > 1)
        for face in faces
    )
    text = filled(
        "part.toml",
        title=quoted(source.stem),
        geometry=_geometry(source, _relative(source, path.parent), unit),
        parts="\n".join(parts),
        regions="\n".join(regions),
        held=quoted(held if len(held) > 1 else held[0]) + "    # one face of each loose piece" * (len(held) > 1),
        loaded=quoted(loaded),
    )
    return Draft(text, fit, faces, warnings + list(_about_faces(inventory)))


def blank(source: Path, path: Path, unit: str | None, progress: Progress) -> tuple[str, list[str]]:
    """The text of a case at `path` that has the geometry alone, and warnings about it."""
    settings, warnings = [], [_read_in_mm(source)] * (not unit)
    if not _is_mesh(source, unit):
        forget_damaged_kernels()
        with _bare_case(source, unit) as case, closing(CadModel(case)) as cad:
            fit = fit_of(cad, progress)
            settings, warnings = [*_settings(fit)], [*fit.joined.notes, *_about_parts(fit, True, _HOLD_EACH)]
    geometry = _geometry(source, _relative(source, path.parent), unit)
    parts = "".join(f"{line}\n" for line in settings)
    return filled("blank.toml", title=quoted(source.stem), geometry=geometry, parts=parts), warnings


def _is_mesh(source: Path, unit: str | None) -> bool:
    is_mesh = source.suffix.lower() in READERS
    if not is_mesh and source.suffix.lower() not in CAD_SUFFIXES:
        known = ", ".join([*CAD_SUFFIXES, *READERS])
        raise InputError(f"'{source}' is no CAD or mesh file by its name. Use one of: {known}.")
    if unit and not is_mesh:
        raise InputError("--unit is for a mesh file, and a CAD file has its own. Leave it out.")
    return is_mesh


def _geometry(source: Path, file: str, unit: str | None) -> str:
    is_mesh = _is_mesh(source, unit)
    unit_line = f"\nunit = {quoted(unit or 'mm'):<28} # of the numbers in the file" * is_mesh
    return f"type = {quoted('mesh' if is_mesh else 'step')}\nfile = {quoted(file)}{unit_line}"


def _read_in_mm(source: Path) -> str:
    return f"{source.name} is read in mm. If its size is wrong, change unit in the case."


@contextmanager
def _bare_case(source: Path, unit: str | None) -> Iterator[Case]:
    """An error in the block speaks of the user's file, and not of this case."""
    with TemporaryDirectory() as folder:
        bare, geometry = Path(folder, "case.toml"), _geometry(source, source.resolve().as_posix(), unit)
        bare.write_text(f'[geometry]\n{geometry}\nmaterial = "ASTM A36"', encoding="utf-8")
        try:
            yield load_case(bare)
        except (InputError, AnalysisError) as error:
            message = re.sub(rf"{re.escape(str(bare))}(, line \d+)?: (geometry(\.file)?: )?", "", str(error))
            kind = InputError if isinstance(error, InputError) else AnalysisError
            raise kind(message.replace("geometry.unit", "--unit")) from None


def _of_cad(case: Case, progress: Progress) -> tuple[AssemblyFit, Inventory, list[str]]:
    forget_damaged_kernels()
    with closing(CadModel(case)) as cad:
        fit = fit_of(cad, progress)
        mesh = fit.touching.ideal

        def picker(points: list[Vector]) -> list[Ints]:
            return [np.flatnonzero(np.isin(mesh.boundary.faces, faces)) for faces in cad.picked(points)]

        progress.say("Checking that each face can be chosen")
        inventory = inventory_of(fit.touching, _kept(fit), fit.joined.ideal.cell_bodies, cad.on_faces, picker)
        return fit, inventory, [*fit.joined.notes, *_about_parts(fit, True)]


def _of_mesh(case: Case, progress: Progress) -> tuple[AssemblyFit, Inventory, list[str]]:
    with meshed_geometry(case, progress) as meshed:
        pieces = meshed.ideal.cell_bodies
        fit = AssemblyFit(meshed, meshed, 0, {}, [], [], *loose_pieces(meshed, pieces >= 0))
        progress.say("Checking that each face can be chosen")
        inventory = inventory_of(meshed, _kept(fit), pieces, lambda _, points: points, partial(_picked_in_mesh, case))
        return fit, inventory, [*meshed.notes, *_about_parts(fit, False)]


def _picked_in_mesh(case: Case, points: list[Vector]) -> list[Ints]:
    regions = {f"_{number}": FaceAt.model_construct(at=at) for number, at in enumerate(points)}
    while True:
        try:
            with meshed_geometry(replace(case, regions=dict(regions)), Progress()) as meshed:
                found = {name: meshed.regions[name].triangles(meshed.ideal) for name in regions}
                return [found.get(f"_{number}", np.zeros(0, dtype=np.int64)) for number in range(len(points))]
        except InputError as error:
            if not (refused := re.search(r"regions\.(_\d+)", str(error))):
                raise
            del regions[refused[1]]


def _kept(fit: AssemblyFit) -> Bools:
    return np.array([name not in fit.left_out for name in fit.joined.volumes])


def _about_parts(fit: AssemblyFit, is_cad: bool, held: str = _EACH_IS_HELD) -> Iterator[str]:
    yield from (f"Part '{name}' {reason}. The case leaves it out." for name, reason in fit.left_out.items())
    for body, gap, at in fit.loose:
        sentence = about_loose(fit.joined, body, gap, at)
        reach = f" It would take join_within = {enough_for(gap)} or more." * (is_cad and gap > fit.within)
        yield f"{sentence[0].upper()}{sentence[1:]}.{reach}"
    if fit.loose:
        more = f"{fit.more_loose} more pieces touch nothing else. " * bool(fit.more_loose)
        yield f"{more}No load reaches a loose piece, {held}."
    if fit.within:
        yield f"The case has join_within = {fit.within:g}, which bonds every gap and overlap up to {fit.within:g} mm."
    if fit.spare_fasteners:
        yield (
            f"These look like fasteners, and the rest stays bonded without them: {listed(fit.spare_fasteners, 6)}. "
            "To run sooner, leave them out: the case has the list."
        )


def _about_faces(inventory: Inventory) -> Iterator[str]:
    if inventory.unchosen:
        yield (
            f"{len(inventory.unchosen)} faces are not listed, since each touches another at the points that were "
            f"tried: {listed(map(place, inventory.unchosen))}. Choose one with face_at and a point that is clear."
        )
    if inventory.smaller:
        yield f"{inventory.smaller} smaller faces are not listed. Choose one with face_at, or with a plane."
    if inventory.buried:
        yield f"{inventory.buried} faces are not listed, since they lie buried between parts that touch."


def _settings(fit: AssemblyFit) -> Iterator[str]:
    if fit.within:
        yield f"join_within = {fit.within:<21g} # gaps and overlaps up to this are bonded"
    if fit.left_out or fit.spare_fasteners:
        yield "leave_out = ["
        yield from (f"    {quoted(name)},    # it {' '.join(why.split())}" for name, why in fit.left_out.items())
        if fit.spare_fasteners:
            yield "    # These look like fasteners. To leave them out, delete the # before them."
            names = " ".join(f"{quoted(name)}," for name in fit.spare_fasteners)
            yield from (
                f"    # {line}" for line in textwrap.wrap(names, 110, break_long_words=False, break_on_hyphens=False)
            )
        yield "]"


def _examples(meshed: MeshedGeometry, faces: list[Face]) -> tuple[list[str], str]:
    """Hold each piece by a face at one end, and push on the face of the largest that lies farthest from that."""
    mesh, boundary = meshed.ideal, meshed.ideal.boundary
    along, volumes = np.ptp(mesh.points, axis=0).argmax(), np.bincount(mesh.cell_bodies, cell_volumes(mesh))
    by_body: dict[int, list[Face]] = {}
    for face in faces:
        if boundary.outer[face.triangles].any():
            by_body.setdefault(int(mesh.cell_bodies[boundary.cells[face.triangles[0]]]), []).append(face)
    if not by_body:
        raise InputError("none of its faces can be chosen by a point. Write the case by hand, with planes as regions.")
    ranked = (by_body[body] for body in sorted(by_body, key=lambda body: -float(f"{volumes[body]:.4g}")))
    large = [[face for face in own if face.area >= own[0].area / 30] for own in ranked]

    def reach(face: Face) -> np.ndarray:
        return mesh.points[boundary.triangles[face.triangles], along]

    held = [min(own, key=lambda face: round(reach(face).max(), 2)) for own in large]
    others = [face for face in large[0] if face is not held[0]] or held
    return [face.name for face in held], max(others, key=lambda face: round(reach(face).min(), 2)).name


def _relative(source: Path, folder: Path) -> str:
    with suppress(ValueError):  # on another drive
        return Path(os.path.relpath(source.resolve(), folder.resolve())).as_posix()
    return source.resolve().as_posix()
