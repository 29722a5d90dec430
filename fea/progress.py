"""What a run is doing now, and how long each phase has taken."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

PHASES = ("geometry", "mesh", "assemble", "solve", "recover", "modes", "buckling", "collapse", "report")


class Progress:
    def __init__(self, listener: Callable[[str], None] | None = None) -> None:
        self.say: Callable[[str], None] = listener or (lambda message: None)
        self.timings = dict.fromkeys(PHASES, 0.0)

    @contextmanager
    def phase(self, name: str, message: str = "") -> Iterator[None]:
        """A phase within it counts as itself alone."""
        if message:
            self.say(message)
        start = time.perf_counter() - sum(self.timings.values())
        try:
            yield
        finally:
            self.timings[name] += max(time.perf_counter() - sum(self.timings.values()) - start, 0)
