"""`fea sweep` and `fea size`: many runs of one case."""

import json
from collections import Counter
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fea.cli.options import CaseFile, InLanguage, InUnits, Out, Overrides, folder_for, read_case
from fea.cli.terminal import in_language, progress_lines, stops_at_once
from fea.errors import AnalysisError, InputError

if TYPE_CHECKING:
    from fea.case import Case
    from fea.study.axis import Axis
    from fea.study.sizing import Sizing
    from fea.study.sweep import Sweep

SWEEP_FILES = ("sweep.html", "sweep.csv")
SIZE_FILES = ("size.html", "size.csv", "size.json")
SIZED = "sized"  # the folder of the run that passed
MOST_LINES = 24


def sweep(
    case_file: CaseFile,
    vary: Annotated[
        list[str], typer.Option(metavar="NAME=VALUES", help="A list, d=20,25,30, or LOW:HIGH:COUNT. May be repeated.")
    ],
    out: Out = None,
    overrides: Overrides = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Run N points at a time on this computer, with Dask.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the points on this Dask cluster.")
    ] = None,
    quick: Annotated[bool, typer.Option("--quick", help="Solve one mesh a point, which gives no error band.")] = False,
    language: InLanguage = None,
    units: InUnits = None,
) -> None:
    """Run every combination of some parameters' values."""
    from fea.results import store
    from fea.study import notes, page, sheet
    from fea.study import sweep as study
    from fea.study.wording import display_of

    if workers is not None and scheduler is not None:
        raise InputError("--workers starts a cluster, and --scheduler uses one that is running: give only one")
    progress, folder = progress_lines(), folder_for(case_file, out)
    case = read_case(case_file, overrides, language, units)
    progress = in_language(progress, case.language)
    settings, axes = _varied(case, vary, folder)
    # Ctrl-C may cut the journal's last line, which costs only that point. A cluster needs time to stop its workers.
    with stops_at_once() if workers is None and scheduler is None else nullcontext():
        done = study.sweep(case, settings, axes, folder, progress, quick=quick, workers=workers, scheduler=scheduler)
    with store.replacing(folder, SWEEP_FILES) as draft:
        sheet.write_csv(done, draft / "sweep.csv")
        page.write_page(done, draft / "sweep.html", notes.basis_notes(done.rows, display_of(case)))
    _print_sweep(done, folder)
    _require_a_result(done)


def size(
    case_file: CaseFile,
    vary: Annotated[
        list[str], typer.Option(metavar="NAME=VALUES", help="A range, d=15:60, or stock sizes, d=20,25,30.")
    ],
    out: Out = None,
    overrides: Overrides = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if nothing passes.")] = False,
    language: InLanguage = None,
    units: InUnits = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print size.json in place of the summary.")] = False,
) -> None:
    """Find the smallest value of a parameter that passes."""
    from fea.results import store
    from fea.study import page, sheet, sizing

    if len(vary) > 1:
        raise InputError("fea size varies one parameter: fix the others with --set, or use fea sweep")
    progress, folder = progress_lines(), folder_for(case_file, out)
    case = read_case(case_file, overrides, language, units)
    progress = in_language(progress, case.language)
    settings, (axis,) = _varied(case, vary, folder)
    store.check_writable(folder / SIZED)
    with stops_at_once():
        found = sizing.size(case, settings, axis, progress)
    _require_a_result(found.runs)
    text = json.dumps(found.as_json(), indent=1, allow_nan=False)
    # The answer's run is replaced with the rest or not at all. With no answer, an earlier one must not pass for it.
    run_files = tuple(f"{SIZED}/{name}" for name in store.RUN_FILES)
    with store.replacing(folder, run_files + SIZE_FILES) as draft:
        (draft / SIZED).mkdir()
        (draft / "size.json").write_text(text + "\n", encoding="ascii")
        sheet.write_csv(found.runs, draft / "size.csv")
        page.write_page(found.runs, draft / "size.html", found.notes, found.headline, found.value)
        if found.answer and found.answer.case and found.answer.results:
            from fea.report.publish import publish

            publish(found.answer.case, found.answer.results, draft / SIZED, progress)
            (folder / SIZED).mkdir(exist_ok=True)
    if as_json:
        typer.echo(text)
    else:
        _print_sizing(found, folder)
    if strict and found.value is None:
        raise typer.Exit(1)


def _varied(case: "Case", vary: list[str], folder: Path) -> tuple[dict[str, object], list["Axis"]]:
    from fea.results import store
    from fea.study.axis import read_axes

    settings: dict[str, object] = dict(case.overrides)
    axes = read_axes(case, vary, settings)
    store.check_writable(folder)
    return settings, axes


def _require_a_result(done: "Sweep") -> None:
    if all(row.verdict == "error" for row in done.rows):
        first = done.rows[0]
        error = InputError if first.exit_code == InputError.exit_code else AnalysisError
        raise error(f"no run gave a result. The first stopped because: {first.reason}")


def _print_sweep(done: "Sweep", folder: Path) -> None:
    from fea.cli.screen import MOST_ROWS, Screen
    from fea.study import notes, page
    from fea.study.sweep import describe
    from fea.study.wording import display_of

    show = display_of(done.case)
    screen = Screen(show)
    screen.line(done.case.title, "bold")
    screen.table(page.table_of(done, narrow=True), MOST_LINES)
    errors = [(point, row) for point, row in zip(done.points, done.rows, strict=True) if row.verdict == "error"]
    for point, row in errors[:MOST_ROWS]:
        screen.line(f"{describe(done.axes, point, show)}: {row.reason}", "red")
    screen.more(len(errors) - MOST_ROWS)
    for note in (*notes.basis_notes(done.rows, show), *notes.warning_notes(done.rows, show)):
        screen.line(note, "yellow")
    verdicts = Counter(row.verdict for row in done.rows)
    screen.line(", ".join(f"{show.term(verdict)}: {count}" for verdict, count in verdicts.most_common()), "bold")
    screen.path(show("Results: {path}", path=folder / "sweep.csv"))
    screen.path(show("Report: {path}", path=folder / "sweep.html"))


def _print_sizing(found: "Sizing", folder: Path) -> None:
    from fea.cli.screen import Screen
    from fea.study import page
    from fea.study.wording import display_of

    show = display_of(found.runs.case)
    screen = Screen(show)
    screen.line(found.runs.case.title, "bold")
    screen.table(page.table_of(found.runs, narrow=True), MOST_LINES)
    screen.warnings(found.answer.row.warnings if found.answer else [])
    for note in found.notes:
        screen.line(note, "yellow")
    screen.line(found.headline, "bold red" if found.value is None else "bold green")
    screen.path(show("Report: {path}", path=folder / "size.html"))
    if found.answer:
        screen.path(show("Results: {path}", path=folder / SIZED))
