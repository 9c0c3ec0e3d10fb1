name: A rod whose end is heated and cooled in turn
unknowns: [u]
domain: { x: [0, 1], t: [0, 200] }
equation: u_t = u_xx
conditions:
  - u(x, 0) = 0
  - u(0, t) = sin(2*pi*t)
  - u_x(1, t) = 0
