# Alqubori et al. (2026), Example 6.5. The paper's scheme: --method dickson --degree 9
# The source has the exact constants pi/240 and 2*v^2 + 1/2, which the paper prints rounded.
name: Time-fractional Burgers-Huxley equation on a square
unknowns: [u]
domain:
  x: [0, 1]
  y: [0, 1]
  t: [0, 1]
parameters:
  sigma: 0.5
define:
  v: 5*pi/6
  S: sin(v*x)
  T: sin(v*y)
  Z: t^3*S*T
  P: 6*t^(3 - sigma)/gamma(4 - sigma)
  g: P*S*T + Z^3 - 3*Z^2/2 + (2*v^2 + 1/2)*Z + pi/240*t^6*(sin(2*v*x)*T^2 + sin(2*v*y)*S^2)
equation: caputo(u, t, sigma) = u_xx + u_yy - u*(u_x + u_y)/100 + u*(u - 1/2)*(1 - u) + g
conditions:
  - u(x, y, 0) = 0
  - u(0, y, t) = 0
  - u(1, y, t) = t^3*sin(v)*T
  - u(x, 0, t) = 0
  - u(x, 1, t) = t^3*S*sin(v)
exact: Z
