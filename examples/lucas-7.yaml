# Youssri, Abd-Elhameed and Sayed (2022), Example 7. The paper's scheme: --method gltm --degree 4
name: Heat equation with cold ends
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
equation: u_t = u_xx
conditions:
  - u(x, 0) = sin(pi*x)
  - u(0, t) = 0
  - u(1, t) = 0
exact: exp(-pi^2*t)*sin(pi*x)
