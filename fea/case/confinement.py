"""Keeps the files that a case names within one folder, for the editor and the runs that it starts."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from fea.errors import InputError

VARIABLE = "FEA_CONFINED_TO"  # how a child process is told
_folder: ContextVar[str | None] = ContextVar("folder", default=None)


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    token = _folder.set(str(folder))
    try:
        yield
    finally:
        _folder.reset(token)


def refuse_outside(path: Path) -> None:
    """A link counts as the place that it leads to."""
    folder = _folder.get() or os.environ.get(VARIABLE)
    if folder and ("\0" in str(path) or not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))):
        raise InputError(
            f"'{path.name}' lies outside the case's folder, and the editor keeps within that. Put it in the folder"
        )
