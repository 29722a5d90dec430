"""A loop that is shared among the cores."""

import ast
import threading
import weakref
from pathlib import Path

import numpy as np
import pytest

import fea
from fea.compiled import meanwhile, shared, side_by_side


@pytest.mark.parametrize("cores", [1, 2, 3, 8])
def test_every_item_is_done_once(monkeypatch, cores):
    def loop(ranges, done):
        for first, end in ranges:
            done[first:end] += 1

    monkeypatch.setattr("numba.get_num_threads", lambda: cores)
    for count in range(70):
        shared(loop, count, done := np.zeros(count), chunk=4)
        assert (done == 1).all()


def test_a_fault_on_another_core_is_raised(monkeypatch):
    def loop(ranges):
        if ranges[0, 0]:
            raise MemoryError

    monkeypatch.setattr("numba.get_num_threads", lambda: 2)
    with pytest.raises(MemoryError):
        shared(loop, 16, chunk=4)


def test_only_compiled_code_names_an_inner_function():
    def marks(node):
        return " ".join(map(ast.unparse, getattr(node, "decorator_list", ())))

    root = Path(fea.__file__).parent
    trees = {path: ast.parse(path.read_text(encoding="utf-8")) for path in root.rglob("*.py")}
    inner = {path: {node.name for node in tree.body if marks(node) == "inner"} for path, tree in trees.items()}
    assert any(inner.values())
    for path, tree in trees.items():
        names = set(inner[path])
        for node in (each for each in ast.walk(tree) if isinstance(each, ast.ImportFrom)):
            theirs = inner.get(root.parent / f"{node.module.replace('.', '/')}.py", set())
            names |= theirs & {alias.name for alias in node.names}
        plain = [node for node in tree.body if not any(word in marks(node) for word in ("inner", "kernel", "njit"))]
        assert not names & {each.id for node in plain for each in ast.walk(node) if isinstance(each, ast.Name)}, path


def test_a_task_may_share_its_own_work():
    assert side_by_side(lambda n: sum(side_by_side(abs, range(n))), range(9)) == [n * (n - 1) // 2 for n in range(9)]


def test_work_that_waits_for_a_busy_core_holds_on_to_nothing():
    def task():
        try:
            kept = weakref.ref(array := np.ones(3))
            side_by_side(len, [array, array])
            del array
            return kept()
        finally:
            done.set()

    done = threading.Event()
    assert meanwhile(task, done.wait) is None
