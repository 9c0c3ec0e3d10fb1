# Youssri, Abd-Elhameed and Sayed (2022), Example 9. The paper's scheme: --method glcm --degree 8
# The paper does not state the final time T; its table goes up to t = 4.
name: Heat equation on a square
unknowns: [u]
domain:
  x: [0, pi]
  y: [0, pi]
  t: [0, T]
parameters:
  T: 4
equation: u_t = u_xx + u_yy
conditions:
  - u(x, y, 0) = sin(x)*sin(y)
  - u(0, y, t) = 0
  - u(pi, y, t) = 0
  - u(x, 0, t) = 0
  - u(x, pi, t) = 0
exact: exp(-2*t)*sin(x)*sin(y)
