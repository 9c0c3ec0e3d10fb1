name: Heat equation
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1/10]
equation: u_t = u_xx
conditions:
  - u(x, 0) = sin(pi*x) + sin(3*pi*x)/2
  - u(0, t) = 0
  - u(1, t) = 0
exact: exp(-pi^2*t)*sin(pi*x) + exp(-9*pi^2*t)*sin(3*pi*x)/2
