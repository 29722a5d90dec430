"""How much of its strength each joint, weld, wall, bearing and foot of a frame uses, as a function of a solution.

Each may be worst at another instant than any member's stress is, so a response in time is searched for them too.
"""

from functools import partial

import numpy as np

from fea.adapt.frame.motion import Usage
from fea.case.supports import Bearing
from fea.checks.frame.local_buckling import wall_usages
from fea.checks.frame.tube_joints.checks import joint_usage
from fea.checks.frame.tube_joints.joints import Joints
from fea.checks.welds.frame import FrameSeam, FrameSeams, loaded_seams
from fea.frame.model import FrameModel
from fea.frame.restraints import support_axis
from fea.frame.solution import FrameSolution


def usages_of(model: FrameModel) -> list[list[Usage]]:
    """By kind. Only those of one kind compare with each other."""
    supports = zip(model.case.supports, model.restraints.nodes, strict=True)
    limited = [
        (each, node) for each, nodes in supports if isinstance(each, Bearing) and each.max_slope for node in nodes
    ]
    return [
        [partial(joint_usage, model, joint) for joint in Joints(model).found],
        [partial(_weld, model, seam) for seam in FrameSeams(model).found],
        [lambda solution: float(wall_usages(model, solution)[0].max())],
        [partial(_slope, model, *each) for each in limited],
        [partial(_foot, model, foot) for foot in range(len(model.feet))],
    ]


def _weld(model: FrameModel, seam: FrameSeam, solution: FrameSolution) -> float:
    return (loaded_seams(model.layout, [seam], solution)[0].line_force.value or 0.0) / (
        seam.seam.weld.leg or seam.seam.wall
    )


def _slope(model: FrameModel, bearing: Bearing, node: int, solution: FrameSolution) -> float:
    axis = support_axis(model.case, model.layout, bearing, node)
    return float(np.linalg.norm(np.cross(axis, solution.node_displacement[node, 3:]))) / (bearing.max_slope or 1)


def _foot(model: FrameModel, foot: int, solution: FrameSolution) -> float:
    """In N: how far its sideways force is past what friction holds. A foot slips before it lifts."""
    layout, feet = model.layout, model.feet
    ends = np.concatenate([-solution.force[:, 0], solution.force.sum(axis=1)], axis=1)
    forces = (layout.to_span_ends.T @ ends.ravel()).reshape(-1, 6) - solution.loading.nodal
    normal, *sideways = feet.axes[foot] @ forces[layout.leader == layout.leader[feet.nodes[foot]], :3].sum(axis=0)
    return float(np.hypot(*sideways) - max(feet.friction[foot], 1e-3) * normal)
