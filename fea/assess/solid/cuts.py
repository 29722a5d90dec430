"""Section forces at a cut, from the equilibrium of the cells that it crosses.

Integrating the stress over the section would carry the stress's error. The cells' nodal forces balance the loads
exactly, so a statically determinate section force comes out exact on any mesh.
"""

from dataclasses import dataclass, replace

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.section import CrossSection, Nominal
from fea.case import Case
from fea.case.model import Cut
from fea.fem.forces import resultant
from fea.fem.patch import Patch
from fea.mesh.clipping import clip, parts_behind, piece_nodes
from fea.mesh.element import CORNERS, EDGES, SIDES, pair_keys
from fea.mesh.mesh import components, connected, triangle_keys
from fea.mesh.messages import TOLERANCE
from fea.solid.contact import SolidContacts
from fea.solid.joint_state import JointState
from fea.solid.kernels import cell_forces
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.solid.solution import SolidSolution
from fea.solid.ties import SolidTies
from fea.words import place

_SAME_AREA = 0.02
_IN_PLANE = 0.99  # the cosine of the angle within which a tie lies along a cut, and not across it


@dataclass(frozen=True)
class CutReading:
    force: Floats
    moment: Floats
    area: float
    centroid: Floats
    nominal: Nominal


@dataclass(frozen=True)
class Slice:
    """One connected section of one mesh."""

    solid: Solid
    axes: Floats  # rows: two in the plane, then the normal
    origin: Floats
    distances: Floats  # of each node from the plane
    behind: Bools
    elsewhere: Bools  # by node: on another joint of the same face, whose force passes this section by
    cells: Ints
    overhang: Ints  # the keys of those cells' outer triangles that lie in the plane, beside the section
    section: CrossSection

    @property
    def counted(self) -> Bools:
        """The nodes whose forces count as those behind the section."""
        return self.behind ^ self.elsewhere

    def read(self, solution: SolidSolution, model: SolidModel) -> CutReading:
        mesh, loading = self.solid.mesh, solution.loading
        centroid = self.origin + self.section.centroid @ self.axes[:2]
        nodes, elements = mesh.cells[self.cells], self.solid.elements.take(self.cells)
        pull = loading.pull
        holding = cell_forces(elements, solution.displacement, loading.temperature_change, pull)
        total = -resultant(mesh.points[nodes], holding * self.counted[nodes, None], centroid)
        if self.solid.ties and solution.field.ties:
            total -= self._through_ties(self.solid.ties, solution.field.ties.nodal, centroid)

        # Nodal forces share out the loads on the crossed cells. Each side takes back the part that is really its own.
        values = np.concatenate([mesh.points[nodes], pull[nodes]], axis=2)
        owners, pieces = parts_behind(values, self.distances[nodes[:, :4]], self.behind[nodes[:, :4]])
        points, pull = map(np.ascontiguousarray, np.hsplit(pieces.reshape(-1, 6), 2))
        numbers = np.arange(len(points), dtype=nodes.dtype).reshape(-1, 10)
        parts = elements.take(owners)._replace(points=points, cells=numbers)
        total += resultant(points, cell_forces(parts, np.zeros(points.shape), np.zeros(len(points)), pull), centroid)
        for patch, traction in solution.tractions:
            if len((crossed := self._crossed(patch)).elements):
                own = np.linalg.solve(crossed.mass_matrices, crossed.element_forces(traction))
                total += self._misplaced(crossed, own, centroid)
        if model.contacts and solution.joints:
            total += self._misplaced_contact(model.contacts, solution.joints.state, centroid)
        for constraint, reaction in zip(model.restraints.constraints, solution.reactions, strict=True):
            patch = Patch.of(mesh, constraint.selection.widest)
            if constraint.support.type != "contact" and len((crossed := self._crossed(patch)).elements):
                total += self._misplaced(crossed, patch.tractions_of(reaction)[crossed.elements], centroid)
        force, moment = total
        nominal = self.section.nominal(self.axes @ force, self.axes @ moment)
        return CutReading(force, moment, self.section.area, centroid, nominal)

    def _through_ties(self, ties: SolidTies, nodal: Floats, about: Floats) -> Floats:
        """The resultant of the forces, on the nodes behind the plane, of the ties on the crossed cells."""
        crossed, mesh = np.isin(ties.elements.cells, self.cells), self.solid.mesh
        in_plane = np.abs(_leaning(ties, self.axes[2])) >= _IN_PLANE
        pairs = np.flatnonzero(crossed.any(axis=1) & ~(in_plane & self.elsewhere[ties.elements.nodes].any(axis=1)))
        nodes, sides = ties.elements.nodes[pairs], ties.sides
        # Beyond a tie that lies in the plane, the other part is all on one side, though it may overlap.
        lean = _leaning(ties, self.axes[2])[pairs, None]
        beyond = ~crossed[pairs] & in_plane[pairs, None]
        behind = np.where(beyond[:, sides], (lean * [1, -1] > 0)[:, sides], self.counted[nodes])
        return resultant(mesh.points[nodes], nodal[pairs] * behind[..., None], about)

    def _misplaced_contact(self, contacts: SolidContacts, state: JointState, about: Floats) -> Floats:
        """As `_misplaced`. The pressure is known only at points, each of which lies on one side of the plane."""
        its, points, owners = contacts.elements, self.solid.mesh.points, contacts.points.pairs
        crossed = np.isin(its.cells, self.cells)
        counted = crossed[:, contacts.sides] & self.counted[its.nodes]
        total = -resultant(points[its.nodes[counted]], state.nodal[counted], about)
        for side, sign in enumerate((1, -1)):
            triangles, places = self.solid.mesh.boundary.triangles[contacts.triangles[:, side]], contacts.points.places
            heights = np.vecdot(places[:, side], self.distances[triangles[:, :3]])
            # A triangle in the plane is on the side of its own cell, and its nodes are on the other.
            behind = np.where(heights == 0, ~self.behind[triangles[:, 0]], heights < 0)
            own = behind & crossed[owners, its.sides[owners] ^ side] & ~(contacts.on_floor & bool(side))
            total -= resultant(
                contacts.positions[own], sign * (contacts.weights[:, None] * state.tractions)[own], about
            )
        return total

    def _crossed(self, patch: Patch) -> Patch:
        behind, own = self.behind[patch.elements], np.isin(patch.elements, self.solid.mesh.cells[self.cells])
        straddling = np.any(behind, axis=1) & ~np.all(behind, axis=1) & np.all(own, axis=1)
        return patch.take(straddling | (patch.is_surface and np.isin(triangle_keys(patch.elements), self.overhang)))

    def _misplaced(self, crossed: Patch, tractions: Floats, about: Floats) -> Floats:
        """What the nodes behind the plane get of a traction, given at each element's nodes, less what acts there."""
        mesh = self.solid.mesh
        points = mesh.points[crossed.elements]
        shared = crossed.mass_matrices @ tractions * self.counted[crossed.elements, None]
        # A triangle in the plane is on the side of its own cell, and its nodes are on the other.
        flat = np.all(self.distances[crossed.elements] == 0, axis=1, keepdims=True)
        corners = crossed.elements[:, : CORNERS[crossed.elements.shape[1]]]
        values = np.concatenate([points, tractions], axis=2)
        owners, pieces = parts_behind(values, self.distances[corners], self.behind[corners] ^ flat)
        numbers = np.arange(pieces.size // 6).reshape(pieces.shape[:2])
        own = Patch(replace(mesh, points=pieces[..., :3].reshape(-1, 3)), numbers, crossed.faces[owners])
        return resultant(points, shared, about) - resultant(pieces[..., :3], own.mass_matrices @ pieces[..., 3:], about)


def slice_of(case: Case, cut: Cut, solid: Solid) -> Slice:
    found = slice_at(solid, np.array(cut.through), np.array(cut.normal))
    if found is None:
        nearest = solid.mesh.points[np.linalg.norm(solid.mesh.points - cut.through, axis=1).argmin()]
        raise case.error(
            f"{cut.key}.through",
            f"this plane has no section around {place(cut.through)}. The nearest material is near {place(nearest)}.",
        )
    if solid.ties:
        _refuse_in_joint(case, cut, found, solid.ties)
    return found


def _refuse_in_joint(case: Case, cut: Cut, found: Slice, ties: SolidTies) -> None:
    """No mesh line runs round a tie, so a section in its plane is right only where the tie is all of it."""
    points, normal, mesh = ties.points, found.axes[2], found.solid.mesh
    first = (points.positions - found.origin) @ normal
    second = first + points.gaps * (points.normals @ normal)
    within = (np.minimum(first, second) < TOLERANCE) & (np.maximum(first, second) > -TOLERANCE)
    within &= (np.abs(points.normals @ normal) > _IN_PLANE) & (np.abs(_leaning(ties, normal)) > _IN_PLANE)[points.pairs]
    within &= np.isin(ties.elements.cells, found.cells)[points.pairs].any(axis=1)
    share = points.weights[within].sum() / found.section.area
    if min(share, abs(share - 1)) > _SAME_AREA:
        one, other = (mesh.part_names[part] for part in mesh.cell_parts[ties.elements.cells[points.pairs[within][0]]])
        clear = np.abs(points.gaps[within]).max() + 0.1
        raise case.error(
            f"{cut.key}.through",
            f"this plane lies in the tied joint of '{one}' and '{other}', where it has no one section. "
            f"Move it {clear:.2g} mm or more into either part.",
        )


def slice_at(solid: Solid, origin: Floats, normal: Floats) -> Slice | None:
    """Where the plane lies in a face, such as a shoulder, the section is what its two sides share at `origin`."""
    mesh = solid.mesh
    across = np.linalg.svd(normal[None])[2][1]
    axes = np.array([across, np.cross(normal, across), normal])
    distances = (mesh.points - origin) @ normal
    distances[np.abs(distances) <= min(TOLERANCE, 0.05 * mesh.sizes.min())] = 0
    distances = distances[mesh.edge_vertices].mean(axis=1)
    sides = [distances < 0, distances <= 0] if (distances == 0).any() else [distances < 0]
    found = [each for behind in sides if (each := _connected(solid, axes, origin, distances, behind))]
    return min(found, key=lambda each: (len(each.overhang) > 0, each.section.area), default=None)


def _connected(solid: Solid, axes: Floats, origin: Floats, distances: Floats, behind: Bools) -> Slice | None:
    mesh = solid.mesh
    cells = np.flatnonzero(np.isin(behind[mesh.cells[:, :4]].sum(axis=1), (1, 2, 3)))
    corners = mesh.cells[cells, :4]
    pieces = clip(distances[corners], behind[corners], section=True)
    starts, stops = (corners[pieces.owners[:, None], ends] for ends in (pieces.starts, pieces.stops))
    keys = pair_keys(np.where(pieces.fractions == 1, stops, starts), np.where(pieces.fractions == 0, starts, stops))
    vertices = np.unique(keys, return_inverse=True)[1].reshape(-1, 3)
    real = (vertices != np.roll(vertices, 1, axis=1)).all(axis=1)
    if not real.any():
        return None
    owners, reach = cells[pieces.owners], mesh.ties.mates.limits.max() if mesh.ties else 0.0
    tied: Ints = np.zeros((0, 2), dtype=np.int64)
    if solid.ties:
        tied = solid.ties.elements.cells[np.abs(_leaning(solid.ties, axes[2])) < _IN_PLANE]

    def labels_among(rows: Bools) -> Ints:
        """By piece: its connected section, of which only these pieces are a part."""
        labels = components(vertices.max() + 1, vertices[rows, :2].ravel(), vertices[rows, 1:].ravel())[vertices[:, 0]]
        label_of = np.full(len(mesh.cells), -1)
        label_of[owners[rows & real]] = labels[rows & real]
        return connected(labels.max() + 1, label_of[tied][(label_of[tied] >= 0).all(axis=1)])[labels]

    labels = labels_among(np.ones(len(real), dtype=bool))
    nodes = (piece_nodes(mesh.points[mesh.cells[owners]], pieces.barycentric(4)) - origin) @ axes[:2].T

    nearest = np.flatnonzero(real)[_distances_from_origin(nodes[real, :3]).argmin()]
    chosen = labels == labels[nearest]
    kept = chosen & real
    # A piece that is a whole side of its cell may be on the outer boundary, with nothing beyond it.
    sides = np.abs(distances[corners[pieces.owners]]).argmax(axis=1)
    side_keys = triangle_keys(mesh.cells[owners[:, None], SIDES[sides]])
    whole = (distances[corners[pieces.owners]] == 0).sum(axis=1) == 3
    bare = kept & whole & np.isin(side_keys, triangle_keys(mesh.boundary.triangles[mesh.boundary.outer]))
    joint = kept & ~bare
    joints, elsewhere = labels_among(joint), np.zeros(len(mesh.points), dtype=bool)
    others = joint & joint[nearest] & (joints != joints[nearest])
    elsewhere[mesh.cells[owners[others]]] = True
    elsewhere &= distances == 0
    bare &= len(np.unique(joints[joint & ~others])) == 1  # else this is an end face, or the foot of several members
    kept &= ~bare & ~others
    outline = nodes[kept].reshape(-1, 2)
    slack = 0.02 * np.ptp(outline, axis=0).max()
    if (outline.min(axis=0) > slack).any() or (outline.max(axis=0) < -slack).any():
        return None
    middles = vertices.max() + 1 + pair_keys(*vertices[kept][:, EDGES[3]].transpose(2, 0, 1))
    triangles = np.unique(np.hstack([vertices[kept], middles]), return_inverse=True)[1].reshape(-1, 6)
    points = np.empty((triangles.max() + 1, 2))
    points[triangles] = nodes[kept]
    moduli = solid.by_part("youngs_modulus")[mesh.cell_parts[owners[kept]]]
    section = CrossSection(points, triangles, moduli, solid.elements.shear[owners[kept]], reach)
    crossed = np.setdiff1d(owners[chosen], owners[others])
    return Slice(solid, axes, origin, distances, behind, elsewhere, crossed, side_keys[bare], section)


def _leaning(ties: SolidTies, normal: Floats) -> Floats:
    """By tie element: how far the outward normal of its host lies along this one."""
    return ties.points.normals[ties.elements.starts[:-1]] @ normal * (1 - 2 * ties.elements.sides)


def _distances_from_origin(triangles: Floats) -> Floats:
    edges = np.roll(triangles, -1, axis=1) - triangles
    turns = edges[..., 0] * triangles[..., 1] - edges[..., 1] * triangles[..., 0]
    fractions = np.clip(-(triangles * edges).sum(axis=2) / (edges**2).sum(axis=2), 0, 1)
    inside = (turns >= 0).all(axis=1) | (turns <= 0).all(axis=1)
    return np.where(inside, 0, np.linalg.norm(triangles + fractions[..., None] * edges, axis=2).min(axis=1))
