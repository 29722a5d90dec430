"""Faces in the current gmsh model, each with a thickness and with the names that a case file knows it by."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace

import gmsh
import numpy as np
import scipy

from geometry.checks import kernel_failure
from geometry.editing import DimTags
from geometry.kernel import edges_of, entities, occ, tags_of
from geometry.placing import Handling


@dataclass(frozen=True)
class SheetFace:
    tag: int
    part: str
    thickness: float
    names: frozenset[str] = frozenset()
    density: float = 1.0  # over its material's, where the wall stands for a section of another area
    drawn: int = 0  # the pieces of one face as it was drawn share this


@dataclass(frozen=True)
class Sheets:
    """`rims` are loose curves and faces, each with a name for the edges that lie on it."""

    faces: list[SheetFace]
    rims: list[tuple[str, tuple[int, int]]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def tags(self) -> list[int]:
        return [face.tag for face in self.faces]

    @property
    def everything(self) -> DimTags:
        return entities(2, self.tags) + [entity for _, entity in self.rims]


def gathered(groups: Iterable[Sheets]) -> Sheets:
    whole = Sheets([])
    for each in groups:
        whole.faces.extend(each.faces)
        whole.rims.extend(each.rims)
        whole.notes.extend(each.notes)
    return whole


def _moved(sheets: Sheets, motion: Callable[[DimTags], None]) -> Sheets:
    sheets, old = _copied(sheets), sheets.everything  # faces that share an edge would be renumbered
    occ.remove(old, recursive=True)
    for entity in sheets.everything:
        motion([entity])
    return sheets


def _copied(sheets: Sheets) -> Sheets:
    faces = [replace(face, tag=occ.copy([(2, face.tag)])[0][1]) for face in sheets.faces]
    return Sheets(faces, [(name, occ.copy([entity])[0]) for name, entity in sheets.rims], list(sheets.notes))


SHEETS = Handling(_moved, _copied, gathered, lambda sheets: len(sheets.faces))


def less(faces: Sequence[SheetFace], solids: Sequence[int]) -> list[SheetFace]:
    """What lies outside the solids, which stay. The faces must share no edge."""
    tools = entities(3, solids)
    left = ((face, occ.cut([(2, face.tag)], tools, removeTool=False)[0]) for face in faces)
    return [replace(face, tag=tag) for face, pieces in left for tag in tags_of(2, pieces)]


def split(faces: Sequence[SheetFace], tools: Iterable[tuple[int, int]] = ()) -> dict[int, list[SheetFace]]:
    """Cuts them where they meet each other or the tools, so that they share edges there. Gives each new face's
    parents: more than one where they overlapped. The model ends synchronised."""
    inputs = entities(2, (face.tag for face in faces)) + list(tools)
    with kernel_failure("The sheets could not be joined. Look for edges that nearly coincide, and make them meet."):
        children = occ.fragment(inputs, [])[1] if len(inputs) > 1 else [inputs]
    parents = defaultdict(list)
    for face, pieces in zip(faces, children, strict=False):
        for tag in tags_of(2, pieces):
            parents[tag].append(replace(face, tag=tag))
    occ.synchronize()
    return parents


def edges_on(faces: Iterable[int]) -> list[int]:
    """Their own edges, and those along which another sheet ends on them. Needs a synchronised model."""
    faces = list(faces)
    inside = (entity for face in faces for entity in gmsh.model.mesh.getEmbedded(2, face))
    return list(dict.fromkeys([*edges_of(faces), *tags_of(1, inside)]))


def connected_groups(tags: Sequence[int], barriers: Collection[int] = ()) -> list[list[int]]:
    """The faces that hang together by edges other than these. Needs a synchronised model."""
    uses = [(row, edge) for row, tag in enumerate(tags) for edge in edges_on([tag]) if edge not in barriers]
    rows, edges = np.reshape(uses, (-1, 2)).astype(int).T
    table = scipy.sparse.coo_array(
        (np.ones(len(rows)), (rows, edges)), shape=(len(tags), edges.max(initial=0) + 1)
    ).tocsr()
    count, labels = scipy.sparse.csgraph.connected_components(table @ table.T)
    return [np.array(tags)[labels == label].tolist() for label in range(count)]
