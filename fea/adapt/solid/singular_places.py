"""The singular places of a load case as the results list them, and the structural stress at a governing fillet."""

from collections.abc import Iterator

import numpy as np

from fea.adapt.bands import Band, band_of, bounded
from fea.adapt.solid.history import History
from fea.arrays import Vector, as_vector
from fea.assess.estimate import Estimate, largest_of
from fea.assess.solid.peaks import NET_SECTION
from fea.assess.solid.readings import Level
from fea.assess.solid.singularities import CAUSES
from fea.assess.solid.stations import toe_stations
from fea.assess.solid.structural_stress import ClassificationLines
from fea.fem.calibration import CONFIRMING_GROWTH, FEWEST_MESHES
from fea.mesh.locate import Locator
from fea.results.model import SingularPlace, Site
from fea.results.quantity import Quantity

MOST_LISTED = 50


def singular_places(name: str, level: Level, history: History) -> list[SingularPlace]:
    """The most stressed first. Edges that meet at one peak are one place."""
    peaks, readings, reader = level.peaks[name], history.readings[name], level.reader
    solid, stations, ligaments = reader.solid, reader.features.stations, reader.features.ligaments
    by_node = np.zeros(len(solid.mesh.points), dtype=np.int64)
    order = np.argsort(peaks.von_mises)
    by_node[solid.node_of[order]] = order  # the most stressed of a node's part nodes is written last
    largest = np.zeros(len(peaks.causes))
    read = reader.features.read_through_walls(peaks.has_structural_stress)
    np.maximum.at(largest, stations.candidates[read], peaks.structural.value[read])
    cut = reader.sections.usable & peaks.has_structural_stress[ligaments.candidates]
    np.maximum.at(largest, ligaments.candidates[cut], peaks.ligaments.value[cut])
    for row in np.flatnonzero(peaks.samples.kinds == NET_SECTION):
        largest[reader.features.net_sections[peaks.samples.sources[row]].candidates] = peaks.samples.values[row]
    listed: dict[int, SingularPlace] = {}
    for candidate in sorted(np.flatnonzero(peaks.active), key=lambda candidate: -largest[candidate]):
        part_nodes = by_node[reader.nodes[reader.candidates == candidate]]
        part_node = int(part_nodes[peaks.von_mises[part_nodes].argmax()])
        if part_node in listed or len(listed) == MOST_LISTED:
            continue
        growth = np.array([each.candidate_peaks[candidate] for each in readings])
        steps = np.diff(growth)[np.abs(np.diff(growth)) > 0.02 * growth[-1]]
        own, structural = (
            np.append(read & (stations.candidates == candidate), cut & (ligaments.candidates == candidate)),
            None,
        )
        if own.any():
            series = [largest_of(each.structural[own], each.structural_errors[own]) for each in readings]
            structural = band_of(series, history.case.analysis.tolerance).quantity("MPa")
        listed[part_node] = SingularPlace(
            at=as_vector(solid.mesh.points[solid.node_of[part_node]]),
            part=solid.mesh.part_names[solid.part_of[part_node]],
            cause=CAUSES[peaks.causes[candidate]],
            confirmed=bool(growth[-1] > CONFIRMING_GROWTH * growth.min() and len(steps) and steps[-1] > 0),
            peak=float(peaks.von_mises[part_node]),
            structural_stress=structural,
            site=level.sites.of(int(candidate), peaks.causes[candidate]),
        )
    return [*listed.values(), *_contact_edges(name, level)]


def _contact_edges(name: str, level: Level) -> Iterator[SingularPlace]:
    """One for each contact, where its peak is."""
    solid, peaks = level.solid, level.peaks[name]
    edges = peaks.contact_edges
    for seam in np.unique(edges.seams):
        own = np.flatnonzero(np.isin(solid.node_of, edges.nodes[edges.seams == seam]))
        part_node = own[peaks.von_mises[own].argmax()]
        yield SingularPlace(
            at=as_vector(solid.mesh.points[solid.node_of[part_node]]),
            part=solid.mesh.part_names[solid.part_of[part_node]],
            cause="contact_edge",
            confirmed=False,
            peak=float(peaks.von_mises[part_node]),
            structural_stress=None,
            site="contact_edge",
        )


def site_at(at: Vector, name: str, level: Level) -> Site | None:
    """That of the nearest edge or vertex that has a structural stress."""
    peaks, reader = level.peaks[name], level.reader
    rows = np.flatnonzero(peaks.has_structural_stress[reader.candidates])
    if not len(rows):
        return None
    gaps = np.linalg.norm(level.solid.mesh.points[reader.nodes[rows]] - at, axis=1)
    # Where several edges meet, the strongest cause stands.
    candidate = min(reader.candidates[rows[gaps <= gaps.min()]], key=lambda each: peaks.causes[each])
    return level.sites.of(candidate, peaks.causes[candidate])


def fillet_structural_stress(name: str, level: Level, history: History) -> Quantity | None:
    """At the toes of the fillet that holds the design stress, so that it can be compared with a sharp corner's."""
    governing = history.readings[name][-1].parts[history.bands[name].governing]
    features, solid = level.reader.features, level.model.solid
    boundary = solid.mesh.boundary
    touching = (np.abs(solid.mesh.points - governing.at).max(axis=1) < 1e-9 * solid.mesh.extent)[boundary.triangles]
    faces = np.unique(boundary.faces[boundary.outer & touching.any(axis=1)])
    fillets = faces[np.isfinite(features.radii[faces])]
    if governing.structural or not len(fillets):
        return None
    stations = toe_stations(features.mesh, features.caster, features.singularities.wedges, fillets)
    reach = stations.spans + 2 * features.radii[fillets].max()
    near = stations.usable & (np.linalg.norm(stations.origins.points - governing.at, axis=1) < reach)
    if not near.any():
        return None
    read = ClassificationLines(stations, solid, Locator(solid.mesh)).read(level.solutions[name].field, smooth=True)
    return _last_mesh_band(largest_of(read.value[near], read.error[near]), name, history).quantity("MPa")


def _last_mesh_band(estimate: Estimate, name: str, history: History) -> Band:
    """For a value that only the last mesh gave: its own error, and the fraction that the design stress still has."""
    design = history.bands[name].design
    if design.half_width is None:
        return Band(estimate.value, None, None, design.status)
    error = max(estimate.error, estimate.value * design.half_width / design.value)
    allowed, is_proven = history.case.analysis.tolerance * estimate.value, len(history.rows) >= FEWEST_MESHES
    return bounded(estimate.value, estimate.value - error, estimate.value + error, allowed, is_proven)
