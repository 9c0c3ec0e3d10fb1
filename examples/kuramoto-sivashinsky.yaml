# The equation of fibonacci-6.3.yaml with no source term, and with ordinary data. Try --digits 12.
name: Time-fractional Kuramoto-Sivashinsky equation from a bump
unknowns: [u]
domain:
  y: [0, 1]
  t: [0, 1]
parameters:
  gamma: 1/2
equation: caputo(u, t, gamma) + u*u_y + u_yy + u_yyyy = 0
conditions:
  - u(y, 0) = sin(pi*y)^2
  - u(0, t) = 0
  - u(1, t) = 0
  - u_y(0, t) = 0
  - u_y(1, t) = 0
