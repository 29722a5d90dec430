"""What a killed run, a power cut or a file held open leaves behind."""

import os
import subprocess
import sys
import tempfile
from contextlib import nullcontext
from pathlib import Path

import pytest

from fea.cli import main
from fea.cli.crosscheck import _check_target
from fea.errors import AnalysisError, InputError
from fea.mesh.cache import MeshCache
from fea.results import store
from tests.cli import windows
from tests.report.runs import HAND_ONLY, SOLID

FILES = (store.FIELDS, store.REPORT, store.NUMBERS)


def write(folder, text):
    with store.replacing(folder) as draft:
        for name in FILES:
            (draft / name).write_text(text)


def hold_open(path, monkeypatch):
    move = Path.replace

    def as_on_windows(source, target):
        if path in (source, target):
            raise PermissionError(13, "Access is denied")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)


def sized_case(folder):
    path = folder / "shaft.toml"
    path.write_text("parameters.d = 30" + HAND_ONLY.replace("{diameter} mm", "d * 1 mm"), encoding="utf-8")
    return path


def python(script, *arguments, **variables):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    subprocess.run(command, cwd=Path(__file__).parents[2], env=os.environ | variables, check=True)


@pytest.mark.parametrize("held", FILES)
def test_a_file_held_open_leaves_the_whole_earlier_run(tmp_path, monkeypatch, held):
    write(tmp_path, "earlier")
    hold_open(tmp_path / held, monkeypatch)
    with pytest.raises(AnalysisError, match="close any program"):
        write(tmp_path, "later")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == dict.fromkeys(FILES, "earlier")


@pytest.mark.parametrize("held", ["size.csv", "sized/results.json"])
def test_a_file_held_open_leaves_the_whole_earlier_sizing(tmp_path, monkeypatch, held):
    def size(values):
        with pytest.raises(SystemExit) as stopped:
            main(["size", str(case), "--vary", f"d={values}", "--out", str(out)])
        return stopped.value.code, {path: path.read_bytes() for path in out.rglob("*") if path.is_file()}

    case, out = sized_case(tmp_path), tmp_path / "out"
    code, earlier = size("10,30")
    assert code == 0 and out / held in earlier
    hold_open(out / held, monkeypatch)
    assert size("10,40") == (3, earlier)


