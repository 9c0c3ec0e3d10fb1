# Classical identities of the Legendre polynomials.
families:
  P: legendre
claims:
  - id: differential-equation
    for: n >= 0
    claim: (1 - x^2)*diff(P(n), x, 2) - 2*x*diff(P(n), x, 1) + n*(n + 1)*P(n) = 0
  - id: derivative
    for: n >= 1
    claim: diff(P(n+1) - P(n-1), x, 1) = (2*n + 1)*P(n)
  - id: norm
    for: n >= 0
    claim: integral(P(n)^2, x, -1, 1) = 2/(2*n + 1)
