"""Halving a graph again and again, with few links cut.

METIS does it best. pymetis has no wheel for Windows, so there the halves come from distances along the links.
"""

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import dijkstra

from fea.arrays import Floats, Ints

ENDS = 5  # of a set: vertices far from each other, between which it may be halved
SMOOTHINGS = 40


def halved(links: sp.csr_array, times: int) -> Ints:
    """Each vertex's leaf. The bits of its number say which half it fell in each time. `links` is symmetric."""
    try:
        import pymetis
    except ImportError:
        return halved_by_distances(links, times)
    parts = pymetis.part_graph(2**times, pymetis.CSRAdjacency(links.indptr, links.indices), recursive=True)
    return np.array(parts.vertex_part, dtype=np.int64)


def halved_by_distances(links: sp.csr_array, times: int) -> Ints:
    """All the sets of a level at once. It needs at least 2**times vertices."""
    (first, second), leaves = links.tocoo().coords, np.zeros(links.shape[0], dtype=np.int64)
    for level in range(times):
        inside = leaves[first] == leaves[second]
        first, second = first[inside], second[inside]
        graph = sp.csr_array((np.ones(len(first)), (first, second)), links.shape)
        sizes = np.bincount(leaves)
        middles, ways = np.cumsum(sizes) - sizes // 2, []
        for heights in _heights(graph, leaves).T:
            ways.append(np.argsort(np.lexsort((heights, leaves))) >= middles[leaves])
        cuts = [np.bincount(leaves[first], upper[first] != upper[second], 2**level) for upper in ways]
        leaves = 2 * leaves + np.array(ways)[np.argmin(cuts, axis=0)[leaves], np.arange(len(leaves))]
    return leaves


def _heights(graph: sp.csr_array, sets: Ints) -> Floats:
    """A column for each pair of ends: how much nearer a vertex is to the one than to the other."""
    lasts = np.cumsum(np.bincount(sets)) - 1

    def from_highest(values: Floats) -> Floats:
        ends = np.lexsort((values, sets))[lasts]
        return np.minimum(dijkstra(graph, indices=ends, min_only=True), len(sets))  # a set may be in pieces

    distances = [from_highest(from_highest(np.zeros(len(sets))))]
    while len(distances) < ENDS:
        distances.append(from_highest(np.min(distances, axis=0)))
    heights = np.column_stack([one - other for at, one in enumerate(distances) for other in distances[:at]])
    counts = 1 + graph.sum(axis=1)[:, None]
    for _ in range(SMOOTHINGS):  # a ragged cut is a long one
        heights = (heights + graph @ heights) / counts
    return heights
