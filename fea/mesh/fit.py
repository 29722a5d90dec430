"""How the parts of a CAD file fit together, and the settings with which they would make one model."""

import re
from dataclasses import dataclass, replace

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.mesh.cad import geometry_of
from fea.mesh.cad_model import CadModel
from fea.mesh.element import pair_keys
from fea.mesh.facing import Facings, mates_of
from fea.mesh.joining import SURVEY_REACH, survey_of, too_deep
from fea.mesh.loose import enough_for, loose_pieces
from fea.mesh.lump_meshes import LumpMesher, Unmeshable
from fea.mesh.mesh import Mesh, connected
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.messages import TOLERANCE, TOUCHING
from fea.mesh.overlaps import Overlap
from fea.progress import Progress
from fea.words import place

LEAST_WRAP = 0.1  # mm beyond the narrowest gap, for faces that part company: enough to bond a strip of them
_FASTENER = re.compile(
    r"(?<![a-z])(bolt|screw|nut|washer|rivet|circlip|shcs|bhcs|fhcs|tornillo|perno|tuerca|arandela|schraube|mutter)s?"
    r"(?![a-z])|(lock|hex|cap|set)(nut|screw|bolt)|(?<![a-z0-9])m\d+(_\d+)?_?x_?\d"
    r"|(iso_?(401[47]|4032|4762|708[99]|7380|10642)|din_?(12[57]|912|93[134]|985|7991))(?!\d)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Misfit:
    """Two parts that face each other closely, and do not touch exactly."""

    parts: tuple[str, str]
    gap: float  # negative for an overlap
    at: Floats
    within: float  # the `join_within` that bonds them


@dataclass(frozen=True)
class AssemblyFit:
    touching: MeshedGeometry  # tied where parts touch
    joined: MeshedGeometry  # tied as far as `within`
    within: float
    left_out: dict[str, str]  # with the reason. Those that could be meshed are still in the meshes.
    misfits: list[Misfit]
    spare_fasteners: list[str]  # that hold nothing else together
    loose: list[tuple[int, float, Floats]]  # bodies of `joined`, each with its gap and the place
    more_loose: int


def fit_of(cad: CadModel, progress: Progress) -> AssemblyFit:
    meshed, left_out = meshed_apart(cad, progress)
    mesh, names = meshed.ideal, meshed.ideal.part_names
    progress.say("Measuring the gaps")
    survey = survey_of(mesh, 0, cad.on_faces)
    kept = np.ones(len(names), dtype=bool)
    for overlap in too_deep(survey.overlaps, SURVEY_REACH):
        if kept[list(overlap.parts)].all():
            lost, other = sorted(overlap.parts, key=lambda p: (not is_fastener(names[p]), meshed.volumes[names[p]]))
            kept[lost] = False
            left_out[names[lost]] = f"overlaps '{names[other]}' by {overlap.depth:.2g} mm, at {place(overlap.at)}"
    facings = survey.facings.take(np.all(kept[survey.facings.parts], axis=1))
    real = facings.take(np.isin(pair_keys(*facings.faces.T), pair_keys(*mates_of(mesh, facings, SURVEY_REACH).faces.T)))
    overlaps = [each for each in too_deep(survey.overlaps, 0) if kept[list(each.parts)].all()]
    within = max([_joining(len(names), real), *(_rounded(each.depth) for each in overlaps)])
    touching = meshed.with_ties(mates_of(mesh, facings, 0))
    joined = meshed.with_ties(mates_of(mesh, facings, within)) if within else touching
    loose, more = loose_pieces(joined, kept[mesh.cell_parts])
    if more or any(gap < TOLERANCE for _, gap, _ in loose) or (real.gaps[:, 0] < -TOUCHING).any():
        within = max(within, _rounded(2 * TOUCHING))  # so that parts which meet along a line share no nodes
    fasteners = kept & [is_fastener(name) for name in names]
    spare = [names[part] for part in _spare(joined, fasteners)] if (kept & ~fasteners).any() else []
    return AssemblyFit(touching, joined, within, left_out, _misfits(mesh, real, survey.overlaps), spare, loose, more)


def is_fastener(name: str) -> bool:
    return bool(_FASTENER.search(name))


def meshed_apart(cad: CadModel, progress: Progress) -> tuple[MeshedGeometry, dict[str, str]]:
    """All the parts that can be, and why each of the others cannot."""
    left_out: dict[str, str] = {}
    mesher = LumpMesher(cad, progress)
    while True:
        with progress.phase("geometry", "Building the geometry"):
            loaded = cad.load()
            if len(loaded.faults) == len(loaded.parts):
                cad.refuse_unsound()
        if not (faults := loaded.faults):
            try:
                with progress.phase("mesh", "Meshing"):
                    cad.bond([[part] for part in loaded.parts])
                    return geometry_of(cad, mesher.first_mesh(lean=True)), left_out
            except Unmeshable as failure:
                if len(failure.copies) == len(loaded.parts):
                    raise
                faults = dict.fromkeys(failure.copies, f"could not be meshed: {failure.reason}")
        left_out |= faults
        cad.request = replace(cad.request, leave_out=tuple(left_out))


def _rounded(distance: float) -> float:
    return float(enough_for(distance)) if distance > TOUCHING else 0.0


def _spans(facings: Facings) -> Floats:
    """The `join_within` that bonds each, wholly if it can."""
    partly = np.minimum(np.maximum(facings.gaps[:, 0], 0) + LEAST_WRAP, SURVEY_REACH)
    return np.where(facings.needed <= SURVEY_REACH + TOUCHING, facings.needed, partly)


def _joining(count: int, facings: Facings) -> float:
    """The least `join_within` that leaves no more pieces than the greatest would."""
    spans, fewest = _spans(facings), connected(count, facings.parts).max()
    options = sorted({0.0, *map(_rounded, spans)})
    return next(w for w in options if connected(count, facings.parts[spans <= w + TOUCHING]).max() == fewest)


def _misfits(mesh: Mesh, facings: Facings, overlaps: list[Overlap]) -> list[Misfit]:
    """One for each two parts, the worst first: their overlap, or else the gap of the faces that lie closest."""
    spans, widest = _spans(facings), np.where(facings.needed <= SURVEY_REACH + TOUCHING, *facings.gaps.T[::-1])
    found = {
        tuple(sorted(facings.parts[row].tolist())): (max(widest[row], 0), facings.places[row], spans[row])
        for row in np.argsort(-spans, kind="stable")
    }
    found |= {each.parts: (-each.depth, each.at, each.depth) for each in overlaps}
    misfits = [
        Misfit((mesh.part_names[first], mesh.part_names[second]), float(gap), at, _rounded(span))
        for (first, second), (gap, at, span) in found.items()
        if span > TOUCHING
    ]
    return sorted(misfits, key=lambda each: -each.within)


def _spare(joined: MeshedGeometry, fasteners: Bools) -> Ints:
    """A bolt with its washers and nut is one cluster, which is needed if it reaches two pieces of the rest."""
    pairs = np.reshape([bond.parts for bond in joined.bonds], (-1, 2)).astype(np.int64)
    alike = fasteners[pairs[:, 0]] == fasteners[pairs[:, 1]]
    groups = connected(len(fasteners), pairs[alike])
    reached = np.bincount(np.unique(np.sort(groups[pairs[~alike]], axis=1), axis=0).ravel(), minlength=len(fasteners))
    return np.flatnonzero(fasteners & (reached[groups] < 2))
