# Abd-Elhameed (2015), Example 1. The paper's scheme: --method gjgomm --degree 8
name: Singularly perturbed third-order equation
unknowns: [y]
domain:
  x: [0, 1]
parameters:
  epsilon: 1/16
equation: -epsilon*y''' + y = 81*epsilon^2*cos(3*x) + 3*epsilon*sin(3*x)
conditions:
  - y(0) = 0
  - y(1) = 3*epsilon*sin(3)
  - y'(0) = 9*epsilon
exact: 3*epsilon*sin(3*x)
