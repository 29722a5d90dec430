"""What a killed run, a power cut or a file held open leaves behind."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from fea.errors import AnalysisError, InputError
from fea.results import store

FILES = (store.FIELDS, store.REPORT, store.NUMBERS)


def write(folder, text):
    with store.replacing(folder) as draft:
        for name in FILES:
            (draft / name).write_text(text)


def python(script, *arguments, **variables):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    subprocess.run(command, cwd=Path(__file__).parents[2], env=os.environ | variables, check=True)


@pytest.mark.parametrize("held", FILES)
def test_a_file_held_open_leaves_the_whole_earlier_run(tmp_path, monkeypatch, held):
    write(tmp_path, "earlier")
    move = Path.replace

    def as_on_windows(source, target):
        if tmp_path / held in (source, target):
            raise PermissionError(13, "Access is denied")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(AnalysisError, match="close any program"):
        write(tmp_path, "later")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == dict.fromkeys(FILES, "earlier")


def test_a_folder_that_cannot_be_written_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def denied(*arguments):
        tries.append(arguments)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "open", denied)
    with pytest.raises(InputError, match="Access is denied"):
        store.check_writable(tmp_path)
    assert len(tries) == 1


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


def test_a_child_ends_if_its_parent_went_while_it_was_starting():
    with subprocess.Popen([sys.executable, "-c", ""]) as gone:
        gone.wait()
    script = "import time; from fea.children import end_with_parent; end_with_parent(); time.sleep(60)"
    with pytest.raises(subprocess.CalledProcessError):
        python(script, FEA_PARENT=str(gone.pid))
