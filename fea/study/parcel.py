"""A case as it stood when the study began, in a form that another computer can open."""

import hashlib
import json
import tomllib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from modulefinder import ModuleFinder
from pathlib import Path
from typing import Any

from fea.case import Case
from fea.case.loads import with_histories
from fea.case.tokens import tokens_of
from fea.errors import AnalysisError, InputError
from fea.scratch import scratch_folder


@dataclass(frozen=True)
class Parcel:
    """Paths are text, since the other computer may spell them another way."""

    path: str  # of the case file, as the user gave it
    text: str
    stem: str
    wording: dict[str, Any]  # the language and units, which the command line may have changed
    originals: dict[str, str]  # a file's name in the parcel: its path where the study began
    written: dict[str, str]  # a path as the case writes it: the file's name in the parcel
    digests: dict[str, str]
    contents: dict[str, bytes] | None  # None leaves the files where they are

    @property
    def digest(self) -> str:
        return _digest(json.dumps([self.text, self.wording, self.digests]).encode())

    @contextmanager
    def opened(self) -> Iterator[tuple[Path, dict[str, str]]]:
        """A copy of the case file, and the user's own name for each path that a message about it may hold."""
        with scratch_folder("fea-") as folder:
            places = self.originals
            if self.contents is not None:
                places = {name: str(folder / name) for name in self.contents}
                for name, data in self.contents.items():
                    (folder / name).parent.mkdir(parents=True, exist_ok=True)
                    (folder / name).write_bytes(data)
            path = folder / f"{self.stem}.toml"
            path.write_text(_moved(self.text, {old: places[new] for old, new in self.written.items()}), "utf-8")
            yield path, {str(path): self.path} | {places[name]: self.originals[name] for name in places}
        for name, original in self.originals.items() if self.contents is None else ():
            if _digest(_read(Path(original))) != self.digests[name]:
                raise AnalysisError(f"{original} has changed since the first run began: start again")


def pack(case: Case, *, with_files: bool) -> Parcel:
    """With the files that the geometry and the loads name, and the modules beside a Python geometry that it uses."""
    arguments: dict[str, Any] = getattr(case.geometry, "arguments", dict)()
    paths: dict[str, Path] = {}
    written = {}
    tables = [history.file for _, history in with_histories(case.loads) if history.file]
    for number, path in enumerate(dict.fromkeys([*_files_in(arguments), *tables])):
        beside = _imported_by(path) if getattr(case.geometry, "type", "") == "python" and path not in tables else []
        paths |= {f"{number}/{each.relative_to(path.parent).as_posix()}": each for each in (path, *beside)}
        for _, text in _file_values(case.text):
            if _composed((case.path.parent / text.replace("\\", "/")).absolute()) == _composed(path):
                written[text] = f"{number}/{path.name}"
    contents = {name: _read(path) for name, path in paths.items()}
    return Parcel(
        path=str(case.path),
        text=case.text,
        stem=case.path.stem,
        wording={"language": case.language, "units": case.units},
        originals={name: str(path) for name, path in paths.items()},
        written=written,
        digests={name: _digest(data) for name, data in contents.items()},
        contents=contents if with_files else None,
    )


def _files_in(value: Any) -> Iterator[Path]:
    if isinstance(value, dict):
        for key, each in value.items():
            if key == "file":
                yield Path(each)
            elif key != "arguments":  # those of the user's own function
                yield from _files_in(each)
    elif isinstance(value, list):
        for each in value:
            yield from _files_in(each)


def _imported_by(script: Path) -> list[Path]:
    finder = ModuleFinder(path=[str(script.parent)])
    with suppress(SyntaxError, ImportError, ValueError):  # the run reports it, with its line
        finder.run_script(str(script))
    return sorted(Path(file) for module in finder.modules.values() if (file := getattr(module, "__file__", None)))


def _file_values(text: str) -> Iterator[tuple[int, str]]:
    """The value of each key called `file`, and the number of its token."""
    tokens = [(number, token) for number, token in enumerate(tokens_of(text)) if token.kind != "space"]
    for (_, key), (_, equals), (number, value) in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if key.text.rpartition(".")[2].strip("\"'") == "file" and equals.text == "=" and value.kind == "string":
            yield number, tomllib.loads(f"file = {value.text}")["file"]


def _moved(text: str, places: dict[str, str]) -> str:
    """The case with its files in other places. Every key stays on its line, so that errors point to the right one."""
    pieces = [token.text for token in tokens_of(text)]
    for number, written in _file_values(text):
        if written in places:
            pieces[number] = json.dumps(Path(places[written]).as_posix(), ensure_ascii=False)
    return "".join(pieces)


def _composed(path: Path) -> str:
    return unicodedata.normalize("NFC", str(path))


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: it cannot be read ({error.strerror})") from None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
