"""Where the next mesh of a shell model needs smaller cells."""

import numpy as np

from fea.adapt.motion.motion import Roughness
from fea.adapt.shell.history import CaseBands
from fea.arrays import Floats, Ints
from fea.assess.shell.readings import Goal, Reading, ShellLevel
from fea.fem import calibration
from fea.mesh.sheets.refine import NO_SPOTS, Spots

HALVED = 0.6  # of a cell's longest side: two bisections, which halve it
RATIOS = 0.3, 0.72  # the least and the most of its size that a marked cell is asked to keep
FINEST = 0.1  # in thicknesses: a shell has nothing to say of anything smaller
BOLDEST = 8  # times smaller, in one step, at a singular point
LEADING = 6  # singular points, the most stressed, which are resolved in one step


class ShellMarking:
    def __init__(self, level: ShellLevel) -> None:
        self.level, self.mesh, self.tolerance = level, level.model.mesh, level.model.case.analysis.tolerance
        self.ratios, self.spots = np.ones(len(self.mesh.cells)), [NO_SPOTS]

    def plan(self, slack: float) -> tuple[Floats, Spots]:
        """With `slack` above 1, every size is that much larger."""
        samples, mesh, spots = self.level.samples, self.mesh, Spots.joined(self.spots)
        least = FINEST * mesh.walls.thickness
        in_zone = samples.in_zones(np.ones(len(samples.inside), dtype=bool))[samples.recovery.cells].all(axis=1)
        least[in_zone] *= calibration.RESOLVED_ZONE * calibration.SHELL_ZONE / FINEST
        sizes = np.where(self.ratios < 1, np.maximum(self.ratios * mesh.sizes * slack, least), np.inf)
        return sizes, Spots(spots.points, spots.radii, spots.sizes * slack)

    def mark(self, cells: Ints, ratios: Floats | float) -> None:
        np.minimum.at(self.ratios, cells, ratios)

    def by_shares(self, shares: Floats, excess: float) -> None:
        """The fewest cells that hold most of an error, which is `excess` times what is allowed."""
        if not shares.any():
            return
        order = np.argsort(-shares)
        wanted = np.clip(1 - calibration.TARGET_ERROR / max(excess, 1e-9), 0.5, 0.9) * shares.sum()
        worst = order[: np.searchsorted(np.cumsum(shares[order]), wanted) + 1]
        self.mark(worst, np.clip(RATIOS[1] * (shares[worst[-1]] / shares[worst]) ** (1 / 6), *RATIOS))

    def by_goal(self, goal: Goal, top: Floats | float, force: bool) -> None:
        """Wherever a value might reach `top` and is not yet sharp. `force` also halves the cells at the very highest,
        since a change between meshes shows what no estimate does."""
        samples, allowed = self.level.samples, calibration.TARGET_ERROR * self.tolerance * np.asarray(top)
        reach = goal.values + calibration.MARKING_FACTOR * goal.errors
        rough = goal.counted & (reach > top + allowed) & (goal.errors > allowed)
        ratios = np.where(rough, np.clip(np.sqrt(allowed / goal.errors.clip(min=1e-300)), *RATIOS), 1.0)
        if force:
            highest = np.argsort(np.where(goal.counted, -goal.values / top, 0))[:40]
            highest = highest[(goal.values / top)[highest] > calibration.LEADING_STRESS]
            ratios[highest] = np.minimum(ratios[highest], HALVED)
        count = samples.recovery.count
        np.minimum(self.ratios, ratios[:count][samples.recovery.cells].min(axis=1), out=self.ratios)
        on_rims = np.flatnonzero(ratios[count:] < 1) + count
        coarse = samples.sizes_at_points > 1.5 * samples.singular.radii
        self.mark(samples.cells[fine := on_rims[~coarse[samples.rims[on_rims]]]], np.maximum(ratios[fine], 0.45))
        zones = np.unique(samples.rims[on_rims])
        points, radii = self.mesh.points[samples.singular.nodes[zones]], samples.singular.radii[zones]
        sizes = samples.sizes_at_points[zones] / BOLDEST
        ranked = samples.rims[on_rims[np.argsort(-(goal.values / top)[on_rims])]]
        sizes[np.isin(zones, list(dict.fromkeys(ranked.tolist()))[:LEADING])] = 0
        self.spots.append(Spots(points, radii, np.maximum(sizes, radii)))
        self.spots.append(Spots(points, 0 * radii, np.maximum(sizes, calibration.RESOLVED_ZONE * radii)))

    def by_motion(self, rough: Roughness) -> None:
        """Of the two faces, the one that is nearer to governing counts."""
        top, count = np.broadcast_to(rough.top, len(rough.values)), len(self.level.samples.points)
        rows = np.flatnonzero(rough.counted & (rough.places.sources >= 0))
        rows = rows[np.argsort(rough.values[rows])]
        values, errors, counted = np.zeros(count), np.zeros(count), np.zeros(count, dtype=bool)
        samples = rough.places.sources[rows]
        values[samples], errors[samples], counted[samples] = (
            (rough.values / top)[rows],
            (rough.errors / top)[rows],
            True,
        )
        self.by_goal(Goal(values, errors, counted), 1.0, force=False)

    def by_load_case(self, reading: Reading, bands: CaseBands, early: bool) -> None:
        level, samples = self.level, self.level.samples
        excess = max(band.excess for band in bands.overall)
        on_bars = bands.governing in level.model.bar_names and not bands.design.settled
        if early or on_bars or not all(band.settled for band in bands.overall):
            self.by_shares(reading.shares, excess)
            if on_bars or not all(band.settled for band in bands.of_kind("moved", "cut").values()):
                self.by_shares(reading.energy_shares, excess)
        if bands.design.value > reading.noise and (early or not bands.design.settled):
            strengths = np.array([material.strength for material in samples.materials])[samples.parts]
            self.by_goal(reading.design, bands.usage * strengths, early or bands.design.own_excess < 1)
        if not (peak := bands.by_key["peak",]).settled:
            self.by_goal(reading.design, peak.value, early or peak.own_excess < 1)
        if beams := level.model.beams:
            at = reading.places["part", bands.governing].at
            if early or on_bars:
                joined = np.flatnonzero(np.isin(self.mesh.cells, beams.followers[beams.along >= 0]).any(axis=1))
                gaps = np.linalg.norm(self.mesh.coordinates[joined] - at, axis=2).min(axis=1)
                self.mark(joined[gaps < 2 * self.mesh.sizes[joined]], HALVED)
        for probe, found in zip(level.model.own.probes, reading.probes, strict=True):
            own = [band for key, band in bands.of_kind("probe").items() if key[1] == probe.name]
            if early or not all(band.settled for band in own):
                size = max(HALVED * self.mesh.sizes[found.cell], FINEST * self.mesh.walls.thickness[found.cell])
                self.spots.append(Spots(np.array([probe.at]), np.array([2 * size]), np.array([size])))
        for cut, section in zip(level.model.own.cuts, level.sections, strict=True):
            if not early and not bands.by_key["cut", cut.name].settled:
                self.mark(section.cells, RATIOS[1])
        for row, (seam, forces) in enumerate(zip(level.seams.found, reading.seams, strict=True)):
            if not (band := bands.by_key["seam", row]).settled:
                allowed = calibration.TARGET_ERROR * self.tolerance * max(band.value, bands.scales["seam", row])
                reach = forces.values + calibration.MARKING_FACTOR * forces.errors
                rough = (reach > band.value + allowed) & (forces.errors > allowed)
                rough[forces.values.argmax()] |= band.own_excess < 1 and band.excess > 1
                self.mark(
                    seam.sides[forces.rows[rough]] // 3,
                    np.clip(allowed / forces.errors[rough].clip(min=1e-300), *RATIOS),
                )


def edge_layers(level: ShellLevel) -> Floats:
    """By cell: the largest size that shows the bending beside the edges of curved walls."""
    mesh, lines = level.model.mesh, level.lines
    edges = np.isin(mesh.cells, mesh.sides[lines.is_feature & ((mesh.valence > 1) | lines.is_held | lines.is_loaded)])
    widths = calibration.EDGE_LAYER * np.sqrt(mesh.walls.thickness / mesh.curvatures[:, 0].clip(min=1e-30))
    return np.where(edges.any(axis=1), np.maximum(widths, HALVED * mesh.sizes), np.inf)
