"""The multiple of a load case at which each brace's joint with its chord gives way."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import scipy

from fea.arrays import Floats
from fea.checks.frame.tube_joints import circular, rectangular
from fea.checks.frame.tube_joints.arms import SQUARE_ENOUGH, Arm, perpendicular
from fea.checks.frame.tube_joints.joints import Brace, Seat
from fea.checks.frame.tube_joints.tube import SHEAR, Capacity, JointTube, scaled
from fea.results.frame import JointKind, JointMode

CHORD_WALLS: tuple[JointMode, ...] = ("chord_face", "side_wall")
LEAST_OVERLAP = 0.25


@dataclass(frozen=True)
class JointFactor:
    arm: Arm
    chord: Arm | None
    kind: JointKind
    mode: JointMode
    factor: float
    gap: float | None = None  # to the other brace of a K joint; negative for an overlap


@dataclass(frozen=True)
class Term:
    """One term of the interaction. The chord's own stress weakens the modes in `softened`."""

    demand: float
    capacity: Capacity
    softened: tuple[JointMode, ...] = ("chord_face",)
    power: int = 1

    def usage(self, factor: float, softening: float) -> tuple[float, JointMode]:
        least, mode = min((v * softening if m in self.softened else v, m) for m, v in self.capacity.items())
        return (factor * self.demand / least) ** self.power, mode


class Loaded:
    """A brace with its force and moment at the chord's face, in the face's axes."""

    def __init__(self, brace: Brace, actions: Floats) -> None:
        self.brace, (force, moment) = brace, actions[brace.arm.number].reshape(2, 3)
        self.pull = float(brace.axes[2] @ force)
        self.out_of_plane, self.in_plane, self.twist = (
            brace.axes @ (moment - perpendicular(brace.foot, force))
        ).tolist()
        self.shear = math.hypot(*(brace.arm.axes @ force).tolist())

    def facing(self, other: "Loaded") -> int:
        """1 on the same face, −1 on the opposite one, and 0 in another plane."""
        cosine = float(self.brace.axes[2] @ other.brace.axes[2])
        return (cosine > SQUARE_ENOUGH) - (cosine < -SQUARE_ENOUGH)


def factors_of(seat: Seat, actions: Floats) -> Iterator[JointFactor]:
    loaded = [Loaded(brace, actions) for brace in seat.braces]
    for each in loaded:
        if finding := _Connection(seat, each, loaded, actions).finding():
            yield finding


