name: Allen-Cahn on a circle, from three waves to two fronts
unknowns: [u]
domain: { x: [0, 2*pi], t: [0, 5] }
equation: u_t = u_xx/20 + u - u^3
conditions:
  - u(x, 0) = sin(x)/2 + cos(3*x)/4
  - u(0, t) = u(2*pi, t)
  - u_x(0, t) = u_x(2*pi, t)
