"""The editor's server with no browser, and small cases to open in it."""

import base64
import shutil
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np

from fea.editor.document import Document
from fea.editor.server import application
from fea.editor.workspace import Workspace

ROOT = Path(__file__).parents[2]
TOKEN, PORT = "the-token", 8123
ORIGIN = f"http://127.0.0.1:{PORT}"
BRACKET = '[geometry]\ntype = "step"\nfile = "bracket.step"\nmaterial = "ASTM A36"\n'
BEAM = """
[geometry]
type = "frame"
material = "ASTM A36"
nodes = { A = [0, 0, 0], B = [1000, 0, 0] }
members = [{ name = "bar", from = "A", to = "B", section = "square" }]

[sections.square]
shape = "rectangle"
width = 20
height = 20

[[support]]
type = "fixed"
on = "A"

[[load]]
type = "force"
on = "B"
force = [0, 0, "-100 N"]
"""


class Client:
    def __init__(self, workspace):
        self.workspace, self.http = workspace, application(workspace, TOKEN, PORT).test_client()

    def get(self, name):
        return self.http.get(f"/{TOKEN}/{name}", base_url=ORIGIN)

    def ask(self, name, **question):
        response = self.http.post(f"/{TOKEN}/api/{name}", base_url=ORIGIN, json=question, headers={"Origin": ORIGIN})
        assert response.status_code == 200, response.text
        return response.json

    def file(self):
        return self.get("api/file").json


@contextmanager
def editing(path, text=None):
    if text is not None:
        path.write_text(text, encoding="utf-8")
    with closing(Workspace(Document.opened(path))) as workspace:
        yield Client(workspace)


def with_bracket(folder):
    return Path(shutil.copy(ROOT / "docs" / "bracket.step", folder))


def unpacked(drawing):
    """The corners of each triangle, and its target."""
    points, targets, triangles = (
        np.frombuffer(base64.b64decode(drawing[key]), kind)
        for key, kind in (("points", "<f4"), ("targets", "<i4"), ("triangles", "<i4"))
    )
    return (points.reshape(-1, 3) + drawing["centre"])[triangles.reshape(-1, 3)], targets[triangles[::3]]
