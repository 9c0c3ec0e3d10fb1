# Abd-Elhameed (2015), Example 2. The paper's scheme: --method gjgomm --degree 8
name: Third-order equation with a variable coefficient
unknowns: [y]
domain:
  x: [0, 1]
equation: y''' - x*y = (x^3 - 2*x^2 - 5*x - 3)*exp(x)
conditions:
  - y(0) = 0
  - y(1) = 0
  - y'(0) = 1
exact: x*(1 - x)*exp(x)
