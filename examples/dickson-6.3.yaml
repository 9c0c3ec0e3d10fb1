# Alqubori et al. (2026), Example 6.3. The paper's scheme: --method dickson --degree 10
# The data disagree at the corner x = 1, t = 0, so no method converges there. No exact solution is known.
name: Burgers-Huxley equation with a jump at a corner
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
parameters:
  sigma: 0.5
equation: caputo(u, t, sigma) = u_xx - u*u_x + u*(u^2 - 1/2)*(1 - u^2) + x*t
conditions:
  - u(x, 0) = x
  - u(0, t) = t
  - u(1, t) = 0
