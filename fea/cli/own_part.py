"""`fea new FILE`: list and draw the parts and faces of a CAD or mesh file, beside its first case."""

from pathlib import Path

import numpy as np

from fea.cli.draft import Draft, drafted
from fea.cli.screen import Screen
from fea.cli.terminal import progress_lines, say, stops_at_once
from fea.errors import AnalysisError
from fea.progress import Progress
from fea.report.display import Display
from fea.report.studio import started
from fea.report.tables import Table
from fea.words import place

MOST_MISFITS = 30
MOST_NAMED = 30  # parts in the picture. More go by their numbers.


def pictures_beside(path: Path) -> list[Path]:
    return [path.with_name(f"{path.stem}_{what}.png") for what in ("faces", "parts")]


def files_for(source: Path, path: Path, unit: str | None) -> dict[Path, bytes]:
    """Prints the listing, and gives the files to write."""
    with stops_at_once():
        draft = drafted(source, path, unit, Progress(progress_lines()))
    _print(source, draft)
    mesh, files = draft.fit.touching.ideal, {path: draft.text.encode()}
    faces, names = np.zeros(len(mesh.boundary.faces), dtype=int), mesh.part_names
    for number, face in enumerate(draft.faces, 1):
        faces[face.triangles] = number
    kept = np.array([name not in draft.fit.left_out for name in names])[mesh.boundary_parts]
    sheets = [(faces, kept, [str(number + 1) for number in range(len(draft.faces))])]
    if len(names) > 1:
        labels = [name if len(names) <= MOST_NAMED else str(number) for number, name in enumerate(names, 1)]
        sheets.append((mesh.boundary_parts + 1, kept | True, labels))
    drawings = [
        (mesh.boundary.triangles[rows], numbers[rows], labels)
        for numbers, shown, labels in sheets
        for rows in [shown & mesh.boundary.outer]
    ]
    try:
        with started("numbered.pictures", mesh.points, mesh.lines, drawings) as job:
            files |= dict(zip(pictures_beside(path), job.result(), strict=False))
    except AnalysisError as error:
        say(str(error))
    return files


def _print(source: Path, draft: Draft) -> None:
    screen, meshed = Screen(Display("en", "SI")), draft.fit.joined
    size = " × ".join(f"{length:.5g}" for length in np.ptp(meshed.ideal.points, axis=0))
    screen.line(f"{source.name}: {size} mm", "bold")
    parts = [
        [str(number), name, f"{volume:,.0f}" if volume > 100 else f"{volume:.3g}"]
        for number, (name, volume) in enumerate(meshed.volumes.items(), 1)
    ]
    screen.table(Table(["", "Part", "Volume, mm³"], "rlr", parts), len(parts))
    rows = [[face.name, face.shape, f"{face.area:,.1f}", place(face.at), face.part] for face in draft.faces]
    columns = 5 if len(parts) > 1 else 4
    header = ["Region", "Shape", "Area, mm²", "At", "Part"]
    screen.table(Table(header[:columns], "llrll"[:columns], [row[:columns] for row in rows]), len(rows))
    sets = [
        [name, "faces" if each.faces else "vertices" if each.vertices and not each.curves else "edges"]
        for name, each in meshed.regions.items()
    ]
    screen.table(Table(["Set", "Marks"], "ll", sets), len(sets))
    misfits = [
        [*each.parts, f"{'overlap' if each.gap < 0 else 'gap'} {abs(each.gap):.2g}", place(each.at), f"{each.within:g}"]
        for each in draft.fit.misfits
    ]
    screen.table(Table(["Part", "Beside", "Fit, mm", "At", "join_within"], "llllr", misfits), MOST_MISFITS)
    screen.warnings(draft.warnings, len(draft.warnings))
