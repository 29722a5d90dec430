"""A tree of bounding boxes, for finding the few items near a point or a ray however uneven their sizes."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import inner
from fea.mesh.mesh import z_order

SEARCH_ROOM = 4096  # the length of the array that `crossed` fills


class BoxTree(NamedTuple):
    """A complete binary tree: node i has the children 2i and 2i + 1, and the second half are the leaves."""

    boxes: Floats  # (nodes, 6): low corner, then high
    items: Ints  # by leaf


def box_tree(low: Floats, high: Floats) -> BoxTree:
    order = z_order((low + high) / 2) if len(low) else np.zeros(0, dtype=np.int64)
    leaves = 1 << max(len(order) - 1, 0).bit_length()
    boxes = np.tile([np.inf] * 3 + [-np.inf] * 3, (2 * leaves, 1))
    boxes[leaves : leaves + len(order)] = np.hstack([low, high])[order]
    while leaves > 1:
        left, right = boxes[leaves : 2 * leaves : 2], boxes[leaves + 1 : 2 * leaves : 2]
        boxes[leaves // 2 : leaves] = np.hstack([np.minimum(left, right)[:, :3], np.maximum(left, right)[:, 3:]])
        leaves //= 2
    return BoxTree(boxes, order)


def element_tree(coordinates: Floats, margin: float) -> BoxTree:
    """Boxes around (k, points, 3) coordinates, grown by `margin` of their size."""
    low, high = (reduce(each, coordinates.swapaxes(0, 1)) for each in (np.minimum, np.maximum))
    slack = margin * (high - low).max(axis=1, keepdims=True)
    return box_tree(low - slack, high + slack)


@inner
def crossed(tree: BoxTree, start: Floats, step: Floats, found: Ints) -> int:
    """Fill `found` with the items whose box meets the segment from `start` to `start + step`, and count them."""
    boxes, leaves = tree.boxes, len(tree.boxes) // 2
    # An axis that the segment does not move along gets a step so short that the same test serves it.
    origin, rates = (start[0], start[1], start[2]), (_inverse(step[0]), _inverse(step[1]), _inverse(step[2]))
    count, node = 0, 1
    while node and count < len(found):
        enter, leave = 0.0, 1.0
        for axis in range(3):
            low, high = boxes[node, axis] - origin[axis], boxes[node, axis + 3] - origin[axis]
            near, far = (low, high) if rates[axis] > 0 else (high, low)
            enter, leave = max(enter, near * rates[axis]), min(leave, far * rates[axis])
        if enter <= leave:
            if node < leaves:
                node *= 2
                continue
            found[count] = tree.items[node - leaves]
            count += 1
        node = _next_branch(node)
    return count


@inner
def overlapping(tree: BoxTree, box: Floats, found: Ints) -> int:
    """Fill `found`, which has room for all, with the items whose box meets this one, and count them."""
    boxes, leaves = tree.boxes, len(tree.boxes) // 2
    count, node = 0, 1
    while node:
        meets = True
        for axis in range(3):
            meets &= boxes[node, axis] <= box[3 + axis] and box[axis] <= boxes[node, 3 + axis]
        if meets and node < leaves:
            node *= 2
            continue
        if meets:
            found[count] = tree.items[node - leaves]
            count += 1
        node = _next_branch(node)
    return count


@inner
def _next_branch(node: int) -> int:
    """The one after all that hangs from this node, or 0 after the last."""
    while node & 1:
        node >>= 1
    return node + 1 if node else 0


@inner
def _inverse(step: float) -> float:
    return 1 / step if step else 1e200
