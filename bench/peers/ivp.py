"""SciPy's solve_ivp, with the Jacobian. Arguments: problem, method, tolerance, then each point as UNKNOWN@T."""

import sys

import numpy as np
from repeat import repeat
from scipy.integrate import solve_ivp


def robertson(t, y):
    a, b, c = y
    return [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b]


def robertson_jacobian(t, y):
    a, b, c = y
    return [[-0.04, 1e4 * c, 1e4 * b], [0.04, -1e4 * c - 6e7 * b, -1e4 * b], [0, 6e7 * b, 0]]


# The system, its Jacobian, the start, and each component's size.
PROBLEMS = {
    "robertson-40": (robertson, robertson_jacobian, [1, 0, 0], [1, 3.6e-5, 0.28]),
    "stiff-van-der-pol": (
        lambda t, y: [y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]],
        lambda t, y: [[0, 1], [-2000 * y[0] * y[1] - 1, 1000 * (1 - y[0] ** 2)]],
        [2, 0],
        [2, 2],
    ),
}
COMPONENTS = {"a": 0, "b": 1, "c": 2, "y": 0}

name, method, tolerance, *points = sys.argv[1:]
system, jacobian, start, sizes = PROBLEMS[name]
pairs = [(COMPONENTS[unknown], float(at)) for unknown, at in (point.split("@") for point in points)]
times = sorted({at for _, at in pairs})


def work():
    rtol = float(tolerance)
    result = solve_ivp(system, (0, times[-1]), start, method, times, jac=jacobian, rtol=rtol, atol=rtol * np.array(sizes))
    return [result.y[component, times.index(at)] for component, at in pairs]


repeat(work)
