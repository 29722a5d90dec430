"""What a click chooses is what a run loads. The areas and directions are those of the shapes' own dimensions."""

import math
import shutil
import time
from dataclasses import replace

import numpy as np
import pytest

import fea
from fea.errors import InputError
from fea.families import preview_of
from fea.progress import Progress
from tests.editor.client import BEAM, BRACKET, ROOT, editing, unpacked, with_bracket

SHREDDER = ROOT.parent / "shared" / "samples" / "more" / "shredder_frame.step"
BLOCKS = """
[geometry]
type = "parts"
material = "ASTM A36"
parts = [
    { name = "base", shape = "box", from = [0, 0, 0], to = [90, 20, 10] },
    { name = "rib", shape = "box", from = [40, 0, 10], to = [50, 20, 40] },
]
"""


class Page:
    """Clicks and applies forms, as the page does."""

    def __init__(self, client):
        self.client, self.text = client, client.file()["text"]
        self.view = client.ask("view", text=self.text)
        self.drawing, self.scene = self.view["drawing"], self.view["scene"]
        self.corners, self.targets = unpacked(self.drawing)

    def click(self, point, target=None):
        middles = self.corners.mean(axis=1)
        row = np.linalg.norm(middles - point, axis=1).argmin()
        at, target = (middles[row].tolist(), int(self.targets[row])) if target is None else (point, target)
        return self.client.ask("pick", text=self.text, scene=self.scene, target=target, at=at)

    def add(self, table, pick, **values):
        edits = [{"key": ["regions", pick["name"]], "value": pick["region"]}] if "region" in pick else []
        edits += [{"key": [table, len(self.view["entries"][table])], "value": values | {"on": pick["name"]}}]
        self.view = self.client.ask("view", text=self.text, edits=edits, scene=self.scene)
        self.text, self.scene = self.view["text"], self.view["scene"]
        assert self.view["problems"] == []
        return pick["name"]

    def areas(self):
        """As a run finds them."""
        self.client.ask("save", text=self.text, version=self.client.file()["version"])
        case = fea.load_case(self.client.workspace.document.path)
        preview, _ = preview_of(replace(case, analysis=case.analysis.model_copy(update={"modes": 1})), Progress())
        return {name: region.area for name, region in preview.regions.items()}

    def arrows(self):
        return [arrow for symbol in self.view["symbols"] for arrow in symbol["arrows"]]


def test_a_face_and_a_hole_of_a_step_file(tmp_path):
    with_bracket(tmp_path)
    with editing(tmp_path / "a.toml", BRACKET) as client:
        page = Page(client)
        back = page.add("support", page.click([0, 0, 0]), type="fixed")
        hole = page.add("load", page.click([113, 0, 0]), type="force", force=[0, "3 N", "-4 N"])
        assert (back, hole) == ("face_1", "hole_1") and "drawing" not in page.view
        assert page.areas() == pytest.approx({back: 50 * 80, hole: math.pi * 16 * 10})
        ((arrow,),) = [page.arrows()]
        assert arrow["way"] == pytest.approx([0, 0.6, -0.8])
        assert np.cross(np.subtract(arrow["at"], [105, 0, 0]), arrow["way"]) == pytest.approx([0, 0, 0], abs=0.3)
        assert page.click([0, 20, 30]) == {"name": back, "targets": page.view["regions"][back]}


def test_a_new_region_does_not_take_the_name_of_one_that_was_deleted(tmp_path):
    with_bracket(tmp_path)
    with editing(tmp_path / "a.toml", BRACKET + '[[support]]\ntype = "fixed"\non = "face_1"\n') as client:
        assert Page(client).click([0, 0, 0])["name"] == "face_2"


def test_a_face_that_another_part_or_a_patch_cuts_in_two_is_taken_whole(tmp_path):
    with editing(tmp_path / "a.toml", BLOCKS + "[regions]\npatch = { box = [[0, 0, 9], [20, 20, 11]] }") as client:
        page = Page(client)
        top = page.add("support", page.click([10, 10, 10]), type="fixed")
        shown = page.corners[np.isin(page.targets, page.view["regions"][top])].reshape(-1, 3)
        assert np.ptp(shown, axis=0) == pytest.approx([90, 20, 0], abs=1e-4)
        assert page.areas()[top] == pytest.approx(80 * 20)


def test_a_face_that_is_wholly_against_another_part_is_refused(tmp_path):
    with editing(tmp_path / "a.toml", BLOCKS) as client:
        page = Page(client)
        inside = (np.abs(page.corners - [45, 10, 10]) <= [5.01, 10.01, 0.01]).all(axis=(1, 2))
        (foot,) = set(page.targets[inside].tolist()) - set(page.targets[~inside].tolist())
        with pytest.raises(InputError, match="against another part"):
            client.workspace.scene.place(foot, np.array([45, 10, 10]))


