"""What the first mesh tells of the geometry's singular places. It serves every later mesh."""

from functools import cached_property

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.assess.solid.curvature import hollow_radii
from fea.assess.solid.curved_walls import curved_wall_thicknesses
from fea.assess.solid.ligaments import Ligaments, ligaments_of
from fea.assess.solid.net_sections import NetSection, net_sections_of, throats_of
from fea.assess.solid.ray_casting import RayCaster, SurfacePoints
from fea.assess.solid.seams import SolidSeams
from fea.assess.solid.singularities import CAUSES, elastic_kinds, face_widths, medians, singularity_candidates
from fea.assess.solid.stations import HotSpotStations, stations_of
from fea.fem.calibration import LOAD_RIM_ZONE, NEAR_LINE, NET_SECTION_ZONE
from fea.mesh.mesh import connected
from fea.mesh.quality import mean_walls
from fea.solid.model import SolidModel


class Features:
    """What may refuse a case is found at once. What takes long waits until it is asked for."""

    def __init__(self, model: SolidModel) -> None:
        self.mesh, self.singularities = model.meshed.ideal, singularity_candidates(model)
        self.seams = SolidSeams(model, self.singularities.wedges)
        self.walls = mean_walls(self.mesh)  # by part
        self.widths = face_widths(self.mesh, self.singularities.wedges)
        self._kinds = _wall_groups(model), elastic_kinds(model)

    @cached_property
    def caster(self) -> RayCaster:
        return RayCaster(self.mesh, self.widths, *self._kinds)

    @cached_property
    def stations(self) -> HotSpotStations:
        return stations_of(self.mesh, self.caster, self.singularities)

    @cached_property
    def _sections(self) -> tuple[list[NetSection], Ligaments]:
        mesh, singularities = self.mesh, self.singularities
        throats = throats_of(mesh, self.caster, singularities.wedges)
        return net_sections_of(mesh, singularities, throats), ligaments_of(mesh, self.caster, singularities, throats)

    @property
    def net_sections(self) -> list[NetSection]:
        return self._sections[0]

    @property
    def ligaments(self) -> Ligaments:
        return self._sections[1]

    @cached_property
    def curved_walls(self) -> Floats:
        return curved_wall_thicknesses(self.mesh, self.caster)

    @cached_property
    def radii(self) -> Floats:
        radii = hollow_radii(self.mesh)
        radii[self.singularities.clamped_faces] = np.inf
        return radii

    @cached_property
    def net_widths(self) -> Floats:
        """By candidate, as are the next two."""
        widths = np.full(len(self.singularities.causes), np.inf)
        for net in self.net_sections:
            widths[net.candidates] = net.width
        return widths

    @cached_property
    def spans(self) -> Floats:
        stations = self.stations
        return np.minimum(medians(stations.candidates, stations.spans, len(self.net_widths)), self.net_widths)

    @cached_property
    def narrowest(self) -> Floats:
        curves, wedges = self.singularities.curves, self.singularities.wedges
        narrowest, on = np.full(len(self.singularities.causes), np.inf), np.isin(wedges.curves, curves)
        np.minimum.at(narrowest, self.stations.candidates, self.stations.spans)
        widths = self.widths[self.mesh.boundary.faces[wedges.triangles[on]]].min(axis=1)
        np.minimum.at(narrowest, np.searchsorted(curves, wedges.curves[on]), widths)
        return narrowest

    def read_through_walls(self, candidates: Bools) -> Bools:
        """The stations of these candidates whose lines give the structural stress. At a net section none does."""
        return self.stations.usable & (candidates & np.isinf(self.net_widths))[self.stations.candidates]

    def stretches(self, causes: Ints) -> tuple[SurfacePoints, Floats, Floats]:
        """As `Zone` takes them. `causes` is by candidate, and -1 where there is none."""
        stations, is_rim = self.stations, causes == CAUSES.index("load_rim")
        limits = np.where(is_rim, LOAD_RIM_ZONE * self.narrowest, NET_SECTION_ZONE * self.net_widths)
        radii, active = (
            np.minimum(NEAR_LINE * stations.spans, limits[stations.candidates]),
            causes[stations.candidates] >= 0,
        )
        return stations.origins.take(active), radii[active], stations.lengths[active]


def _wall_groups(model: SolidModel) -> Ints:
    """By part: one number for those that may make one wall. Parts in contact do not, even where they overlap."""
    materials, meshed = model.solid.part_materials, model.meshed
    if not meshed.contacts:
        return materials
    bonded = connected(len(materials), np.reshape([bond.parts for bond in meshed.bonds], (-1, 2)).astype(int))
    return np.unique(bonded * len(materials) + materials, return_inverse=True)[1]