class _Connection:
    """One brace, among the others on its seat."""

    def __init__(self, seat: Seat, own: Loaded, everyone: list[Loaded], actions: Floats) -> None:
        self.seat, self.own, self.everyone, self.actions = seat, own, everyone, actions
        self.brace, self.chord, self.tube, self.sine = own.brace, own.brace.chord, own.brace.tube, own.brace.sine
        self.rules = circular if self.chord.is_round else rectangular
        self.facings = [own.facing(each) for each in everyone]
        self.on_face = [each for each, facing in zip(everyone, self.facings, strict=True) if facing == 1]
        self.alike = [each for each in self.on_face if each.pull * own.pull > 0]
        opposed = [each for each in self.on_face if each.pull * own.pull < 0]
        self.partner = max(opposed, key=lambda each: abs(each.pull), default=None)
        # What the chord puts on the node: its force out of the face, and its moments about and across itself.
        held = actions[[arm.number for arm in (seat.chord, *seat.onward)]].sum(axis=0)
        self.chord_pull, self.chord_moments = self.brace.axes[2] @ held[:3], self.brace.axes[:2] @ held[3:]

    def finding(self) -> JointFactor | None:
        fractions, (factor, mode) = self.fractions, self._walls_factor()
        factor, mode = min((factor, mode), (self._shear_factor(), "chord_shear"))
        if math.isinf(factor):
            return None
        kind: JointKind = "T" if self.sine > SQUARE_ENOUGH else "Y"
        bends = max(abs(self.own.in_plane), abs(self.own.out_of_plane)) > abs(self.own.pull) * self.tube.depth / 2
        if bends:
            kind = "X" if -1 in self.facings else kind
        elif fractions["K"] == max(fractions.values()):
            kind = "K_gap" if self.gap >= 0 else "K_overlap"
        elif fractions["X"] > fractions["T"]:
            kind = "X"
        gap = self.gap if kind in ("K_gap", "K_overlap") else None
        return JointFactor(self.brace.arm, self.seat.chord, kind, mode, self.chord.grade_factor * factor, gap)

    @cached_property
    def gap(self) -> float:
        assert self.partner is not None
        other = self.partner.brace
        return abs(self.brace.place - other.place) - (self.brace.length + other.length) / 2

    @cached_property
    def fractions(self) -> dict[str, float]:
        """How its pull is balanced: by braces beside it (K), by shear in the chord (T), or through the chord (X)."""
        if not self.own.pull:
            return {"K": 0.0, "T": 1.0, "X": 0.0}
        net = sum(each.pull for each in self.on_face)
        unbalanced = _within(net / sum(each.pull for each in self.alike))
        crossing = unbalanced * _crossing(net, self.chord_pull)
        return {"K": 1 - unbalanced, "T": unbalanced - crossing, "X": crossing}

    def _walls_factor(self) -> tuple[float, JointMode]:
        """N / N* + M_ip / M_ip* + M_op / M_op* = 1, with the second term squared on a round chord.

        Shear and twist add to that sum as a shear stress does to a normal one.
        """
        terms, sliding = (
            [term for term in (*self._axial_terms(), *self._moment_terms()) if term.demand],
            self._sliding(),
        )
        if not terms:
            return (1 / sliding if sliding else math.inf), "twist"
        compression, tension = self._chord_stresses()

        def usages(factor: float) -> list[tuple[float, JointMode]]:
            pushed = self.rules.chord_stress_factor(self.chord, self.tube, min(factor * compression, 1))
            # EN 1993-1-8 ignores tension. This follows the limit analysis of shells.
            softening = max(min(pushed, max(1 - factor * tension, 0) ** 0.2), 1e-9)
            return [term.usage(factor, softening) for term in terms]

        def excess(factor: float) -> float:
            return 1 - 1 / (math.hypot(sum(usage for usage, _ in usages(factor)), factor * sliding) + 1e-300)

        most = 1.001 / max(sliding, *(term.demand / min(term.capacity.values()) for term in terms))
        factor = float(scipy.optimize.brentq(excess, 1e-12 * most, most, xtol=1e-13 * most, rtol=1e-10))
        return factor, max(*usages(factor), (factor * sliding, "twist"))[1]

    def _axial_terms(self) -> Iterator[Term]:
        pull, weakening = abs(self.own.pull), self._end_factor() * self._multiplanar_factor()
        for name, fraction in self.fractions.items():
            if fraction > 1e-9:
                capacity = self._paired() if name == "K" else self._alone(crosses=name == "X")
                yield Term(fraction * pull, _weakened(capacity, weakening), CHORD_WALLS)

    def _alone(self, crosses: bool) -> Capacity:
        """Braces on one face that pull the same way also act as one, which spans them all."""
        loading = {"pushes": self.own.pull < 0, "crosses": crosses}
        capacity = self.rules.axial(self.chord, self.tube, self.sine, **loading)
        if len(self.alike) > 1:
            total = sum(each.pull for each in self.alike)
            edges = [each.brace.place + side * each.brace.length / 2 for each in self.alike for side in (-1, 1)]
            width = sum(each.pull * min(each.brace.tube.width, self.chord.width) for each in self.alike) / total
            whole = replace(self.tube, width=width, depth=max(edges) - min(edges))
            together = scaled(self.rules.axial(self.chord, whole, 1.0, **loading), self.own.pull / total)
            capacity |= {m: min(v, capacity.get(m, v)) for m, v in together.items() if m in CHORD_WALLS}
        return capacity

    def _paired(self) -> Capacity:
        assert self.partner is not None
        chord, tube, other = self.chord, self.tube, self.partner.brace.tube
        if chord.is_round:
            if tube.is_round and other.is_round:
                return circular.gap_or_overlap(chord, tube, tube if self.own.pull < 0 else other, self.sine, self.gap)
            return self._alone(crosses=False)
        widest_gap = 1.5 * (chord.width - rectangular.mean_width_ratio(chord, tube, other) * chord.width)
        if self.gap > max(widest_gap, tube.wall + other.wall) or max(tube.width, other.width) > 1.01 * chord.width:
            return self._alone(crosses=False)
        gapped = rectangular.gap(chord, tube, other, self.sine)
        if self.gap >= 0 or tube.is_solid or other.is_solid:
            return gapped
        # The narrower brace lies on the wider, or the weaker wall on the stronger.
        upper, lower = sorted(
            (self.brace, self.partner.brace), key=lambda b: (b.tube.width, b.tube.wall * b.tube.strength, -b.length)
        )
        overlap = -self.gap / upper.length
        efficiency = rectangular.overlap_efficiency(chord, upper.tube, lower.tube, max(overlap, LEAST_OVERLAP))
        lapped = efficiency * self.brace.arm.area * tube.strength * self.sine
        if overlap >= LEAST_OVERLAP:
            return {"brace": lapped}
        return gapped | {"brace": min(lapped, gapped["brace"])}

    def _moment_terms(self) -> Iterator[Term]:
        own, end = self.own, self._end_factor()
        moments = self.brace.axes[:2] @ self.actions[self.brace.arm.number, 3:]
        across, along = map(_crossing, moments, self.chord_moments)
        in_plane = _weakened(self.rules.in_plane(self.chord, self.tube, self.sine, along), end)
        yield Term(abs(own.in_plane), in_plane, power=2 if self.chord.is_round else 1)
        capacity = _weakened(self.rules.out_of_plane(self.chord, self.tube, self.sine, across), end)
        if not self.chord.is_round and own.out_of_plane:
            # Torques on neighbouring faces fold the section the same way when they balance each other.
            torques = [(1 if f else -1) * one.out_of_plane for one, f in zip(self.everyone, self.facings, strict=True)]
            if folding := min(abs(sum(torques) / own.out_of_plane), len(torques)):
                end = self._end_factor(rectangular.distortion_reach(self.chord))
                capacity["distortion"] = end * rectangular.distortion(self.chord, self.brace.length) / folding
        yield Term(abs(own.out_of_plane), capacity)

    def _end_factor(self, reach: float | None = None) -> float:
        """Half of a mechanism is missing at an open end, and all of it fits from `reach` onwards."""
        return (1 + min(self.brace.overhang / (reach or 1.25 * self.chord.width), 1)) / 2

    def _multiplanar_factor(self) -> float:
        """Braces in another plane take up to 10 %, and up to a third more if they push where this one pulls."""
        others = [each.pull for each, facing in zip(self.everyone, self.facings, strict=True) if not facing]
        if not others or not self.own.pull:
            return 1.0
        opposed = _within(-sum(others) / self.own.pull) * (1 - self.fractions["K"])
        return (1 - 0.1 * _within(max(map(abs, others)) / abs(self.own.pull))) * (1 - opposed / 3)

    def _sliding(self) -> float:
        """The shear flow around the brace's outline, from its shear and its twist, over what yields the weaker wall."""
        tube, length = self.tube, self.brace.length
        flow = self.own.shear / tube.perimeter + abs(self.own.twist) / (2 * tube.fullness * tube.width * length)
        return flow / (
            SHEAR * min(self._end_factor() * self.chord.wall * self.chord.strength, tube.wall * tube.strength)
        )

    def _chord_stresses(self) -> tuple[float, float]:
        """The face's compression over yield, and its tension over the plastic limit, on the worse side of the node.

        On a round chord the compression leaves out what the braces themselves add.
        """
        sides, (_, across, normal) = [], self.brace.axes
        for arm in (self.seat.chord, *self.seat.onward):
            if abs((lever := perpendicular(normal, arm.way)) @ across) > SQUARE_ENOUGH:
                action = self.actions[arm.number]
                sides.append((float(action[:3] @ arm.way) / arm.area, float(action[3:] @ lever), arm))
        least = max(axial for axial, _, _ in sides) if self.chord.is_round and len(sides) > 1 else -math.inf
        compression = max(-max(axial, least) - moment / arm.section_modulus(across) for axial, moment, arm in sides)
        tension = max(axial + moment / arm.tube(across).plastic_modulus for axial, moment, arm in sides)
        return max(compression, 0) / self.chord.strength, max(tension, 0) / self.chord.strength

    def _shear_factor(self) -> float:
        """The chord's webs within the joint: in a K joint's gap, across a slanting X joint, or under a bent brace.

        Each brace in this plane acts through its two cross walls. The brace that loads them most reports it.
        """
        forces = []
        for each, facing in zip(self.everyone, self.facings, strict=True):
            if facing:
                tube, place = each.brace.tube, each.brace.place
                lever = tube.fullness * (tube.depth - (0 if tube.is_solid else tube.wall)) / each.brace.sine
                for side in (-1, 1):
                    force = facing * (each.pull / 2 - side * each.in_plane / lever)
                    forces.append((round(place + side * lever / 2, 6), force, each))
        _, largest, owner = max(forces, key=lambda row: abs(row[1]))
        if owner is not self.own or not largest:
            return math.inf
        ahead, (along, _, normal) = self.actions[self.seat.chord.number, :3], self.brace.axes
        # Two full walls that face each other across the chord cancel, so the cuts lie between the distinct places.
        cuts = sorted({place for place, _, _ in forces})[1:]
        shear = max(abs(ahead @ normal + sum(force for place, force, _ in forces if place >= cut)) for cut in cuts)
        axial = max(abs(self.actions[arm.number, :3] @ along) for arm in (self.seat.chord, *self.seat.onward))
        return _sheared(self.chord, self.seat.chord.area, shear, axial)


def _sheared(chord: JointTube, area: float, shear: float, axial: float) -> float:
    """The factor at which (V / V*)² + (N_web / N_web*)² = 1, the webs taking only what the flanges cannot."""
    if not shear:
        return math.inf
    webs = min(2 * chord.depth * chord.wall, area) * chord.strength
    v, n, flanges = shear / chord.web_shear, axial / webs, area * chord.strength / webs - 1
    if n <= flanges * v:
        return 1 / v
    return (n * flanges + math.sqrt(n**2 + v**2 * (1 - flanges**2))) / (n**2 + v**2)


def _crossing(own: float, of_chord: float) -> float:
    """The fraction of an action that the chord does not carry away, and that so passes through it."""
    return 1 - _within(-of_chord / own) if own else 0.0


def _weakened(capacity: Capacity, factor: float) -> Capacity:
    return {mode: value * factor if mode in CHORD_WALLS else value for mode, value in capacity.items()}


def _within(fraction: float) -> float:
    return min(max(float(fraction), 0.0), 1.0)
