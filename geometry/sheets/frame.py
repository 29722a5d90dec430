"""The sheets of a frame: its plates, and with `shell = true` the walls of its members."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import scipy

from geometry.checks import TOLERANCE, Table, kernel_failure, require
from geometry.kernel import Array, Vector, discard, occ, points_along, points_inside
from geometry.members import DrawnMember, fit_together
from geometry.outline import Side, depth_inside
from geometry.sheets.shapes import flat_face, swept
from geometry.sheets.sheets import SheetFace, Sheets, connected_groups, edges_on, less, split
from geometry.sweeps import curve_of


class _ThinMember(DrawnMember):
    """Its `loops` are the mid-line of a tube, or the hull of an open section's `walls`."""

    def __init__(self, table: Table, nodes: Mapping[str, Vector]) -> None:
        if "loops" not in table:
            ends = np.reshape([wall[:2] for wall in table["walls"]], (-1, 2))
            table = {
                **table,
                "loops": [[{"at": tuple(at), "radius": 0.0} for at in ends[scipy.spatial.ConvexHull(ends).vertices]]],
            }
        super().__init__(table, nodes)
        self.table, self.is_open = table, "walls" in table

    def walls(self) -> list[tuple[Side, float]]:
        if not self.is_open:
            return [(side, self.table["thickness"]) for side in self.sides[0]]
        return [(Side(np.array(start), np.array(end)), thickness) for start, end, thickness in self.table["walls"]]

    def gap_behind(self, direction: Array) -> float:
        way, crossings = self.section_axes @ direction, []
        for wall, _ in self.walls() if self.is_open else ():
            if abs(np.linalg.det(pair := np.column_stack([way, wall.start - wall.end]))) > TOLERANCE:
                ahead, share = np.linalg.solve(pair, wall.start)
                crossings += [ahead] * bool(-1e-9 <= share <= 1 + 1e-9)
        return max(0.0, -max(crossings, default=0.0))

    def faces(self) -> list[SheetFace]:
        faces = []
        for start, end in pairwise(self.stops()):
            collars = (node for node, (low, high) in self.collars.items() if low < (start + end) / 2 < high)
            names = frozenset({self.name, *collars})
            for side, thickness in self.walls():
                tag = swept(self.plane_at(start), side, (end - start) * self.along)
                faces.append(SheetFace(tag, self.name, thickness, names, self.table["density"]))
        for offcut in self.offcuts():
            faces = less(faces, offcut)
            discard(3, offcut)
        return faces

    def holds(self, point: Array) -> bool:
        """Whether a point lies within the hull of its mid-surface, or of that drawn on a little."""
        station, fibre = (point - self.origin) @ self.along, self.section_axes @ (point - self.origin)
        is_beside = self.limits[0] - self.reach <= station <= self.limits[1] + self.reach
        return bool(is_beside and depth_inside(self.polygons[0], fibre) > -1e-3 * self.reach)


