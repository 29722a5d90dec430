"""Where the next mesh should be finer: where the error is, and at each stress that could govern."""

import numpy as np

from fea.adapt.bands import Band
from fea.adapt.motion.motion import Roughness
from fea.adapt.solid.load_case_bands import LoadCaseBands
from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.peaks import FIELD, LIGAMENT, NET_SECTION, STATION, Peaks
from fea.assess.solid.readings import Level
from fea.assess.solid.seam_forces import SeamReading, seam_scales
from fea.fem import calibration
from fea.mesh.refine import NO_SIZES, SizeField

_ERROR_PER_BISECTION = 2 ** (-4 / 3)  # the error in energy goes as the fourth power of the size


def bisections_for(errors: Floats, most: Ints, reduction: float, growth: float) -> Ints:
    """How often to bisect each cell, so that the sum of the `errors` falls to the fraction `reduction` of itself.

    The best mesh has the same error in every cell (equidistribution), so a threshold is lowered until bringing each
    cell under it is enough, or would make more than `growth` times the cells. None is bisected more than its `most`.
    """
    chosen = np.zeros(len(errors))
    for threshold in errors.max() * 0.8 ** np.arange(150):
        needed = np.ceil(np.log(np.maximum(errors / threshold, 1)) / np.log(2 / _ERROR_PER_BISECTION))
        needed = np.minimum(needed, most)
        if (2**needed).sum() > growth * len(errors) and chosen.any():
            break
        chosen = needed
        if errors @ _ERROR_PER_BISECTION**needed <= reduction * errors.sum():
            break
    return chosen.astype(np.int64)


def size_ratios(values: Floats, errors: Floats, largest: Floats | float, tolerance: float, noise: float = 0) -> Floats:
    """New cell size over old at each stress, so that its error can no longer make it govern. That error goes as h².

    The `largest` stresses are refined even when they look accurate enough, since only their change proves it.
    """
    allowed = np.maximum(tolerance * largest, noise) + 1e-300
    headroom = np.maximum(largest - values, 0) / calibration.MARKING_FACTOR + calibration.TARGET_ERROR * allowed
    ratios = np.clip(np.sqrt(headroom / np.maximum(errors, 1e-300)), *calibration.SIZE_RATIOS)
    leading = (values >= largest - calibration.TARGET_ERROR * allowed) & (errors > calibration.RESOLVED_ERROR * allowed)
    return np.where((errors > headroom) | leading, ratios, 1.0)


