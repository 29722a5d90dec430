"""What a mesh file holds, whatever its format."""

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fea.arrays import Floats, Ints
from fea.case.confinement import refuse_outside
from fea.errors import InputError
from fea.mesh.files.shapes import Shape
from fea.words import listed

ABSENT = -1
MOST_LABELS = 200  # an array with more values than this numbers its cells, and marks no sets


class Block(NamedTuple):
    shape: Shape
    nodes: Ints  # the corners, then the mid-side nodes, which may be ABSENT

    @property
    def corners(self) -> Ints:
        return self.nodes[:, : self.shape.corners]


def block_of(shape: Shape, nodes: Ints) -> Block:
    """Nodes in the middle of a side or a cell are dropped."""
    padded = np.full((len(nodes), shape.corners + len(shape.edges)), ABSENT, dtype=np.int64)
    padded[:, : nodes.shape[1]] = nodes[:, : padded.shape[1]]
    return Block(shape, padded)


@dataclass
class Contents:
    """Elements are numbered through the blocks, from 0."""

    points: Floats
    blocks: list[Block]
    element_sets: dict[str, Ints] = field(default_factory=dict)
    node_sets: dict[str, Ints] = field(default_factory=dict)
    surfaces: dict[str, Ints] = field(default_factory=dict)  # of elements too, where the format names them apart
    sections: list[str] = field(default_factory=list)  # the element sets that the file gives a material
    part_names: dict[str, str] = field(default_factory=dict)  # of element sets that have a shorter name as a part
    patches: list[Ints] = field(default_factory=list)  # triangles by face, where the whole boundary comes divided
    notes: list[str] = field(default_factory=list)
    scale: float | None = None  # mm in one unit, where the file says
    # Elements other than solids that are stiff in the file's own solver, by type.
    shells: Counter[str] = field(default_factory=Counter)
    others: Counter[str] = field(default_factory=Counter)

    def left_out(self, as_sheets: bool) -> list[str]:
        """A note on the elements that are not analysed."""
        counts = self.others if as_sheets else self.shells + self.others
        kinds = listed(f"{count} of type {kind}" for kind, count in counts.items())
        start = "has elements that are not shells" if as_sheets else "has elements that are not solids"
        return [f"{start}: {kinds}. Their stiffness and mass are left out."] if counts else []

    def numbered(self, dimension: int) -> list[tuple[Block, Ints]]:
        """The blocks of one dimension, each with its elements' numbers."""
        ends = np.cumsum([len(block.nodes) for block in self.blocks])
        return [
            (block, np.arange(end - len(block.nodes), end))
            for block, end in zip(self.blocks, ends, strict=True)
            if block.shape.dimension == dimension and len(block.nodes)
        ]


def unused_nodes(count: int, tables: Iterable[Ints]) -> list[str]:
    """A note on the nodes in none of these tables, which are often the only trace of lost elements."""
    unused = np.ones(count, dtype=bool)
    for nodes in tables:
        unused[nodes[(nodes >= 0) & (nodes < count)]] = False
    if not unused.any():
        return []
    return [
        f"has {unused.sum():,} of its {count:,} nodes in no element that is read. They are left out. Unless "
        "they are reference points or belong to other elements, the file may be cut short."
    ]


def labelled(arrays: dict[str, Ints], notes: list[str]) -> dict[str, Ints]:
    """A set for each value of each array, such as `material_2`. A negative value marks nothing."""
    sets: dict[str, Ints] = {}
    for name, values in arrays.items():
        if len(labels := np.unique(values[values >= 0])) > MOST_LABELS:
            notes.append(f"has {len(labels):,} different labels in '{name}'. More than {MOST_LABELS} make no sets.")
        else:
            sets |= {f"{name}_{value}": np.flatnonzero(values == value) for value in labels}
    return sets


def spare_name(name: str, suffix: str, taken: Container[str]) -> str:
    while name in taken:
        name += suffix
    return name


