"""Working folders and files that an accident may leave in a bad state."""

import os
import platform
import secrets
import shutil
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

_IN_KERNELS = ("compiled.py", "solve/rows.py")  # they shape the compiled code, and hold no kernel themselves


@contextmanager
def scratch_folder(prefix: str, parent: Path | None = None) -> Iterator[Path]:
    """Removed at the end, or by the next process if this one is killed.

    On Windows, `tempfile` takes a folder that cannot be written for a name that is taken, and tries for hours.
    """
    parent = parent or Path(tempfile.gettempdir())
    prefix += f"{zlib.crc32(platform.node().encode()):08x}-"  # a process number means nothing on another machine
    for earlier in parent.glob(f"{prefix}*"):
        owner = earlier.name.removeprefix(prefix).partition("-")[0]
        if owner.isdecimal() and not psutil.pid_exists(int(owner)):
            shutil.rmtree(earlier, ignore_errors=True)
    folder = parent / f"{prefix}{os.getpid()}-{secrets.token_hex(4)}"
    folder.mkdir(mode=0o700 if os.name == "posix" else 0o777)  # on Windows, files would keep the narrow rights
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def try_writing(folder: Path) -> None:
    """Raises OSError if nothing can be written in the folder."""
    probe = folder / f".probe-{secrets.token_hex(8)}"
    probe.touch(exist_ok=False)
    probe.unlink()


def forget_damaged_kernels() -> None:
    """A power cut can leave a file of numba's cache short or blank, and numba would fail on it ever after.

    So it can on one from before an upgrade, which names a class that is gone. Worse, it would go on using a kernel
    after a change to one in another file that it calls. So a change to any file of kernels discards them all.
    """
    from numba.core.dispatcher import Dispatcher

    modules = [module for name, module in list(sys.modules.items()) if name.startswith("fea.")]
    kernels = [each for module in modules for each in list(vars(module).values()) if isinstance(each, Dispatcher)]
    sources = {(kernel.stats.cache_path, kernel.py_func.__code__.co_filename) for kernel in kernels}
    files = {Path(source) for _, source in sources} | {Path(__file__).parent / name for name in _IN_KERNELS}
    now = time.time()  # a file dated in the future would discard them on every run
    changed = max((date for file in files if (date := file.stat().st_mtime) <= now), default=0)
    for folder, source in ((Path(folder), Path(source)) for folder, source in sources if folder):
        for path in folder.glob(f"{source.stem}.*.nb[ic]"):
            with suppress(OSError):
                with path.open("rb") as file:
                    file.seek(max(0, path.stat().st_size - 1))
                    is_whole = file.read() == b"."  # as every pickle ends
                if not is_whole or path.stat().st_mtime < changed:
                    path.unlink()
