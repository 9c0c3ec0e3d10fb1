name: A rod of two materials, heated at one point
unknowns: [y]
domain:
  x: [0, 1]
define:
  k: if(x < 1/2, 1, 4)
equation: -(k*y')' = dirac(x - 3/4)
conditions:
  - y(0) = 0
  - y(1) = 0
exact: if(x < 1/2, x/10, min(1/20 + (x - 1/2)/40, 9*(1 - x)/40))
