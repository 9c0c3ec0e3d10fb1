# A viscous front that travels at speed 1/2.
name: Burgers' equation
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
parameters:
  nu: 1/8
equation: u_t + u*u_x = nu*u_xx
conditions:
  - u(x, 0) = 1/(1 + exp((x - 1/4)/(2*nu)))
  - u(0, t) = 1/(1 + exp((-1/4 - t/2)/(2*nu)))
  - u(1, t) = 1/(1 + exp((3/4 - t/2)/(2*nu)))
exact: 1/(1 + exp((x - 1/4 - t/2)/(2*nu)))
