"""`fea run`, as a user's shell sees it."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from tests.report.runs import COMMAND, FRAME, HOSTILE, SOLID, fea, finished, hand_case, hostile_frame

posix = pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    """A folder that holds an earlier run."""
    folder = tmp_path / "out"
    folder.mkdir()
    for name in ("results.json", "results.vtu", "report.html"):
        (folder / name).write_text("earlier")
    return folder


def test_help_loads_no_heavy_library():
    code = "import sys, fea.cli; print(*{'numpy', 'pydantic', 'pint', 'pyvista', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.strip() == ""
    done = fea("--help")
    assert done.returncode == 0 and all(f"\n  {name} " in done.stdout for name in ("run", "check", "view", "hand"))


def test_json_prints_only_the_stored_results_in_the_usual_folder(tmp_path):
    (tmp_path / "numpy.py").write_text("raise SystemExit('a file of the user was imported')")
    done = fea("run", hand_case(tmp_path), "--json", "--strict", cwd=tmp_path)
    folder = tmp_path / "results" / "shaft"
    assert done.returncode == 0 and "Writing" in done.stderr
    assert json.loads(done.stdout) == json.loads((folder / "results.json").read_text())
    assert json.loads(done.stdout)["verdict"] == "pass"
    assert sorted(contents(folder)) == ["report.html", "results.json"]


@pytest.mark.parametrize(("words", "code", "encoding"), [([], 0, "ascii"), (["--strict"], 1, "cp1252")])
def test_a_failing_design_on_a_poor_terminal(tmp_path, earlier, words, code, encoding):
    done = fea("run", hand_case(tmp_path, diameter=10), "--out", earlier, *words, encoding=encoding)
    assert done.returncode == code
    assert "Verdict: FAIL" in done.stdout
    assert {"ascii": "Eje de nandu, sigma", "cp1252": "Eje de ñandú, sigma"}[encoding] in done.stdout
    assert not (earlier / "results.vtu").exists()  # it belonged to another run


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["absent.toml"], "there is no such file"),
        ([FRAME, "--set", "spam=3"], 'did you mean "span"'),
        ([FRAME, "--set", "push=3 mm"], "push"),
        ([FRAME, "--language", "fr"], "--language"),
    ],
)
def test_bad_input_is_one_message_and_leaves_earlier_results_whole(earlier, words, message):
    before, done = contents(earlier), fea("run", *words, "--out", earlier)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr
    assert contents(earlier) == before


def test_a_folder_that_cannot_be_written_is_refused_before_the_analysis(tmp_path):
    case = hand_case(tmp_path)
    done = fea("run", case, "--out", case / "out")
    assert done.returncode == 2 and "is a file" in done.stderr and "Writing" not in done.stderr


@pytest.mark.parametrize(("error", "words"), [(MemoryError(), "out of memory"), (KeyError("k"), "a fault of its own")])
def test_any_other_failure_exits_with_3_and_no_traceback(tmp_path, monkeypatch, capsys, error, words):
    from fea.cli import main

    def fail(*_, **__):
        raise error

    monkeypatch.delenv("FEA_TRACEBACK", raising=False)
    monkeypatch.setattr("fea.analysis.run", fail)
    with pytest.raises(SystemExit) as stop:
        main(["run", str(hand_case(tmp_path)), "--out", str(tmp_path / "out")])
    assert stop.value.code == 3 and words in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_fault_in_the_report_does_not_cost_the_numbers(tmp_path, earlier, monkeypatch):
    import fea as package
    from fea.report.publish import publish

    monkeypatch.delenv("FEA_TRACEBACK", raising=False)
    monkeypatch.setattr("fea.report.page.report_html", lambda *_: 1 / 0)
    case = package.load_case(hand_case(tmp_path))
    publish(case, package.run(case), earlier, print)
    assert list(contents(earlier)) == ["results.json"]
    assert "The report could not be made" in json.loads((earlier / "results.json").read_text())["warnings"][0]


def test_a_name_cannot_command_the_terminal():
    from fea.cli.terminal import printable

    assert printable("a\x1b[2Jb\rc\nd") == "a?[2Jb?c\nd"


@pytest.mark.slow
def test_the_summary_fits_one_screen_and_full_gives_the_rest():
    lines = finished(SOLID)[1].stdout.splitlines()
    assert len(lines) < 24 and max(map(len, lines[:-1])) <= 80
    summary = " ".join(finished(SOLID, "--full")[1].stdout.split())
    for words in ("Unknowns", "singular", "wall 0 0 100 0 -6 0", "beam 24 MPa", "Tip deflection", "Warning: ", "PASS"):
        assert words in summary


@pytest.mark.slow
def test_markup_reaches_the_terminal_as_text():
    assert f"Portal frame{HOSTILE}" in finished(hostile_frame())[1].stdout


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="takes OpenGL away as only Linux can")
def test_with_no_opengl_the_run_ends_well_and_says_why(tmp_path):
    # With no screen and none of Mesa's drivers, VTK crashes.
    absent = ("LIBGL_DRIVERS_PATH", "GALLIUM_DRIVER", "__EGL_VENDOR_LIBRARY_FILENAMES")
    blind = dict.fromkeys(absent, "absent") | {"DISPLAY": ""}
    done = fea("run", FRAME, "--out", tmp_path, **blind)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert done.returncode == 0 and "OpenGL" in done.stdout and "OpenGL did not start" in page
    assert "data:image/png" not in page and "data:image/svg" in page and "Safety factor in pushed" in page
    assert json.loads((tmp_path / "results.json").read_text())["verdict"] == "pass"
    done = fea("view", tmp_path, "--screenshot", tmp_path / "view.png", **blind)
    assert done.returncode == 3 and "OpenGL" in done.stderr


def interrupted(words, after):
    """Sends Ctrl-C to the command alone once it has said `after` and has a child, if it ever starts one."""
    with subprocess.Popen(words, stderr=subprocess.PIPE, text=True, preexec_fn=hear_ctrl_c) as process:
        assert any(after in line for line in process.stderr)
        deadline = time.monotonic() + (0.3 if after == "stuck" else 60)
        while not (children := psutil.Process(process.pid).children()) and time.monotonic() < deadline:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(60) in (130, -signal.SIGINT)
        finally:
            process.kill()
        assert "Traceback" not in process.stderr.read()
    alive = psutil.wait_procs(children, timeout=5)[1]
    assert all(each.status() == psutil.STATUS_ZOMBIE for each in alive)


def hear_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a test run in the background inherits it as ignored


@posix
def test_ctrl_c_stops_a_native_call_that_would_never_return(tmp_path, earlier):
    code = (
        "import itertools, fea.analysis, fea.cli\n"
        "fea.analysis.run = lambda case, quick, progress: (progress('stuck'), sum(itertools.repeat(0)))\n"
        "fea.cli.main()"
    )
    before = contents(earlier)
    interrupted([sys.executable, "-c", code, "run", hand_case(tmp_path), "--out", earlier], "stuck")
    assert contents(earlier) == before


@posix
@pytest.mark.slow
def test_ctrl_c_during_the_report_leaves_earlier_results_whole(earlier):
    before = contents(earlier)
    interrupted([*COMMAND, "run", FRAME, "--out", earlier], "Writing")
    assert contents(earlier) == before
