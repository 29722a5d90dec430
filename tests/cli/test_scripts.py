"""A case that runs code says so: once, before it does, and only if it does."""

import json
import shutil
import sys

import pytest

import fea
from fea import cli
from fea.case.scripts import script_notice

SCRIPT = """
import pathlib, gmsh
with pathlib.Path(__file__).with_name("ran").open("a") as file:
    file.write("x")

def build(side):
    gmsh.model.occ.addBox(0, 0, 0, 20, side, side)
"""
CASE = """
parameters = { side = 10 }
geometry = { type = "python", material = "ASTM A36", file = "block.py", arguments = { side = "side" } }
regions = { root = { x = 0 }, tip = { x = 20 } }
support = [{ type = "fixed", on = "root" }]
load = [{ type = "force", on = "tip", force = ["100 N", 0, 0] }]
"""
RUNNING = {
    "run": ["run", "block.toml", "--quick", "--json"],
    "check": ["check", "block.toml"],
    "sweep": ["sweep", "block.toml", "--vary", "side=10,12", "--quick"],
    "size": ["size", "block.toml", "--vary", "side=10,12", "--json"],
    "crosscheck": ["crosscheck", "block.toml", "--with", "calculix"],
    "export": ["export", "block.toml", "block.inp"],
}
NOT_RUNNING = {"new": ["new", "python"], "hand": ["hand"], "view": ["view", "block.toml"]}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "block.py").write_text(SCRIPT)
    (tmp_path / "block.toml").write_text(CASE)
    return tmp_path


@pytest.fixture
def command(folder, capsys, monkeypatch):
    """Gives the exit code, the output, and each notice on standard error with whether the script had run by then."""

    def run(*words):
        (folder / "ran").unlink(missing_ok=True)
        notices, write = [], sys.stderr.write

        def listen(text):
            if "block.py" in text:
                notices.append((text.partition(" s  ")[2], (folder / "ran").exists()))
            return write(text)

        with monkeypatch.context() as patch, pytest.raises(SystemExit) as stopped:
            patch.setattr(sys.stderr, "write", listen)
            cli.main(words)
        return stopped.value.code, capsys.readouterr().out, notices

    return run


def english(folder):
    return f"This case runs the Python script {folder / 'block.py'}, with all your rights."


def test_every_command_is_accounted_for():
    """The editor asks before it runs a script, and has tests of its own."""
    assert cli.COMMANDS.keys() - {"edit"} == RUNNING.keys() | NOT_RUNNING.keys()


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[] if name == "export" else pytest.mark.slow) for name in RUNNING]
)
def test_a_command_names_the_script_once_before_it_runs(folder, command, name):
    if name == "crosscheck" and not shutil.which("ccx"):
        pytest.skip("CalculiX is not installed: see docs/crosscheck.md")
    code, output, notices = command(*RUNNING[name])
    assert code == 0 and (folder / "ran").exists()
    assert notices == [(english(folder), False)]
    if "--json" in RUNNING[name]:
        assert json.loads(output)


@pytest.mark.slow
def test_a_sweep_on_workers_says_so_and_one_that_is_done_does_not(folder, command):
    pytest.importorskip("distributed")
    words = [*RUNNING["sweep"], "--workers", "1", "--language", "es"]
    code, _, [(notice, had_run)] = command(*words)
    assert code == 0 and notice.startswith("Este caso ejecuta el script de Python") and not had_run
    assert (folder / "ran").read_text() == "xx"
    code, _, notices = command(*words)
    assert (code, notices, (folder / "ran").exists()) == (0, [], False)


@pytest.mark.parametrize(
    "words",
    [
        *NOT_RUNNING.values(),
        ["new", "block.toml", "--out", "other.toml"],
        ["run", "block.toml", "--out", "block.toml"],
        ["check", "block.toml", "--set", "side=2 +"],
        ["sweep", "block.toml", "--vary", "width=1,2"],
        ["size", "block.toml", "--vary", "width=1,2"],
        ["export", "block.toml", "block.txt"],
    ],
    ids=" ".join,
)
def test_a_command_that_does_not_run_the_script_does_not_claim_to(folder, command, words):
    assert command(*words)[2] == [] and not (folder / "ran").exists()


def test_nor_does_a_crosscheck_with_no_other_solver(folder, command, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda *arguments, **keywords: None)
    code, _, notices = command(*RUNNING["crosscheck"])
    assert code and not notices and not (folder / "ran").exists()


def test_loading_runs_nothing_and_a_listener_can_stop_the_run_in_time(folder):
    def refuse(message):
        if message == english(folder):
            raise InterruptedError

    case = fea.load_case("block.toml")
    assert repr(case) and not (folder / "ran").exists()
    with pytest.raises(InterruptedError):
        fea.run(case, progress=refuse)
    assert not (folder / "ran").exists()


def test_the_notice_is_in_the_case_s_language_and_only_for_a_script(folder):
    (folder / "block.toml").write_text('language = "es"' + CASE)
    assert script_notice(fea.load_case("block.toml")).startswith(f"Este caso ejecuta el script de Python {folder}")
    (folder / "shaft.toml").write_text(
        'geometry = { type = "shaft", material = "ASTM A36", segments = [{ diameter = 10, length = 20 }] }'
    )
    assert script_notice(fea.load_case("shaft.toml")) is None
