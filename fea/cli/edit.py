"""`fea edit`: make a case by clicking on its model, in a page served from this machine."""

from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from fea.cli.terminal import progress_lines, say, stops_at_once
from fea.errors import InputError


def edit(
    file: Annotated[
        Path, typer.Argument(metavar="CASE|FILE", help="A case, or a CAD or mesh file.", show_default=False)
    ],
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="By default, any that is free.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    unit: Annotated[str | None, typer.Option(help="A mesh file's unit of length, such as mm, m or in.")] = None,
) -> None:
    """Open a case or a CAD file in your browser: click faces, add supports and loads, and run it."""
    import webbrowser
    from threading import Thread

    with stops_at_once():
        from fea.cli.draft import CAD_SUFFIXES, READERS, blank
        from fea.editor.document import Document
        from fea.editor.server import serving
        from fea.editor.workspace import Workspace
        from fea.progress import Progress

        if file.suffix.lower() not in (*CAD_SUFFIXES, *READERS):
            if unit:
                raise InputError("--unit is for a mesh file. Leave it out.")
            workspace = Workspace(Document.opened(file))
        elif not file.is_file():
            raise InputError(f"{file}: there is no such file")
        elif (path := _case_for(file.resolve())).exists():
            say(f"Opening {path.name}, the case that {file.name} has already.")
            workspace = Workspace(Document.opened(path))
        else:
            text, notes = blank(file, path, unit, Progress(progress_lines()))
            workspace = Workspace(Document(path, text), notes)
    with serving(workspace, port) as server:
        typer.echo(server.address)
        say("The editor is at that address. Ctrl-C here closes it.")
        if not no_browser:
            Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.run()


def _case_for(source: Path) -> Path:
    """Beside it, and of its name: the case that reads it, or else the first that is free."""
    from fea.case.rewriting import value_at
    from fea.case.source import read_source

    for number in count(1):
        path = source.with_name(f"{source.stem}{f'_{number}' * (number > 1)}.toml")
        try:
            named = value_at(read_source(path)[1], ("geometry", "file"))
        except InputError:
            named = source.name  # it is absent, or has a slip that the editor will show
        if isinstance(named, str) and Path(named).name == source.name:
            break
    return path
