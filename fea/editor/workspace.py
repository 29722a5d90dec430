"""One case being edited: its file, the scene of its geometry, the scripts that may run, and its run."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from fea.case import Case
from fea.case.confinement import confined_to
from fea.case.frame import FrameGeometry
from fea.editor.document import Document
from fea.editor.running import Runner
from fea.editor.scenes import sheets, solid
from fea.editor.scenes.frame import FrameScene
from fea.editor.scenes.scene import Pickable
from fea.errors import FeaError, InputError
from fea.progress import Progress


class Unapproved(InputError):
    """The geometry is a script that the user has not agreed to run."""


class Workspace:
    def __init__(self, document: Document, notes: Sequence[str] = ()) -> None:
        """`notes` are warnings about a new case's geometry."""
        self.document, self.notes, self.runner = document, list(notes), Runner(document.path)
        self.scene: Pickable | None = None
        self.doing = ""  # while a scene is built
        self.files: list[Path] = []  # that the case named when it was last read
        self._approved: set[Path] = set()
        self._built: tuple[str, FeaError | None] = ("", None)
        self._lock = threading.Lock()

    @contextmanager
    def alone(self) -> Iterator[None]:
        """A scene and its gmsh process serve one request at a time, which reads only under the case's folder."""
        with self._lock, confined_to(self.document.folder):
            yield

    def close(self) -> None:
        self.runner.stop()
        if self.scene:
            self.scene.close()

    def watch(self, case: Case) -> None:
        owners = [case.geometry, *(getattr(load, "history", None) for load in case.loads)]
        self.files = [file for owner in owners if (file := getattr(owner, "file", None))]

    def awaiting(self, case: Case) -> Path | None:
        """The script that the case would run, unless the user has agreed to it."""
        script = case.geometry.file if case.geometry and case.geometry.type == "python" else None
        return None if script is None or script.resolve() in self._approved else script

    def approve(self, script: Path) -> None:
        self._approved.add(script.resolve())

    def refuse_unapproved(self, case: Case) -> None:
        if script := self.awaiting(case):
            raise Unapproved(f"This case runs the script {script.name}, which you have not allowed.")

    def scene_of(self, case: Case) -> Pickable:
        """The last one, for as long as the geometry stays the same. So is a failure kept."""
        self.refuse_unapproved(case)
        kind, key = _recipe(case)
        if key != self._built[0]:
            try:
                scene = kind(case, Progress(lambda message: setattr(self, "doing", message)))
            except FeaError as error:
                self._built = key, error
            else:
                if self.scene:
                    self.scene.close()
                self.scene, self._built = scene, (key, None)
            finally:
                self.doing = ""
        if failure := self._built[1]:
            raise failure
        assert self.scene is not None
        return self.scene


def stamp_of(files: list[Path]) -> str:
    """It changes when one of them does."""
    return repr([(own.st_mtime_ns, own.st_size) for file in files if file.exists() for own in [file.stat()]])


def _recipe(case: Case) -> tuple[type[FrameScene | sheets.SheetScene | solid.SolidScene], str]:
    """The kind of its scene, and all that the scene depends on."""
    geometry = case.geometry
    assert geometry is not None
    shape = geometry.model_copy(update={"material": None, "materials": {}})
    if isinstance(geometry, FrameGeometry):
        return FrameScene, repr([geometry, case.sections])
    changed = stamp_of([geometry.file] if hasattr(geometry, "file") else [])
    if case.has_sheets:
        return sheets.SheetScene, repr([shape, changed, sheets.built_in(case), case.mesh])
    return solid.SolidScene, repr([shape, changed, solid.built_in(case)])
