# Abd-Elhameed et al. (2025), Example 6.1. The paper's scheme: --method fibonacci --degree 6
# The paper prints no source: f is the left side at the exact solution, and Xk is the k-th derivative of X.
# Ill-posed: backward diffusion with four boundary conditions. The default solver refuses it.
name: Kuramoto-Sivashinsky equation without its fourth derivative
unknowns: [u]
domain:
  y: [0, 1]
  t: [0, 1]
parameters:
  gamma: 0.6
define:
  X: y^3*(1 - y)^3
  X1: 3*y^2*(1 - y)^2*(1 - 2*y)
  X2: 6*y*(1 - y)*(1 - 5*y + 5*y^2)
  f: 24/gamma(5 - gamma)*t^(4 - gamma)*X + exp(-20*t)*t^8*X*X1 + (1 + 100*y)*t^4*X2
equation: caputo(u, t, gamma) + exp(-20*t)*u*u_y + (1 + 100*y)*u_yy = f
conditions:
  - u(y, 0) = 0
  - u(0, t) = 0
  - u(1, t) = 0
  - u_y(0, t) = 0
  - u_y(1, t) = 0
exact: t^4*X
