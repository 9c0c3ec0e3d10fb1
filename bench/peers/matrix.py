"""The derivative matrix of jacobi(1,2) by exact inversion, in SymPy's fastest matrices. Argument: the size."""
import sys

from repeat import repeat
from sympy import QQ, ring
from sympy.polys.matrices import DomainMatrix

size = int(sys.argv[1])
R, x = ring("x", QQ)


def powers(polynomials):
    rows = {i: {k: c for (k,), c in p.items()} for i, p in enumerate(polynomials) if p}
    return DomainMatrix(rows, (size, size), QQ)


def last_row():
    P = [R(1), (5 * x - 1) / 2]
    for n in range(2, size):
        above = (n + 1) * ((2 * n + 3) * (2 * n + 1) * x - 3) * P[-1] - n * (n + 1) * (2 * n + 3) * P[-2]
        P.append(above / (n * (n + 3) * (2 * n + 1)))
    D = powers([p.diff(x) for p in P]) * powers(P).inv()
    return D[size - 1, :].to_Matrix()


repeat(last_row)
