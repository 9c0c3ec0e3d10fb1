"""Shooting with mpmath's Taylor integrator and the secant method. Arguments: problem, digits, points..."""

import sys

from mpmath import exp, findroot, mp, mpf, mpmathify, odefun
from repeat import repeat

# The first-order system, the start for a missing value s, what must vanish, and a guess at s to one digit.
PROBLEMS = {
    "bratu": (lambda x, y: [y[1], -exp(y[0])], lambda s: [0, s], lambda y: y(1)[0], "0.5"),
    "ode-falkner-skan": (lambda x, f: [f[1], f[2], -f[0] * f[2] / 2], lambda s: [0, 0, s], lambda f: f(10)[1] - 1, "0.3"),
}

name, digits, *points = sys.argv[1:]
system, start, miss, guess = PROBLEMS[name]
mp.dps = int(digits) + 2


def work():
    guesses = (mpf(guess), mpf(guess) * 1.1)
    solution = odefun(system, 0, start(findroot(lambda s: miss(odefun(system, 0, start(s))), guesses)))
    return [solution(mpmathify(point))[0] for point in points]


repeat(work)
