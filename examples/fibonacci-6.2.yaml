# Abd-Elhameed et al. (2025), Example 6.2. The paper's scheme: --method fibonacci --degree 5
# The paper prints no source: f is the left side at the exact solution, and Xk is the k-th derivative of X.
name: Kuramoto-Sivashinsky equation with a polynomial solution
unknowns: [u]
domain:
  y: [0, 1]
  t: [0, 1]
parameters:
  gamma: 0.5
define:
  X: y^2*(y^3 - 5*y^2/2 + 2*y - 1/2)
  X1: 5*y^4 - 10*y^3 + 6*y^2 - y
  X2: 20*y^3 - 30*y^2 + 12*y - 1
  X4: 120*y - 60
  f: 24/gamma(5 - gamma)*t^(4 - gamma)*X - 2*t^8*X*X1 + t^4*(4*X2 + X4)
equation: caputo(u, t, gamma) - 2*u*u_y + 4*u_yy + u_yyyy = f
conditions:
  - u(y, 0) = 0
  - u(0, t) = 0
  - u(1, t) = 0
  - u_y(0, t) = 0
  - u_y(1, t) = 0
exact: t^4*X