@pytest.mark.parametrize(
    ("action", "error"),
    [
        (store.check_writable, InputError),
        (lambda folder: write(folder, "later"), AnalysisError),
        (lambda folder: _check_target(folder / "deck.inp", None), InputError),
        (lambda folder: MeshCache("", None).save(None), None),
        (lambda folder: tempfile.TemporaryFile(dir=folder), windows.Hang),  # noqa: SIM115 - what the others avoid
    ],
    ids=["check", "draft", "export", "mesh cache", "tempfile"],
)
def test_a_folder_that_windows_will_not_write_in_is_given_up_at_once(tmp_path, monkeypatch, action, error):
    (tmp_path / "meshes").mkdir()
    monkeypatch.setenv("FEA_CACHE", str(tmp_path))
    with windows.denying(tmp_path), pytest.raises(error) if error else nullcontext():
        action(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("first", ["fea.families", "fea.peers.crosscheck", "fea.cli.own_part"])
def test_kernels_installed_where_windows_will_not_write_are_cached_elsewhere(tmp_path, first):
    script = f"""
import pathlib, sys, fea
from tests.cli import windows
with windows.denying(pathlib.Path(fea.__file__).parent):
    import {first}
assert sys.modules["fea.mesh.untangling"].numba.config.CACHE_DIR.endswith("kernels")
"""
    python(script, NUMBA_CACHE_DIR="", XDG_CACHE_HOME=str(tmp_path))


def test_what_a_killed_sweep_left_is_cleared_by_the_next(tmp_path, monkeypatch):
    case, temporary = sized_case(tmp_path), tmp_path / "temporary"
    temporary.mkdir()
    script = """
import os, sys, fea, fea.study.parcel as parcel
with parcel.pack(fea.load_case(sys.argv[1]), with_files=True).opened():
    os._exit(0)
"""
    python(script, case, TMPDIR=str(temporary))
    assert any(temporary.iterdir())
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    with pytest.raises(SystemExit, match="0"):
        main(["sweep", str(case), "--vary", "d=20,30", "--out", str(tmp_path / "out")])
    assert not any(temporary.iterdir())


def test_the_draft_of_a_dead_run_is_cleared_and_that_of_a_live_one_kept(tmp_path):
    script = "import os, sys, pathlib, fea.scratch as s\nwith s.scratch_folder('.draft-', pathlib.Path(sys.argv[1])): "
    python(script + "os._exit(0)", tmp_path)
    (dead,) = tmp_path.iterdir()
    with store.replacing(tmp_path) as live:
        write(tmp_path, "meanwhile")
        assert (dead.exists(), live.exists()) == (False, True)


@pytest.mark.slow
def test_a_damaged_cache_of_kernels_is_rebuilt(tmp_path):
    script = """
import pathlib, sys
import numpy as np
from fea.scratch import forget_damaged_kernels
from fea.solve.blocks import node_by_node
forget_damaged_kernels()
node_by_node(np.ones((1, 3, 3)), np.ones((1, 3)))
"""
    python(script, NUMBA_CACHE_DIR=str(tmp_path))
    for pattern, share in (("*.nbi", 0), ("*.nbc", 0.5)):
        path = next(tmp_path.rglob(pattern))
        whole = path.read_bytes()
        path.write_bytes(whole[: int(share * len(whole))].rstrip(b"."))
        python(script, NUMBA_CACHE_DIR=str(tmp_path))
        assert path.stat().st_size > 0.9 * len(whole)
    index = next(tmp_path.rglob("*.nbi"))
    index.write_bytes(index.read_bytes().replace(b"numba.core.types", b"numba.gone.types"))
    os.utime(index, (0, 0))  # from before an upgrade
    python(script, NUMBA_CACHE_DIR=str(tmp_path))
    assert b"numba.core.types" in index.read_bytes() and b"numba.gone" not in index.read_bytes()


@pytest.mark.slow
def test_a_kernel_is_compiled_again_after_a_change_to_one_that_it_calls(tmp_path):
    """As after an upgrade by git. numba looks only at the date of the caller's own file."""
    head = "from fea.compiled import inner, kernel\n"
    (tmp_path / "caller.py").write_text(f"{head}from fea.called import f\n@kernel\ndef g():\n    return f()")
    script = """
import sys, fea
fea.__path__.append(sys.argv[1])
from fea.caller import g
from fea.scratch import forget_damaged_kernels
forget_damaged_kernels()
assert (g(), bool(g.stats.cache_hits)) == (int(sys.argv[2]), sys.argv[3] == "True")
"""
    for number in (1, 22):
        (tmp_path / "called.py").write_text(f"{head}@inner\ndef f():\n    return {number}")
        for is_cached in (False, True):
            python(script, tmp_path, number, is_cached, NUMBA_CACHE_DIR=str(tmp_path / "cache"))


@pytest.mark.slow
def test_a_run_outlives_a_cache_whose_every_file_is_cut_short(tmp_path):
    script = "import sys, fea; fea.run(fea.load_case(sys.argv[1]), quick=True)"
    python(script, SOLID, NUMBA_CACHE_DIR=str(tmp_path))
    damaged = list(tmp_path.rglob("*.nb[ic]"))
    for number, path in enumerate(damaged):
        path.write_bytes(bytes(path.stat().st_size * (number % 2)))
    assert len(damaged) > 20
    python(script, SOLID, NUMBA_CACHE_DIR=str(tmp_path))


def test_a_child_ends_if_its_parent_went_while_it_was_starting():
    with subprocess.Popen([sys.executable, "-c", ""]) as gone:
        gone.wait()
    script = "import time; from fea.children import end_with_parent; end_with_parent(); time.sleep(60)"
    with pytest.raises(subprocess.CalledProcessError):
        python(script, FEA_PARENT=str(gone.pid))
