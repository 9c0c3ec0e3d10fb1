"""SciPy's solve_bvp. Arguments: problem, tolerance, then each point as UNKNOWN@X."""

import sys
from fractions import Fraction

import numpy as np
from numpy import cos, exp, log, pi, sin, sinh
from repeat import repeat
from scipy.integrate import solve_bvp


def beam(x, y):
    h = 1 - 0.3 * x
    return [y[1], y[2], y[3], 1.8 * y[3] / h - 0.54 * y[2] / h**2]


def bratu(factor, height):
    return (
        (0, 1),
        lambda x, y: [y[1], -factor * exp(y[0])],
        lambda a, b: [a[0], b[0]],
        lambda x: [height * sin(pi * x), height * pi * cos(pi * x)],
    )


# The interval, the first-order system, the conditions, and the problem file's guess with its derivatives.
PROBLEMS = {
    "ode-beam": ((0, 1), beam, lambda a, b: [a[0], a[1], b[2], 0.343 * b[3] + 1], lambda x: [0] * 4),
    "ode-bratu-lower": bratu(3.5, 0),
    "ode-bratu-upper": bratu(1, 4),
    "ode-falkner-skan": (
        (0, 10),
        lambda x, f: [f[1], f[2], -f[0] * f[2] / 2],
        lambda a, b: [a[0], a[1], b[1] - 1],
        lambda x: [x - 1 + exp(-x), 1 - exp(-x), exp(-x)],
    ),
    "ode-high-order": (
        (0, 1),
        lambda x, y: [*y[1:], 20 * exp(-36 * y[0]) - 40 / (1 + x) ** 6],
        lambda a, b: [a[0], a[2] + 1 / 6, a[4] + 1, b[0] - log(2) / 6, b[2] + 1 / 24, b[4] + 1 / 16],
        lambda x: [x / 9, 1 / 9, 0, 0, 0, 0],
    ),
    # The file has no guess; this one is the solution without damping.
    "ode-ivp": (
        (0, 7),
        lambda t, y: [y[1], (1 - y[0] ** 2) * y[1] - y[0]],
        lambda a, b: [a[0] - 2, a[1]],
        lambda t: [2 * cos(t), -2 * sin(t)],
    ),
    # The term 2y'/x is in SINGULAR_TERMS.
    "ode-lane-emden": (
        (0, 10),
        lambda x, y: [y[1], -abs(y[0]) ** 4.5],
        lambda a, b: [a[0] - 1, a[1]],
        lambda x: [(1 + x**2 / 3) ** -0.5, -x / 3 * (1 + x**2 / 3) ** -1.5],
    ),
    "ode-layer": (
        (-1, 1),
        lambda x, y: [y[1], -(pi**2) * cos(pi * x) - 1000 * x * (pi * sin(pi * x) + y[1])],
        lambda a, b: [a[0] + 2, b[0]],
        lambda x: [0, 0],
    ),
    # In units of 1e-30.
    "ode-magnitude": ((0, 1), lambda x, y: [y[1], 5 * y[0] ** 2], lambda a, b: [a[1], b[0] - 1], lambda x: [1, 0]),
    "ode-oscillatory": (
        (-1, 1),
        lambda x, y: [y[1], 1e4 * x * y[0]],
        lambda a, b: [a[0] - 1, b[0] + b[1] / 100 - 1],
        lambda x: [0, 0],
    ),
    "ode-periodic": (
        (0, 2 * pi),
        lambda x, y: [y[1], y[0] + y[0] ** 3 - y[1] + 0.5 + cos(x)],
        lambda a, b: a - b,
        lambda x: [0, 0],
    ),
    "ode-system": (
        (0, 1),
        lambda x, y: [*y[1:4], -100 * (y[0] * y[3] + y[4] * y[5]), y[5], 100 * (y[1] * y[4] - y[0] * y[5])],
        lambda a, b: [a[0], a[1], b[0], b[1], a[4] + 1, b[4] - 1],
        lambda x: [0, 0, 0, 0, 2 * x - 1, 2],
    ),
    "ode-troesch": ((0, 1), lambda x, y: [y[1], 5 * sinh(5 * y[0])], lambda a, b: [a[0], b[0] - 1], lambda x: [x, 1]),
}
SINGULAR_TERMS = {"ode-lane-emden": np.diag([0, -2])}
UNITS = {"ode-magnitude": 1e-30}
COMPONENTS = {"y": 0, "f": 0, "g": 4}

name, tolerance, *points = sys.argv[1:]
interval, system, conditions, guess = PROBLEMS[name]


def work():
    x = np.linspace(*interval, 50)
    result = solve_bvp(
        lambda x, y: np.array(system(x, y)),
        lambda a, b: np.array(conditions(a, b)),
        x,
        np.array([entry + 0 * x for entry in guess(x)]),
        S=SINGULAR_TERMS.get(name),
        tol=float(tolerance),
        max_nodes=100000,
    )
    pairs = [point.split("@") for point in points]
    return [UNITS.get(name, 1) * result.sol(float(Fraction(at)))[COMPONENTS[unknown]] for unknown, at in pairs]


repeat(work)
