"""Join solids that touch, so that their meshes share nodes. Private."""

import math
from collections.abc import Sequence
from itertools import product

import gmsh
import numpy as np

from geometry import kernel
from geometry.body import Body, GeometryError
from geometry.checks import TOLERANCE, Table, kernel_failure
from geometry.patches import pieces_inside

NOISE = 1e-4  # an overlap this small a share of the smaller solid is taken for a rounding error
MOST_OVERLAPS = 12  # named in one message
LOST_VOLUME = 5e-3  # a solid whose pieces differ from it by more than this share was not split soundly


class NotBonded(GeometryError):
    """OpenCASCADE could not make the solids share their faces."""


class Overlapping(NotBonded):
    """Two parts take up the same space."""


def bond(body: Body, patches: Sequence[Table] = (), groups: Sequence[Sequence[str]] | None = None) -> Body:
    """Make touching solids share faces, and imprint the outline of each patch on the outer faces.

    Only parts of one group are bonded, and with no `groups` all are. A patch is `{"box": [low, high]}` or
    `{"cylinder": [start, end, radius]}`. The result names only outer faces: a name whose faces are all buried in joints
    is left out. The model ends synchronised, with nothing but solids in it.
    """
    gmsh.option.setNumber("Geometry.OCCParallel", 1)
    groups = [list(body.parts)] if groups is None else groups
    body = _parted(body, groups)
    for group in groups:
        if len(_volumes(body, group)) > 1:
            body = _fragmented(body, group, [])
    for patch, group in product(patches, groups):
        with kernel_failure("The outline of a box or cylinder region could not be drawn. Move it a little."):
            pieces = pieces_inside(patch, kernel.outer_faces(_volumes(body, group)))
        if pieces:
            body = _fragmented(body, group, pieces)
    kernel.discard_strays()
    outer = set(kernel.outer_faces(kernel.volumes_of(body)))
    faces = {name: [tag for tag in dict.fromkeys(tags) if tag in outer] for name, tags in body.faces.items()}
    return Body(body.parts, {name: tags for name, tags in faces.items() if tags}, body.notes)


def _volumes(body: Body, group: Sequence[str]) -> list[int]:
    return list(dict.fromkeys(tag for part in group for tag in body.parts[part]))


def _parted(body: Body, groups: Sequence[Sequence[str]]) -> Body:
    """With nothing shared between groups. A CAD file or a script can give two solids one face: a bond."""
    seen: set[tuple[int, int]] = set()
    for group in groups if len(groups) > 1 else ():
        volumes = _volumes(body, group)
        corners = set(gmsh.model.getBoundary(kernel.entities(3, volumes), combined=False, recursive=True))
        if corners.isdisjoint(seen):
            seen |= corners
            continue
        copies = {volume: kernel.occ.copy([(3, volume)])[0][1] for volume in volumes}
        kernel.occ.synchronize()
        twins = list(zip(kernel.faces_of(volumes), kernel.faces_of(copies.values()), strict=True))
        parts = body.parts | {part: [copies[volume] for volume in body.parts[part]] for part in group}
        kept = set(kernel.faces_of(tag for tags in parts.values() for tag in tags))
        faces = {
            name: [tag for tag in tags if tag in kept] + [new for old, new in twins if old in tags]
            for name, tags in body.faces.items()
        }
        body = Body(parts, faces, body.notes)
        kernel.discard(3, volumes)
        kernel.occ.synchronize()
    return body


def gap(volumes_a: Sequence[int], volumes_b: Sequence[int]) -> tuple[float, tuple[float, float, float]]:
    """The least distance between two groups of solids, in mm, and the point halfway across it."""
    boxes_b = kernel.bounds(3, volumes_b)
    at_least = np.array([kernel.box_distances(boxes_b, *box) for box in kernel.bounds(3, volumes_a)])
    best, point = math.inf, np.zeros(3)
    for i, j in zip(*np.unravel_index(np.argsort(at_least, axis=None), at_least.shape), strict=True):
        if at_least[i, j] >= best:
            break
        distance, *ends = kernel.occ.getDistance(3, volumes_a[i], 3, volumes_b[j])
        if 0 <= distance < best:
            best, point = distance, np.reshape(ends, (2, 3)).mean(axis=0)
    if math.isinf(best):
        raise GeometryError("OpenCASCADE could not measure the gap between two parts. Check them in a CAD program.")
    return best, (float(point[0]), float(point[1]), float(point[2]))


