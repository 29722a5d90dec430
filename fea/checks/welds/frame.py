"""The welds of a frame: each a line round the outline of a member, where it ends on others or on a fixed support."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fea.adapt.frame.study import FrameStudy
from fea.arrays import Floats
from fea.case.supports import Fixed
from fea.case.welds import weld_for, welds_among
from fea.cautions import Caution, caution
from fea.checks.findings import Finding
from fea.checks.frame.tube_joints.arms import IN_LINE, Arm, arms_of, perpendicular, unit
from fea.checks.welds.sizing import LoadedSeam, check_seams, label
from fea.fem.calibration import FILLET_ANGLE
from fea.fem.seams import BRITTLE, NO_ENTRY, Seam, Unsized, WeldLine, refuse_idle_welds
from fea.frame.element import value_at
from fea.frame.layout import Layout
from fea.frame.model import FrameModel
from fea.frame.outline import closed
from fea.frame.solution import FrameSolution
from fea.frame.strength import stock_thickness
from fea.results.joints import seam_name
from fea.results.model import Results
from fea.results.quantity import Quantity
from fea.words import quoted

TYPED = "The welds of {list} are not sized, since a section of typed properties has no outline."
_HINT = "A weld is where a member ends on another, or on a fixed support, with no release."
_CHORD_ERROR = 1e-4  # a round outline is a polygon
_SHALLOWEST = math.sin(math.radians(10))  # a member that lies closer along another meets it end to end


@dataclass(frozen=True, eq=False)
class FrameSeam:
    seam: Seam
    arm: Arm
    distance: float  # from the node, along the member
    effective: WeldLine  # as much of the line as carries the load
    on_open_section: bool


class FrameSeams:
    def __init__(self, model: FrameModel) -> None:
        self.model, self.layout = model, model.layout
        self.found: list[FrameSeam] = []
        self.unsized, self.names = Unsized(), list[str]()
        if not welds_among(model.case.joints):
            return
        supports = zip(model.case.supports, model.restraints.nodes, strict=True)
        clamps = {node: each.name for each, nodes in supports if isinstance(each, Fixed) for node in nodes.tolist()}
        for node, arms in enumerate(arms_of(self.layout)):
            self._at_node(node, [arm for arm in arms if not _is_released(self.layout, arm)], clamps.get(node))
        self.names = [*self.layout.member_names, *dict.fromkeys(clamps.values())]
        if not self.layout.geometry.has_sheets:  # an entry may be for those
            refuse_idle_welds(model.case, [each.seam for each in self.found], self.unsized, self.names, _HINT)

    def _at_node(self, node: int, arms: list[Arm], clamp: str | None) -> None:
        """A bar that runs through has no seam, nor has the one largest of those that end. Equals all have one."""
        bars: list[tuple[Arm, ...]] = [pair for pair in combinations(arms, 2) if _runs_on(self.layout, *pair)]
        hosts = bars or ([] if clamp else [(arm,) for arm in arms])
        ranks = [(host[0].bulk, len(host) == 2 and host[0].member == host[-1].member) for host in hosts]
        hosts = [host for host, rank in zip(hosts, ranks, strict=True) if rank == max(ranks)]
        for arm in arms:
            others = [other for host in hosts if arm not in host for other in host]
            if others or not hosts:
                is_mitred = not bars and any(arm in host for host in hosts)
                self._add(node, arm, others, is_mitred, clamp)

    def _add(self, node: int, arm: Arm, others: list[Arm], is_mitred: bool, clamp: str | None) -> None:
        layout, partners = self.layout, list(dict.fromkeys(other.member for other in others)) or [clamp or ""]
        weld, name = weld_for(self.model.case.joints, arm.member, partners), layout.node_names[node]
        walls = [stock_thickness(layout.section_of(each.number // 2)) for each in (arm, *others)]
        materials = tuple(each.material.for_thickness(wall) for each, wall in zip((arm, *others), walls, strict=True))
        if weld is None and not others:
            return  # only an entry says that a support is welded
        if weld is None or not walls[0] or any(each.brittle for each in materials):
            self.unsized.add(
                NO_ENTRY if weld is None else BRITTLE if walls[0] else TYPED, seam_name([arm.member], name), weld
            )
            return
        host = None if is_mitred or not others else others[0]
        sine = float(np.linalg.norm(perpendicular(arm.way, host.way))) if host else 0.0
        outline = closed(arm.profile.loops[0]) @ arm.axes
        path = np.stack([outline[:-1], outline[1:]], axis=1)
        distance, effective, is_flush = 0.0, WeldLine.along(path), is_mitred
        if host and sine > _SHALLOWEST:
            across = unit(perpendicular(arm.way, host.way))
            under = host.profile.loops[0] @ host.axes
            distance = min(float((under @ perpendicular(host.way, across)).max()) / sine, arm.length)
            effective = _effective(path, across, arm, walls[0], host)
            is_flush = bool(np.ptp(outline @ across) > np.ptp(under @ across) - walls[0])
            is_flush |= math.asin(min(sine, 1)) < FILLET_ANGLE - math.pi - 1e-6
        start = layout.points[node] + distance * arm.way
        # A mitre is drawn beside its node, so that each member's seam can be told from the others.
        drawn = path + start + is_mitred * min(1.5 * arm.profile.reach, arm.length / 2) * arm.way
        line, wall = WeldLine.along(path + start), min(wall for wall in walls if wall)
        seam = Seam(weld, (arm.member, *partners), materials, wall, line, drawn, is_flush, name)
        effective = WeldLine(effective.points + start, effective.lengths)
        self.found.append(FrameSeam(seam, arm, distance, effective, bool(host and host.section is None)))


def about_frame_welds(model: FrameModel) -> Iterator[Caution]:
    """Raises InputError for an entry that sizes nothing."""
    if names := [label(each.seam) for each in FrameSeams(model).found if each.on_open_section]:
        yield caution("weld_on_open_section", list=quoted(names))


def check_frame_welds(study: FrameStudy, results: Results) -> Iterator[Finding]:
    model, seams = study.model, FrameSeams(study.model)
    if seams.found and model.case.static_load_cases:
        loaded = {name: loaded_seams(model.layout, seams.found, study.solutions[name]) for name in study.solutions}
        yield from check_seams(model.case, results, loaded, seams.unsized)


def loaded_seams(layout: Layout, seams: list[FrameSeam], solution: FrameSolution) -> list[LoadedSeam]:
    """Beam theory is exact, so a band is only round-off, which goes with the largest line force."""
    found = []
    for each in seams:
        (span, side), arm, line = divmod(each.arm.number, 2), each.arm, each.seam.line
        cut, behind = span, each.distance  # the arm may be several spans
        while behind > layout.length[cut] * (1 + 1e-9):
            cut, behind = cut + 1 - 2 * side, behind - layout.length[cut]
        station = np.array([abs(side - behind / layout.length[cut])])
        section = value_at(solution.force[cut, None], station)[0, 0, :6].reshape(2, 3) @ layout.axes[span]
        force, moment = section * (2 * side - 1)  # on the member
        at = layout.points[layout.ends[span, side]] + each.distance * arm.way
        carried = each.effective.carrying(force, moment + np.cross(at - each.effective.centre, force))
        values = np.linalg.norm(carried, axis=1)
        peak = each.effective.points[values.argmax()]
        found.append((each.seam, force, moment + np.cross(at - line.centre, force), float(values.max()), peak))
    noise = max(solution.uncertainty, 1e-9) * max(value for *_, value, _ in found)

    def banded(value: float) -> Quantity:
        error = _CHORD_ERROR * value + noise
        return Quantity(value=value, unit="N/mm", low=max(value - error, 0), high=value + error, status="converged")

    return [LoadedSeam(seam, force, moment, banded(value), at, noise) for seam, force, moment, value, at in found]


def _is_released(layout: Layout, arm: Arm) -> bool:
    """By the member's own key, which means a real pin or slide. A truss with `joints = "pinned"` is still welded."""
    span, side = divmod(arm.number, 2)
    member = layout.geometry.members[layout.member[span]]
    is_tip = span == layout.first_span[layout.member[span] + side] - side
    return bool(is_tip and (member.release_to if side else member.release_from))


