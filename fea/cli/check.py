"""`fea check`: everything short of a solve."""

from typing import Annotated

import typer

from fea.cli.options import CaseFile, InLanguage, InUnits, Overrides, Screenshot, folder_for, read_case, save_picture
from fea.cli.terminal import in_language, progress_lines, say, stops_at_once
from fea.errors import AnalysisError

MOST_ROWS = 200


def check(
    case_file: CaseFile,
    overrides: Overrides = None,
    screenshot: Screenshot = None,
    window: Annotated[bool, typer.Option("--window", help="Open the model in a window, to turn it.")] = False,
    language: InLanguage = None,
    units: InUnits = None,
) -> None:
    """Check a case, list its parts, connections and regions, and draw its supports and loads. No solve."""
    with stops_at_once():
        from fea.cli.screen import Screen
        from fea.progress import Progress
        from fea.report import details, inputs
        from fea.report import preview as previews
        from fea.report.display import Display
        from fea.report.studio import started
        from fea.report.symbols import upwards

        case = read_case(case_file, overrides, language, units)
        preview, warnings = None, list(case.warnings)
        if case.geometry:  # hand calculations should not wait for the solvers to load
            from fea.families import preview_of
            from fea.model.family import analysed_case

            preview, warnings = preview_of(case, Progress(in_language(progress_lines(), case.language)))
    show = Display(case.language, case.units)
    screen = Screen(show)
    screen.line(case.title, "bold")
    if preview:
        screen.table(previews.parts_table(analysed_case(case), preview, show), MOST_ROWS)
        screen.table(details.connections(preview.connections, show), MOST_ROWS)
        screen.table(previews.regions_table(case, preview, show), MOST_ROWS)
    screen.table(inputs.supports(case, show), MOST_ROWS)
    screen.table(inputs.loads(case, show), MOST_ROWS)
    screen.warnings(warnings, MOST_ROWS)
    screen.line(show("The case is valid. Nothing has been solved."), "bold")
    if preview is None:
        return
    drawing = previews.as_results(case, preview), previews.shots_of(case, preview, show), upwards(case)
    if screenshot or not window:
        path = screenshot or folder_for(case_file, None) / "model.png"
        try:
            save_picture(path, *drawing)
            screen.path(show("Picture: {path}", path=path))
        except AnalysisError as error:
            say(show.sentence(str(error)))
    if window:
        with started("window.view_model", *drawing) as job:
            job.result(seconds=None)
