# Youssri, Abd-Elhameed and Sayed (2022), Example 8. The paper's scheme: --method gltm --degree 4
# The printed solution does not solve u_t = u_xx. This repair keeps it and the data, and adds a source.
name: Heat equation with a sink
unknowns: [u]
domain:
  x: [0, 1]
  t: [0, 1]
equation: u_t = u_xx - 2*exp(-t)*sinh(x)
conditions:
  - u(x, 0) = sinh(x)
  - u(0, t) = 0
  - u(1, t) = exp(-t)*sinh(1)
exact: exp(-t)*sinh(x)
