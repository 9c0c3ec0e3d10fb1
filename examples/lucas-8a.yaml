# Youssri, Abd-Elhameed and Sayed (2022), Example 8. The paper's scheme: --method gltm --degree 4
# The printed solution exp(-t)*sinh(x) does not solve u_t = u_xx. This repair turns exp(-t) into exp(t).
name: Heat equation with a warming end
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
equation: u_t = u_xx
conditions:
  - u(x, 0) = sinh(x)
  - u(0, t) = 0
  - u(1, t) = exp(t)*sinh(1)
exact: exp(t)*sinh(x)
