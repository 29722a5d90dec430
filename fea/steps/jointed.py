"""The static steps of a solid with contacts or fasteners. Fits and preloads come first, and then each load case.

The first stage has no friction, as if the joints had been shaken down: it is then the same however they were put
together, and a press fit has Lamé's pressure. A load case is put on in one step.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import numpy as np
from scipy.linalg import eigh

from fea.arrays import Floats
from fea.errors import AnalysisError, NotHeld
from fea.mesh.messages import TOUCHING
from fea.solid.fastener_loads import added_loads, bolt_usage, separation_usage, solved_usage
from fea.solid.joint_state import JointState
from fea.solid.loads import SolidLoading
from fea.solid.model import SolidModel
from fea.solid.solution import JointSolution, SolidSolution, jointed_solution
from fea.solid.tipping import tipping_of
from fea.solve.linear import Solver
from fea.steps.contact import Escapes, NoConvergence, Stage, equilibrium
from fea.steps.contact_system import ContactSystem
from fea.steps.escapes import about_escape
from fea.words import quoted

STAGES = "stage:"  # starts the name of each displacement that only serves the next mesh
ROUGH = 1e-2  # the tolerance of a stage from which no stress is read
MOST_OVERLOADS, FARTHEST_OVERLOAD = 2, 3.0  # solves that seek a bolt's yield, up to this times the required factor
SEATING = 0.05  # of the loads: takes up the play, so that what a part moves through it does not count as slip


class JointedSteps:
    """`vectors` has what a coarser mesh found, and takes what this one finds."""

    def __init__(self, model: SolidModel, vectors: dict[str, Floats]) -> None:
        self.model, self.system = model, ContactSystem(model)
        self.guesses = {name: rows[0] for name, rows in vectors.items() if name.startswith(STAGES)}
        self.found: dict[str, Floats] = {}
        contacts, fasteners = self.system.contacts, self.system.fasteners
        none, points = np.zeros(model.solid.mesh.dofs), np.zeros(contacts.normals.shape)
        tightened = fasteners.preloads > 0
        # Where friction can carry the shear, a preloaded bolt stands clear of its hole until the joint has slipped.
        self.plays = np.zeros(len(tightened))
        for bolt in fasteners.fasteners:
            if bolt.preload and any(its.friction and its.is_crossed_by(bolt.shank) for its in contacts.seams):
                self.plays[bolt.springs[1:]] = bolt.shank.play
        self.rest = Stage(
            forces=none,
            prescribed=none,
            known_tractions=points,
            frictions=contacts.frictions,
            stuck_at=points,
            preloads=fasteners.preloads,
            stiffnesses=fasteners.stiffnesses * (self.plays == 0),
            lengths=0 * fasteners.preloads,
            start=none,
            held=np.zeros((0, len(self.system.free.shapes))),
        )
        self.fitted: JointState | None = None
        if tightened.any() or contacts.gaps.min() < -TOUCHING / 50:
            stiffnesses = self.rest.stiffnesses * ~tightened
            stage = replace(self.rest, frictions=0 * contacts.frictions, stiffnesses=stiffnesses, held=self._locking())
            with self._explained("the fits and preloads", stage):
                self.fitted = self._solved("fit", stage)[0]
            start = self.fitted.displacement
            lengths = fasteners.rows @ start * (stiffnesses == 0)
            self.rest = replace(self.rest, start=start, stuck_at=self._stuck_at(start), lengths=lengths)
            if (old := self.guesses.get(STAGES + "fit")) is not None:
                self.guesses = {name: guess - old + start for name, guess in self.guesses.items()}

    def at_rest(self) -> Solver:
        with self._explained("the fits and preloads", self.rest):
            return self._solved("rest", self.rest)[1]

    def solve(self, name: str, loading: SolidLoading) -> tuple[SolidSolution, Solver]:
        model, rest = self.model, self._seated(name, loading)
        required, factored, overloads = max(model.case.analysis.required_safety_factor, 1), None, []
        if rest.preloads.any():  # a bolt's tension does not grow in proportion to the loads
            with suppress(Escapes, NoConvergence):
                factored = self._carried(f"factored {name}", self._loaded(rest, loading, required))[0]
                overloads = self._overloads(name, rest, loading, required, factored)
                guess, key = rest.start + (factored.displacement - rest.start) / required, f"{STAGES}load {name}"
                self.guesses[key] = guess if required == 1 else self.guesses.get(key, guess)
        with self._explained(name, stage := self._loaded(rest, loading, 1.0), loading):
            state, solver = self._carried(f"load {name}", stage)
        if factored is None or required == 1:
            return self._solution(loading, state, None, overloads), solver
        solution = self._solution(loading, state, factored, overloads)
        return replace(solution, factored=self._solution(loading.times(required), factored, None, [])), solver

    def _solution(
        self,
        loading: SolidLoading,
        state: JointState,
        factored: JointState | None,
        overloads: list[tuple[float, Floats]],
    ) -> SolidSolution:
        multipliers = self.system.subspace.multipliers(state.residual[None])[0]
        reactions = self.model.restraints.reactions(state.displacement.reshape(-1, 3), state.residual, multipliers)
        joints = JointSolution(state, self.system.free, self.fitted, factored, overloads, None)
        return jointed_solution(self.model, loading, reactions, joints)

    def _roughly(self, name: str, rest: Stage, loading: SolidLoading, factor: float) -> JointState:
        return self._carried(name, replace(self._loaded(rest, loading, factor), tolerance=ROUGH))[0]

    def _overloads(
        self, name: str, rest: Stage, loading: SolidLoading, factor: float, state: JointState
    ) -> list[tuple[float, Floats]]:
        """From this `state` on, the springs' forces under the multiples of the loads at which a bolt seems to yield."""
        assert self.fitted
        solves, warming = [(factor, state.forces)], factor * loading.temperature_change
        bolts, usage = [each for each in self.system.fasteners.fasteners if each.preload], 1e-9
        for bolt in bolts:
            tension, shear = added_loads(bolt, state.forces, factor)
            opening = min(separation_usage(self.model, bolt, self.fitted, state, warming), 1) / factor
            usage = max(usage, bolt_usage(bolt, tension, shear, opening))
        # What a coarser mesh solved is solved again, or a factor would jump between meshes.
        farthest = FARTHEST_OVERLOAD * (2 if f"{STAGES}overload 1 {name}" in self.guesses else 1)
        with suppress(Escapes, NoConvergence):
            while len(solves) <= MOST_OVERLOADS and 1 < 1 / (usage * factor) < farthest:
                key = f"overload {len(solves)} {name}"
                self.guesses.setdefault(STAGES + key, rest.start + (state.displacement - rest.start) / (usage * factor))
                solves.append((1 / usage, self._roughly(key, rest, loading, 1 / usage).forces))
                usage, last = max(solved_usage(bolt, solves) for bolt in bolts), usage
                if abs(usage / last - 1) < ROUGH:
                    break
        return solves

    def _loaded(self, rest: Stage, loading: SolidLoading, factor: float) -> Stage:
        return replace(
            rest,
            forces=factor * loading.forces.ravel(),
            prescribed=factor * self.model.restraints.prescribed.ravel(),
            known_tractions=factor * self.system.contacts.known_tractions(loading),
            lengths=rest.lengths + factor * self.system.fasteners.expansions(loading.temperature_change),
        )

    def _seated(self, name: str, loading: SolidLoading) -> Stage:
        """The rest state, with slip counted from where the parts first bear, if friction acts across some play."""
        contacts, key = self.system.contacts, f"{STAGES}seat {name}"
        openings = contacts.gaps if self.fitted is None else self.fitted.openings
        rough = np.unique(contacts.owners[contacts.frictions > 0])
        if key not in self.guesses and any(openings[contacts.owners == seam].min() > TOUCHING for seam in rough):
            with suppress(Escapes, NoConvergence):
                self.guesses[key] = self._solved(
                    "seat " + name, replace(self._loaded(self.rest, loading, SEATING), tolerance=ROUGH)
                )[0].displacement
        if key not in self.guesses:
            return self.rest
        self.found[key] = self.guesses[key][None]
        self.guesses.setdefault(f"{STAGES}load {name}", self.guesses[key])
        return replace(self.rest, stuck_at=self._stuck_at(self.guesses[key]))

    def _stuck_at(self, displacement: Floats) -> Floats:
        jumps, tractions = self.system.contacts.traces(displacement)
        return jumps + self.system.contacts.softness[:, None] * tractions

    def _carried(self, name: str, stage: Stage) -> tuple[JointState, Solver]:
        """If friction gives way, the bolts bear on their holes."""
        fasteners, loose = self.system.fasteners, self.plays > 0
        if loose.any() and STAGES + "slipped " + name not in self.guesses:
            with suppress(Escapes, NoConvergence):
                state, solver = self._solved(name, stage)
                if (np.abs(fasteners.rows @ state.displacement - stage.lengths) < self.plays)[loose].all():
                    return state, solver
        return self._solved("slipped " * bool(loose.any()) + name, replace(stage, stiffnesses=fasteners.stiffnesses))

    def _solved(self, name: str, stage: Stage) -> tuple[JointState, Solver]:
        state, solver = equilibrium(self.system, stage, self.guesses.get(STAGES + name))
        self.found[STAGES + name] = state.displacement[None]
        return state, solver

    def _locking(self) -> Floats:
        """The free motions that friction alone would hold, as it does a taper. The first stage holds them instead."""
        contacts, free = self.system.contacts, self.system.free
        touching, none = contacts.gaps <= TOUCHING, np.zeros(len(self.rest.preloads))
        if not len(free.shapes) or not contacts.frictions[touching].any():
            return self.rest.held
        across = contacts.normals[touching, :, None] * contacts.normals[touching, None]
        rubbing = free.grip(touching, (np.eye(3) - across) * contacts.frictions[touching, None, None] ** 2, none)
        pressing = free.grip(touching, across, none + 1e3 * contacts.weights.sum())
        shares, motions = eigh(rubbing, rubbing + pressing + 1e-9 * contacts.weights.sum() * np.eye(len(rubbing)))
        return np.linalg.qr(motions[:, shares > 0.5])[0].T

    @contextmanager
    def _explained(self, name: str, stage: Stage, loading: SolidLoading | None = None) -> Iterator[None]:
        contacts = self.system.contacts
        try:
            yield
        except Escapes as escape:
            forces = stage.forces - self.system.fasteners.rows.T @ stage.preloads * (stage.forces is self.rest.forces)
            motion, limits, free = escape.motion, escape.limits, self.system.free
            # What both slides and tips runs away in any mix of the two, which would be hard to follow.
            if loading and (tipping := tipping_of(free, loading, np.zeros(len(limits), bool))) and tipping.factor < 1:
                motion, limits = tipping.motion, 0 * limits
            raise NotHeld(name, about_escape(self.model, free, motion, limits, forces)) from None
        except NoConvergence as failure:
            seam = contacts.seams[int(np.bincount(contacts.owners, failure.changes).argmax())]
            joints = quoted([seam.name] if seam.name else [joint.name for joint in self.model.case.joints])
            raise AnalysisError(
                f"The contact of {joints} does not settle under {name}. Look for a part that is on the point of "
                "slipping or tipping there, or that friction wedges."
            ) from None
