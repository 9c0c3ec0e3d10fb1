# Abd-Elhameed et al. (2025), Example 6.4. The paper's scheme: --method fibonacci --degree 8
# The paper prints no source: f is the left side at the exact solution. Its exponent alpha + 4 is read as gamma + 4.
name: Kuramoto-Sivashinsky equation with hinged ends
unknowns: [u]
domain:
  y: [0, 1]
  t: [0, 1]
parameters:
  gamma: 0.5
define:
  p: 4 + gamma
  X: sin(pi*y)
  f: gamma(p + 1)/24*t^4*X + 2*pi*t^(2*p)*X*cos(pi*y) + (pi^4 - 4*pi^2)*t^p*X
equation: caputo(u, t, gamma) + 2*u*u_y + 4*u_yy + u_yyyy = f
conditions:
  - u(y, 0) = 0
  - u(0, t) = 0
  - u(1, t) = 0
  - u_yy(0, t) = 0
  - u_yy(1, t) = 0
exact: t^p*X
