"""`fea run`: analyse a case, store the results and write the report."""

from contextlib import ExitStack
from importlib import import_module
from typing import Annotated

import typer

from fea.cli.options import CaseFile, InLanguage, InUnits, Out, Overrides, folder_for, read_case
from fea.cli.terminal import in_language, progress_lines, stops_at_once
from fea.process import loading, release_memory

PRELOADS = ("numba.np.arraymath", "pyvista", "fea.report.page")  # while gmsh works


def run(
    case_file: CaseFile,
    out: Out = None,
    overrides: Overrides = None,
    quick: Annotated[bool, typer.Option("--quick", help="Solve one mesh, which gives no error band.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 unless the verdict is pass.")] = False,
    language: InLanguage = None,
    units: InUnits = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print results.json in place of the summary.")] = False,
    full: Annotated[bool, typer.Option("--full", help="Print the whole summary, not one screen of it.")] = False,
) -> None:
    """Analyse a case, and write its results and report."""
    progress, folder = progress_lines(), folder_for(case_file, out)
    with ExitStack() as stack:
        with stops_at_once():
            with loading():
                from fea import analysis
                from fea.cli.summary import print_summary
                from fea.mesh.child import starting_early
                from fea.report.publish import publish
                from fea.report.studio import warming_up
                from fea.results import store

                case = read_case(case_file, overrides, language, units)
                progress = in_language(progress, case.language)
                store.check_writable(folder)
                if case.geometry and case.geometry.type not in ("frame", "mesh"):
                    stack.enter_context(starting_early(PRELOADS))
                if case.geometry:
                    stack.enter_context(warming_up())
                    import_module("fea.families")
            results = analysis.run(case, quick=quick, progress=progress)
        release_memory()
        results = publish(case, results, folder, progress)
    if as_json:
        typer.echo(store.as_json(results))
    else:
        print_summary(results, folder, full=full)
    if strict and results.verdict != "pass":
        raise typer.Exit(1)
