"""A frame case as the solid case that `solid = true` asks for."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from fea.arrays import Floats, Ints, as_vector
from fea.case import Case
from fea.case.frame import TOLERANCE
from fea.case.loads import Centrifugal, Distributed, ForceLoad, Gravity, Load, Mass, Remote, Thermal
from fea.case.model import Probe
from fea.case.sections import Typed
from fea.case.shapes import SolidTable
from fea.case.supports import Displacement, Fixed, Floor, Spring, Support
from fea.frame.layout import Layout, has_welded_corner
from fea.frame.loading import loading_of
from fea.frame.model import FrameModel
from fea.frame.outline import closed, depth_in, subdivided
from fea.frame.places import nearest_stations, remote_displacement
from fea.model.frame import frame_model
from fea.solid.shared_mass import SharedMass, at_node
from fea.solid.supports import MeanSupport
from fea.words import place, quoted


class FusedFrame(SolidTable):
    """The geometry of the solid case. No file holds one."""

    type: Literal["frame"] = "frame"
    keywords: dict[str, Any]
    welded: bool = False  # its members meet at a corner

    def arguments(self) -> dict[str, Any]:
        return self.keywords


def as_solid(case: Case) -> Case:
    """The same frame, supports and loads, with `FusedFrame` as its geometry. Each material is one part.

    A node becomes the end face of its member, or else a short collar. Every load keeps its resultant.
    """
    model = frame_model(case)
    layout, warnings = model.layout, list(_differences(model))
    supports = tuple(each for number in range(len(case.supports)) for each in _supports(model, number))
    loads = tuple(each.placed(load.key) for load in case.loads for each in _loads(model, load))

    names = [layout.geometry.materials.get(name, layout.geometry.material) for name in layout.member_names]
    parts = names if len(set(names)) > 1 else ["frame"] * len(names)
    probes = []
    for probe in case.probes:
        at = in_material(layout, probe)
        if at != probe.at:
            warnings.append(f'Probe "{probe.name}" is in no material, so it is read at the nearest, {place(at)}.')
        part = dict(zip(layout.member_names, parts, strict=True)).get(probe.part or "", probe.part)
        probes.append(probe.model_copy(update={"at": at, "part": part}))

    keywords = {
        "nodes": dict(zip(layout.node_names, map(as_vector, layout.points), strict=True)),
        "members": [_member(layout, number, part) for number, part in enumerate(parts)],
        "held": sorted(
            {name for item in (*supports, *loads) for name in getattr(item, "on", ())} & {*layout.node_names}
        ),
    }
    geometry: Any = FusedFrame(
        materials=dict(zip(parts, names, strict=True)), keywords=keywords, welded=has_welded_corner(layout)
    )
    case = replace(case, geometry=geometry, regions={}, supports=supports, loads=loads, probes=tuple(probes))
    joints = tuple(joint for joint in case.joints if joint.type != "weld")
    return replace(case, joints=joints, warnings=(*case.warnings, *warnings))


def _differences(model: FrameModel) -> Iterator[str]:
    """Refuses what a fused solid cannot be, and yields a warning for each thing that it does differently."""
    layout = model.layout

    def refuse(reason: str) -> Exception:
        return model.case.error("geometry.solid", f"{reason}, or remove this key")

    if layout.released.any():
        raise refuse(f"a solid's joints are fused, and {layout.named(layout.has_release)} has a release. Weld it")
    if layout.geometry.plane:
        raise refuse("a solid cannot be kept in a plane. Remove plane and support it in all directions")
    if layout.geometry.capped or layout.geometry.stiffened:
        yield "The solid has no caps or stiffeners, so capped and stiffened count only for beams."
    if any(getattr(support, "max_slope", None) for support in model.case.supports):
        yield "The solid has no nodes, so max_slope is checked only for beams."
    if any(joint.type == "weld" for joint in model.case.joints):
        yield "The solid's members are fused, so welds are sized only for beams."
    for name, section in layout.sections.items():
        if isinstance(section, Typed):
            raise refuse(f'section "{name}" has properties but no outline. Give it a shape')
        if name in model.case.sections and any((section.area, section.iy, section.iz, section.j)):
            yield f'The solid follows the outline of section "{name}", not its catalogue figures.'
    for leader in np.unique(layout.leader[layout.links]):
        tied, carriers = np.flatnonzero(layout.leader == leader), _carriers(layout, leader)
        names = quoted(layout.node_names[node] for node in carriers)
        if len(carriers) == len(tied):
            raise refuse(f"a solid has no rigid links, and one joins {names}. Make it a member")
        if len(carriers) > 1:
            yield f"In the solid, the links to {names} pass on their loads, but do not stiffen the frame."


def _carriers(layout: Layout, node: int) -> Ints:
    """The nodes on members that links tie this one to."""
    return np.intersect1d(np.flatnonzero(layout.leader == layout.leader[node]), layout.ends)


def _member(layout: Layout, number: int, part: str | None) -> dict[str, Any]:
    spans, name = layout.spans_of(number), layout.geometry.members[number].section
    section, (y0, z0) = layout.sections[name], layout.profiles[name].centroid.tolist()
    assert not isinstance(section, Typed)
    return {
        "name": layout.member_names[number],
        "part": part,
        "nodes": _names(layout, np.append(layout.ends[spans, 0], layout.ends[spans[-1], 1])),
        "across": layout.axes[spans[0], 1].tolist(),
        "loops": [[{"at": (y - y0, z - z0), "radius": radius} for y, z, radius in loop] for loop in section.loops()],
    }


def _names(layout: Layout, nodes: Ints) -> tuple[str, ...]:
    return tuple(layout.node_names[node] for node in nodes)


def _supports(model: FrameModel, number: int) -> Iterator[Support]:
    """A support that is not fixed holds only the mean displacement at each node, so that it clamps nothing."""
    layout, support, nodes = model.layout, model.case.supports[number], model.restraints.nodes[number]
    if not np.isin(nodes, layout.ends).all():
        raise model.case.error(support.key, "a solid cannot be held through a link: make the link a member")
    if isinstance(support, Displacement) and support.moves:
        raise model.case.error(support.key, "a frame's support cannot be moved with solid = true: remove one or other")
    if isinstance(support, Floor):
        reason = "with solid = true a node has no face to stand on: remove that key, or pin the feet that hold"
        raise model.case.error(support.key, reason)
    if isinstance(support, Fixed):
        yield support.model_copy(update={"on": _names(layout, nodes)})
        return
    for node in nodes:
        on = _names(layout, node[None])
        keys: dict[str, Any] = {"on": on, "name": support.name if len(nodes) == 1 else f"{support.name}: {on[0]}"}
        if isinstance(support, Spring):
            yield support.model_copy(update=keys | {"stiffness": as_vector(np.divide(support.stiffness, len(nodes)))})
            continue
        rows = [
            constraint.row
            for constraint in model.restraints.constraints
            if constraint.owner == number and constraint.node == node
        ]
        displacements = tuple((row[:3], row[3:]) for row in rows)
        held = (
            Fixed.model_construct(**keys)
            if len(rows) == 6
            else MeanSupport.model_construct(mean_displacements=displacements, **keys)
        )
        yield held.placed(support.key)


def _loads(model: FrameModel, load: Load) -> Iterator[Load]:
    layout, places = model.layout, model.places
    if isinstance(load, Gravity | Centrifugal | Thermal):
        yield load
    elif isinstance(load, Distributed) or (
        isinstance(load, ForceLoad | Mass) and places.is_along_members(load) and not getattr(load, "at", None)
    ):
        yield from _along_members(model, load)
    elif isinstance(load, Mass):
        nodes = places.nodes(load)
        groups = [(nodes, load.at)] if load.at else [([node], as_vector(layout.points[node])) for node in nodes]
        for its, at in groups:
            carriers = np.unique(
                np.concatenate([[node] if node in layout.ends else _carriers(layout, node) for node in its])
            )
            keys: dict[str, Any] = dict(load) | {
                "on": _names(layout, carriers),
                "mass": load.mass / len(groups),
                "at": at,
            }
            blocks = remote_displacement(layout, carriers, np.array(at)).toarray().reshape(6, -1, 6)
            shares = tuple((layout.node_names[node], layout.points[node], blocks[:, node].T) for node in carriers)
            yield (
                SharedMass.model_construct(**keys, shares=shares) if len(carriers) > 1 else Mass.model_construct(**keys)
            )
    else:
        yield from _at_nodes(model, load)


def _at_nodes(model: FrameModel, load: Load) -> Iterator[Load]:
    """Each node's share."""
    layout, nodal = model.layout, loading_of(model, [load]).nodal
    origins = np.broadcast_to(load.at, layout.points.shape).copy() if isinstance(load, Remote) else layout.points.copy()
    for node in np.setdiff1d(np.flatnonzero(nodal.any(axis=1)), layout.ends):
        carriers = _carriers(layout, node)
        nodal += (remote_displacement(layout, carriers, layout.points[node]).T @ nodal[node]).reshape(-1, 6)
        origins[carriers] = origins[node]
    for node in np.intersect1d(np.flatnonzero(nodal.any(axis=1)), layout.ends):
        yield from at_node(layout.node_names[node], layout.points[node], nodal[node], origins[node], load)