class Collector:
    """Gathers nodes and elements under the labels that a text file gives them."""

    def __init__(self) -> None:
        self.nodes: dict[Hashable, Sequence[float]] = {}
        self.elements: dict[Hashable, tuple[Shape, Sequence[Hashable]]] = {}  # None for an absent mid-side node
        self.element_sets: dict[str, list[Hashable]] = {}
        self.node_sets: dict[str, list[Hashable]] = {}
        self.surfaces: dict[str, list[Hashable]] = {}
        self.spare_nodes: list[Hashable] = []  # of elements, but not needed for their shape
        self.shells, self.others = Counter[str](), Counter[str]()

    def add_node(self, label: Hashable, point: list[float]) -> None:
        if self.nodes.setdefault(label, point) != point:
            raise InputError(f"has two nodes numbered {shown(label)}, in different places. Renumber the mesh.")

    def add_element(self, label: Hashable, shape: Shape, nodes: Sequence[Hashable]) -> None:
        if label in self.elements:
            raise InputError(f"has two elements numbered {shown(label)}. Renumber the mesh.")
        if len(nodes) < shape.corners or None in nodes[: shape.corners]:
            raise InputError(f"gives element {shown(label)} too few nodes. Export it again.")
        self.elements[label] = shape, nodes
        self.spare_nodes += nodes[shape.corners + len(shape.edges) :]

    def contents(self) -> Contents:
        numbers: dict[Hashable, int] = {label: number for number, label in enumerate(self.nodes)}
        rows: dict[Shape, dict[Hashable, list[int]]] = {}
        for label, (shape, nodes) in self.elements.items():
            width = shape.corners + len(shape.edges)
            try:
                row = [ABSENT if node is None else numbers[node] for node in nodes[:width]]
            except KeyError as missing:
                raise InputError(
                    f"has no node {shown(missing.args[0])}, which element {shown(label)} uses. Export it again."
                ) from None
            rows.setdefault(shape, {})[label] = row + [ABSENT] * (width - len(row))
        elements = {label: number for number, label in enumerate(label for each in rows.values() for label in each)}
        points = np.array(list(self.nodes.values()), dtype=float).reshape(-1, 3)
        blocks = [Block(shape, np.array(list(each.values()))) for shape, each in rows.items()]
        return Contents(
            points,
            blocks,
            {name: _known(labels, elements) for name, labels in self.element_sets.items()},
            {name: _known(labels, numbers) for name, labels in self.node_sets.items()},
            {name: _known(labels, elements) for name, labels in self.surfaces.items()},
            notes=unused_nodes(len(points), [_known(self.spare_nodes, numbers), *(nodes for _, nodes in blocks)]),
            shells=self.shells,
            others=self.others,
        )


def _known(labels: Iterable[Hashable], numbers: dict[Hashable, int]) -> Ints:
    """A range of labels may span gaps in the numbering."""
    return np.unique(np.array([numbers[label] for label in labels if label in numbers], dtype=np.int64))


def shown(label: Hashable) -> str:
    return ".".join(str(each) for each in label if each != "") if isinstance(label, tuple) else str(label)


def decoded(data: bytes) -> str:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


MOST_INCLUDES = 100
LONGEST_RANGE = 20_000_000
NOT_READ = (
    "is read for its nodes, elements and sets alone. Its loads, supports, materials, contacts and ties are not read: "
    "only those of the case apply."
)


class Includes:
    """Finds the files that a deck includes."""

    def __init__(self, deck: Path) -> None:
        self.folder, self.count = deck.parent, 0

    def lines(self, name: str) -> list[str]:
        self.count += 1
        path = self.folder / name.strip("\"' ").replace("\\", "/")
        if self.count > MOST_INCLUDES:
            raise InputError(f"includes more than {MOST_INCLUDES} files. Look for one that includes itself.")
        try:
            refuse_outside(path)
        except InputError as error:
            raise InputError(f"includes another file: {error}.") from None
        if not path.is_file():
            raise InputError(f"includes '{path}', which does not exist. Put that file there.")
        return decoded(path.read_bytes()).splitlines()


def label_range(first: int, last: int, step: int = 1) -> range:
    labels = range(first, last + 1, step)
    if len(labels) > LONGEST_RANGE:
        raise InputError(f"has a set that runs from {first} to {last}, which is too long. Renumber the mesh.")
    return labels
