"""A run's folder: results.json and results.vtu, replaced together or not at all. docs/results.md gives the format."""

import json
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pydantic import ValidationError

from fea.errors import AnalysisError, InputError
from fea.results.model import FORMAT, Results
from fea.scratch import scratch_folder, try_writing

NUMBERS, FIELDS, REPORT = "results.json", "results.vtu", "report.html"
RUN_FILES = (FIELDS, REPORT, NUMBERS)


def as_json(results: Results) -> str:
    """Strict JSON in ASCII, which reads the same in any encoding."""
    return json.dumps(results.model_dump(mode="json"), indent=1, allow_nan=False)


def check_writable(folder: Path) -> None:
    """Finds out before a long run, and leaves nothing behind."""
    try:
        nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
        if not nearest.is_dir():
            raise InputError(f"cannot write to {folder}, since {nearest} is a file: give --out a folder")
        for name in (NUMBERS, FIELDS, REPORT):
            if (folder / name).is_dir():
                raise InputError(f"cannot write {folder / name}, which is a folder: move it, or give another --out")
        try_writing(nearest)
    except OSError as error:
        raise InputError(f"cannot write to {folder} ({error.strerror}): give --out another folder") from None


@contextmanager
def replacing(folder: Path, files: tuple[str, ...] = RUN_FILES) -> Iterator[Path]:
    """Gives a draft folder to write in. If all goes well, its files take the place of the earlier run's."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_folder(".draft-", folder) as draft:
            yield draft
            with _uninterrupted():
                _swap(draft, folder, files)
    except OSError as error:
        raise AnalysisError(
            f"cannot write the results to {folder} ({error.strerror or error}). "
            "Check the free space, and close any program that has them open."
        ) from None


def _swap(draft: Path, folder: Path, files: tuple[str, ...]) -> None:
    """All the earlier files go aside first, since Windows refuses to move one that a program holds open."""
    moves = [(folder / file, draft / f"{file}.earlier") for file in files[::-1] if not (folder / file).is_dir()]
    moves += [(draft / file, folder / file) for file in files]
    done = []
    try:
        for source, target in moves:
            with suppress(FileNotFoundError):  # a run need not write every file
                source.replace(target)
                done.append((source, target))
    except OSError:
        for source, target in done[::-1]:
            target.replace(source)
        raise


def write_numbers(results: Results, folder: Path) -> None:
    (folder / NUMBERS).write_text(as_json(results) + "\n", encoding="ascii")


def write_fields(results: Results, folder: Path) -> None:
    """Hand calculations alone have no fields, and leave no file."""
    if results.fields is not None:
        from fea.results.vtu import write_vtu

        write_vtu(results.fields, folder / FIELDS)


def write(results: Results, folder: Path) -> None:
    """Stores a run with no report."""
    with replacing(folder) as draft:
        write_fields(results, draft)
        write_numbers(results, draft)


def read(folder: Path, *, fields: bool = True) -> Results:
    """The results stored in a folder. Keys that a later release has added within this format are ignored."""
    path = folder / NUMBERS
    if not path.is_file():
        raise InputError(f"there is no {NUMBERS} in {folder}: give the folder that `fea run` wrote")
    try:
        stored = json.loads(path.read_bytes())
        version = stored["format"]
        if version > FORMAT:
            raise InputError(
                f"{path} is in format {version}, and this machine-fea reads up to format {FORMAT}: upgrade it"
            )
        results = Results.model_validate(stored | {"fields": None})
    except InputError:
        raise
    except (OSError, ValueError, LookupError, TypeError, RecursionError, ValidationError):
        raise InputError(f"{path} is damaged, or was not written by machine-fea: run the case again") from None
    if not fields or results.mesh is None:
        return results
    from fea.results.vtu import read_vtu

    return results.model_copy(update={"fields": read_vtu(folder / FIELDS)})


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds Ctrl-C back until the end."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    heard: list[int] = []
    usual = signal.signal(signal.SIGINT, lambda number, _: heard.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
    if heard:
        signal.raise_signal(signal.SIGINT)
