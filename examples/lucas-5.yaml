# Youssri, Abd-Elhameed and Sayed (2022), Example 5. The paper's scheme: --method gltm --degree 4
name: Heat equation with a cooling end
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
equation: u_t = u_xx
conditions:
  - u(x, 0) = sin(x)
  - u(0, t) = 0
  - u(1, t) = exp(-t)*sin(1)
exact: exp(-t)*sin(x)
