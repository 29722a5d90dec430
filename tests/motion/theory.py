"""Known answers, in mm, N, t and s, for the steel of the frame tests. Source: Chopra, Dynamics of Structures."""

import math

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

E, RHO = 200_000.0, 7.85e-9
AREA, INERTIA, MODULUS = 800.0, 20 * 40**3 / 12, 20 * 40**2 / 6  # of the section "bar"
EULER = {"shear_deformation": False}


def holds(quantity, exact):
    return quantity.low <= exact <= quantity.high and quantity.status == "converged"


def force(on, *vector, **keys):
    return {"type": "force", "on": on, "force": vector} | keys


def hz(omega):
    return f"{omega / math.tau} Hz"


def timed(*points):
    return [[f"{float(time)!r} s", float(factor)] for time, factor in points]


def gain(ratio, damping):
    return 1 / math.hypot(1 - ratio**2, 2 * damping * ratio)


def integrated(omega, damping, factor, end, count=20_001):
    """y and ẏ of one mass from rest, by Runge and Kutta, with y = 1 for a steady factor of 1."""

    def rates(time, state):
        return state[1], omega**2 * (factor(time) - state[0]) - 2 * damping * omega * state[1]

    times = np.linspace(0, end, count)
    return solve_ivp(rates, (0, end), [0, 0], t_eval=times, rtol=1e-9, atol=1e-12, max_step=end / 2000).y


def cantilever_roots(count):
    return np.array(
        [
            brentq(lambda x: math.cos(x) + 1 / math.cosh(x), n * math.pi + 0.1, (n + 1) * math.pi - 0.1)
            for n in range(count)
        ]
    )


def overhung_whirl(stiffness, length, mass, diametral, polar, speed):
    """The four frequencies of a disc on a massless cantilever, backward ones negative. Den Hartog, section 6.8."""
    (a, b), (_, d) = np.linalg.inv(np.array([[length**3 / 3, length**2 / 2], [length**2 / 2, length]]) / stiffness)
    return np.sort(np.roots(np.polysub(np.polymul([-mass, 0, a], [-diametral, polar * speed, d]), [b * b])).real)


def overhung_critical(stiffness, length, mass, tilting):
    """`tilting` is Id − Ip for a forward whirl, and Id + Ip for a backward one."""
    flexibility = np.array([[length**3 / 3, length**2 / 2], [length**2 / 2, length]]) / stiffness
    return np.linalg.eigvals(flexibility @ np.diag([mass, tilting])).real.max() ** -0.5