def _fragmented(body: Body, group: Sequence[str], imprints: list[int]) -> Body:
    volumes = _volumes(body, group)
    sizes = {volume: kernel.measure(3, [volume]) for volume in volumes}
    # Named faces go in after their solids, only so that the kernel says what became of them.
    own = set(kernel.faces_of(volumes))
    named = list(dict.fromkeys(tag for tags in body.faces.values() for tag in tags if tag in own))
    inputs = kernel.entities(3, volumes) + kernel.entities(2, named + imprints)
    with kernel_failure(
        "The parts could not be joined. Look for faces that nearly coincide, and make them meet.", NotBonded
    ):
        # Left to remove its inputs, gmsh renumbers the faces that do not change, and reports their old numbers.
        children = dict(zip(inputs, kernel.occ.fragment(inputs, [], removeObject=False)[1], strict=True))

    parents: dict[int, list[tuple[str, int]]] = {}
    for part in group:
        for volume in body.parts[part]:
            pieces = kernel.tags_of(3, children[3, volume])
            if not math.isclose(kernel.measure(3, pieces), sizes[volume], rel_tol=LOST_VOLUME):
                raise NotBonded(
                    f"Joining the parts changed the volume of '{part}' from {sizes[volume]:.6g} to "
                    f"{kernel.measure(3, pieces):.6g} mm³. Look for faces that nearly coincide, and make them meet."
                )
            for piece in pieces:
                parents.setdefault(piece, []).append((part, volume))
    kernel.discard(3, [volume for volume in volumes if volume not in parents])
    notes = _overlap_notes(parents, sizes)
    parts = {part: [piece for piece, owners in parents.items() if owners[0][0] == part] for part in group}
    faces = {
        name: kernel.tags_of(2, (new for tag in tags for new in children.get((2, tag), [(2, tag)])))
        for name, tags in body.faces.items()
    }
    return Body(body.parts | parts, faces, body.notes + notes)


def _overlap_notes(parents: dict[int, list[tuple[str, int]]], sizes: dict[int, float]) -> list[str]:
    """Refuse parts that overlap, unless it is by no more than the noise of a CAD file."""
    shared: dict[tuple[str, str], list[int]] = {}
    for piece, owners in parents.items():
        for other in {part for part, _ in owners} - {owners[0][0]}:
            shared.setdefault((owners[0][0], other), []).append(piece)
    notes, faults = [], []
    for (first, second), pieces in shared.items():
        overlap = f"Parts '{first}' and '{second}' overlap by {kernel.measure(3, pieces):.4g} mm³"
        for piece in pieces:
            volume, smallest = kernel.measure(3, [piece]), min(sizes[parent] for _, parent in parents[piece])
            film = 2 * volume / kernel.measure(2, kernel.faces_of([piece])) < TOLERANCE and volume < smallest / 2
            if volume > NOISE * smallest and not film:
                faults.append(f"{overlap}, around {kernel.place(kernel.occ.getCenterOfMass(3, piece))}.")
                break
        notes.append(f"{overlap}, which is taken for rounding and given to '{first}'.")
    if faults:
        more = [f"{len(faults) - MOST_OVERLAPS} more pairs overlap."] * (len(faults) > MOST_OVERLAPS)
        cure = "Move them until they only touch, make them one part, or cut one from the other "
        cure += '(where type = "parts", with the key trim).'
        raise Overlapping(" ".join([*faults[:MOST_OVERLAPS], *more, cure]))
    return notes
