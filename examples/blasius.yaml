# Flow along a flat plate, with the far field put at x = L. The wall shear f''(0) tends to 0.33205733621519629893.
name: Blasius boundary layer
unknowns: [f]
parameters:
  L: 12
domain:
  x: [0, L]
equation: f''' + f*f''/2 = 0
conditions:
  - f(0) = 0
  - f'(0) = 0
  - f'(L) = 1
guess: x - 1 + exp(-x)
