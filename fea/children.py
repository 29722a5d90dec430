"""Child processes, which keep a native library's crash from ending the run."""

import os
import signal
import sys
import threading
from contextlib import suppress
from pathlib import Path

import psutil


def command_for(module: str) -> tuple[list[str], dict[str, str]]:
    """The words and the environment that run one of our modules."""
    paths = os.pathsep.join(filter(None, [str(Path(__file__).resolve().parents[1]), os.environ.get("PYTHONPATH")]))
    # -P keeps the working folder, where a user may have a geometry.py, off the import path.
    return [sys.executable, "-P", "-m", module], os.environ | {"PYTHONPATH": paths, "FEA_PARENT": str(os.getpid())}


def end_with_parent() -> None:
    """Called in the child. It then ends quietly on Ctrl-C, and never outlives a parent that is killed."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    def watch(parent: int) -> None:
        with suppress(psutil.NoSuchProcess):
            psutil.Process(parent).wait()
        os._exit(1)

    # By now the parent may be gone, and the system would name another.
    threading.Thread(target=watch, args=(int(os.environ.get("FEA_PARENT", os.getppid())),), daemon=True).start()
