# Abd-Elhameed et al. (2025), Example 6.3. The paper's scheme: --method fibonacci --degree 8
# The paper prints no source: f is the left side at the exact solution, and Xk is the k-th derivative of X.
name: Kuramoto-Sivashinsky equation with moving end values
unknowns: [u]
domain:
  y: [0, 1]
  t: [0, 1]
parameters:
  gamma: 0.9
define:
  X: exp(y) - y + (1 - e)*y^2/2
  X1: exp(y) - 1 + (1 - e)*y
  X2: exp(y) + 1 - e
  X4: exp(y)
  f: 2/gamma(3 - gamma)*t^(2 - gamma)*X + t^4*X*X1 + t^2*(X2 + X4)
equation: caputo(u, t, gamma) + u*u_y + u_yy + u_yyyy = f
conditions:
  - u(y, 0) = 0
  - u(0, t) = t^2
  - u(1, t) = (e - 1)*t^2/2
  - u_y(0, t) = 0
  - u_y(1, t) = 0
exact: t^2*X
