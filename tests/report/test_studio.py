"""The child process that draws."""

import json

import psutil
import pytest

import fea
from fea.errors import AnalysisError
from fea.report import publish, studio
from tests.report.runs import FRAME


def drawing_children():
    children = psutil.Process().children()
    return [
        each for each in children if each.status() != psutil.STATUS_ZOMBIE and "fea.report.studio" in each.cmdline()
    ]


def test_a_job_takes_the_child_that_is_waiting():
    with studio.warming_up():
        waiting = drawing_children()
        with studio.started("display.figures", 0.5, 1) as job:
            assert len(waiting) == 1 and drawing_children() == waiting
            assert job.result() == "0.5"


def test_a_waiting_child_ends_with_a_run_that_fails():
    with pytest.raises(AnalysisError), studio.warming_up():
        raise AnalysisError("no mesh")
    assert not drawing_children()


def test_a_child_that_dies_while_it_waits_is_replaced():
    with studio.warming_up():
        (waiting,) = drawing_children()
        waiting.kill()
        waiting.wait()
        with studio.started("display.figures", 0.5, 1) as job:
            assert job.result() == "0.5"


def test_a_child_that_cannot_start_costs_only_the_pictures(tmp_path, monkeypatch):
    monkeypatch.setattr(studio, "command_for", lambda module: ([str(tmp_path / "missing")], {}))
    case = fea.load_case(FRAME)
    with studio.warming_up():
        publish.publish(case, fea.run(case), tmp_path, print)
    assert "pictures could not be drawn" in json.loads((tmp_path / "results.json").read_text())["warnings"][0]
    assert (tmp_path / "report.html").exists() and (tmp_path / "results.vtu").exists()
