"""Where a response is read. Each array's last axis has the steady state, and then each shape of the response."""

from dataclasses import dataclass

import numpy as np

from fea.arrays import Bools, Columns, Floats, Ints
from fea.case.materials import Material
from fea.fem.failure import modified_mohr
from fea.fem.tensors import principal_stresses

# Takes a stress to five numbers whose length is von Mises' stress.
DEVIATOR = np.vstack([[[1, -0.5, -0.5, 0, 0, 0], [0, 0.75**0.5, -(0.75**0.5), 0, 0, 0]], 3**0.5 * np.eye(6)[3:]])


@dataclass(frozen=True)
class StressPlaces(Columns):
    points: Floats
    parts: Ints
    stress: Floats  # (places, 6, shapes)
    errors: Floats  # (places, shapes)
    strengths: Floats
    sources: Ints  # the family's own number for each, or -1 on a beam, where the stress is nominal
    sides: Ints  # tells apart those that lie at one point
    across: Floats  # at a weld or a sharp corner: the direction along the wall and square to it. Elsewhere zero.
    walls: Floats  # the thickness there
    raisers: Floats  # on the stress there, for fatigue
    is_clamp: Bools  # a beam's fixed end, which may or may not be welded

    @property
    def is_weld(self) -> Bools:
        return np.asarray(self.across.any(axis=1))


@dataclass(frozen=True)
class MovingPoints(Columns):
    points: Floats
    parts: Ints
    displacement: Floats  # (points, 3, shapes)


@dataclass(frozen=True)
class Specimen:
    """All that is read of one load case on one mesh."""

    places: StressPlaces
    moving: MovingPoints
    probes: dict[str, Floats]  # (3, shapes): the displacement of each
    part_names: tuple[str, ...]
    materials: tuple[Material, ...]
    energy_error: float = 0.0  # relative, of the shapes

    def design_stress(self, stress: Floats, rows: Ints) -> Floats:
        """(rows, k) from (rows, 6, k) at these places: von Mises', or in a brittle part modified Mohr's."""
        values = equivalent(stress, rows)
        for part, material in enumerate(self.materials):
            if material.brittle:
                own = self.places.parts[rows] == part
                principal = principal_stresses(stress[own].mT)
                values[own] = modified_mohr(principal[..., 0], principal[..., 2], material)
        return values


def length(vectors: Floats, rows: Ints) -> Floats:
    """(rows, k) from (rows, components, k)."""
    return np.sqrt(np.einsum("nck,nck->nk", vectors, vectors))


def equivalent(stress: Floats, rows: Ints) -> Floats:
    """Von Mises' stress."""
    return length(DEVIATOR @ stress, rows)
