"""The summary fits one screen, whatever the case, and counts what it leaves out."""

import io
import re
import sys
from functools import cache
from pathlib import Path

import pytest
from rich.cells import cell_len

import fea
from fea.cautions import Caution, caution
from fea.cli.summary import print_summary
from fea.cli.terminal import prepare_streams
from fea.results.model import Check
from tests.report.runs import FRAME

CASES = Path(__file__).parents[2] / "cases"
KINDS = [FRAME, *(CASES / f"{name}.toml" for name in ("stand_unbalanced", "compost_rotor_joints", "soap_mixer_frame"))]


@cache
def results_of(path):
    return fea.run(fea.load_case(path))


def crowded(name="σ case"):
    """Thirty load cases, of which twelve fail, and forty long warnings."""
    results = results_of(FRAME)
    cases = {f"{name} {number}": results.load_cases["pushed"] for number in range(30)}
    checks = [
        Check(name=f"Buckling in {each}", outcome="fail" if at % 5 > 2 else "pass", detail="It is low. " * 12)
        for at, each in enumerate(cases)
    ]
    cautions = [caution("past_yield", case=each, list='"σ" ' * 30) for each in (*cases, *"abcdefghij")]
    changed = {"load_cases": cases, "checks": checks, "verdict": "fail", "title": "A long title " * 40}
    return results.model_copy(update=changed).with_cautions(cautions)


@pytest.fixture
def summary(tmp_path, monkeypatch):
    def printed(results, language="en", columns=80, encoding="utf-8", folder=Path("out"), full=False):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setenv("COLUMNS", str(columns))
        folder.mkdir(exist_ok=True)
        (folder / "report.html").touch()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
            patch.setattr(sys, "stderr", io.StringIO())
            prepare_streams()
            print_summary(results.model_copy(update={"language": language}), folder, full=full)
        stream.seek(0)
        return stream.read().splitlines()

    return printed


def assert_fits(lines, columns=80):
    assert len(lines) < 24 and max(map(cell_len, lines)) <= columns, "\n".join(lines)


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("path", KINDS, ids=lambda path: path.stem)
def test_each_kind_of_case_fits(summary, path, language):
    lines = summary(results_of(path), language)
    assert_fits(lines)
    assert any(line.startswith(("Verdict: ", "Veredicto: ")) for line in lines)
    assert lines[-1].endswith(str(Path("out", "report.html")))


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(("columns", "encoding"), [(80, "utf-8"), (80, "ascii"), (50, "utf-8"), (132, "utf-8")])
@pytest.mark.parametrize("name", ["σ case", "荷重 " * 20, "long name " * 19])
def test_a_crowded_case_fits_and_names_what_failed(summary, language, columns, encoding, name):
    lines = summary(crowded(name), language, columns, encoding)
    assert_fits(lines, columns)
    assert re.search(r"(FAIL\. It fails: Buckling in|NO CUMPLE\. .*: Pandeo en) [^;]* 3;", " ".join(lines))
    assert max(map(cell_len, lines)) > columns - 15


def test_what_is_left_out_is_counted_and_full_gives_it(summary):
    brief, full = (" ".join(summary(crowded(), full=full)) for full in (False, True))
    left = {name: int(count) for name, count in re.findall(r"[:,] ([a-z ]+) \((\d+)\)", brief.partition("--full")[2])}
    assert brief.count("Warning: ") + left["warnings"] == full.count("Warning: ") == 40
    assert brief.count(". It is low. " + "It is low. " * 11) + left["checks"] == 30
    assert (left["load cases"], left["reactions"]) == (29, 2)
    assert full.count(": fail. ") == 12 and "Reaction" in full and "Unknowns" in full and "--full" not in full


def test_a_doubt_about_this_case_comes_before_a_routine_warning(summary):
    routine, doubt = caution("nominal_stress"), Caution(code="sliding_pulls", text="It pulls.")
    words = " ".join(summary(results_of(FRAME).with_cautions([routine, doubt]), full=True))
    assert words.index("It pulls.") < words.index("Beams give")


def test_the_path_is_never_broken(summary):
    folder = Path("my results " * 9 + "end")
    assert summary(results_of(FRAME), folder=folder)[-1] == f"Report: {folder / 'report.html'}"
