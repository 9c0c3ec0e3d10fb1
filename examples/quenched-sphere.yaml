# SI units. No condition is written at r = 0, where the temperature is bounded.
name: A steel ball quenched in oil
unknowns: [T]
domain:
  r: [0, R]
  t: [0, 120]
parameters:
  R: 0.01
  k: 40
  h: 800
  capacity: 7800*460
equation: capacity*T_t = k*diff(r^2*T_r, r)/r^2
conditions:
  - T(r, 0) = 1100
  - -k*T_r(R, t) = h*(T(R, t) - 320)
