"""Which element family a case calls for."""

from collections.abc import Iterator
from contextlib import contextmanager

from fea.case import Case
from fea.case.frame import FrameGeometry
from fea.frame.model import FrameModel
from fea.model.as_solid import as_solid
from fea.model.frame import frame_model
from fea.model.patterns import split
from fea.model.plated import first_plated
from fea.model.shell import first_sheets
from fea.model.solid import first_model
from fea.progress import Progress
from fea.scratch import forget_damaged_kernels
from fea.shell.model import ShellModel
from fea.solid.model import SolidModel

Model = SolidModel | FrameModel | ShellModel


def analysed_case(case: Case) -> Case:
    """The case that is solved: with loads that vary split into patterns, and for `solid = true` as a solid."""
    case = split(case)
    return as_solid(case) if isinstance(case.geometry, FrameGeometry) and case.geometry.solid else case


@contextmanager
def prepare(case: Case, progress: Progress) -> Iterator[Model]:
    """Raises InputError for regions, supports and loads that do not suit the geometry. CAD stays open inside."""
    case = analysed_case(case)
    if case.has_sheets:
        with (first_plated if isinstance(case.geometry, FrameGeometry) else first_sheets)(case, progress) as sheets:
            yield sheets
    elif isinstance(case.geometry, FrameGeometry):
        forget_damaged_kernels()  # meshing a solid does this itself
        with progress.phase("geometry", "Laying out the frame"):
            model = frame_model(case)
        yield model
    else:
        with first_model(case, progress) as solid:
            yield solid
