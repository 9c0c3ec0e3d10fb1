# A hundred periods from perihelion, so the end is the start: x = 1/2, y = 0.
name: Kepler orbit, e = 1/2
unknowns: [x, y]
domain: { t: [0, 200*pi] }
equations:
  - x'' = -x/(x^2 + y^2)^(3/2)
  - y'' = -y/(x^2 + y^2)^(3/2)
conditions: [x(0) = 1/2, y(0) = 0, x'(0) = 0, y'(0) = sqrt(3)]
