"""A whole response, as a few fixed shapes and the amount of each at every instant.

Each shape is the static response to some of the load patterns and to an inertia force, so the stress at any instant is
that of a static solution. This is the mode-acceleration method: the modes add only what inertia does.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fea.arrays import Floats
from fea.solve.dynamics.modal import RitzModes
from fea.solve.dynamics.ritz import RitzBasis
from fea.solve.dynamics.sampling import Ringing, Sampled, left_ringing, norms, resolved, sampled, velocity_steps
from fea.solve.dynamics.signals import Forcing, Harmonic
from fea.solve.dynamics.timeline import Timeline

DEPTHS = 3, 4, 6, 8, 12, 16, 24, 32, 48, 64  # blocks of the basis
PEAKS_FROM = 16  # blocks: a blow excites every mode, so from here on only the peaks need to have settled
MOST_VECTORS = 160
SWEPT = 2.0  # times the frequency of a harmonic load: the modes up to here are found, whatever their share
SETTLED = 0.05  # the residual of those
DROPPED = 5e-4, 0.02  # of the response, and of its velocity: what the shapes may leave out


@dataclass(frozen=True)
class Response:
    timeline: Timeline
    times: Floats
    amounts: Floats  # (instants, shapes), each at most 1
    factors: Floats  # (patterns, shapes)
    accelerations: Floats  # (coordinates of the basis, shapes): the mass times each is a further load
    rates: Floats  # likewise: the mounts' dampers resist each
    displacements: Floats  # likewise
    floor: Floats  # (instants, 6): the force and the moment that the supports pass on
    pushes: float  # the largest sum of the loads' forces
    momenta: Floats  # (6, coordinates)
    resultants: Floats  # (6, patterns)
    ringing: Ringing
    modes: RitzModes
    depth: int  # of their basis
    leading: int | None  # the mode whose inertia does most
    error: float  # the share of a peak that the instants and the shapes may miss
    stiffening: float  # by how much stress stiffening changes it, where that is included
    # The amounts and the floor's forces by other means, which show what the modes leave out.
    rivals: list[tuple[Floats, Floats]]
    unstiffened: list[tuple[Floats, Floats]]  # likewise with stress stiffening, where it is left out
    detuned: Callable[[float], tuple[Floats, Floats]]  # with every frequency times this

    @property
    def metered(self) -> Floats:
        """The times for a velocity's mean, which stops where the history does."""
        return self.times.clip(max=self.timeline.end)