def _runs_on(layout: Layout, first: Arm, second: Arm) -> bool:
    """Whether the two are one bar, or a turned shaft that steps."""
    if first.way @ second.way > -IN_LINE:
        return False
    is_turned = first.profile.shape == second.profile.shape == "round" and first.material.name == second.material.name
    return is_turned or layout.is_one_bar(first.number // 2, second.number // 2)


def _effective(path: Floats, across: Floats, arm: Arm, wall: float, host: Arm) -> WeldLine:
    """The part of an outline that lies on its host and is stiffly backed, by AISC 360-22, K5. In mm.

    A flat face flexes, so only strips of B_e / 2 count beside each side wall, where
    B_e = 10 (t / B) (F_y t / F_yb t_b) B_b ≤ B_b / 2. On a round tube the share 4 / √(2 β D / t) of the length counts.
    """
    if host.section is None:
        return WeldLine.along(path)
    under, offsets = host.tube(across), path @ across
    low, high = offsets.min(), offsets.max()
    if high - low > under.width + wall:
        low, high = max(low, -under.width / 2), min(high, under.width / 2)
    strips, share = [(low, high)], 1.0
    if host.is_tube and under.is_round:
        share = min(4 / math.sqrt(2 * (high - low) / under.wall), 1.0)
    elif host.is_tube:
        strength = arm.material.for_thickness(wall).beside_weld().strength
        strip = (
            min(10 * under.wall / under.width * under.strength * under.wall / (strength * wall), 0.5) * (high - low) / 2
        )
        strips = [(low, low + strip), (high - strip, high)]
    line = WeldLine.along(np.concatenate([_between(path, offsets, *strip) for strip in strips]))
    return WeldLine(line.points, share * line.lengths)


def _between(path: Floats, offsets: Floats, low: float, high: float) -> Floats:
    """The parts of (k, 2, 3) stretches whose `offsets`, given at both ends, lie between two limits."""
    slack = 1e-6 * (high - low)
    rises = np.where(np.abs(rises := offsets[:, 1] - offsets[:, 0]) > 1e-3 * slack, rises, 1e-3 * slack)
    fractions = np.sort(np.clip(([low - slack, high + slack] - offsets[:, :1]) / rises[:, None], 0, 1), axis=1)
    pieces = path[:, :1] + fractions[..., None] * (path[:, 1:] - path[:, :1])
    return pieces[fractions[:, 1] > fractions[:, 0]]
