# Robertson (1966), "The solution of a set of reaction rate equations". It is stiff, and runs over 15 decades of time.
# The last equation is algebraic, so c needs no initial value.
name: Robertson's kinetics
unknowns: [a, b, c]
domain:
  t: [0, 1e11]
equations:
  - a' = -0.04*a + 1e4*b*c
  - b' = 0.04*a - 1e4*b*c - 3e7*b^2
  - a + b + c = 1
conditions: a(0) = 1, b(0) = 0
