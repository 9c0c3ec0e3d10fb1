# Two space variables and time.
name: Cooling of a plate
unknowns: [u]
domain:
  x: [0, 1]
  y: [0, 1]
  t: [0, 1/2]
equation: u_t = (u_xx + u_yy)/10
conditions:
  - u(x, y, 0) = (sin(pi*x) + sin(2*pi*x))*sin(pi*y)
  - u(0, y, t) = 0
  - u(1, y, t) = 0
  - u(x, 0, t) = 0
  - u(x, 1, t) = 0
exact: (exp(-pi^2*t/5)*sin(pi*x) + exp(-pi^2*t/2)*sin(2*pi*x))*sin(pi*y)
