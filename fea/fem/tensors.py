"""Stress tensors, stored as the six components xx, yy, zz, xy, yz, xz on the last axis."""

import numpy as np

from fea.arrays import Floats

_TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
_ROWS, _COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]


def as_tensors(stress: Floats) -> Floats:
    return stress[..., _TENSOR]


def as_components(tensors: Floats) -> Floats:
    return tensors[..., _ROWS, _COLUMNS]


def turned(tensors: Floats, axes: Floats) -> Floats:
    """A T Aᵀ: their components along the rows of `axes`. `@` would call BLAS for each, where threads queue."""
    return np.einsum("...ik,...jk->...ij", np.einsum("...ij,...jk->...ik", axes, tensors), axes)


def von_mises(stress: Floats) -> Floats:
    """√(3 J₂), with J₂ the second invariant of the deviator, in the units of the stress."""
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    return np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + xz**2))


def principal_stresses(stress: Floats) -> Floats:
    """Largest first, from the invariants by way of Lode's angle."""
    mean, size = stress[..., :3].mean(axis=-1), von_mises(stress)
    x, y, z = np.moveaxis(stress[..., :3] - mean[..., None], -1, 0)
    xy, yz, xz = np.moveaxis(stress[..., 3:], -1, 0)
    third = x * y * z + 2 * xy * yz * xz - x * yz**2 - y * xz**2 - z * xy**2
    angle = np.arccos(np.clip(13.5 * third / np.maximum(size**3, 1e-300), -1, 1)) / 3
    return mean[..., None] + 2 / 3 * size[..., None] * np.cos(angle[..., None] - 2 * np.pi / 3 * np.arange(3))