class ModalSolver:
    """`resultants` is (6, patterns). `momenta` gives the (6, columns) resultant of the mass times each column."""

    def __init__(
        self,
        basis: RitzBasis,
        forcings: Sequence[Forcing],
        timeline: Timeline,
        resultants: Floats,
        momenta: Callable[[Floats], Floats],
    ) -> None:
        self.basis, self.forcings, self.timeline, self.resultants, self.momenta = (
            basis,
            forcings,
            timeline,
            resultants,
            momenta,
        )

    def response(self, accuracy: float, notable: float, last: Response | None) -> Response:
        """Modes are added until they change it by less than `accuracy`. Stress stiffening counts if it changes the
        response by more than `notable`. It goes on from the `last` mesh's choice of both."""
        basis, stiffened = self.basis, bool(last and last.stiffening)
        for depth in DEPTHS[DEPTHS.index(last.depth) if last else 0 :]:
            basis.grow(depth, MOST_VECTORS)
            is_last = basis.is_whole or basis.size >= MOST_VECTORS or depth == DEPTHS[-1]
            if not (is_last or self._has_swept_modes()):
                continue
            can_stiffen = bool(basis.stiffening.any()) and basis.is_stable
            uses = can_stiffen and stiffened
            times, found, missed = resolved(basis, basis.modes(stiffened=uses), self.forcings, self.timeline)
            others = basis.modes(0.6, stiffened=uses), basis.modes(rough=True, stiffened=uses)
            rivals = [self._at(each, times) for each in others]
            anywhere, at_peak = np.max([self._changes(found, rival) for rival in rivals], axis=0)
            if is_last or anywhere < accuracy or (depth >= PEAKS_FROM and at_peak < accuracy):
                break
        other = self._at(basis.modes(stiffened=not uses), times) if can_stiffen else found
        effect, unstiffened = self._changes(found, other)[1], [other] * (can_stiffen and not uses)
        response = self._compressed(depth, times, found, missed, rivals, unstiffened, effect * uses)
        if unstiffened and effect > notable:
            return self.response(accuracy, notable, replace(response, stiffening=effect))
        return response

    def _has_swept_modes(self) -> bool:
        """All of them up to the first that lies beyond the sweep."""
        fastest = max((its.signal.frequency for its in self.forcings if isinstance(its.signal, Harmonic)), default=0.0)
        modes = self.basis.modes(rough=True)
        count = np.searchsorted(modes.omegas, 2 * np.pi * SWEPT * fastest) + 1
        return bool(count <= len(modes.omegas) and modes.residuals[:count].max() < SETTLED)

    def _at(self, modes: RitzModes, times: Floats) -> Sampled:
        return replace(sampled(modes, self.forcings, self.timeline, times), ringing=np.empty(0))

    def _changes(self, found: Sampled, other: Sampled) -> tuple[float, float]:
        """The largest at any instant, and that of the peak, in strain or in displacement."""
        first, second, changes = found.moved(self.basis), other.moved(self.basis), []
        for metric in (self.basis.strain, self.basis.mass):
            peak = norms(first, metric).max() or 1.0
            changes.append(
                (
                    norms(first - second, metric).max() / peak,
                    abs(norms(second, metric).max() - norms(first, metric).max()) / peak,
                )
            )
        return tuple(np.max(changes, axis=0))

    def _compressed(
        self,
        depth: int,
        times: Floats,
        found: Sampled,
        missed: float,
        rivals: list[Sampled],
        unstiffened: list[Sampled],
        stiffening: float,
    ) -> Response:
        """The shapes are the principal components of the response."""
        basis, modes, patterns = self.basis, found.modes, found.factors.shape[1]
        states, moved = np.hstack([found.factors, found.excess]), found.moved(self.basis)
        to_moved = np.hstack([basis.statics, np.eye(basis.size)])
        roots = [_root(metric) / (norms(moved, metric).max() or 1) for metric in (basis.strain, basis.mass)]
        scales = np.abs(found.factors).max(axis=0)
        # The loads count by themselves too, since a change of temperature may stress what does not move.
        measure = np.vstack(
            [
                np.eye(patterns, states.shape[1]) / np.where(scales, scales, 1)[:, None],
                *(root @ to_moved for root in roots),
            ]
        )
        rates = velocity_steps(states, metered := times.clip(max=self.timeline.end))
        weight = DROPPED[0] / DROPPED[1] / (np.linalg.norm(rates @ (roots[1] @ to_moved).T) or 1)
        rates *= weight
        spread = np.asarray(np.linalg.qr(np.vstack([states / np.sqrt(len(states)), rates]), mode="r"))
        mix, sizes, axes = np.linalg.svd(spread @ measure.T, full_matrices=False)
        to_amounts = (axes @ measure)[: (sizes > 1e-9 * sizes[0]).sum()].T
        left = np.sqrt(np.cumsum((states @ to_amounts)[:, ::-1] ** 2, axis=1).max(axis=0)[::-1])
        hidden = np.sqrt(np.cumsum(((rates @ to_amounts) ** 2).sum(axis=0)[::-1])[::-1])
        count = max(int((np.maximum(left, hidden) > DROPPED[0]).sum()), 1)
        reach = np.abs(states @ to_amounts[:, :count]).max(axis=0) if to_amounts.size else np.empty(0)
        to_amounts, shapes = (
            to_amounts[:, :count] / reach,
            spread.T @ mix[:, : len(reach)] / sizes[: len(reach)] * reach,
        )
        amounts, dragging = states @ to_amounts, 0 * shapes[patterns:]
        if basis.dampers.any():  # the inertia makes up for whatever of this the shapes leave out
            weighed = np.vstack([amounts / np.sqrt(len(amounts)), rates @ to_amounts])
            own = found.states[:, len(modes.omegas) :]
            own = np.vstack([own / np.sqrt(len(own)), weight * velocity_steps(own, metered)])
            dragging = modes.shapes @ np.linalg.lstsq(weighed, own)[0].T
        accelerations = modes.to_acceleration @ (shapes[patterns:] + basis.dampers @ dragging)
        momenta = self.momenta(basis.vectors) if basis.size else np.empty((6, 0))
        precession = 0 * momenta if basis.gyroscope is None else basis.gyroscope.resultants(basis.vectors)
        forcings, timeline, resultants = self.forcings, self.timeline, self.resultants

        def read(its: Sampled) -> tuple[Floats, Floats]:
            inertia = its.states @ its.modes.to_resultant(momenta, precession).T
            return np.hstack([its.factors, its.excess]) @ to_amounts, its.factors @ resultants.T + inertia

        work = np.abs(found.states[:, : len(modes.omegas)]).max(axis=0) * norms(
            modes.shapes.T, roots[0].T @ roots[0] + roots[1].T @ roots[1]
        )
        return Response(
            timeline,
            times,
            amounts,
            shapes[:patterns],
            accelerations,
            dragging,
            basis.statics @ shapes[:patterns] + basis.mass @ accelerations - basis.dampers @ dragging,
            read(found)[1],
            float((np.abs(found.factors) @ np.linalg.norm(resultants[:3], axis=0)).max()),
            momenta,
            resultants,
            left_ringing(basis, modes, forcings, timeline, moved),
            modes,
            depth,
            int(work.argmax()) if len(work) else None,
            timeline.error + missed + float(np.append(left, 0)[min(count, len(left))]),
            float(stiffening),
            list(map(read, rivals)),
            list(map(read, unstiffened)),
            lambda scale: read(sampled(replace(modes, omegas=scale * modes.omegas), forcings, timeline, times)),
        )


def _root(metric: Floats) -> Floats:
    values, axes = np.linalg.eigh(metric)
    return (axes * np.sqrt(values.clip(min=0))).T
