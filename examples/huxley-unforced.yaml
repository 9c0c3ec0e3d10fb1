# The equation of dickson-6.1.yaml with no source term, and with ordinary data. Try --digits 12.
name: Time-fractional Huxley equation from a parabola
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
parameters:
  sigma: 1/2
equation: caputo(u, t, sigma) = u_xx - u*u_x/100 + u*(u - 1/2)*(1 - u)
conditions:
  - u(x, 0) = x*(1 - x)
  - u(0, t) = 0
  - u(1, t) = 0
