# Youssri, Abd-Elhameed and Sayed (2022), Example 6. The paper's scheme: --method gltm --degree 4
name: Heat equation with a source
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
equation: u_t = u_xx + (2*t + t^2)*sin(x)
conditions:
  - u(x, 0) = 0
  - u(0, t) = 0
  - u(1, t) = t^2*sin(1)
exact: t^2*sin(x)