def frame_sheets(
    *,
    nodes: Mapping[str, Vector],
    members: Sequence[Table],
    held: Sequence[str],
    plates: Sequence[Table],
    bars: Sequence[tuple[Vector, Vector]],
) -> Sheets:
    """Lengths in mm. A member or a plate names its faces, and a node in `held` its end's edge, a collar or a disc.

    members: as for the solid, with a `density` and either the `loops` and `thickness` of a tube or the `walls` of an
    open section, each two points and a thickness. plates: `name`, `corners`, `thickness`, the `nodes` on it, the
    radius of the `discs` round some of them, and the `members` that lie in it. `bars` are the beams in a plate's plane.
    """
    thin = [_ThinMember(table, nodes) for table in members]
    tips = fit_together(thin, nodes, held)
    for member in thin:
        member.ease()
    with kernel_failure("The members could not be cut to fit their joints. Change one member's size a little."):
        faces = [face for member in sorted(thin, key=lambda each: len(each.coped_to)) for face in member.faces()]
    rims = [
        (node, (1, curve_of(tip.member.plane_at(tip.station), side)))
        for node, tip in tips.items()
        if node in held and isinstance(tip.member, _ThinMember)
        for side, _ in tip.member.walls()
    ]
    tools = [(1, occ.addLine(occ.addPoint(*start), occ.addPoint(*end))) for start, end in bars]
    discs = []
    for number, plate in enumerate(plates, 1):
        corners = np.array([nodes[name] for name in plate["corners"]])
        tag = flat_face(corners, f"plates[{number}].corners", [f'node "{name}"' for name in plate["corners"]])
        faces.append(SheetFace(tag, plate["name"], plate["thickness"], frozenset({plate["name"]})))
        tools += [(0, occ.addPoint(*nodes[name])) for name in plate["nodes"] if name not in plate["discs"]]
        normal = np.linalg.svd(corners - corners[0])[2][2]
        for name, radius in plate["discs"].items():
            discs.append(SheetFace(occ.addDisk(*nodes[name], radius, radius, zAxis=normal), "", 0, frozenset({name})))
    parents = split([replace(face, drawn=face.tag) for face in faces] + discs, tools)
    pieces = {tag: _owner(its, [plate["name"] for plate in plates]) for tag, its in parents.items() if its[0].part}
    kept = _pruned(pieces, thin)
    discard(2, parents.keys() - kept.keys())
    occ.synchronize()
    _require_joints(kept, thin, plates)
    return Sheets(list(kept.values()), rims)


def _owner(parents: list[SheetFace], plates: Sequence[str]) -> SheetFace:
    """Where walls coincide, that of the member which the others are coped to stays."""
    overlapping = [f"'{face.part}'" for face in parents if face.part in plates]
    require(len(overlapping) < 2, "plates", f"{' and '.join(overlapping)} overlap. Make them only meet.")
    return replace(parents[0], names=parents[0].names.union(*(face.names for face in parents if not face.part)))


def _pruned(pieces: dict[int, SheetFace], members: Sequence[_ThinMember]) -> dict[int, SheetFace]:
    """Without the stubs that are cut off inside another member."""
    by_name, kept = {member.name: member for member in members}, dict(pieces)
    for part in dict.fromkeys(face.part for face in pieces.values()):
        hosts = [by_name[each.name] for each in by_name[part].coped_to] if part in by_name else []
        hosts = hosts if part in by_name else [member for member in members if not member.is_open]
        names = {host.name for host in hosts}
        barriers = set(edges_on(tag for tag, face in kept.items() if face.part in names))
        for group in connected_groups([tag for tag, face in kept.items() if face.part == part], barriers):
            points = [points_inside(tag, 1) for tag in group] + [points_along(edge, 3) for edge in edges_on(group)]
            if all(any(host.holds(point) for host in hosts) for point in np.vstack(points)):
                for tag in group:
                    del kept[tag]
    return kept


def _require_joints(pieces: dict[int, SheetFace], members: Sequence[_ThinMember], plates: Sequence[Table]) -> None:
    names = [*(member.name for member in members), *(plate["name"] for plate in plates)]
    edges = {name: set(edges_on(tag for tag, face in pieces.items() if face.part == name)) for name in names}
    for plate in plates:
        for name in plate["members"]:
            reason = (
                f"plate '{plate['name']}' does not reach the wall of '{name}'. Turn that member, or remove this key."
            )
            require(edges[name] & edges[plate["name"]], "shell", reason)
    for member in members:
        require(edges[member.name], "members", f"'{member.name}' lies wholly inside those that it joins. Remove it.")
        for node in member.stations:
            others = [other.name for other in members if other is not member and node in other.stations]
            require(
                not others or any(edges[member.name] & edges[other] for other in others),
                "shell",
                f"at node '{node}' the walls of '{member.name}' meet none of the others'. Give the members there "
                "sizes that match, or use solid = true.",
            )
