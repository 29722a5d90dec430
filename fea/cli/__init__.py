"""The commands. Each lives in the module of its name and imports what it needs when it runs, so `--help` is instant."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from fea.cli.terminal import prepare_streams, say
from fea.errors import AnalysisError, FeaError
from fea.process import reuse_memory

# Name, in the order of the help: the module of fea.cli that holds the function of that name.
COMMANDS = {
    "run": "run",
    "check": "check",
    "new": "new",
    "edit": "edit",
    "view": "view",
    "hand": "hand",
    "sweep": "sweep",
    "size": "sweep",
    "crosscheck": "crosscheck",
    "export": "crosscheck",
}

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _name, _module in COMMANDS.items():
    app.command(_name)(getattr(import_module(f"fea.cli.{_module}"), _name))


@app.callback(invoke_without_command=True, context_settings={"help_option_names": ["--help", "-h"]})
def _overview(
    context: typer.Context, version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False
) -> None:
    """Finite-element analysis of small machines, with an error band on every answer."""
    if version:
        from importlib import metadata

        typer.echo(f"machine-fea {metadata.version('machine-fea')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        typer.echo(context.get_help())


def main(arguments: Sequence[str] | None = None) -> None:
    """Runs one command and exits. Set FEA_TRACEBACK=1 to see where an error arose."""
    prepare_streams()
    # Threads that spin while they wait make a run several times slower on a machine that has other work.
    os.environ.setdefault("OMP_WAIT_POLICY", "PASSIVE")
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "20")  # 2²⁰ cycles
    if arguments is None:  # the process is ours
        reuse_memory()
        atexit.register(gc.freeze)  # its last collection takes a fifth of a second
    try:
        app(arguments, prog_name="fea")
    except Exception as error:
        if os.environ.get("FEA_TRACEBACK"):
            raise
        _fail(error if isinstance(error, FeaError) else AnalysisError(_explained(error)))


def _explained(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "the computer ran out of memory. Close other programs, or lower max_unknowns in [analysis]."
    if isinstance(error, OSError):
        return f"{error}. Check the path, its permissions and the free space."
    return (
        f"machine-fea met a fault of its own ({type(error).__name__}: {error}). "
        "Run again with the environment variable FEA_TRACEBACK=1, and report what it prints."
    )


def _fail(error: FeaError) -> NoReturn:
    say(f"Error: {error}")
    sys.exit(error.exit_code)
