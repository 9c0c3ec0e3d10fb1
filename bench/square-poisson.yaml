name: Poisson's equation on a square, with the solution exp(x) sin(2 pi x) sin(pi y)
unknowns: [u]
domain: { x: [0, 1], y: [0, 1] }
equation: u_xx + u_yy = exp(x)*((1 - 5*pi^2)*sin(2*pi*x) + 4*pi*cos(2*pi*x))*sin(pi*y)
conditions:
  - u(0, y) = 0
  - u(1, y) = 0
  - u(x, 0) = 0
  - u(x, 1) = 0