def _along_members(model: FrameModel, load: Distributed | ForceLoad | Mass) -> Iterator[Load]:
    layout, covered = model.layout, model.places.covered(load).sum(axis=1)
    for member in np.unique(layout.member[covered > 0]):
        its, on = layout.spans_of(member), (layout.member_names[member],)
        if covered[its].min() < 1:
            raise model.case.error(load.key, f'it covers part of "{on[0]}": for a solid, end the member where it ends')
        length = layout.length[its].sum()
        if isinstance(load, Mass):
            yield load.model_copy(update={"on": on, "mass": float(load.mass * length / (layout.length @ covered))})
        else:
            line = loading_of(model, [load]).line[its].reshape(-1, 3)
            if np.ptp(line, axis=0).max() > 1e-9 * np.abs(line).max():
                raise model.case.error(
                    load.key, f'it varies along "{on[0]}": for a solid, make it uniform on each member'
                )
            middle = layout.points[[layout.ends[its[0], 0], layout.ends[its[-1], 1]]].mean(axis=0)
            yield Remote.model_construct(
                on=on, cases=load.cases, force=as_vector(length * line[0]), at=as_vector(middle)
            )


def in_material(layout: Layout, probe: Probe) -> tuple[float, float, float]:
    """A probe on the centre line of a tube or a channel moves to the section's nearest fibre."""
    at = np.array(probe.at)
    misses = nearest_stations(layout, at)[1]
    if misses.min() > TOLERANCE:
        return probe.at
    span = max(np.flatnonzero(misses <= TOLERANCE), key=lambda span: layout.reach[span])
    profile = layout.span_profiles[span]
    if depth_in(profile.loops, np.zeros(2)) >= 0:
        return probe.at
    fibres: Floats = np.vstack([subdivided(closed(loop), profile.reach / 8) for loop in profile.loops])
    return as_vector(at + fibres[np.linalg.norm(fibres, axis=1).argmin()] @ layout.axes[span, 1:])
