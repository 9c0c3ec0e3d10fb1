"""heyoka's Taylor integrator. Arguments: problem, digits, and "compiling" to count that too. It prints the end state."""

import math
import os
import sys

os.environ["OMP_NUM_THREADS"] = "1"

import heyoka as hy
import mpmath
import numpy as np
from repeat import repeat


def lorenz(number):
    x, y, z = hy.make_vars("x", "y", "z")
    beta = hy.expression(number(8) / number(3))
    return [(x, 10.0 * (y - x)), (y, x * (28.0 - z) - y), (z, x * y - beta * z)], [1, 1, 1], 10


def kepler(number):
    x, y, u, v = hy.make_vars("x", "y", "u", "v")
    pull = (x**2 + y**2) ** -1.5
    return [(x, u), (y, v), (u, -x * pull), (v, -y * pull)], [0.5, 0, 0, mpmath.sqrt(3)], 20 * mpmath.pi


def van_der_pol(number):
    x, v = hy.make_vars("x", "v")
    return [(x, v), (v, 5.0 * (1.0 - x**2) * v - x)], [2, 0], 20


# heyoka estimates no error, so it is told the digits that each problem loses.
PROBLEMS = {"lorenz-10": (lorenz, 2), "kepler": (kepler, 4), "van-der-pol": (van_der_pol, 2)}

name, digits, *flags = sys.argv[1:]
problem, lost = PROBLEMS[name]
mpmath.mp.dps = int(digits) + lost + 30
bits = math.ceil((int(digits) + lost) * math.log2(10))
# The cheapest of its types that has the bits.
kind = next((kind for most, kind in [(53, float), (64, np.longdouble), (113, hy.real128)] if bits <= most), hy.real)


def number(value):
    return hy.real(str(value), bits) if kind is hy.real else kind(str(value))


hy.set_nthreads(1)
system, start, end = problem(number)
start = np.array([number(value) for value in start])


def compiled():
    hy.llvm_state.clear_memcache()
    return hy.taylor_adaptive(system, start, fp_type=kind)


ready = None if flags else compiled()


def work():
    integrator = compiled() if flags else ready
    integrator.time, integrator.state[:] = number(0), start
    integrator.propagate_until(number(end))
    return [str(value) for value in integrator.state]


repeat(work)
