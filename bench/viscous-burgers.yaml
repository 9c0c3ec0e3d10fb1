name: Burgers' equation
unknowns: [u]
domain: { x: [0, 1], t: [0, 1] }
parameters: { nu: 1/10 }
equation: u_t + u*u_x = nu*u_xx
conditions:
  - u(x, 0) = 2*nu*pi*sin(pi*x)/(5/4 + cos(pi*x))
  - u(0, t) = 0
  - u(1, t) = 0