def test_a_sheets_face_and_edge_and_the_way_that_its_pressure_pushes(tmp_path):
    text = (ROOT / "cases" / "tank.toml").read_text(encoding="utf-8").partition("[[load]]")[0]
    with editing(tmp_path / "a.toml", text) as client:
        page, sizes = Page(client), fea.load_case(tmp_path / "a.toml").parameters
        radius, height = (sizes[name].number for name in ("radius", "height"))
        wall = page.add("load", page.click([0, radius, 0.8 * height]), type="pressure", pressure="1 kPa")
        assert page.areas()[wall] == pytest.approx(math.tau * radius * height, rel=1e-3)
        outwards = [np.dot(arrow["way"][:2], arrow["at"][:2]) / radius for arrow in page.arrows()]
        assert outwards and min(outwards) > 0.95  # a vessel's front is its inside

        mesh = client.workspace.scene.meshed.mesh
        rim = int(mesh.curves[mesh.points[mesh.lines[:, 2], 2].argmax()]) + client.workspace.scene.first_curve
        place = client.workspace.scene.place(rim, np.array([radius, 0, height]))
        *around, up = place.region["edge_at"]
        assert (math.hypot(*around), up) == pytest.approx((radius, height), abs=1e-2)
        edge = page.add("support", {"name": "rim", "region": place.region}, type="fixed")
        assert page.view["regions"][edge] == page.click([radius, 0, height], rim)["targets"]


def test_a_frames_nodes_and_members_go_by_their_names(tmp_path):
    with editing(tmp_path / "a.toml", BEAM) as client:
        page = Page(client)
        tip = next(node for node in page.drawing["nodes"] if node["at"] == [1000, 0, 0])
        assert page.click(tip["at"], tip["target"])["name"] == "B"
        page.add("load", page.click([500, 0, 10]), type="distributed", force_per_length=[0, "1 N/mm", 0])
        assert 'on = "bar"' in page.text and "[regions]" not in page.text
        assert {tuple(arrow["way"]) for arrow in page.arrows()} == {(0, 0, -1), (0, 1, 0)}


def test_a_mesh_files_face(tmp_path):
    shutil.copy(ROOT / "fea/cli/starters/bar.inp", tmp_path)
    text = BRACKET.replace('"step"', '"mesh"').replace("bracket.step", "bar.inp") + 'unit = "mm"\n'
    with editing(tmp_path / "a.toml", text) as client:
        page = Page(client)
        (length, width, height), centre = page.drawing["extent"], np.array(page.drawing["centre"])
        side = page.add("support", page.click(centre + [0, width / 2, 0]), type="fixed")
        assert page.areas()[side] == pytest.approx(length * height)


def test_a_fault_has_its_line_and_the_model_is_still_drawn(tmp_path):
    with editing(tmp_path / "a.toml", BEAM) as client:
        for slip, cure in ((('"-100 N"', "-100"), "load[1].force"), (('on = "B"', 'on = "C"'), "load[1].on")):
            view = client.ask("view", text=(text := BEAM.replace(*slip)))
            ((line, words),) = [problem.values() for problem in view["problems"]]
            assert slip[1] in text.split("\n")[line - 1] and words.startswith(cure) and view["drawing"]
        assert client.ask("view", text="[geometry")["problems"][0]["line"] == 1


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted((ROOT / "cases").glob("*.toml")), ids=lambda path: path.stem)
def test_every_case_is_shown_with_no_fault_and_its_forms_change_nothing(path):
    with editing(path) as client:
        view = client.ask("view", text=(text := client.file()["text"]))
        assert view["problems"] == [] and (view["bare"] or view["symbols"])
        entries = [view["analysis"], *(entry for own in view["entries"].values() for entry in own)]
        edits = [{"key": entry["key"], "value": entry["values"] or None} for entry in entries]
        assert client.ask("view", text=text, edits=edits)["text"] == text


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rotor", "shredder"])
def test_large_models_can_be_picked(tmp_path, name):
    if name == "rotor":
        text = (ROOT / "cases" / "compost_rotor.toml").read_text(encoding="utf-8")
    elif SHREDDER.exists():
        text = BRACKET.replace("bracket", "shredder_frame")
        shutil.copy(SHREDDER, tmp_path)
    else:
        pytest.skip("the sample shredder_frame.step is not beside this checkout")
    with editing(tmp_path / "a.toml", text) as client:
        page = Page(client)
        for way in np.random.default_rng(0).normal(size=(6, 3)):
            middles = page.corners.mean(axis=1)
            pick = page.click(middles[row := (middles @ way).argmax()])
            assert page.targets[row] in page.view["regions"].get(pick["name"], pick["targets"])
            page.add("load", pick, type="force", force=[0, 0, "1 N"])
            assert page.view["regions"][pick["name"]] == pick["targets"]


def finished(client):
    while (run := client.get("api/status").json["run"])["state"] == "running":
        time.sleep(0.1)
    return run


def test_a_run_gives_its_progress_and_the_beams_factor_and_can_be_stopped(tmp_path):
    with editing(tmp_path / "-a.toml", BEAM) as client:
        client.ask("run", language="es", **client.file())
        assert "already" in client.ask("run", **client.file())["error"]
        assert (run := finished(client))["state"] == "finished" and run["steps"]
        summary = client.ask("results")
        assert float(summary["factor"]["value"]) == pytest.approx(250 / (100 * 1000 / (20**3 / 6)), rel=2e-3)
        (tmp_path / "results/-a/report.html").write_text("of a run in a terminal")
        assert '<html lang="es"' in client.get("report").text

        before = (tmp_path / "results/-a/results.json").read_bytes()
        client.ask("run", **client.file())
        assert client.ask("stop")["run"]["state"] == "stopped" == finished(client)["state"]
        assert (tmp_path / "results/-a/results.json").read_bytes() == before
        assert "no results" in client.ask("results")["error"]  # those are not this run's


def test_a_run_that_fails_says_why(tmp_path):
    with editing(tmp_path / "a.toml", BEAM.replace('"fixed"', '"pinned"')) as client:
        client.ask("run", **client.file())
        assert (run := finished(client))["state"] == "failed" and "Add a support" in run["said"][0]
