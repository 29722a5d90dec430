"""Equilibrium with contact and friction, by Newton's method. In mm, N and MPa.

With the limit of friction held fixed (Tresca's law) the energy is convex, so a line search makes each step a gain.
The limit is then set from the new pressures, which leads to Coulomb's law. A rigid motion that nothing grips is held
during a step. If the loads drive it, the parts are first moved along it until they meet something.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from scipy.linalg import null_space

from fea.arrays import Bools, Floats
from fea.fem.forces import summed_at
from fea.solid.joint_state import JointState
from fea.solve.linear import Solver
from fea.steps.contact_system import ContactSystem

MOST_STEPS = 80
STEP_TOLERANCE, LAGGING_TOLERANCE = 5e-2, 0.2  # of each linear solve, and while the limits of friction still move
# A solve that is still going after so many steps is swinging. Its steps are then accurate, and its limits are damped.
HASTY_STEPS, CAREFUL_TOLERANCE = 12, 1e-3
BALANCE = 1e-4  # of the loads
# A motion is idle if it takes less than this of the loads, and this of the contact forces, for their normals' error.
IDLE_LOAD, IDLE_CONTACT = 3e-4, 2e-5
FURTHEST = 0.25  # of the model's size: a part that moves further is not held
MOST_ESCAPES = 12  # steps in which a part finds nothing to stop it


class Escapes(Exception):
    """The loads drive this free motion without limit."""

    def __init__(self, motion: Floats, limits: Floats) -> None:
        self.motion, self.limits = motion, np.nan_to_num(limits, posinf=0)  # of friction, by point


class NoConvergence(Exception):
    def __init__(self, changes: Floats) -> None:
        self.changes = changes  # of the force, by point, in the last step


@dataclass(frozen=True)
class Stage:
    """What acts in one solve. A spring's force is `preloads` + `stiffnesses` (stretch − `lengths`)."""

    forces: Floats
    prescribed: Floats
    known_tractions: Floats
    frictions: Floats  # by point
    stuck_at: Floats  # the j + s t at which there is no friction
    preloads: Floats
    stiffnesses: Floats
    lengths: Floats
    start: Floats  # the displacement before it
    held: Floats  # free motions that are held throughout
    tolerance: float = 2e-3  # of the last step, in the energy norm. What that leaves is smaller again.


def equilibrium(system: ContactSystem, stage: Stage, guess: Floats | None) -> tuple[JointState, Solver]:
    """With the solver of its last step, which serves until the next solve. Raises Escapes or NoConvergence."""
    return _Newton(system, stage, guess).settled()


