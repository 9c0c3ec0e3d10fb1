# The conditions are the values of Ai and its slope at 0, so the solution is Ai(x).
name: Airy's equation
unknowns: [y]
domain:
  x: [-15, 3]
equation: y'' = x*y
conditions:
  - y(0) = 1/(3^(2/3)*gamma(2/3))
  - y'(0) = -1/(3^(1/3)*gamma(1/3))
