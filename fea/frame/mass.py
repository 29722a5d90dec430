"""The mass of a frame, for its natural frequencies and its inertia."""

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.frame import element
from fea.frame.loading import FrameLoading, Masses
from fea.frame.mesh import BeamMesh
from fea.frame.model import FrameModel
from fea.solve.dynamics.mass_points import MassPoints


def mass_matrix(mesh: BeamMesh, masses: Masses) -> sp.csr_array:
    """The members' consistent mass and the `masses` that they carry, in tonnes and mm."""
    elements = element.mass(mesh.shapes, _per_length(mesh.model, masses), mesh.length)
    return mesh.assembled(elements[mesh.span], _at_nodes(masses))


def _per_length(model: FrameModel, masses: Masses) -> Floats:
    """(spans, 6, 6). The sections have rotary inertia where they have shear deformation, as in Timoshenko's theory."""
    inertia = masses.per_length[:, None, None] * np.diag([1.0, 1, 1, 0, 0, 0])
    for profile, material, spans in model.layout.kinds:
        inertia[spans] += profile.mass(material.density, rotary_inertia=model.layout.geometry.shear_deformation)
    return inertia


def _at_nodes(masses: Masses) -> sp.sparray:
    nodal = sp.diags_array(np.outer(masses.at_nodes, [1, 1, 1, 0, 0, 0]).ravel())
    for load, attachment in masses.remote:
        body = sp.diags_array([load.mass] * 3 + list(load.inertia))
        nodal = nodal + attachment.displacement.T @ body @ attachment.displacement
    return nodal


def inertia_loadings(mesh: BeamMesh, masses: Masses, accelerations: Floats) -> list[FrameLoading]:
    """The mass times each column. Along a span it is the straight line with the same force and moment."""
    layout, hats = mesh.model.layout, np.array([1 - element.GAUSS, element.GAUSS])
    to_ends, inertia = np.array([[4, -2], [-2, 4]]) @ (hats * element.GAUSS_WEIGHTS), _per_length(mesh.model, masses)
    nodal, found = _at_nodes(masses) @ (mesh.to_nodes @ accelerations), []
    for own, column in zip(nodal.T, accelerations.T, strict=True):
        ends = (to_ends @ mesh.displacement_at(column, element.GAUSS) @ inertia).reshape(-1, 4, 3) @ layout.axes
        strain = np.zeros((len(ends), element.POWERS, 6))
        found.append(FrameLoading(own.reshape(-1, 6).copy(), ends[:, ::2], strain, couples=ends[:, 1::2]))
    return found


def frame_particles(mesh: BeamMesh, masses: Masses) -> MassPoints:
    layout, inertia, count = mesh.model.layout, _per_length(mesh.model, masses)[mesh.span], len(mesh.span)
    axes, weights = layout.axes[mesh.span], np.outer(mesh.length[mesh.span], element.GAUSS_WEIGHTS)
    turning = inertia[:, 3:, 3:] * layout.geometry.shear_deformation
    seconds = axes.mT @ (np.trace(turning, axis1=1, axis2=2)[:, None, None] / 2 * np.eye(3) - turning) @ axes
    shapes = element.value_at(mesh.shapes.displacement, element.GAUSS)[mesh.span].reshape(count, 8, 3, 12)
    stations = ((np.arange(count) - mesh.first[mesh.span])[:, None] + element.GAUSS) / mesh.pieces[mesh.span, None]
    rows = sp.bsr_array(
        ((axes.mT[:, None] @ shapes).reshape(count, 24, 12), np.arange(count), np.arange(count + 1)),
        (24 * count, 12 * count),
    )
    nodes = np.flatnonzero(masses.at_nodes)
    groups = [
        MassPoints.of_bodies(
            np.append(weights * inertia[:, :1, 0], masses.at_nodes[nodes]),
            np.vstack([layout.position(mesh.span, stations).reshape(-1, 3), layout.points[nodes]]),
            np.vstack([(weights[..., None, None] * seconds[:, None]).reshape(-1, 3, 3), np.zeros((len(nodes), 3, 3))]),
            sp.vstack(
                [rows @ mesh.to_elements, mesh.to_nodes[(6 * nodes[:, None] + np.arange(6)).ravel()]], format="csr"
            ),
        )
    ]
    groups += [
        MassPoints.of_body(load.mass, its.at.tolist(), load.inertia, its.displacement @ mesh.to_nodes)
        for load, its in masses.remote
    ]
    return MassPoints.joined(groups)


def refuse_swinging_masses(model: FrameModel, masses: Masses) -> None:
    for load, attachment in masses.remote:
        for stop in model.free.idle:
            if np.abs(attachment.displacement[:3, 6 * stop.node : 6 * stop.node + 6] @ stop.row).max() > 0.01:
                raise model.case.error(
                    load.key,
                    f'it swings freely about node "{model.layout.node_names[stop.node]}", where every member is '
                    "pinned: put it on more nodes, or remove a release",
                )
