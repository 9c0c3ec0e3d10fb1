"""Dedalus 3. Arguments: problem, modes, time steps, then each point as X,T or X,Y."""

import logging
import sys

import dedalus.public as d3
import numpy as np
from repeat import repeat

logging.disable(logging.INFO)
name, modes, steps = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
points = [tuple(map(float, point.split(","))) for point in sys.argv[4:]]


def marched(problem, u, end):
    """The values at the points, whose times rise and are multiples of the step."""
    solver = problem.build_solver(d3.RK443)
    values, done = [], 0
    for x, t in points:
        for _ in range(done, done := round(t / end * steps)):
            solver.step(end / steps)
        values.append(u(x=x).evaluate()["g"].item())
    return values


def burgers():
    x = d3.Coordinate("x")
    dist = d3.Distributor(x, dtype=np.float64)
    basis = d3.ChebyshevT(x, modes, bounds=(0, 1))
    u, first, second = dist.Field(bases=basis), dist.Field(), dist.Field()
    lifted = basis.derivative_basis(2)
    names = dict(u=u, dx=lambda f: d3.Differentiate(f, x), taus=d3.Lift(first, lifted, -1) + d3.Lift(second, lifted, -2))
    problem = d3.IVP([u, first, second], namespace=names)
    for equation in "dt(u) - 0.1*dx(dx(u)) + taus = -u*dx(u)", "u(x=0) = 0", "u(x=1) = 0":
        problem.add_equation(equation)
    angle = np.pi * dist.local_grid(basis)
    u["g"] = 0.2 * np.pi * np.sin(angle) / (1.25 + np.cos(angle))
    return marched(problem, u, 1)


def allen_cahn():
    x = d3.Coordinate("x")
    dist = d3.Distributor(x, dtype=np.float64)
    basis = d3.RealFourier(x, modes, bounds=(0, 2 * np.pi))
    u = dist.Field(bases=basis)
    problem = d3.IVP([u], namespace=dict(u=u, dx=lambda f: d3.Differentiate(f, x)))
    problem.add_equation("dt(u) - 0.05*dx(dx(u)) = u - u**3")
    grid = dist.local_grid(basis)
    u["g"] = np.sin(grid) / 2 + np.cos(3 * grid) / 4
    return marched(problem, u, 5)


def poisson():
    coords = d3.CartesianCoordinates("x", "y")
    dist = d3.Distributor(coords, dtype=np.float64)
    bases = [d3.ChebyshevT(coords[axis], modes, bounds=(0, 1)) for axis in "xy"]
    x, y = dist.local_grids(*bases)
    along_x, along_y = (basis.derivative_basis(2) for basis in bases)
    u, source = dist.Field(bases=bases), dist.Field(bases=bases)
    turn = 2 * np.pi * x
    source["g"] = np.exp(x) * ((1 - 5 * np.pi**2) * np.sin(turn) + 4 * np.pi * np.cos(turn)) * np.sin(np.pi * y)
    in_x, in_y = [[dist.Field(bases=basis) for _ in range(2)] for basis in (along_x, along_y)]
    corners = [dist.Field() for _ in range(4)]
    taus = sum(d3.Lift(in_x[k], along_y, -1 - k) + d3.Lift(in_y[k], along_x, -1 - k) for k in range(2))
    problem = d3.LBVP([u, *in_x, *in_y, *corners])
    problem.add_equation((d3.Laplacian(u) + taus, source))
    # The sides repeat the corners, and the taus overlap in four modes: each takes four more unknowns or rows.
    for side in range(2):
        problem.add_equation((u(x=side), 0))
        problem.add_equation((u(y=side) + sum(d3.Lift(corners[2 * side + k], bases[0], -1 - k) for k in range(2)), 0))
        for tau in in_x:
            problem.add_equation((tau(x=side), 0))
    problem.build_solver().solve()
    return [u(x=x, y=y).evaluate()["g"].item() for x, y in points]


repeat({"viscous-burgers": burgers, "allen-cahn": allen_cahn, "square-poisson": poisson}[name])
