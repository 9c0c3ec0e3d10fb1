"""The method of lines: spectral differences in x, and SciPy's solve_ivp. Arguments: problem, nodes, tolerance, points as X,T."""

import sys

import numpy as np
from repeat import repeat
from scipy.integrate import solve_ivp
from scipy.interpolate import barycentric_interpolate

name, count, tolerance = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
points = [tuple(map(float, point.split(","))) for point in sys.argv[4:]]
times = [t for _, t in points]


def marched(rate, start, method, **more):
    return solve_ivp(rate, (0, times[-1]), start, method, times, rtol=tolerance, atol=tolerance, **more).y.T


def burgers():
    x = np.sin(np.pi * np.arange(count + 1) / count / 2) ** 2
    weights = (-1.0) ** np.arange(count + 1) * np.r_[0.5, np.ones(count - 1), 0.5]
    slope = weights / weights[:, None] / (x[:, None] - x + np.eye(count + 1))
    slope -= np.diag(slope.sum(axis=1))
    first, second = slope[1:-1, 1:-1], 0.1 * (slope @ slope)[1:-1, 1:-1]
    start = (0.2 * np.pi * np.sin(np.pi * x) / (1.25 + np.cos(np.pi * x)))[1:-1]
    jacobian = lambda t, u: second - u[:, None] * first - np.diag(first @ u)
    levels = marched(lambda t, u: second @ u - u * (first @ u), start, "LSODA", jac=jacobian)
    return [float(barycentric_interpolate(x, np.r_[0, u, 0], at)) for (at, _), u in zip(points, levels)]


def allen_cahn():
    x, waves = 2 * np.pi * np.arange(count) / count, np.arange(count // 2 + 1)
    rate = lambda t, u: np.fft.irfft(-0.05 * waves**2 * np.fft.rfft(u)) + u - u**3
    levels = marched(rate, np.sin(x) / 2 + np.cos(3 * x) / 4, "DOP853")
    halved = np.where(waves % (count // 2) == 0, 1, 2) / count
    return [(halved * np.fft.rfft(u) @ np.exp(1j * waves * at)).real for (at, _), u in zip(points, levels)]


repeat({"viscous-burgers": burgers, "allen-cahn": allen_cahn}[name])
