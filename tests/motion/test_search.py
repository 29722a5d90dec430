"""The exact oscillator against Runge and Kutta, and the search for peaks against looking everywhere."""

import numpy as np
import pytest

from fea.assess.motion.extremes import largest
from fea.assess.motion.places import equivalent
from fea.fem.tensors import von_mises
from fea.solve.dynamics.signals import Polyline
from tests.motion.theory import integrated


@pytest.mark.parametrize("seed", range(3))
def test_the_oscillator_is_exact(seed):
    random = np.random.default_rng(seed)
    times, values = np.append(0, np.cumsum(random.uniform(0.01, 0.2, 9))), random.standard_normal(10)
    omega, damping, end = random.uniform(10, 60), random.uniform(0, 0.6), times[-1] + 0.2
    signal, every = Polyline(times, values, repeats=False), np.linspace(0, end, 501)
    moved, speed = integrated(omega, damping, lambda time: np.interp(time, times, values), end, 501)
    found = signal.driving(every, np.array([[omega]]), np.array([[damping]]))
    assert found.excess[0] + signal.at(every) == pytest.approx(moved, abs=1e-5)
    assert found.rate[0] == pytest.approx(speed / omega, abs=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_the_largest_over_time_is_found(seed):
    random, count = np.random.default_rng(seed), 2 + seed % 6
    maps = random.standard_normal((60, 6, count)) * 0.7 ** np.arange(count)
    states = np.sin(np.outer(np.linspace(0, 9, 120), random.uniform(1, 6, count)) + random.uniform(0, 6, count))
    states[:, 0] = 1
    stress = np.einsum("nck,tk->ntc", maps, states)
    assert largest(maps, states, equivalent).values.max() == pytest.approx(von_mises(stress).max(), rel=1e-4)
    widest = max(von_mises(stress - stress[:, [at]]).max() for at in range(len(states)))
    assert largest(maps, states, equivalent, ranges=True).values.max() == pytest.approx(widest, rel=1e-4)
