"""A loop that is shared among the cores."""

import numpy as np
import pytest

from fea.compiled import shared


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