class Marking:
    """Gathers what each result asks of the next mesh: bisections of cells, and sizes around points."""

    def __init__(self, level: Level, tolerance: float) -> None:
        self.level, self.tolerance, self.solid = level, tolerance, level.solid
        self.mesh = self.solid.mesh
        self.bisections: Ints = np.zeros(len(self.mesh.cells), dtype=np.int64)
        self.sizes = [NO_SIZES]
        self.most_bisections = self._most_bisections()

    def by_error(self, bands: list[Band], growth: float) -> None:
        """For the results that depend on the whole mesh, as far as the widest of their `bands` needs. Call it first."""
        errors = np.sum(self.level.indicators, axis=0) * (self.most_bisections > 0)
        if not errors.any():  # the answer is exact, which a change of mesh must still show
            self.bisections[np.argsort(self.mesh.sizes)[-len(errors) // 20 :]] = 1
            return
        excess = max((band.excess for band in bands), default=0.0)
        reduction = np.clip(calibration.TARGET_ERROR / max(excess, 1e-9), *calibration.ERROR_REDUCTION)
        self.bisections = bisections_for(errors, np.minimum(self.most_bisections, 6), reduction, growth)

    def by_stress(self, name: str, found: LoadCaseBands, highest_only: bool, early: bool) -> None:
        """`highest_only` refines only the highest. Once they are known, most of the rest are seen not to govern.

        While it is `early`, the cells at a probe are halved however smooth the stress looks. A kink in it, as where a
        temperature gradient meets a plane of symmetry, shows only in the change from mesh to mesh.
        """
        peaks, samples = self.level.peaks[name], self.level.peaks[name].samples
        strengths = self.solid.strengths
        scales = found.design.value * strengths / strengths[found.governing]
        if self.mesh.dofs < calibration.EVERY_PART_UNKNOWNS:
            scales = np.maximum([band.value for band in found.parts], calibration.SMALL_VALUE * scales)
        ratios = size_ratios(samples.values, samples.errors, scales[samples.parts], self.tolerance, peaks.noise)
        for group, band in zip(self.level.cycles[name], found.fatigue, strict=True):
            if band.excess > calibration.TARGET_ERROR:
                own = size_ratios(group.values, group.errors, band.value, self.tolerance, peaks.noise)
                ratios[group.rows] = np.minimum(ratios, own)[group.rows]
        fractions = samples.values / np.maximum(scales[samples.parts], 1e-300)
        part_nodes, stations = samples.kinds == FIELD, samples.kinds == STATION
        rays = samples.kinds == LIGAMENT
        for rows in (part_nodes, stations | rays) if highest_only else ():
            ratios[rows & (fractions < calibration.LEADING_STRESS * fractions[rows].max(initial=0))] = 1.0
        self._at_part_nodes(samples.sources[part_nodes], ratios[part_nodes])
        stations &= ratios < 1
        least = (
            calibration.FIRST_AMONG_MANY if self.mesh.dofs >= calibration.LARGE_MODEL else calibration.LEADING_STRESS
        )
        self._at_stations(samples.sources[stations], ratios[stations], fractions[stations] > least)
        rays &= ratios < 1
        self._at_ligaments(samples.sources[rays], ratios[rays])
        for row in np.flatnonzero((samples.kinds == NET_SECTION) & (ratios < 1)):
            if section := self.level.reader.net_slices[samples.sources[row]]:
                self._shrink(section.cells, max(ratios[row], 0.65))
        if found.waits_for_peak:
            self._at_largest_peak(peaks)
        for joint, nodal in self.level.pressures.get(name, {}).items():
            if not (band := found.joints[joint].bands["max_pressure"]).settled and len(nodal.values):
                tolerance = self.tolerance * max(found.design.value / max(band.value, 1e-300), 1)
                own = size_ratios(nodal.values, nodal.errors, band.value, tolerance, peaks.noise)
                self._at_part_nodes(nodal.part_nodes, np.where(peaks.in_zone[nodal.part_nodes], 1.0, own))

        small = calibration.SMALL_VALUE * found.design.value
        readings = self.level.readings[name].probes
        for location, reading, bands in zip(self.level.probe_locations, readings, found.probes, strict=True):
            if bands.von_mises.status != "singular":
                scale = np.array([max(bands.von_mises.value, small)])
                ratio = size_ratios(scale, np.array([reading.stress_error]), scale, self.tolerance, peaks.noise)
                ratio = np.minimum(ratio, 0.5) if early else ratio
                size = self.mesh.sizes[[location.cell]]
                at = location.weights @ self.mesh.points[self.mesh.cells[location.cell]]
                self._add_sizes(at[None], ratio * size, 2 * ratio * size, ratio < 1)
        for cut, band in zip(self.level.slices, found.cuts, strict=True):
            if band.excess > calibration.RESOLVED_ERROR * 3:
                self._shrink(cut.cells, 0.65 if band.excess > calibration.TARGET_ERROR else 0.8)
        self._at_seams(self.level.readings[name].seams, found.seams, small)

    def by_motion(self, rough: Roughness) -> None:
        places, top = rough.places, np.broadcast_to(rough.top, len(rough.values))
        ratios = np.where(rough.counted, size_ratios(rough.values, rough.errors, top, self.tolerance), 1.0)
        self._at_part_nodes(places.sources[~places.is_weld], ratios[~places.is_weld])
        rows = places.is_weld & (ratios < 1)
        self._at_stations(places.sources[rows], ratios[rows], (rough.values > calibration.LEADING_STRESS * top)[rows])

    def plan(self) -> tuple[Ints, SizeField]:
        return np.minimum(self.bisections, self.most_bisections), SizeField.joined(self.sizes)

    def _at_largest_peak(self, peaks: Peaks) -> None:
        ratios = size_ratios(peaks.von_mises, peaks.errors, peaks.von_mises.max(), self.tolerance, peaks.noise)
        self._at_part_nodes(np.flatnonzero(~peaks.in_zone), ratios[~peaks.in_zone])

    def _at_part_nodes(self, part_nodes: Ints, ratios: Floats) -> None:
        by_part_node = np.ones(len(self.solid.node_of))
        np.minimum.at(by_part_node, part_nodes, ratios)
        # A large cell that only touches the place is graded down to it, not divided throughout.
        owners = self.solid.cell_part_nodes.ravel()
        wanted = by_part_node * np.bincount(owners, np.repeat(self.mesh.sizes, 10)) / np.bincount(owners)
        self._add_sizes(self.mesh.points[self.solid.node_of], wanted, wanted, by_part_node < 1)

    def _at_stations(self, stations: Ints, ratios: Floats, leading: Bools) -> None:
        """One that is far from leading need only be resolved, to show that it does not govern."""
        lines = self.level.reader.lines
        spans = lines.stations.spans[stations]
        sizes = np.where(
            lines.resolved[stations],
            ratios * lines.sizes[stations],
            np.where(leading, 0.7, 0.95) * calibration.COARSEST_ON_LINES * spans,
        )
        # Cells much smaller than the span are wanted along the lines only, not all through the wall between them.
        reaches = np.clip(2 * sizes, spans / 8, spans / 2)
        self._add_sizes(lines.stations.origins.points[stations], sizes, reaches, sizes > 0)
        for reading, coarser, wanted in ((0, 1, sizes > 0), (1, 2, reaches < spans / 2)):
            close = lines.close[stations, reading]
            rows = np.nonzero(close)[0]
            self._add_sizes(lines.points[stations, reading][close], coarser * sizes[rows], reaches[rows], wanted[rows])

    def _at_ligaments(self, rows: Ints, ratios: Floats) -> None:
        sections = self.level.reader.sections
        rays, sizes = sections.ligaments.rays, ratios * sections.sizes[rows]
        for fraction in np.linspace(0, 1, 5):
            points = rays.origins[rows] + fraction * rays.depths[rows, None] * rays.frames[rows, 2]
            self._add_sizes(points, sizes, np.maximum(sizes, rays.depths[rows] / 6), sizes > 0)

    def _at_seams(self, readings: list[SeamReading], bands: list[Band], small: float) -> None:
        for reading, band, scale in zip(readings, bands, seam_scales(readings, small), strict=True):
            if band.excess > calibration.TARGET_ERROR:
                values, sizes = reading.values, reading.sizes / 2
                wanted = values + reading.errors > values.max() - self.tolerance * scale
                self._add_sizes(reading.found.seam.line.points, sizes, np.maximum(sizes, reading.found.width), wanted)

    def _add_sizes(self, points: Floats, sizes: Floats, reaches: Floats, wanted: Bools) -> None:
        wanted = wanted & (sizes > calibration.FINEST_CELL * self.mesh.extent)
        self.sizes.append(SizeField(points[wanted], sizes[wanted], reaches[wanted]))

    def _shrink(self, cells: Ints, ratio: float) -> None:
        self.bisections[cells] = np.maximum(self.bisections[cells], np.round(-3 * np.log2(ratio)))

    def _most_bisections(self) -> Ints:
        """How often each cell may be bisected for its error alone, which at a singularity never runs out."""
        reader = self.level.reader
        finest = np.full(len(self.mesh.points), calibration.FINEST_CELL * self.mesh.extent)
        np.maximum.at(
            finest,
            reader.nodes,
            calibration.FINEST_AT_SINGULARITY * self.tolerance * reader.features.spans[reader.candidates],
        )
        spans = reader.edges.radii[:, None] / calibration.CONTACT_EDGE_ZONE
        np.maximum.at(finest, reader.edges.nodes, calibration.FINEST_AT_SINGULARITY * self.tolerance * spans)
        return np.maximum(np.ceil(3 * np.log2(self.mesh.sizes / finest[self.mesh.cells].max(axis=1))), 0).astype(int)
