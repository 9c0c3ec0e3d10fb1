# Arenstorf's closed orbit of a satellite about the Earth and the Moon, which has the share m of their mass.
# The period and the speed are those of Hairer, Norsett and Wanner (1993), "Solving Ordinary Differential Equations I".
name: Arenstorf orbit
unknowns: [x, y]
domain:
  t: [0, 17.0652165601579625588917206249]
parameters:
  m: 0.012277471
define:
  earth: (1 - m)/((x + m)^2 + y^2)^(3/2)
  moon: m/((x - 1 + m)^2 + y^2)^(3/2)
equations:
  - x'' = x + 2*y' - earth*(x + m) - moon*(x - 1 + m)
  - y'' = y - 2*x' - (earth + moon)*y
conditions:
  - x(0) = 0.994, x'(0) = 0
  - y(0) = 0, y'(0) = -2.00158510637908252240537862224
