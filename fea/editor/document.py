"""The case file on disk, which another editor may change at any time."""

import codecs
import hashlib
import os
import re
import shutil
import threading
from contextlib import suppress
from pathlib import Path

from fea.case.confinement import confined_to, refuse_outside
from fea.case.source import MAX_BYTES, decoded, plain, read_bytes
from fea.errors import InputError
from fea.scratch import scratch_folder

ABSENT = ""  # the version of a file that is not there
_BYTE_ORDERS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


class ChangedElsewhere(InputError):
    """The file is no longer the one that the page has read."""


class Document:
    def __init__(self, path: Path, unsaved: str = "") -> None:
        """`unsaved` is the text for as long as there is no file."""
        self.path, self.unsaved, self._saving = path.absolute(), unsaved, threading.Lock()

    @classmethod
    def opened(cls, path: Path) -> "Document":
        """Raises InputError unless it is a file of text. A link is followed, so that its folder is the real one."""
        text = plain(decoded(path, read_bytes(path))[0])
        return cls(path.resolve(), text)

    @property
    def folder(self) -> Path:
        return self.path.parent

    def read(self) -> tuple[str, str]:
        """The text and its version."""
        data = self._bytes()
        return (self.unsaved if data is None else plain(decoded(self.path, data)[0])), _version(data)

    def version(self) -> str:
        return _version(self._bytes())

    def save(self, text: str, version: str) -> str:
        """In the encoding and with the line ends that the file has, if it is still `version`. Gives the new one."""
        with self._saving:
            old = self._unchanged(version)
            if old is not None and plain(decoded(self.path, old)[0]) == plain(text):
                return version
            data = _encoded(self.path, plain(text), old or b"")
            if len(data) > MAX_BYTES:
                raise InputError(f"{self.path.name} would be over {MAX_BYTES / 1e6:g} MB, the limit for a case file")
            try:
                self._replace(data, version)
            except OSError as error:
                raise InputError(
                    f"{self.path.name} could not be saved ({error.strerror}), and is as it was. "
                    "Check that you may write to it and to its folder, and that there is room"
                ) from None
            return _version(data)

    def _replace(self, data: bytes, version: str) -> None:
        if version != ABSENT:
            self.path.open("ab").close()  # a rename would pass over a file that is read-only
        with scratch_folder(".draft-", self.folder) as folder:
            with (draft := folder / self.path.name).open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with suppress(FileNotFoundError):
                shutil.copymode(self.path, draft)
            self._unchanged(version)  # writing may have taken a while
            draft.replace(self.path)

    def _unchanged(self, version: str) -> bytes | None:
        if _version(data := self._bytes()) != version:
            raise ChangedElsewhere(f"{self.path.name} has been changed in another program, so it was not saved")
        return data

    def _bytes(self) -> bytes | None:
        with confined_to(self.folder):
            refuse_outside(self.path)
        return read_bytes(self.path) if self.path.exists() else None


def _version(data: bytes | None) -> str:
    return ABSENT if data is None else hashlib.sha256(data).hexdigest()


def _encoded(path: Path, text: str, old: bytes) -> bytes:
    before, encoding = decoded(path, old)
    mark = next((each for each in _BYTE_ORDERS if old.startswith(each)), b"")
    text = text.replace("\n", ending[0] if (ending := re.search(r"\r?\n|\r", before)) else "\n")
    with suppress(UnicodeError):
        if decoded(path, data := mark + text.encode(_BYTE_ORDERS.get(mark, encoding)))[0].lstrip("\ufeff") == text:
            return data
    return text.encode(errors="replace")  # it has a letter that Windows-1252 lacks
