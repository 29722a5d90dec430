"""The rules that make a band, on sequences whose limit is known."""

import numpy as np
import pytest
from pytest import approx

from fea.adapt.bands import band_of, bands_from_above, bounded, overall_band
from fea.assess.estimate import Estimate, largest_of


def series(values, errors):
    return [Estimate.around(value, error) for value, error in zip(values, errors, strict=True)]


def test_one_mesh_has_no_band_and_two_do_not_converge():
    one, two = (band_of(series([100] * count, [0] * count), 0.02) for count in (1, 2))
    assert (one.low, one.high, one.status) == (None, None, "single_mesh")
    assert two.low < 100 < two.high and two.status == "not_converged"
    assert band_of(series([100] * 3, [0] * 3), 0.02).status == "converged"


@pytest.mark.parametrize("ratio", [0.1, 0.25, 0.5, 0.6])
@pytest.mark.parametrize("seen", [1, 0.1, 0.001])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_band_holds_the_limit_though_the_estimator_sees_little_of_the_error(ratio, seen, sign):
    errors = 40 * ratio ** np.arange(3)
    band = band_of(series(100 + sign * errors, seen * errors), 0.02)
    assert band.low <= 100 <= band.high
    assert band.half_width < 3 * errors[-1] + 0.3


def test_a_small_last_step_does_not_hide_that_the_estimate_sees_a_quarter_of_the_error():
    series = [Estimate.around(1 - error, error / 4) for error in (0.11, 0.057, 0.023, 0.0225)]
    assert band_of(series, 0.02).high < 1 <= overall_band(series, 0.02).high
    assert overall_band(series, 0.02).status == "not_converged"


def test_the_band_is_the_grid_convergence_index():
    # Roache: 1.25 × the change / (r^p - 1), and here r^p = 4. A floor of 0.25 % is added.
    band = band_of(series([84, 96, 99], [0.16, 0.04, 0.01]), 0.02)
    assert band.half_width == approx(1.25 * 3 / (4 - 1) + 0.0025 * 99)


def test_a_sequence_that_turns_back_counts_its_whole_change():
    band = band_of(series([90, 104, 101], [1, 0.1, 0.001]), 0.02)
    assert band.half_width >= 3 and band.status == "not_converged"


def test_a_lopsided_estimate_gives_a_lopsided_band():
    band = band_of([Estimate(100, 1, 10)] * 3, 0.02)
    assert (band.low, band.high) == approx((99, 110), abs=0.3)


def test_a_value_near_zero_converges_against_a_scale():
    near_zero = series([0.3, 0.02, 0.01], [0.5, 0.1, 0.05])
    assert band_of(near_zero, 0.02).status == "not_converged"
    assert band_of(near_zero, 0.02, scale=10).status == "converged"


@pytest.mark.parametrize(
    ("low", "high", "status"), [(98.1, 101.9, "converged"), (97.9, 100, "not_converged"), (100, 102.1, "not_converged")]
)
def test_either_end_can_keep_a_band_from_converging(low, high, status):
    assert bounded(100, low, high, allowed=2).status == status


def test_the_estimate_of_a_largest_value_holds_the_true_one():
    random = np.random.default_rng(0)
    for _ in range(200):
        truth, errors = random.uniform(80, 100, 20), random.uniform(0, 10, 20)
        found = largest_of(truth + errors * random.uniform(-1, 1, 20), errors)
        assert found.value - found.below <= truth.max() <= found.value + found.above


def test_eigenvalues_from_above_hold_those_of_a_string():
    def frequencies(elements):
        """Linear elements with a consistent mass, on a string of unit length whose exact ones are n π."""
        turn = np.cos(np.pi * np.arange(1, 4) / elements)
        return elements * np.sqrt(6 * (1 - turn) / (2 + turn))

    first = bands_from_above(frequencies(8), np.zeros(3), None, 2, 0.02)
    assert [band.status for band in first] == ["single_mesh"] * 2
    for elements, statuses in ((8, ["not_converged"] * 2), (16, ["converged", "not_converged"])):
        bands = bands_from_above(frequencies(elements), np.zeros(3), frequencies(elements // 2), 2, 0.02)
        assert [band.status for band in bands] == statuses
        assert all(band.low < n * np.pi < band.high for n, band in enumerate(bands, start=1))


def test_a_mode_that_converges_slowly_may_yet_be_the_lowest():
    (band,) = bands_from_above(np.array([10.0, 10.2]), np.zeros(2), np.array([10.0, 11.4]), 1, 0.02)
    assert band.low < 10.2 - 1.2 / 3 and band.status == "not_converged"
