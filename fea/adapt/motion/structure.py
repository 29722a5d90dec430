"""What an element family gives of one mesh, with the masses of one load case, for its motion to be worked out."""

from typing import Any, Protocol

from fea.arrays import Floats
from fea.solve.davidson import Operator
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.dynamics.ritz import Pencil
from fea.solve.eigen import Spectrum


class Structure(Protocol):
    """Vectors are columns of its unknowns. A resultant is a force, and a moment about the origin."""

    @property
    def pencil(self) -> Pencil: ...

    @property
    def centres(self) -> Floats:
        """Of its supports."""

    def statics(self, load_cases: list[str]) -> tuple[Floats, Floats]:
        """The displacement under each, with the supports at rest, and the resultant of each."""

    def momenta(self, vectors: Floats) -> Floats:
        """The resultant of the mass times each."""

    def moved(self, vectors: Floats) -> Floats:
        """(points, 3, columns)."""

    def geometric(self, solution: Any) -> Operator | None:
        """The stiffness that a static solution's stresses add, if it has any."""

    def stiffened_modes(self, geometric: Operator, count: int, start: Floats | None) -> Spectrum | None:
        """None if that buckles it."""

    def energy_errors(self, vector: Floats) -> Floats:
        """By cell: twice the strain energy of the mesh's error in it."""

    def particles(self) -> MassPoints: ...
