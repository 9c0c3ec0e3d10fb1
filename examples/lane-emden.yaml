# A polytrope of index 5. The coefficient 2/x is singular at the centre.
name: Lane-Emden equation
unknowns: [y]
domain:
  x: [0, 5]
equation: y'' + 2/x*y' + y^5 = 0
conditions:
  - y(0) = 1
  - y'(0) = 0
exact: 1/sqrt(1 + x^2/3)
