"""The halving that stands in for METIS on Windows. The least cuts of a grid are known by inspection."""

import sys

import numpy as np
import pytest
import scipy.sparse as sp

from fea.solve.halving import halved
from tests.solve import test_limit


@pytest.fixture(autouse=True)
def as_on_windows(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymetis", None)


def grid(*counts):
    """With its vertices shuffled, so that their numbers are no help."""
    links = sp.csr_array((1, 1))
    for count in counts:
        links = sp.kronsum(links, sp.eye_array(count, k=1) + sp.eye_array(count, k=-1), format="csr")
    order = np.random.default_rng(0).permutation(links.shape[0])
    return sp.csr_array(links[order][:, order] != 0)


def cut(links, leaves):
    first, second = links.tocoo().coords
    return (leaves[first] != leaves[second]).sum() // 2


def test_a_bar_is_cut_across():
    links = grid(64, 4, 4)
    leaves = halved(links, 3)
    assert np.bincount(leaves).tolist() == [128] * 8
    assert cut(links, leaves >> 2) == 16 and cut(links, leaves) == 7 * 16


def test_pieces_and_lone_vertices_are_shared_out_evenly():
    links = sp.block_diag([grid(5, 5), sp.csr_array((7, 7)), grid(13)], format="csr")
    assert set(np.bincount(halved(links, 3), minlength=8)) == {5, 6}
    assert np.bincount(halved(sp.csr_array((8, 8)), 2)).tolist() == [2] * 4


@pytest.mark.slow
def test_the_factorisation_and_the_bounds_are_as_true():
    test_limit.test_the_factorisation_solves_as_a_dense_one(120)
    test_limit.test_the_two_factors_hold_that_of_a_linear_program_wherever_it_stops(0, 0.02, True)
