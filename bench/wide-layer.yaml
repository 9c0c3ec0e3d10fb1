name: A boundary layer of width 1e-3
unknowns: [y]
domain:
  x: [0, 1]
parameters:
  eps: 1e-3
equation: eps*y'' + (1 + x)*y' + y = 0
conditions:
  - y(0) = 0
  - y(1) = 1
