# A plate on a spring in a viscous fluid, pushed by a constant force.
name: Bagley-Torvik equation
unknowns: [y]
domain:
  t: [0, 10]
equation: y'' + caputo(y, t, 3/2)/2 + y = 1
conditions:
  - y(0) = 0
  - y'(0) = 0
