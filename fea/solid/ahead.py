"""On the first run, a child process compiles the solver's kernels while the parent is busy with earlier ones.

They meet in numba's cache. The child's arrays must have the types of a real run's, as a test checks.
"""

import subprocess
from contextlib import suppress

import numba
import numpy as np
from numba.core import event

from fea.children import command_for, end_with_parent
from fea.fem.fitting import fitted
from fea.mesh.element import node_barycentric
from fea.mesh.locate import interpolated
from fea.progress import Progress
from fea.solid.kernels import Elements, corner_stresses, scalar_matrix, stiffness
from fea.solve.blocks import Blocks, inverses, pattern_of, restricted
from fea.solve.smoothing import Smoother


class CompilingAhead(event.Listener):
    """It starts when numba first compiles anything."""

    def __init__(self, progress: Progress) -> None:
        self.progress, self.said = progress, False
        self.child: subprocess.Popen[bytes] | None = None

    def on_start(self, event: event.Event) -> None:
        if self.said:
            return
        self.said = True
        self.progress.say("Compiling the kernels, which only the first run does")
        if numba.get_num_threads() > 1:
            words, environment = command_for(__name__)
            with suppress(OSError):  # this process then compiles them all
                self.child = subprocess.Popen(
                    words, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment
                )

    def on_end(self, event: event.Event) -> None:
        pass

    def close(self) -> None:
        if self.child:
            self.child.kill()
            self.child.wait()


def solve_one_cell() -> None:
    """In the order in which a run comes to the kernels."""
    points, cells = node_barycentric(4)[:, 1:].copy(), np.arange(10, dtype=np.int32)[None]
    elements, pattern = Elements(points, cells, np.zeros(1, dtype=bool), *np.ones((4, 1))), pattern_of(cells, 10)
    matrix, none, vectors = Blocks(pattern, stiffness(elements, pattern)), np.zeros(0, dtype=np.int64), np.ones((1, 30))
    fitted(np.zeros(1, dtype=np.int64), none, np.ones((0, 9, 3)), np.ones((0, 9, 3, 3)), np.ones((0, 3, 3)))
    stresses, inverse = corner_stresses(elements, points, np.zeros(10)), inverses(matrix.diagonal())
    matrix.times(vectors)
    scalar_matrix(elements, pattern, stresses)
    interpolated(points, cells, none, np.ones((0, 4)))
    ends = np.array([np.flatnonzero(each)[[0, -1]] for each in node_barycentric(4)], dtype=np.int32)
    restricted(matrix, ends, inverse, np.full(10, -1))
    Smoother(matrix, inverse).sweep(vectors, vectors.copy(), False)


if __name__ == "__main__":
    end_with_parent()
    solve_one_cell()
