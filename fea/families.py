"""The element families: what studies each one's model, and what checks it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from fea.adapt.frame.study import FrameStudy
from fea.adapt.loop import converge
from fea.adapt.shell.study import ShellStudy
from fea.adapt.solid.study import SolidStudy
from fea.case import Case
from fea.cautions import Caution
from fea.checks.coverage import about_case_file
from fea.checks.findings import Finding, with_findings
from fea.checks.frame.buckling import check_buckling_assumptions
from fea.checks.frame.cautions import about_frame, check_frame_cautions
from fea.checks.frame.collapse import frame_collapse
from fea.checks.frame.conventions import check_conventions
from fea.checks.frame.feet import check_feet
from fea.checks.frame.idealisations import check_frame_idealisations
from fea.checks.frame.local_buckling import check_local_buckling
from fea.checks.frame.slopes import check_slopes
from fea.checks.frame.tube_joints.checks import check_tube_joints
from fea.checks.frame.usages import usages_of
from fea.checks.motion import about_motion, refuse_unknown_parts
from fea.checks.second_order import check_frame_second_order, check_solid_second_order
from fea.checks.shell.bars import on_bars
from fea.checks.shell.cautions import about_shell, check_shell_cautions, check_shell_idealisations
from fea.checks.shell.stability import check_curved_walls, check_shell_second_order
from fea.checks.solid.cautions import about_solid, check_solid_cautions
from fea.checks.solid.collapse import solid_collapse, suggest_collapse
from fea.checks.solid.idealisations import check_solid_idealisations
from fea.checks.solid.joints import check_solid_joints
from fea.checks.solid.keys import check_keys
from fea.checks.solid.turning_strength import check_turning_strength
from fea.checks.welds.frame import check_frame_welds
from fea.checks.welds.shell import check_sheet_hinges, check_shell_welds
from fea.checks.welds.solid import check_single_fillets, check_solid_welds
from fea.errors import NotHeld
from fea.frame.model import FrameModel
from fea.model.family import Model, prepare
from fea.model.frame import frame_preview
from fea.model.patterns import INSTANT
from fea.model.preview import Preview
from fea.model.shell_fields import shell_preview
from fea.model.solid import solid_preview
from fea.progress import Progress
from fea.results.model import Check, Results
from fea.shell.model import ShellModel
from fea.solid.model import SolidModel

StudyCheck = Callable[[Any, Results], Iterable[Finding]]


@dataclass(frozen=True)
class ElementFamily:
    preview: Callable[[Any], Preview]  # from its model
    before_solving: Callable[[Any], Iterable[Caution]]  # warnings about its model. It may raise InputError.
    study: Callable[[Any, Progress, bool], Any]  # a `Study` that also has `results()` and `dynamics`
    collapse: StudyCheck  # from its study, under that criterion
    checks: Sequence[StudyCheck]  # from its study. Each sees the findings so far.


SOLID_CHECKS = [check_solid_second_order, check_solid_joints, check_solid_idealisations, check_solid_cautions]
SOLID_CHECKS += [check_solid_welds, check_single_fillets, check_turning_strength, check_keys, suggest_collapse]
FRAME_CHECKS = [check_feet, check_frame_cautions, check_buckling_assumptions]
FRAME_CHECKS += [check_local_buckling, check_frame_second_order]
FRAME_CHECKS += [check_frame_idealisations, check_tube_joints, check_conventions, check_frame_welds, check_slopes]
SHELL_CHECKS: list[StudyCheck] = [
    check_curved_walls,
    check_shell_second_order,
    check_shell_cautions,
    check_shell_idealisations,
]
SHELL_CHECKS += [
    on_bars(check_frame_cautions),
    on_bars(check_local_buckling),
    on_bars(check_frame_idealisations, False),
]
SHELL_CHECKS += [
    *map(on_bars, (check_tube_joints, check_conventions, check_slopes)),
    check_shell_welds,
    check_sheet_hinges,
]
FAMILIES = {
    ShellModel: ElementFamily(shell_preview, about_shell, ShellStudy, lambda study, results: (), SHELL_CHECKS),
    SolidModel: ElementFamily(solid_preview, about_solid, SolidStudy, solid_collapse, SOLID_CHECKS),
    FrameModel: ElementFamily(
        frame_preview, about_frame, partial(FrameStudy, usages=usages_of), frame_collapse, FRAME_CHECKS
    ),
}


def analyse(case: Case, progress: Progress, quick: bool = False) -> Results:
    """The results of a case that has a geometry, with its family's own checks, but no verdict."""
    with prepare(case, progress) as model:
        family, cautions = FAMILIES[type(model)], _before_solving(model)
        study = family.study(model, progress, quick)
        try:
            converge(study)
        except NotHeld as failure:
            return with_findings(_not_held(case, failure), cautions)
        with progress.phase("recover"):
            results = with_findings(study.results(), cautions)
        if case.analysis.criterion == "collapse":
            with progress.phase("collapse"):
                results = with_findings(results, family.collapse(study, results))
        with progress.phase("recover"):
            for check in family.checks:
                results = with_findings(results, check(study, results))
            results = study.dynamics.added_to(results)
            return with_findings(results, about_motion(study.dynamics, results))


def _not_held(case: Case, failure: NotHeld) -> Results:
    """There is no equilibrium, so there are no stresses to give."""
    check = Check(
        name=f"Equilibrium in {INSTANT.sub('', failure.load_case)}",
        outcome="fail",
        detail=INSTANT.sub("", str(failure)),
    )
    return Results(title=case.title, required_safety_factor=case.analysis.required_safety_factor, checks=[check])


def preview_of(case: Case, progress: Progress) -> tuple[Preview, list[str]]:
    """With the warnings so far. Raises the errors that a run would raise before its first solve."""
    with prepare(case, progress) as model:
        family, warnings = FAMILIES[type(model)], [each.text for each in _before_solving(model)]
        family.study(model, Progress(), True)  # it places the probes and cuts, and may refuse them
        return family.preview(model), warnings


def _before_solving(model: Model) -> list[Caution]:
    refuse_unknown_parts(model)
    return [*about_case_file(model.case), *FAMILIES[type(model)].before_solving(model)]
