"""A load case as forces on the nodes, forces along the spans and free strains; and the masses that a frame carries.

Line loads are in N/mm and linear along each span. Gravity and rotation give (ρ A + m) a, with m the mass carried along
it. A temperature change gives the free strain α ΔT, and the curvatures of its gradient. A remote force F gives Tᵀ F,
with T from `remote_displacement`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
import scipy.sparse as sp
from numpy.polynomial.polynomial import polyfit

from fea.arrays import Floats, Ints
from fea.case import loads
from fea.fem.body_forces import acceleration
from fea.frame.dividing import straightened
from fea.frame.element import POWERS
from fea.frame.model import FrameModel
from fea.frame.places import remote_displacement
from fea.frame.restraints import out_of_plane
from fea.mesh.mesh import connected

FIT = 1e-3  # of the largest temperature change: how closely beams must be able to follow it
UNEVEN = (1 - np.cos(np.linspace(0, np.pi, 9))) / 2  # the stations at which that is tried


@dataclass(frozen=True)
class Attachment:
    """A point off the frame that `nodes` carry."""

    nodes: Ints
    at: Floats
    displacement: sp.csr_array  # its six displacements, from the nodes'


@dataclass(frozen=True)
class Masses:
    """In tonnes."""

    per_length: Floats  # carried along each span, apart from its own
    at_nodes: Floats
    remote: list[tuple[loads.Mass, Attachment]]


@dataclass
class FrameLoading:
    nodal: Floats  # (nodes, 6), remote loads included
    line: Floats  # (spans, 2, 3): the force per length at each end of a span, in global axes
    strain: Floats  # (spans, power, 6)
    remote: list[tuple[Attachment, Floats]] = field(default_factory=list)  # with its force and moment
    misplaced: float = 0.0  # the largest share of a curved line load that is not where it should be
    couples: Floats | None = None  # as `line`: the moment per length, which only inertia has

    def add_remote(self, attachment: Attachment, force: Floats) -> None:
        self.remote.append((attachment, force))
        self.nodal += (attachment.displacement.T @ force).reshape(-1, 6)


def frame_sum(loadings: Sequence[FrameLoading], factors: Floats) -> FrameLoading:
    arrays = [
        (its.nodal, its.line, its.strain, 0 * its.line if its.couples is None else its.couples) for its in loadings
    ]
    nodal, line, strain, couples = (np.tensordot(factors, each, 1) for each in zip(*arrays, strict=True))
    remote: dict[bytes, tuple[Attachment, Floats]] = {}  # one force on each arm
    for its, factor in zip(loadings, factors, strict=True):
        for arm, force in its.remote:
            key = arm.nodes.tobytes() + arm.at.tobytes()
            remote[key] = arm, factor * force + (remote[key][1] if key in remote else 0)
    return FrameLoading(nodal, line, strain, [*remote.values()], max(its.misplaced for its in loadings), couples)


def _attachment(model: FrameModel, load: loads.Mass | loads.Remote | loads.MomentLoad) -> Attachment:
    nodes = model.places.nodes(load)
    at = model.layout.points[nodes].mean(axis=0) if isinstance(load, loads.MomentLoad) else np.array(load.at)
    return Attachment(nodes, at, remote_displacement(model.layout, nodes, at))


def masses_in(model: FrameModel, entries: Iterable[loads.Load]) -> Masses:
    layout, places = model.layout, model.places
    masses = Masses(np.zeros(len(layout.member)), np.zeros(len(layout.points)), [])
    for load in entries:
        if not isinstance(load, loads.Mass):
            continue
        if load.at is not None:
            masses.remote.append((load, _attachment(model, load)))
        elif places.is_along_members(load):
            spans = places.spans(load)
            masses.per_length[spans] += load.mass / layout.length[spans].sum()
        else:
            nodes = places.nodes(load)
            masses.at_nodes[nodes] += load.mass / len(nodes)
    return masses


def loading_of(model: FrameModel, entries: Sequence[loads.Load]) -> FrameLoading:
    layout = model.layout
    spans = len(layout.member)
    loading = FrameLoading(np.zeros((len(layout.points), 6)), np.zeros((spans, 2, 3)), np.zeros((spans, POWERS, 6)))
    masses = masses_in(model, entries)
    for load in entries:
        _add(model, loading, load, masses)
        _check_in_plane(model, loading, load)
    return loading


def _add(model: FrameModel, loading: FrameLoading, load: loads.Load, masses: Masses) -> None:
    layout, places = model.layout, model.places
    match load:
        case loads.ForceLoad() if places.is_along_members(load):
            spans = places.spans(load)
            piece = connected(len(layout.points), layout.ends[spans])[layout.ends[spans, 0]] * load.each
            loading.line[spans] += np.array(load.force) / np.bincount(piece, layout.length[spans])[piece, None, None]
        case loads.ForceLoad() | loads.BearingLoad():
            nodes = places.nodes(load)
            loading.nodal[nodes, :3] += np.array(load.force) / (1 if getattr(load, "each", False) else len(nodes))
        case loads.Distributed():
            _add_distributed(model, loading, load)
        case loads.MomentLoad():
            loading.add_remote(_attachment(model, load), np.array([0, 0, 0, *load.moment]))
        case loads.Remote():
            loading.add_remote(_attachment(model, load), np.array([*load.force, 0, 0, 0]))
        case loads.Gravity() | loads.Centrifugal():
            own = layout.area * [material.density for material in layout.span_materials]
            pull = acceleration([load], layout.points)
            loading.line += (own + masses.per_length)[:, None, None] * pull[layout.ends]
            loading.nodal[:, :3] += masses.at_nodes[:, None] * pull
            for mass, attachment in masses.remote:
                loading.add_remote(attachment, np.array([*mass.mass * acceleration([load], attachment.at), 0, 0, 0]))
        case loads.Thermal():
            loading.strain += _thermal_strain(model, load)
        case loads.Pressure():
            raise model.case.error(
                load.key, 'a frame\'s members have no faces to press on: use type = "distributed", a force per length'
            )
        case loads.Mass():
            pass  # it acts through gravity or rotation
        case _:
            raise model.case.error(load.key, f'a frame cannot carry a load of type "{load.type}": remove it')


def _add_distributed(model: FrameModel, loading: FrameLoading, load: loads.Distributed) -> None:
    """Spans end where the load does, but for slivers, whose load goes to the node beside them."""
    layout, covered = model.layout, model.places.covered(load)
    whole, spans = covered.sum(axis=1) > 0.5, np.flatnonzero(covered.any(axis=1))
    ends, misplaced = straightened(layout, load, spans)
    loading.misplaced = max(loading.misplaced, float((misplaced * whole[spans]).max()))
    loading.line[spans] += ends * whole[spans, None, None]
    slivers = (covered - whole[:, None] / 2) * layout.length[:, None]
    np.add.at(loading.nodal[:, :3], layout.ends[spans], slivers[spans, :, None] * ends)


def _thermal_strain(model: FrameModel, load: loads.Thermal) -> Floats:
    """The change is fitted by a plane over each section, whose three terms are cubics along the span."""
    layout, stations = model.layout, UNEVEN
    strain = np.zeros((len(layout.member), POWERS, 6))
    misfit, largest = np.zeros(len(layout.member)), 0.0
    for profile, material, spans in layout.kinds:
        if material.thermal_expansion is None:
            raise model.case.error(load.key, f'material "{material.name}" has no thermal_expansion: give it one')
        fibres = profile.surface[:: len(profile.surface) // 12]
        points = layout.position(spans, stations)[:, :, None] + (fibres @ layout.axes[spans, 1:])[:, None]
        change = load.change(points.reshape(-1, 3)).reshape(points.shape[:3])
        plane = np.column_stack([np.ones(len(fibres)), fibres[:, 1], -fibres[:, 0]])  # stretch, and curvatures y and z
        terms = polyfit(stations, np.eye(len(stations)), 3) @ change @ np.linalg.pinv(plane).T
        strain[np.ix_(spans, np.arange(4), np.array([0, 4, 5]))] = material.thermal_expansion * terms
        misfit[spans] = np.abs(stations[:, None] ** np.arange(4) @ terms @ plane.T - change).max(axis=(1, 2))
        largest = max(largest, np.abs(change).max())
    if misfit.max() > FIT * largest:
        raise model.case.error(
            f"{load.key}.change",
            f'it varies too sharply for beam "{layout.name_of(int(misfit.argmax()))}" to follow, by '
            f"{misfit.max():.3g} K: add nodes along the member, or set solid = true",
        )
    return strain


def _check_in_plane(model: FrameModel, loading: FrameLoading, load: loads.Load) -> None:
    held = out_of_plane(model.layout)
    if not held.size:
        return
    forces = np.abs(loading.nodal) * model.dofs.scale
    line = np.abs(loading.line) * model.layout.length[:, None, None]
    strain = np.abs(loading.strain).max(axis=1) / model.dofs.scale
    pushed = max(forces[:, held].max(), line[..., held[0]].max()) > 1e-6 * max(forces.max(), line.max())
    if pushed or strain[~model.live].max() > 1e-6 * strain.max():
        raise model.case.error(
            load.key,
            f"it acts out of the frame's plane, {model.layout.geometry.plane}: turn it, or remove that key",
        )
