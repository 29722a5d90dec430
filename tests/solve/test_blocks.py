"""The compiled kernels against dense linear algebra."""

import numba
import numpy as np
import pytest
import scipy.sparse as sp

from fea.solve import blocks, factor, smoothing
from fea.solve.blocks import Blocks, positions
from fea.solve.cholesky import NotPositiveDefinite
from fea.solve.elimination import Elimination, fill_reducing_order
from fea.solve.factor import Factor
from fea.solve.smoothing import Smoother

GRAPHS = {
    "one node": lambda: sp.eye_array(1),
    "apart": lambda: sp.eye_array(7),
    "chain": lambda: sp.eye_array(60) + sp.eye_array(60, k=1),
    "grid": lambda: sp.eye_array(400) + sp.eye_array(400, k=1) + sp.eye_array(400, k=20),
    "random": lambda: sp.eye_array(200) + sp.random_array((200, 200), density=0.005, random_state=0),
    "three bodies": lambda: sp.block_diag([np.ones((9, 9)), GRAPHS["chain"](), GRAPHS["grid"]()]),
}


@pytest.fixture(autouse=True)
def small_work_is_shared(monkeypatch):
    monkeypatch.setattr(blocks, "LEAST_SHARED", 0)
    monkeypatch.setattr(factor, "LEAST_SHARED", 0)


def definite(name):
    graph = sp.csr_array(GRAPHS[name]())
    values = np.random.default_rng(0).standard_normal((graph.nnz, 3, 3))
    half = sp.bsr_array((values, graph.indices, graph.indptr), shape=(3 * graph.shape[0],) * 2)
    matrix = sp.bsr_array(half @ half.T + sp.eye_array(half.shape[0]), blocksize=(3, 3))
    return Blocks.of(matrix), matrix.toarray()


def vectors_for(dense, count=2):
    return np.random.default_rng(1).standard_normal((count, len(dense)))


def factorised(matrix):
    half = matrix.pattern.half()
    return Factor(Elimination(matrix.pattern, fill_reducing_order(half + half.T)), matrix.values)


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("count", [0, 1, 2, 3, 7])
def test_a_product_and_a_solve_are_the_dense_ones(name, count):
    matrix, dense = definite(name)
    vectors = vectors_for(dense, count)
    assert np.allclose(matrix.times(vectors), vectors @ dense, rtol=0, atol=1e-11)
    assert np.allclose(factorised(matrix)(vectors @ dense), vectors, rtol=0, atol=1e-11)
    assert np.allclose(matrix.sparse().toarray(), dense, rtol=0, atol=1e-13)


def test_one_block_of_each_pair_is_found():
    matrix, dense = definite("grid")
    rows, columns = np.nonzero(dense[::3, ::3])
    there, back = positions(matrix.pattern, rows, columns), positions(matrix.pattern, columns, rows)
    assert (((there >= 0) != (back >= 0)) | (rows == columns)).all()
    assert (there[there >= 0] == np.arange(len(matrix.values))).all()


@pytest.mark.parametrize("name", GRAPHS)
def test_the_sweeps_are_gauss_and_seidels(name):
    matrix, dense = definite(name)
    forces, ranks = vectors_for(dense), matrix.pattern.ranks.repeat(3)
    lower, expected = dense * (ranks <= ranks[:, None]), np.zeros(forces.shape)
    smoother = Smoother(matrix, np.linalg.inv(matrix.diagonal()))
    displacements, residual = smoother.forwards(forces)
    for _ in range(smoothing.SWEEPS):
        expected += np.linalg.solve(lower, (forces - expected @ dense).T).T
    assert np.allclose(displacements, expected) and np.allclose(residual, forces - expected @ dense)
    smoother.backwards(forces, displacements, residual)
    for _ in range(smoothing.SWEEPS):
        expected += np.linalg.solve(lower.T, (forces - expected @ dense).T).T
    assert np.allclose(displacements, expected)


def test_the_number_of_threads_changes_no_bit():
    def results():
        smoother = Smoother(matrix, np.linalg.inv(matrix.diagonal()))
        return np.array([matrix.times(forces), *smoother.forwards(forces), factorised(matrix)(forces)])

    matrix, dense = definite("three bodies")
    forces, threads = vectors_for(dense), numba.get_num_threads()
    shared = results()
    numba.set_num_threads(1)
    try:
        assert (results() == shared).all()
    finally:
        numba.set_num_threads(threads)


@pytest.mark.parametrize("node", [0, 211, 399])
def test_an_indefinite_matrix_is_refused(node):
    matrix, _ = definite("grid")
    matrix.values[positions(matrix.pattern, np.array([node]), np.array([node]))] *= -1
    with pytest.raises(NotPositiveDefinite):
        factorised(matrix)


def test_the_work_and_the_size_of_a_factorisation():
    """A column with h entries below the diagonal takes h (h + 1) / 2 products, and a chain never fills."""
    full, chain = np.ones((30, 30)), sp.diags_array([1.0, 1, 1], offsets=[-1, 0, 1], shape=(30, 30))
    for graph, work, entries in ((full, (30**3 - 30) / 6, 30 * 31 / 2), (chain, 29, 59)):
        pattern, _ = blocks.Sparsity.of(graph := sp.csr_array(graph))
        found = Elimination(pattern, order := fill_reducing_order(graph), work)
        assert (found.products, found.entries) == (work, entries)
        assert Elimination(pattern, order, work - 1).entries == np.inf