class _Newton:
    def __init__(self, system: ContactSystem, stage: Stage, guess: Floats | None) -> None:
        self.system, self.stage, self.contacts, self.fasteners = system, stage, system.contacts, system.fasteners
        contacts, subspace, self.extent = self.contacts, system.subspace, system.model.solid.mesh.extent
        self.s = contacts.softness[:, None]
        start = subspace.release(np.array([stage.start if guess is None else guess]))
        self.u = subspace.recentre(start + stage.prescribed)[0]
        self.elastic, self.elastic_at_start = system.matrix.times(np.array([self.u, stage.start]))
        self.forces = (
            stage.forces + contacts.summed(contacts.nodal(0 * stage.stuck_at, self.s * stage.known_tractions)).ravel()
        )
        jumps, own = contacts.traces(self.u)
        stuck = stage.stuck_at - np.vecdot(stage.stuck_at, contacts.normals)[:, None] * contacts.normals
        # The pressure and the friction follow from this alone.
        self.y = contacts.gaps[:, None] * contacts.normals + jumps + self.s * (own + stage.known_tractions) - stuck
        self.pressing = np.zeros(len(self.u))
        self.limits = stage.frictions * self._pressures()
        if guess is None:  # faces that touch are taken to stick, until there are pressures to go by
            self.limits = np.where(self._closed() & (stage.frictions > 0), np.inf, 0.0)
        self.leaning = self._sliding()[1]  # the friction over its limit, as the last step foresaw it
        self.wanted: Floats | None = None  # the last change of the limits, of which they made this share
        self.share = 0.5
        self.load = float(np.linalg.norm(stage.forces.reshape(-1, 3), axis=1).sum())

    def settled(self) -> tuple[JointState, Solver]:
        system, stage, weights = self.system, self.stage, self.contacts.weights
        escapes: list[Floats] = []
        before, is_small, lags, solver = self._carried(self.y), False, False, None
        for count in range(MOST_STEPS):
            pressing = self.fasteners.pressing(self._spring_forces())
            self.pressing = np.sum([0 * self.u, *(its.nodal_forces(each).ravel() for its, each in pressing)], axis=0)
            residual, springs, loose, escape = self._closed_up()
            escapes += [] if escape is None else [escape]
            if escape is not None and (is_small or len(escapes) > MOST_ESCAPES):
                # A part that runs away swings from side to side, and the limits of friction lag behind its pressure.
                motion = escape if is_small else np.mean(escapes[-2:], axis=0)
                raise Escapes(motion, stage.frictions * self._pressures())
            held = np.vstack([stage.held, loose])
            if solver and is_small and self._is_balanced(residual := self._rebalanced(residual, springs, held), held):
                return self._state(residual, loose), solver
            solver = system.solver(springs, self._spring_stiffnesses(), held)
            is_hasty, rough = count < HASTY_STEPS, LAGGING_TOLERANCE if lags else STEP_TOLERANCE
            step = solver.roughly(residual[None], rough if is_hasty else CAREFUL_TOLERANCE)[0]
            gain = abs(solver.subspace.unbalanced(residual[None].copy())[0] @ step)
            self._advance(step, springs)
            drift = system.free.shapes @ (system.free.weights * (self.u - stage.start))
            if np.abs(drift).max(initial=0) > FURTHEST * self.extent:
                raise Escapes(drift, self.limits)
            old, self.limits = self.limits, stage.frictions * self._pressures()
            carried = self._carried(self.y)
            changes, before = weights * np.linalg.norm(carried - before, axis=1), carried
            # Only where a face slips does the limit matter.
            lag = weights @ np.linalg.norm(carried - self._carried(self.y, old), axis=1)
            energy = abs((self.u - stage.start) @ (self.elastic - self.elastic_at_start)) + 1e-6 * abs(
                self.u @ self.elastic
            )
            lags = lag > stage.tolerance * (weights @ self.limits)
            is_small = not lags and gain <= stage.tolerance**2 * energy + self._round_off()
            if not is_hasty:
                self._relax(old)
        raise NoConvergence(changes)

    def _relax(self, old: Floats) -> None:
        """Move the limits only part of the way, by Aitken's rule (Irons and Tuck, 1969). In a taper, too little
        friction wedges the parts so hard that the next limit is too high by several times as much."""
        wanted = self.limits - old
        if self.wanted is not None:
            change = wanted - self.wanted
            weighted = self.contacts.weights * change
            self.share = float(np.clip(-self.share * (weighted @ self.wanted) / (weighted @ change + 1e-300), 0.05, 1))
        self.limits, self.wanted = old + self.share * wanted, wanted

    def _round_off(self) -> float:
        return 1e-20 * float((self.u.reshape(-1, 3) ** 2).sum(axis=1) @ self.system.subspace.stiffness)

    def _pressures(self) -> Floats:
        return np.maximum(-np.vecdot(self.y, self.contacts.normals), 0) / self.contacts.softness

    def _closed(self) -> Bools:
        return np.vecdot(self.y, self.contacts.normals) <= 1e-14 * self.extent

    def _sliding(self) -> tuple[Floats, Floats]:
        """The size and the direction of the part of y along the faces."""
        along = self.y - np.vecdot(self.y, self.contacts.normals)[:, None] * self.contacts.normals
        sizes = np.sqrt(np.vecdot(along, along)) + 1e-300
        return sizes, along / sizes[:, None]

    def _carried(self, y: Floats, limits: Floats | None = None, points: Bools | slice = slice(None)) -> Floats:
        """The traction on the first face. `y` is of these `points`."""
        normals, s = self.contacts.normals[points], self.s[points]
        across = np.vecdot(y, normals)[:, None]
        along = y - across * normals
        sizes = np.sqrt(np.vecdot(along, along))[:, None] + 1e-300
        limits = (self.limits if limits is None else limits)[points, None]
        return np.minimum(across, 0) / s * normals + along / sizes * np.minimum(sizes / s, limits)

    def _springs(self) -> Floats:
        """The tangent, by point. Where a face slips it is the primal-dual one of Hüeber, Stadler and Wohlmuth (2008),
        since Newton's own has no stiffness along a slip that is about to reverse."""
        normals, s, (sizes, ways) = self.contacts.normals, self.contacts.softness, self._sliding()
        springs, rough = np.zeros((len(s), 3, 3)), np.flatnonzero(self.limits > 0)
        closed = np.flatnonzero(self._closed())
        springs[closed] = normals[closed, :, None] * normals[closed, None] / s[closed, None, None]
        slips = (sizes / s > self.limits)[rough]
        lean = self.leaning[rough, :, None] * ways[rough, None] * slips[:, None, None]
        along = np.eye(3) - normals[rough, :, None] * normals[rough, None] - (lean + lean.mT) / 2
        springs[rough] += along * np.where(slips, self.limits[rough] / sizes[rough], 1 / s[rough])[:, None, None]
        return springs

    def _spring_forces(self, further: Floats | float = 0.0) -> Floats:
        stage = self.stage
        forces = stage.preloads + stage.stiffnesses * (self.fasteners.rows @ self.u + further - stage.lengths)
        return np.where(self.fasteners.axial, np.maximum(forces, 0), forces)

    def _spring_stiffnesses(self) -> Floats:
        return self.stage.stiffnesses * ~(self.fasteners.axial & (self._spring_forces(1e-14 * self.extent) <= 0))

    def _residual(self) -> Floats:
        carried = self._carried(self.y)
        internal = self.contacts.summed(self.contacts.nodal(carried, self.s * carried)).ravel()
        return self.forces + self.pressing - self.elastic - internal - self.fasteners.rows.T @ self._spring_forces()

    def _idle_force(self) -> float:
        contact = self.contacts.weights @ self._pressures() + self.stage.preloads.sum()
        return IDLE_LOAD * self.load + IDLE_CONTACT * contact + 1e-300

    def _closed_up(self) -> tuple[Floats, Floats, Floats, Floats | None]:
        """Move the parts until no loose motion is driven. Returns the residual, the tangent, the loose motions, and
        any of them that is driven and meets nothing."""
        system, free = self.system, self.system.free
        for _ in range(3 * len(free.shapes) + 1):
            residual, springs = self._residual(), self._springs()
            loose = system.loose(springs, self._spring_stiffnesses(), self.stage.held, self.load / self.extent)
            drive = loose @ (free.shapes @ residual)
            if (size := np.linalg.norm(drive)) <= self._idle_force():
                break
            motion = drive @ loose / size * FURTHEST * self.extent
            change, stretch = free.jumps(motion), motion @ free.stretches
            slope = self._slope(change, stretch, -size * FURTHEST * self.extent, 0.0)
            if slope(1.0) < 0:
                return residual, springs, loose, motion
            length = scipy.optimize.brentq(slope, 0, 1, xtol=1e-15, rtol=1e-10)
            self.u, self.y = self.u + length * motion @ free.shapes, self.y + length * change
        else:
            residual, springs = self._residual(), self._springs()
            loose = system.loose(springs, self._spring_stiffnesses(), self.stage.held, self.load / self.extent)
        return residual, springs, loose, None

    def _rebalanced(self, residual: Floats, springs: Floats, held: Floats) -> Floats:
        """A last rigid move, so that the forces on each part add up. Returns the residual."""
        free = self.system.free
        if not len(rest := null_space(held).T if len(held) else np.eye(len(free.shapes))):
            return residual
        acting = np.any(springs, axis=(1, 2))
        grip = rest @ free.grip(acting, springs[acting], self._spring_stiffnesses()) @ rest.T
        for _ in range(3):
            if np.abs(drive := rest @ (free.shapes @ residual)).max() < 0.1 * self._slack():
                break
            motion = np.linalg.solve(grip, drive) @ rest
            change = free.jumps(motion)
            slope = self._slope(change, motion @ free.stretches, -float(motion @ (free.shapes @ residual)), 0.0)
            length = scipy.optimize.brentq(slope, 0, 4, rtol=1e-3) if slope(4.0) > 0 else 1.0
            self.u, self.y = self.u + length * motion @ free.shapes, self.y + length * change
            residual = self._residual()
        return residual

    def _slack(self) -> float:
        return BALANCE * self.load + 0.05 * self._idle_force() + 1e-9

    def _slope(self, change: Floats, stretch: Floats, initial: float, curvature: float) -> Callable[[float], float]:
        """Of the energy along a step, which changes y and the springs' stretches by so much."""
        ends = np.vecdot(self.y + change, self.contacts.normals)
        points = self._closed() | (ends < 0) | (self.limits > 0)
        y, change = self.y[points], change[points]
        work = self.contacts.weights[points, None] * change

        def resisting(length: float) -> float:
            contact = np.vdot(work, self._carried(y + length * change, points=points))
            return float(contact + stretch @ self._spring_forces(length * stretch))

        offset = initial - resisting(0.0)
        return lambda length: offset + curvature * length + resisting(length)

    def _advance(self, step: Floats, springs: Floats) -> None:
        jumps, own = self.contacts.traces(step)
        change, elastic = jumps + self.s * own, self.system.matrix.times(step[None])[0]
        stretch, carried = self.fasteners.rows @ step, self._carried(self.y)
        initial = step @ (self.elastic - self.forces - self.pressing) + stretch @ self._spring_forces()
        initial += np.vdot(self.contacts.weights[:, None] * carried, change)
        slope = self._slope(change, stretch, initial, step @ elastic)
        length = scipy.optimize.brentq(slope, 0, 1, xtol=1e-12, rtol=0.02) if initial < 0 < slope(1.0) else 1.0
        foreseen = carried + length * np.einsum("qij,qj->qi", springs, change)
        foreseen -= np.vecdot(foreseen, self.contacts.normals)[:, None] * self.contacts.normals
        self.u, self.y, self.elastic = self.u + length * step, self.y + length * change, self.elastic + length * elastic
        limits = np.minimum(self.limits, self.stage.frictions * self._pressures())
        self.leaning = foreseen / np.maximum(np.maximum(np.linalg.norm(foreseen, axis=1), limits), 1e-300)[:, None]

    def _is_balanced(self, residual: Floats, held: Floats) -> bool:
        """Each body on its own."""
        model, free = self.system.model, self.system.free
        left = residual - (held @ (free.shapes @ residual)) @ (held @ free.shapes) * free.weights
        left = self.system.subspace.unbalanced(left[None])[0]
        reactions = np.linalg.norm((residual - left).reshape(-1, 3), axis=1).sum()
        bodies, left = model.rigid_modes.node_bodies, left.reshape(-1, 3)
        levers = (model.solid.mesh.points - model.rigid_modes.centres[bodies]) / self.extent
        worst = max(np.abs(summed_at(bodies, each, bodies.max() + 1)).max() for each in (left, np.cross(levers, left)))
        adrift = np.abs(free.shapes @ left.ravel()).max(initial=0)
        return bool(worst <= self._slack() + BALANCE * reactions and adrift <= self._slack())

    def _state(self, residual: Floats, idle: Floats) -> JointState:
        contacts, carried, forces = self.contacts, self._carried(self.y), self._spring_forces()
        jumps, own = contacts.traces(self.u)
        mismatches, pressures = carried - own - self.stage.known_tractions, self._pressures()
        return JointState(
            displacement=self.u,
            pressures=pressures,
            tractions=carried,
            openings=np.maximum(contacts.gaps + np.vecdot(jumps, contacts.normals), 0) * (pressures == 0),
            slipping=(pressures > 0) & (self._sliding()[0] / contacts.softness >= self.limits),
            mismatches=mismatches,
            nodal=contacts.nodal(carried, self.s * mismatches),
            forces=forces,
            seat_tractions=self.fasteners.tractions(forces),
            residual=-residual,
            idle=idle,
        )
