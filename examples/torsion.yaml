# Prandtl's stress function. It is singular in the corners: --digits 25 --at x=1/2,y=1/2
name: Torsion of a square bar
unknowns: [u]
domain:
  x: [0, 1]
  y: [0, 1]
equation: u_xx + u_yy = -2
conditions:
  - u(0, y) = 0
  - u(1, y) = 0
  - u(x, 0) = 0
  - u(x, 1) = 0
