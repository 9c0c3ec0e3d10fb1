# Alqubori et al. (2026), Example 6.1. The paper's scheme: --method dickson --degree 14
# The source has the exact constants pi/240 and v^2 + 1/2, which the paper prints rounded.
name: Time-fractional Burgers-Huxley equation
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
parameters:
  sigma: 0.5
define:
  v: 5*pi/6
  Z: t^3*sin(v*x)
  P: 6*t^(3 - sigma)/gamma(4 - sigma)
  g: P*sin(v*x) + Z^3 - 3*Z^2/2 + (v^2 + 1/2)*Z + pi/240*t^6*sin(2*v*x)
equation: caputo(u, t, sigma) = u_xx - u*u_x/100 + u*(u - 1/2)*(1 - u) + g
conditions:
  - u(x, 0) = 0
  - u(0, t) = 0
  - u(1, t) = t^3*sin(v)
exact: Z
