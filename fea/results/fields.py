"""Values over the whole model, for `results.vtu` and pictures."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fea.arrays import Floats, Ints


@dataclass(frozen=True)
class HotSpots:
    """The structural stress along the singular edges, by load case."""

    points: Floats
    parts: Ints  # indices into Fields.part_names
    directions: Floats  # along the surface, square to the edge
    walls: Floats  # the thickness that the stress is linearised through
    stress: dict[str, Floats]  # (n, 6): membrane plus bending, extrapolated to the edge
    error: dict[str, Floats]  # half-width of the band; empty on a single mesh
    sites: tuple[str, ...] = ()  # of a solid: what stands at each point


@dataclass(frozen=True)
class Mark:
    """A support or a load, and where it acts, for drawing."""

    role: Literal["support", "load"]
    type: str
    key: str  # in the case file, such as "load[2]"
    name: str  # the support's, or the load's regions
    triangles: Floats  # (k, 3, 3): corners, anticlockwise from outside
    points: Floats  # (k, 3): along its edges, and its vertices
    torque: Floats | None = None  # of a key, whose one point is at the mouth of the wall that it presses on


@dataclass(frozen=True)
class Skeleton:
    """What a picture of a frame needs besides its centre lines."""

    nodes: dict[str, Floats]
    links: Floats  # (k, 2, 3)
    axes: Floats  # (parts, 3, 3): a row each for the member's x, y and z
    sections: tuple[str, ...]  # of each part that is a beam, and these come first
    outlines: dict[str, list[Floats]]  # by section: its loops in y and z about the centroid, the outer one first


@dataclass(frozen=True)
class Fields:
    """Parts share no points here, so that no value is averaged across two materials.

    `point_data` is keyed `<load case>/<field>`: displacement (n, 3), stress (n, 6: xx, yy, zz, xy, yz, xz),
    von_mises, principal_stress (n, 3, largest first), safety_factor, singular_zone (1 where the field does not
    count towards the design stress) and, after more than one mesh, stress_error (half-width of the band).
    With contact there are also contact_pressure and contact_opening, which hold where contact_faces is 1.
    `<load case>/<fatigue entry>/cos` and `/sin`, of a turning part that is not round, have the stress and its zone
    and error only.
    Shapes are `mode/1`, ... and `<load case>/buckling/1`, ... (n, 3).
    With a collapse factor there are the mechanism (n, 3) and plastic_flow, each with a largest size of about 1.
    A frame has only those that beams can give. Beams that are joined to sheets have zeros in the others.
    """

    points: Floats
    cells: Ints  # in VTK's node order
    cell_type: Literal["tetra10", "wedge12", "line"]  # a sheet's cell is a wedge between its two faces
    cell_parts: Ints  # indices into part_names
    part_names: tuple[str, ...]
    point_data: dict[str, Floats]
    hot_spots: HotSpots | None = None
    marks: tuple[Mark, ...] = ()
    skeleton: Skeleton | None = None  # of a frame
    connections: tuple[Floats, ...] = ()  # the (k, 3, 3) triangles of each in the results
    seams: tuple[Floats, ...] = ()  # the (k, 2, 3) stretches of each weld, by its number
    bars: Ints | None = None  # (k, 3): the two points and the part of each line, where beams are joined to sheets

    @property
    def is_beams(self) -> bool:
        """And nothing else."""
        return self.cell_type == "line"

    @property
    def lines(self) -> Ints:
        """As `bars`, for any model."""
        if self.is_beams:
            return np.column_stack([self.cells, self.cell_parts])
        return np.zeros((0, 3), dtype=int) if self.bars is None else self.bars
