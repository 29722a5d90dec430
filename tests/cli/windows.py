"""Windows's way with a folder that may not be written in: `os.access` says that it may, so `tempfile` tries again."""

import os
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

ASKING = ("tempfile", "fea.compiled")  # the modules that are told that this is Windows


class Hang(BaseException):
    """In place of hours of trying."""


class _Os:
    O_TEMPORARY = 0

    def __getattr__(self, name):
        if name == "name" and sys._getframe(1).f_globals["__name__"] in ASKING:
            return "nt"
        return getattr(os, name)


@contextmanager
def denying(folder):
    tries = []

    def guarded(call):
        def denied(path, *arguments, **keywords):
            is_reading = call is real_open and not arguments[0] & (os.O_WRONLY | os.O_RDWR)
            if is_reading or not Path(path).is_relative_to(folder) or Path(path).exists():
                return call(path, *arguments, **keywords)
            tries.append(path)
            if len(tries) >= 10:
                raise Hang(path)
            raise PermissionError(13, "Access is denied")

        return denied

    real_open = os.open
    with pytest.MonkeyPatch.context() as patch:
        for name in ("open", "mkdir"):
            patch.setattr(os, name, guarded(getattr(os, name)))
        patch.setattr(tempfile, "_os", _Os())
        patch.setattr(tempfile, "TemporaryFile", tempfile.NamedTemporaryFile)  # as it is there
        patch.setitem(sys.modules, "os", _Os())
        yield
