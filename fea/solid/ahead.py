"""On the first run, a child process compiles the kernels that read a solution, while the parent does the solver's.

They meet in numba's cache.
"""

import gc
import subprocess
from contextlib import suppress

from numba.core import event

from fea.children import command_for
from fea.compiled import cores
from fea.progress import Progress

_children: list[subprocess.Popen[bytes]] = []


class CompilingAhead(event.Listener):
    """It starts when numba first compiles anything."""

    def __init__(self, progress: Progress) -> None:
        self.progress, self.said = progress, False
        self.depth = 0  # of compilations within each other
        self.paused = False  # the garbage collector, until they end

    def on_start(self, event: event.Event) -> None:
        if not self.depth and gc.isenabled():  # its collections are a seventh of the time
            gc.disable()
            self.paused = True
        self.depth += 1
        if self.said:
            return
        self.said = True
        self.progress.say("Compiling the kernels, which only the first run does")
        if cores() > 1:
            words, environment = command_for("fea.assess.solid.rehearsal")
            with suppress(OSError):  # this process then compiles them all
                nowhere = subprocess.DEVNULL
                _children.append(subprocess.Popen(words, stdin=nowhere, stderr=nowhere, env=environment))

    def on_end(self, event: event.Event) -> None:
        self.depth -= 1
        if not self.depth and self.paused:
            gc.enable()
            self.paused = False

    def close(self) -> None:
        while _children:
            _children[-1].kill()
            _children.pop().wait()


def wait_for_kernels() -> None:
    """So that none is compiled twice."""
    for child in list(_children):
        child.wait()
