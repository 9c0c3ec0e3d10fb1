# Lorenz (1963), "Deterministic nonperiodic flow". Errors grow about 1e15 times on the way, and opmat finds the digits
# that this takes by itself.
name: Lorenz system
unknowns: [x, y, z]
domain:
  t: [0, 50]
equations:
  - x' = 10*(y - x)
  - y' = x*(28 - z) - y
  - z' = x*y - 8/3*z
conditions: x(0) = 1, y(0) = 1, z(0) = 1
