# Alqubori et al. (2026), Example 6.4. The paper's scheme: --method dickson --degree 12
# The paper has k = 1 and k = 0. Its boundary value t^(1 + sigma) fits only the first; here it is t^(k + sigma).
name: Burgers-Huxley equation with a solution that starts like a fractional power
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
parameters:
  sigma: 0.75
  k: 1
define:
  p: sigma + k
  g: gamma(p + 1)/gamma(k + 1)*x^3*t^k + x*t^p*(x^14*t^(4*p) - 3/2*x^8*t^(2*p) + 3*x^4*t^p + x^2/2 - 6)
equation: caputo(u, t, sigma) = u_xx - u*u_x + u*(u^2 - 1/2)*(1 - u^2) + g
conditions:
  - u(x, 0) = 0
  - u(0, t) = 0
  - u(1, t) = t^p
exact: t^p*x^3
