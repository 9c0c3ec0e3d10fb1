# The parabola does not fit the equation at the ends, so the digits are for the points asked: --at x=1/2,t=0.1
name: Heat from a parabola
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1/2]
equation: u_t = u_xx
conditions:
  - u(x, 0) = x*(1 - x)
  - u(0, t) = 0
  - u(1, t) = 0
