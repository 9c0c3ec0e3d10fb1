name: Time-fractional Burgers equation with a square-root start
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
equation: caputo(u, t, 1/2) + u*u_x = u_xx
conditions:
  - u(x, 0) = sin(pi*x)
  - u(0, t) = 0
  - u(1, t) = 0
exact: exp(sqrt(t))*sin(pi*x)
manufacture: true
